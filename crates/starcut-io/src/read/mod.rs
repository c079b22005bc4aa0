//! Polygon files: the format is told from the content, and each polygon stands or falls alone.

mod collector;
mod geojson;
mod wkt;

use std::fmt;

use starcut_polygon::{Polygon, PolygonError};

use crate::syntax::wkt::is_wkt;
use crate::syntax::{Text, TextError, json};
use crate::{Metadata, label};
use collector::Collector;

/// What a polygon file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The polygons, valid or not, in the order of the file. There is at least one.
    pub items: Vec<Item>,
    /// What else was there, one entry for each kind.
    pub skipped: Vec<Skipped>,
}

/// One polygon of a file. Each part of a multipolygon is an item of its own.
///
/// It displays as messages should name it: `polygon 3 "Chad" (line 12)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// Its place among the file's polygons, counted from 1.
    pub number: usize,
    /// The name or id of its GeoJSON feature.
    pub name: Option<String>,
    /// The line on which it starts, counted from 1.
    pub line: usize,
    /// What else the file says about it.
    pub metadata: Metadata,
    /// The polygon, or why there is none.
    pub polygon: Result<Polygon, ItemError>,
}

/// Why an [`Item`] is not a polygon.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ItemError {
    /// Its text cannot be read.
    #[error(transparent)]
    Text(#[from] TextError),
    /// Its rings do not bound a valid polygon.
    #[error(transparent)]
    Shape(#[from] PolygonError),
}

/// Content of one kind that was passed over, such as points or lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// What it is, in the singular.
    pub kind: &'static str,
    /// How often it occurs.
    pub count: usize,
    /// The line on which it first occurs.
    pub line: usize,
}

/// Why a file yields nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but white space.
    #[error("the input is empty")]
    Empty,
    /// The content is in no format that can be read.
    #[error("the input is not WKT, GeoJSON or a JSON list of points")]
    UnknownFormat,
    /// The file is broken as a whole.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The file is well-formed, but holds only what is listed.
    #[error("the input holds no polygon{}", .0.iter().map(|skipped| format!("; {skipped}")).collect::<String>())]
    NoPolygon(Vec<Skipped>),
    /// [`read_polygon`] found this many polygons.
    #[error("expected one polygon, found {0}")]
    SeveralPolygons(usize),
    /// [`read_polygon`] found one polygon, which is not valid.
    #[error(transparent)]
    Invalid(#[from] ItemError),
}

/// Reads every polygon of a WKT, GeoJSON or JSON file.
///
/// A number means exactly the decimal that is written. A bad polygon is an [`Item`] that holds an
/// error, and does not affect the others.
pub fn read_polygons(bytes: impl AsRef<[u8]>) -> Result<Input, ReadError> {
    let text = Text::decode(bytes.as_ref()).ok_or(ReadError::UnknownFormat)?;
    let mut collector = Collector::new(&text);
    let garbled = text.as_str().find(char::REPLACEMENT_CHARACTER);
    if let Some(offset) = garbled {
        collector.skip(offset, "characters that are not valid UTF-8");
    }
    match json::Parser::new(text.as_str(), 0).peek() {
        None => return Err(ReadError::Empty),
        Some('{' | '[') => geojson::read(text.as_str(), &mut collector).map_err(|mut fault| {
            // In some code pages half of a character reads as a backslash, and breaks its string.
            if garbled.is_some() {
                fault.message += "; the file is not valid UTF-8, so save it as that";
            }
            text.locate(fault)
        })?,
        Some(_) if is_wkt(text.as_str()) => wkt::read(text.as_str(), &mut collector),
        Some(_) => return Err(ReadError::UnknownFormat),
    }
    collector.finish()
}

/// Reads a file that holds exactly one polygon, as [`read_polygons`] does.
pub fn read_polygon(bytes: impl AsRef<[u8]>) -> Result<Polygon, ReadError> {
    match <[Item; 1]>::try_from(read_polygons(bytes)?.items) {
        Ok([item]) => Ok(item.polygon?),
        Err(items) => Err(ReadError::SeveralPolygons(items.len())),
    }
}

impl Skipped {
    /// Counts one more of this kind in `all`.
    pub(crate) fn tally(all: &mut Vec<Self>, kind: &'static str, line: usize) {
        match all.iter_mut().find(|skipped| skipped.kind == kind) {
            Some(skipped) => skipped.count += 1,
            None => all.push(Self { kind, count: 1, line }),
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (line {})", label("polygon", self.number, self.name.as_deref()), self.line)
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count {
            1 => write!(f, "skipped {} on line {}", self.kind, self.line),
            count => write!(f, "skipped {} on line {}, and {} more", self.kind, self.line, count - 1),
        }
    }
}
