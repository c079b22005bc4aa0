//! What ends the reading of a polygon file.

use crate::{ItemError, MAX_TEXT_BYTES, Skipped, TextError};

/// Why a file yields nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// There is nothing but white space.
    #[error("the input is empty")]
    Empty,
    /// The content is in no format that can be read.
    #[error(
        "the format is unknown: the input is not WKT, GeoJSON, JSON, WKB, a Shapefile, KML, GML, SVG, DXF, PNG, PGM, \
         a table or a list of points, or a .pol file"
    )]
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
    #[error("one geometry, map, image, drawing or table is longer than {} MiB", MAX_TEXT_BYTES >> 20)]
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
    /// [`read_polygon`](crate::read_polygon) found this many polygons.
    #[error("expected one polygon, found {0}")]
    SeveralPolygons(usize),
    /// [`read_polygon`](crate::read_polygon) found one polygon, which is not valid.
    #[error(transparent)]
    Invalid(#[from] ItemError),
}
