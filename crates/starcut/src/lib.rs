//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
//!
//! [`star`] cuts a [`Polygon`] into star-shaped pieces. The [`Partition`] that it returns has passed
//! an exact check, and comes with a lower bound on the number of pieces. [`star_with_centers`]
//! takes the centers from a list, and [`tripods`] and [`TripodTree`] show how the pieces of a
//! partition lean on each other. The [`io`] module reads polygons and points, and writes results and
//! pictures.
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
mod options;

pub use inside::points_inside;
pub use options::{DEFAULT_TIME_LIMIT, Options};
#[doc(inline)]
pub use starcut_io as io;
pub use starcut_kernel::{Number, NumberError, Point};
pub use starcut_polygon::{
    CheckError, CheckReport, Partition, Piece, Polygon, PolygonError, Problem, Progress, Proof, Steiner,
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
}

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed anywhere.
///
/// Running out of time is not an error: the answer is then the best partition found, with its
/// [`lower_bound`](Partition::lower_bound). [`Partition::is_optimal`] tells whether it is proven
/// minimum.
pub fn star(polygon: &Polygon, options: &Options) -> Result<Partition, Error> {
    checked(starcut_star::minimum_star_partition(polygon, &options.start_budget()))
}

/// Cuts `polygon`, which may not have holes, into the fewest star-shaped pieces whose centers are
/// among `centers`. Steiner points may lie anywhere, and points outside the polygon are not used.
///
/// If there is no such partition, the error names a place that the centers cannot serve. Running out
/// of time is an error only before the first partition is found.
///
/// ```
/// use starcut::{CentersError, Error, Options, Point, Polygon, star_with_centers};
///
/// let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
/// let lamps = [[1, 1], [8, 1], [8, 8]].map(Point::from);
/// assert_eq!(star_with_centers(&letter_u, &lamps, &Options::default())?.count(), 2);
///
/// let on_the_right = star_with_centers(&letter_u, &lamps[1..], &Options::default());
/// assert!(matches!(on_the_right, Err(Error::Centers(CentersError::Unseen(_)))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn star_with_centers(
    polygon: &Polygon,
    centers: &[Point],
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_star::star_partition_with_centers(polygon, centers, &options.start_budget())?)
}

fn checked(partition: Partition) -> Result<Partition, Error> {
    partition.check().map_err(Error::FailedCheck)?;
    Ok(partition)
}
