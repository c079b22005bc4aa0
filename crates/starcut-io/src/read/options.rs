//! What a caller can tell the readers.

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};
use starcut_kernel::Number;

/// How files are read. The defaults suit nearly all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(crate) tolerance: Option<Number>,
    pub(crate) repair: bool,
    pub(crate) lon_lat: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) decimal_mark: Option<DecimalMark>,
    pub(crate) layers: Vec<String>,
}

/// What parts the whole of a number from its fraction, in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// No encoding has this label.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a known encoding; examples are utf-8, windows-1252 and shift_jis")]
pub struct UnknownEncoding(pub String);

impl ReadOptions {
    /// Flattens curves to within this distance, in the drawing's units, and joins ends that are as close.
    /// It must be positive. The default follows the drawing's size.
    #[must_use]
    pub fn with_tolerance(self, tolerance: Number) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Splits invalid polygons into valid ones, as [`starcut_polygon::repair`] does.
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// Takes coordinates for degrees, and [unwraps](starcut_polygon::ground::unwrapped) rings that cross the
    /// antimeridian or circle a pole before they are judged.
    #[must_use]
    pub fn with_lon_lat(self, lon_lat: bool) -> Self {
        Self { lon_lat, ..self }
    }

    /// Names the encoding of text without a byte-order mark, by a label of the WHATWG Encoding Standard.
    ///
    /// # Errors
    /// Fails if no encoding has this label.
    pub fn with_encoding(self, label: &str) -> Result<Self, UnknownEncoding> {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        Ok(Self { encoding: Some(encoding.ok_or_else(|| UnknownEncoding(label.to_owned()))?), ..self })
    }

    /// Reads only these layers of a drawing, whatever their case, and even if they are hidden. Without any, it reads all that show.
    #[must_use]
    pub fn with_layers(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { layers: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Names the decimal mark of a table whose numbers leave it open, as `1,234` does.
    #[must_use]
    pub fn with_decimal_mark(self, mark: DecimalMark) -> Self {
        Self { decimal_mark: Some(mark), ..self }
    }
}
