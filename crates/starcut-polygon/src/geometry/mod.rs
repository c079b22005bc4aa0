//! Valid polygons, and what can be seen and reached inside them. Nothing here knows of partitions.

pub mod convert;
pub mod faces;
pub mod frame;
pub mod geodesic;
pub mod ids;
pub mod overlay;
pub mod piece;
pub mod plainly;
pub mod polygon;
pub mod star_kernel;
pub mod subdivision;
pub mod sweep_line;
pub mod tracing;
pub mod triangulation;
pub mod visibility;
