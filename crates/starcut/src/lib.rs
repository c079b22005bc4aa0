//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
//!
//! | Pieces | Optimal | In near-linear time |
//! | --- | --- | --- |
//! | Star-shaped, with Steiner points | [`star`], [`star_with_centers`] | [`fast_star`] |
//! | Star-shaped, cut between corners | [`corner_star`] | [`fast_corner_star`] |
//! | Convex | [`convex`] | [`fast_convex`] |
//! | Spiral | [`spiral`] | |
//! | Monotone, each in its own direction | [`monotone`] | |
//! | Monotone in one direction | [`uniform`] | [`fast_uniform`] |
//! | Of exact areas | [`area`], [`holed_area`] | [`fast_area`] |
//! | Of bounded size, near the fewest | [`small`], [`estimate_small`] | |
//! | Star-shaped, and corresponding in two polygons | [`compatible()`] | |
//!
//! Each call takes a list of `[x, y]` in floats or integers, a list of rings, a polygon of [`geo_types`]
//! or a [`Polygon`]; see [`ToPolygon`]. The [`Partition`] that it returns has passed an exact check, and
//! comes with a lower bound on the number of pieces. With holes, or when time runs out, it is the best
//! one found, and [`Partition::is_optimal`] tells whether it is proven. [`Partition::to_f64`] and
//! [`Partition::to_geo`] convert it back.
//!
//! [`morph()`] blends one polygon into another, and [`align()`] makes their corners correspond.
//!
//! [`map_in_order`] cuts many polygons on all cores. [`tripods`] and [`TripodTree`] show how star-shaped
//! pieces lean on each other. The [`io`] module reads files, and writes results and pictures.
//!
//! ```
//! use starcut::Options;
//!
//! let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
//! let partition = starcut::star(&letter_u, &Options::default())?;
//!
//! assert_eq!(partition.count(), 2);
//! assert!(partition.is_optimal());
//!
//! let picture = starcut::io::to_svg(&[partition.into()]);
//! assert!(picture.contains("2 star-shaped pieces"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `cli` builds the `starcut` binary. Turn it off to depend on the library alone.

mod align;
mod batch;
mod compatible;
mod inside;
mod jobs;
mod measured;
mod morph;
mod options;

pub use align::align;
pub use batch::map_in_order;
pub use compatible::compatible;
pub use geo_types;
pub use inside::points_inside;
pub use jobs::{
    convex, corner_star, fast_convex, fast_corner_star, fast_star, fast_uniform, monotone, spiral, star,
    star_with_centers, uniform,
};
pub use measured::{area, estimate_small, fast_area, holed_area, small};
pub use morph::morph;
pub use options::{DEFAULT_MEMORY_LIMIT, DEFAULT_TIME_LIMIT, Options};
pub use petgraph;
#[doc(inline)]
pub use starcut_io as io;
pub use starcut_kernel::{Number, NumberError, Point};
pub use starcut_monotone::ZeroDirection;
pub use starcut_morph::{Blend, DEFAULT_FRAMES, MAX_FRAMES, Morph, MorphError, MorphSettings};
pub use starcut_morph::{Compatible, CompatibleError, PairError, Which};
pub use starcut_polygon::parallel::limit_threads;
pub use starcut_polygon::size::Fit;
pub use starcut_polygon::{
    Areas, CheckError, CheckReport, Coordinate, Corner, FillRule, Objective, Partition, Piece, Polygon,
    PolygonError, Problem, Progress, Proof, Repair, Steiner, ToPolygon, TooTangled, fill, repair,
};
pub use starcut_polygon::{Fault, Frame};
pub use starcut_small::{AreaError, MAX_PIECES, SizeError, SizeEstimate};
pub use starcut_star::CentersError;
pub use starcut_tripod::{Node as TripodNode, Tripod, TripodTree, tripods};

/// Why a job gave no partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not a valid polygon. [`repair`] can make some of it.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// The solver's answer failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partition failed the exact check, which is a bug in Starcut: {0}")]
    FailedCheck(CheckError),
    /// The given centers allow no partition, or none was found in time.
    #[error(transparent)]
    Centers(#[from] CentersError),
    /// Two polygons cannot correspond, or have no compatible partition of the kind asked for.
    #[error(transparent)]
    Compatible(#[from] CompatibleError),
    /// A compatible partition failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partitions failed the exact check, which is a bug in Starcut: {0}")]
    FailedPairCheck(Box<PairError>),
    /// Two polygons cannot be blended as asked.
    #[error(transparent)]
    Morph(#[from] MorphError),
    /// The given direction is the zero vector.
    #[error(transparent)]
    Direction(#[from] ZeroDirection),
    /// The areas cannot be met.
    #[error(transparent)]
    Area(#[from] AreaError),
    /// The size is not positive, or would give too many pieces.
    #[error(transparent)]
    Size(#[from] SizeError),
    /// The cap on the corners of a piece is below 3.
    #[error("a piece has at least 3 corners, so it cannot have at most {0}")]
    TooFewVertices(usize),
}
