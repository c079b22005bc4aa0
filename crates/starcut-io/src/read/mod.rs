//! Polygon files: the format is told from the content, and each polygon stands or falls alone.

mod blocks;
mod collector;
mod counted;
mod drawings;
mod geojson;
mod lists;
mod options;
mod reader;
mod table;
mod wkt;

use std::fmt;

pub use options::{DecimalMark, ReadOptions, UnknownEncoding};
pub use reader::Reader;
use serde::{Deserialize, Serialize};
use starcut_polygon::{Polygon, PolygonError, TooTangled};

use crate::syntax::TextError;
use crate::{MAX_CORNERS, MAX_TEXT_BYTES, Metadata, label};

/// What a polygon file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The polygons, valid or not, in the order of the file. There is at least one.
    pub items: Vec<Item>,
    /// What else was there, one entry for each kind.
    pub skipped: Vec<Skipped>,
    /// What had to be assumed, such as a code page.
    pub notes: Vec<String>,
}

/// One polygon of a file. Each part of a multipolygon is an item of its own.
///
/// It displays as messages should name it: `polygon 3 "Chad" (line 12)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// Its place among the file's polygons, counted from 1.
    pub number: usize,
    /// The name or id that the file gives it.
    pub name: Option<String>,
    /// The line on which it starts, counted from 1, or 0 in a binary file.
    pub line: usize,
    /// What else the file says about it.
    pub metadata: Metadata,
    /// The polygon, or why there is none.
    pub polygon: Result<Polygon, ItemError>,
    /// Whether the outer ring was listed clockwise, and so has been turned round.
    pub was_clockwise: bool,
    /// On the first of the polygons that a repair made: what was wrong, and what was changed.
    pub repair: Option<String>,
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
    /// It has more than [`MAX_CORNERS`].
    #[error("the polygon has more than {MAX_CORNERS} corners")]
    TooLarge,
    /// Its rings are invalid, and a repair found no area in them.
    #[error("{0}; it encloses no area, so there is nothing to repair")]
    NothingToRepair(PolygonError),
    /// Its rings cross too often to be repaired.
    #[error("cannot be repaired: {0}")]
    TooTangled(#[from] TooTangled),
}

/// Content of one kind that was passed over, such as points or lines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Skipped {
    /// What it is, in the singular.
    pub kind: String,
    /// How often it occurs.
    pub count: usize,
    /// The line on which it first occurs, or 0 if that is not known.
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
    #[error("the input is not WKT, GeoJSON, JSON, SVG, DXF, a table of points or a .pol file")]
    UnknownFormat,
    /// The content is in a format that cannot be read.
    #[error("the input is {format}, which cannot be read; save it as {instead}")]
    Unsupported {
        /// What it is.
        format: &'static str,
        /// What its program can write instead.
        instead: &'static str,
    },
    /// More than [`MAX_TEXT_BYTES`] would have to be held.
    #[error("one geometry, drawing or table is longer than {} MiB", MAX_TEXT_BYTES >> 20)]
    TooLarge,
    /// The stream failed, with this message.
    #[error("cannot be read: {0}")]
    Io(String),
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

/// Reads every polygon of a file, in any of the formats that [`Reader`] lists.
///
/// A number means exactly the decimal that is written. A bad polygon is an [`Item`] that holds an
/// error, and does not affect the others.
pub fn read_polygons(bytes: impl AsRef<[u8]>) -> Result<Input, ReadError> {
    read_polygons_with(bytes, &ReadOptions::default())
}

/// Like [`read_polygons`], with options.
pub fn read_polygons_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Input, ReadError> {
    let mut reader = Reader::new(bytes.as_ref(), options.clone());
    let items = reader.by_ref().collect::<Result<_, _>>()?;
    Ok(Input { items, skipped: reader.skipped().to_vec(), notes: reader.notes().cloned().collect() })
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
    pub(crate) fn tally(all: &mut Vec<Self>, kind: impl Into<String>, line: usize) {
        Self::merge(all, Self { kind: kind.into(), count: 1, line });
    }

    fn merge(all: &mut Vec<Self>, more: Self) {
        match all.iter_mut().find(|skipped| skipped.kind == more.kind) {
            Some(skipped) => skipped.count += more.count,
            None => all.push(more),
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&label("polygon", self.number, self.name.as_deref()))?;
        if self.line == 0 { Ok(()) } else { write!(f, " (line {})", self.line) }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "skipped {}", self.kind)?;
        if self.line > 0 {
            write!(f, " on line {}", self.line)?;
        }
        if self.count == 1 { Ok(()) } else { write!(f, ", and {} more", self.count - 1) }
    }
}
