//! What a file says about a polygon besides its shape.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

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
