//! Reading polygons, points and results.

mod drawing;
mod error;
mod harvest;
mod maps;
mod mask;
mod options;
mod points;
mod polygons;
mod result;
mod skipped;
mod syntax;
mod table;

pub use error::ReadError;
pub use options::{DecimalMark, ReadOptions, UnknownEncoding};
pub use points::{PointList, PointsError, read_points, read_points_with};
pub use polygons::{Input, Reader, read_polygon, read_polygon_file, read_polygons, read_polygons_with};
pub use result::{ResultError, read_results};
pub use skipped::Skipped;
