//! Valid polygons and what can be seen and reached inside them; partitions and their exact check.
//!
//! A [`Polygon`] is validated once, and cannot be invalid. Its [`Triangulation`] is what queries
//! walk, such as the shortest paths of [`Geodesics`]. A [`Partition`] is what solvers return, and
//! [`Partition::check`] proves it right without trusting them. [`generate`] makes seeded inputs for
//! tests. Every decision is exact.
//!
//! ```
//! use starcut_kernel::Point;
//! use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem, Steiner, Triangulation};
//!
//! let u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! assert_eq!(Triangulation::new(&u).triangles().len(), 6);
//!
//! let star = |ring: [[i32; 2]; 5], center: [i32; 2]| Piece::star(ring.map(Point::from).into(), center.into());
//! let left = star([[0, 0], [9, 0], [3, 3], [3, 9], [0, 9]], [1, 1]);
//! let right = star([[9, 0], [9, 9], [6, 9], [6, 3], [3, 3]], [8, 2]);
//! let mut partition = Partition::new(Problem::Star { steiner: Steiner::None }, u, vec![left, right]);
//! assert!(partition.check().is_ok());
//!
//! partition.pieces.pop();
//! assert_eq!(partition.check().unwrap_err().to_string(), "no piece covers the polygon next to (3, 3)");
//! # Ok::<(), starcut_polygon::PolygonError>(())
//! ```

pub mod generate;
mod geometry;
pub mod ground;
mod partition;
mod runtime;

pub use geometry::convert::{Coordinate, Corner, ToPolygon};
pub use geometry::frame::{Fault, Frame};
pub use geometry::geodesic::{GeodesicError, Geodesics, PseudoTriangle, ShortestPathTree};
pub use geometry::ids::{CornerId, TriangleId};
pub use geometry::overlay::repair::{Repair, repair};
pub use geometry::overlay::{FillRule, MAX_CROSSINGS, TooTangled, fill, intersection, split};
pub use geometry::piece::Piece;
pub use geometry::polygon::{Polygon, PolygonError, RingPart};
pub use geometry::subdivision::Subdivision;
#[doc(hidden)]
pub use geometry::tracing::Tracing;
pub use geometry::triangulation::{Across, Side, Triangulation};
pub use geometry::visibility::{Hit, Seen};
pub use geometry::{faces, plainly, star_kernel, sweep_line};
pub use partition::check::CheckReport;
pub use partition::engine::Engine;
pub use partition::graph::{Border, Neighbour, neighbours};
pub use partition::options::{Areas, Island, Objective, Steiner};
pub use partition::problem::Problem;
pub use partition::proof::Proof;
pub use partition::result::Partition;
pub use partition::rules::error::CheckError;
pub use partition::twins::Twins;
pub use partition::{seams, size};
pub use petgraph;
pub use runtime::budget::{Budget, Interrupted, Progress};
pub use runtime::parallel;

/// What the crates of Starcut share about the kinds of partition. It grows with each kind, and is no stable interface.
#[doc(hidden)]
pub mod kinds {
    pub use crate::partition::engine::EngineLimits;
    pub use crate::partition::options::{Field, Fields};
    pub use crate::partition::problem::Kind;
    pub use crate::partition::terms::{Mark, Shape, Terms};
}
