//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
//!
//! [`star`] cuts a [`Polygon`] into star-shaped pieces. The [`Partition`] that it returns has passed
//! an exact check, and comes with a lower bound on the number of pieces. The [`io`] module reads
//! polygon files, and writes results and pictures.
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

mod options;

pub use options::{DEFAULT_TIME_LIMIT, Options};
#[doc(inline)]
pub use starcut_io as io;
pub use starcut_kernel::{Number, NumberError, Point};
pub use starcut_polygon::{
    CheckError, CheckReport, Partition, Piece, Polygon, PolygonError, Problem, Progress, Proof, Steiner,
};

/// Why a job gave no partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The solver's answer failed the exact check. This is a bug in Starcut, never in the input.
    #[error("the partition failed the exact check, which is a bug in Starcut: {0}")]
    FailedCheck(CheckError),
}

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed anywhere.
///
/// Running out of time is not an error: the answer is then the best partition found, with its
/// [`lower_bound`](Partition::lower_bound). [`Partition::is_optimal`] tells whether it is proven
/// minimum.
pub fn star(polygon: &Polygon, options: &Options) -> Result<Partition, Error> {
    checked(starcut_star::minimum_star_partition(polygon, &options.start_budget()))
}

fn checked(partition: Partition) -> Result<Partition, Error> {
    partition.check().map_err(Error::FailedCheck)?;
    Ok(partition)
}
