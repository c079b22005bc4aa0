//! One polygon of a file, or why it is none.

use std::fmt;
use std::ops::RangeInclusive;

use starcut_kernel::Point;
use starcut_polygon::{Polygon, PolygonError, TooTangled, ground};

use crate::words::label;
use crate::{MAX_CORNERS, Metadata, epsg};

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
    /// The rings as the file gives them, if they could be read but are no polygon. Otherwise there are none.
    pub invalid_rings: Vec<Vec<Point>>,
    /// Whether the outer ring was listed clockwise, and so has been turned round.
    pub was_clockwise: bool,
    /// On the first of the polygons that a repair made: what was wrong, and what was changed.
    pub repair: Option<String>,
    /// The numbers of the polygons of its feature: the parts of a multipolygon or a collection, or what a repair made
    /// of one polygon.
    pub feature: RangeInclusive<usize>,
    /// Whether its format has degrees, unless it names another system.
    pub(crate) has_degrees_by_default: bool,
}

impl Item {
    /// Whether it is the last polygon of its feature. So a stream can be grouped without a look ahead.
    pub fn ends_feature(&self) -> bool {
        self.number >= *self.feature.end()
    }

    /// Whether its file says that it is in longitudes and latitudes, and its numbers can be.
    pub fn seems_lon_lat(&self) -> bool {
        self.metadata.crs.as_deref().map_or(self.has_degrees_by_default, epsg::is_geographic)
            && self.polygon.as_ref().is_ok_and(|polygon| ground::check_degrees(polygon.rings()).is_ok())
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&label("polygon", self.number, self.name.as_deref()))?;
        if self.line == 0 { Ok(()) } else { write!(f, " (line {})", self.line) }
    }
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

/// A fault at one place in a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", if *.line == 0 { String::new() } else { format!("line {line}, column {column}: ") })]
#[non_exhaustive]
pub struct TextError {
    /// The line, counted from 1, or 0 in a binary file.
    pub line: usize,
    /// The column in UTF-8 bytes, counted from 1.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}
