//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
//!
//! | Pieces | Optimal | In near-linear time |
//! | --- | --- | --- |
//! | Star-shaped, with Steiner points | [`star`], [`star_with_centers`] | [`fast_star`] |
//! | Star-shaped, cut between corners | [`corner_star`] | [`fast_corner_star`] |
//! | Convex | [`convex`] | [`fast_convex`] |
//! | Spiral | [`spiral`] | |
//! | Monotone | [`monotone`] | |
//!
//! Each call cuts a [`Polygon`]. The [`Partition`] that it returns has passed an exact check, and
//! comes with a lower bound on the number of pieces. With holes, or when time runs out, it is the best
//! one found, and [`Partition::is_optimal`] tells whether it is proven. [`tripods`] and [`TripodTree`]
//! show how star-shaped pieces lean on each other. The [`io`] module reads polygons and points, and
//! writes results and pictures.
//!
//! ```
//! use starcut::{Options, Polygon};
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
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

mod inside;
mod jobs;
mod options;

pub use inside::points_inside;
pub use jobs::{
    convex, corner_star, fast_convex, fast_corner_star, fast_star, monotone, spiral, star, star_with_centers,
};
pub use options::{DEFAULT_TIME_LIMIT, Options};
#[doc(inline)]
pub use starcut_io as io;
pub use starcut_kernel::{Number, NumberError, Point};
pub use starcut_polygon::{
    CheckError, CheckReport, Objective, Partition, Piece, Polygon, PolygonError, Problem, Progress, Proof,
    Steiner,
};
pub use starcut_star::CentersError;
pub use starcut_tripod::{Node as TripodNode, Tripod, TripodTree, tripods};

/// Why a job gave no partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The solver's answer failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partition failed the exact check, which is a bug in Starcut: {0}")]
    FailedCheck(CheckError),
    /// The given centers allow no partition, or none was found in time.
    #[error(transparent)]
    Centers(#[from] CentersError),
    /// The cap on the corners of a piece is below 3.
    #[error("a piece has at least 3 corners, so it cannot have at most {0}")]
    TooFewVertices(usize),
}
