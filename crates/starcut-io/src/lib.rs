//! Reads polygons, and writes partitions and their pictures.
//!
//! | Job | Call |
//! | --- | --- |
//! | Read maps, drawings, masks, tables or lists of points | [`read_polygons`], [`read_polygon`] |
//! | The same from a path, which a Shapefile needs for the files beside it | [`read_polygon_file`] |
//! | The same from a stream of any length, or with options | [`Reader`], [`read_polygons_with`] |
//! | Read points, such as candidates for centers | [`read_points`] |
//! | Write and read the exact JSON result | [`to_json`], [`read_results`] |
//! | Draw | [`to_svg`], [`to_html`] |
//! | Write pieces for other tools, rounded to doubles | [`to_geojson`], [`to_wkt`], [`to_dxf`] |
//! | Write a file whole, or results one by one | [`write_file`], [`Writer`] |
//! | Write the frames of a morph | [`Animation`] |
//!
//! Input may be UTF-8, UTF-16, UTF-32 or in a legacy code page, with any line ends. A number in it
//! means exactly the decimal that is written.
//!
//! The default features `png` and `zip` read PNG masks, and KMZ and zipped maps. Each brings in further crates.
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
mod epsg;
mod item;
mod limits;
mod metadata;
mod read;
mod record;
mod units;
mod vector;
mod words;
mod write;

pub use item::{Item, ItemError, TextError};
pub use limits::{MAX_CERTIFICATE_BYTES, MAX_CORNERS, MAX_NESTING, MAX_TEXT_BYTES};
pub use metadata::{JsonText, Metadata};
pub use read::{
    DecimalMark, Input, PointList, PointsError, ReadError, ReadOptions, Reader, ResultError, Skipped,
    UnknownEncoding, read_points, read_points_with, read_polygon, read_polygon_file, read_polygons,
    read_polygons_with, read_results,
};
pub use record::{RESULT_VERSION, Record, RecordError};
pub use write::{
    Animation, Estimated, Format, OutputFile, Rendered, RenderedAnimation, Rounded, RoundedPiece, Writer,
    estimates_to_json, to_dxf, to_geojson, to_html, to_json, to_svg, to_wkt, write_file,
};
