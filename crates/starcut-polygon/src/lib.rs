//! Valid polygons and what can be seen and reached inside them; partitions and their exact check.

mod budget;
mod check;
pub mod generate;
mod ids;
mod partition;
mod polygon;
mod sweep_line;
mod triangulation;
mod visibility;

pub use budget::{Budget, Interrupted, Progress};
pub use check::{CheckError, CheckReport};
pub use ids::{CornerId, TriangleId};
pub use partition::{Partition, Piece, Problem, Proof, Steiner};
pub use polygon::{Polygon, PolygonError, RingPart};
pub use triangulation::{Across, Side, Triangulation};
pub use visibility::{Hit, Seen};
