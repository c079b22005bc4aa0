//! Drawings: files that hold strokes and curves, in which the polygons have to be found.
//!
//! A format's reader turns each element into exact [`contour`]s and adds them to a [`sketch`]. Once
//! the size of the whole is known, the sketch flattens the curves, fills what is filled, and hands
//! bare outlines to [`loops`] to be joined and nested.

mod affine;
mod contour;
mod curve;
mod dxf;
mod flatten;
mod limits;
mod literals;
mod loops;
mod sketch;
mod svg;

use starcut_kernel::Point;

pub(crate) use self::dxf::{read_binary_dxf, read_dxf};
pub(crate) use self::svg::read_svg;
use crate::{Metadata, Skipped, TextError};

/// What was found in a drawing.
pub(crate) struct Drawing {
    /// In the order of the file.
    pub shapes: Vec<Shape>,
    pub skipped: Vec<Skipped>,
}

/// One polygon, not yet validated.
pub(crate) struct Shape {
    pub name: Option<String>,
    /// 0 in a file without lines.
    pub line: usize,
    pub metadata: Metadata,
    /// The outer ring, then the holes, each in either direction.
    pub rings: Result<Vec<Vec<Point>>, TextError>,
}

/// Where an element starts in its file.
#[derive(Clone, Copy)]
struct Place {
    line: usize,
    column: usize,
}

impl Place {
    fn line(line: usize) -> Self {
        Self { line, column: 1 }
    }

    fn error(self, message: impl Into<String>) -> TextError {
        TextError { line: self.line, column: self.column, message: message.into() }
    }
}
