//! Cuts polygons into the fewest simple pieces, exactly, and proves it. This crate has all solvers of Starcut, and
//! no file formats.
//!
//! A request is a value, and [`solve`] answers it:
//!
//! ```
//! use starcut_solve::{Convex, Options, Star, solve};
//!
//! let polygon = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
//! let partition = solve(&polygon, Convex::new().max_vertices(8), &Options::default())?;
//! assert_eq!((partition.count(), partition.is_optimal()), (3, true));
//!
//! let partition = solve(&polygon, Star::new().fast(), &Options::default())?;
//! assert_eq!(partition.count(), 2);
//! # Ok::<(), starcut_solve::Error>(())
//! ```
//!
//! [`Request`] lists the kinds of piece. [`certify`] gives a proof of a lower bound, and [`confirm`] checks it.
//! [`share_out`] gives areas to the islands of a feature together, and [`Options::with_lon_lat`] measures on the ground.
//! [`compatible`] cuts two polygons into corresponding pieces, and [`morph`] blends
//! one into the other. [`map_in_order`] cuts many polygons on all cores. [`tripods`] and [`TripodTree`] show how
//! star-shaped pieces lean on each other.

mod batch;
mod certify;
mod confirm;
mod error;
mod ground;
mod inside;
mod options;
mod pairs;
mod request;

pub use batch::map_in_order;
pub use certify::certify;
pub use confirm::confirm;
pub use error::{Conflict, Error};
pub use geo_types;
pub use inside::points_inside;
pub use options::{DEFAULT_MEMORY_LIMIT, DEFAULT_TIME_LIMIT, Options};
pub use pairs::{align, compatible, morph};
pub use request::*;
pub use starcut_check::{Argument, Because, Certificate, Cluster, Refusal, Rest, Verdict};
pub use starcut_keil::EngineError;
pub use starcut_kernel::{Number, NumberError, Point};
pub use starcut_monotone::ZeroDirection;
pub use starcut_morph::{Blend, DEFAULT_FRAMES, MAX_FRAMES, Morph, MorphError, MorphSettings};
pub use starcut_morph::{Compatible, CompatibleError, PairError, Which};
pub use starcut_polygon::parallel::limit_threads;
pub use starcut_polygon::size::Fit;
pub use starcut_polygon::{
    Areas, CheckError, CheckReport, Coordinate, Corner, Engine, FillRule, Island, Objective, Partition,
    Piece, Polygon, PolygonError, Problem, Progress, Proof, Repair, Steiner, ToPolygon, TooTangled, fill,
    repair,
};
pub use starcut_polygon::{Fault, Frame, petgraph};
pub use starcut_small::{AreaError, MAX_PIECES, SizeError, SizeEstimate};
pub use starcut_star::CentersError;
pub use starcut_tripod::{Node as TripodNode, Tripod, TripodTree, tripods};
