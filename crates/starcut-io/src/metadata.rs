//! What a file says about a polygon besides its shape.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use starcut_kernel::Number;

use crate::units::{self, CENTIMETRE, INCH, MILLIMETRE};

/// What travels with a polygon from its file to the results.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Metadata {
    /// The `id` of its GeoJSON feature.
    pub id: Option<JsonText>,
    /// The properties of its feature, the other cells of its row, or its layer, in the order of the file.
    pub properties: Vec<(String, JsonText)>,
    /// Its coordinate reference system, such as `EPSG:3857`, if the file names one.
    pub crs: Option<String>,
    /// The unit of its coordinates, as a code of DXF's `$INSUNITS`: 1 is inches, 4 millimetres.
    pub unit: Option<u8>,
    /// Whether y grows downwards, as in SVG.
    pub y_down: bool,
    /// How many millimetres one unit of x and one of y measure, where [`unit`](Self::unit) does not say so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit_mm: Option<Box<[Number; 2]>>,
}

impl Metadata {
    /// How many millimetres one unit of x and one of y measure, by either field that can say so.
    pub fn millimetres(&self) -> Option<[Number; 2]> {
        let named = || units::millimetres(self.unit?).map(|length| [length.clone(), length]);
        self.unit_mm.as_deref().cloned().or_else(named)
    }

    /// Names the unit if it is a common one, and otherwise keeps its length.
    pub(crate) fn with_true_size(self, millimetres: Option<[Number; 2]>) -> Self {
        let Some([x, y]) = millimetres else { return self };
        let fits = |&code: &u8| x == y && units::millimetres(code).as_ref() == Some(&x);
        let unit = [INCH, MILLIMETRE, CENTIMETRE].into_iter().find(fits);
        Self { unit, unit_mm: unit.is_none().then(|| Box::new([x, y])), ..self }
    }

    /// The unit for people: `inch`, `0.01 mm`, or `1 mm along x, 2 mm along y`.
    pub(crate) fn describe_unit(&self) -> Option<String> {
        Some(match self.unit_mm.as_deref() {
            Some([x, y]) if x == y => format!("{} mm", x.brief()),
            Some([x, y]) => format!("{} mm along x, {} mm along y", x.brief(), y.brief()),
            None => units::name(self.unit?)?.to_owned(),
        })
    }
}

/// A JSON value, kept as text so that its numbers keep every digit. It displays as that text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct JsonText(String);

impl JsonText {
    /// The JSON string with this content.
    pub fn string(content: &str) -> Self {
        Self(serde_json::Value::from(content).to_string())
    }

    /// `text` as a number if JSON writes numbers so, and otherwise as a string.
    pub(crate) fn number_or_string(text: &str) -> Self {
        let is_numeric = text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) && text.trim() == text;
        is_numeric.then(|| text.to_owned().try_into().ok()).flatten().unwrap_or_else(|| Self::string(text))
    }

    pub(crate) fn from_valid(json: String) -> Self {
        Self(json)
    }

    /// The value as JSON.
    pub fn as_json(&self) -> &str {
        &self.0
    }

    /// The value for people: a string without its quotes and escapes, and anything else as JSON.
    pub fn plain(&self) -> String {
        serde_json::from_str(&self.0).unwrap_or_else(|_| self.0.clone())
    }
}

impl TryFrom<String> for JsonText {
    type Error = serde_json::Error;

    fn try_from(json: String) -> Result<Self, Self::Error> {
        serde_json::from_str::<&RawValue>(&json)?;
        Ok(Self(json))
    }
}

impl From<JsonText> for String {
    fn from(value: JsonText) -> Self {
        value.0
    }
}

impl std::fmt::Display for JsonText {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}
