//! Reads polygons, and writes partitions and their pictures.
//!
//! | Job | Call |
//! | --- | --- |
//! | Read WKT, GeoJSON or a JSON list of points or rings | [`read_polygons`], [`read_polygon`] |
//! | Read points, such as candidates for centers | [`read_points`] |
//! | Write and read the exact JSON result | [`to_json`], [`read_results`] |
//! | Draw | [`to_svg`], [`to_html`] |
//! | Write pieces for other tools, rounded to doubles | [`to_geojson`], [`to_wkt`], [`to_dxf`] |
//! | Write a file whole, or results one by one | [`write_file`], [`Writer`] |
//!
//! Everything works on bytes and strings in memory. Input may be UTF-8, UTF-16 or UTF-32, with any
//! line ends, and a number in it means exactly the decimal that is written.
//!
//! ```
//! let input = starcut_io::read_polygons(
//!     "POLYGON ((0 0, 0.3 0, 0 0.1, 0 0))
//!      POLYGON ((0 0, 1 0, 1 NaN, 0 0))",
//! )?;
//!
//! let triangle = input.items[0].polygon.clone()?;
//! assert_eq!(triangle.points()[1].to_string(), "(0.3, 0)");
//!
//! let error = input.items[1].polygon.clone().unwrap_err();
//! assert_eq!(error.to_string(), "line 2, column 28: `NaN` is not a finite number");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod approximate;
mod metadata;
mod points;
mod read;
mod record;
mod result;
mod svg;
mod syntax;
mod write;

pub use metadata::{JsonText, Metadata};
pub use points::{PointList, PointsError, read_points};
pub use read::{Input, Item, ItemError, ReadError, Skipped, read_polygon, read_polygons};
pub use record::{Record, RecordError};
pub use result::{RESULT_VERSION, ResultError, read_results};
pub use syntax::{MAX_NESTING, TextError};
pub use write::{Format, OutputFile, Rendered, Writer, pieces_spoiled_by_rounding, write_file};
pub use write::{to_dxf, to_geojson, to_html, to_json, to_svg, to_wkt};

/// `1 tripod`, `2 tripods`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// How messages name one of many: `polygon 3 "Chad"`.
fn label(noun: &str, number: usize, name: Option<&str>) -> String {
    match name {
        Some(name) => format!("{noun} {number} \"{}\"", syntax::excerpt(name)),
        None => format!("{noun} {number}"),
    }
}
