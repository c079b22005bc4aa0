//! A slow, direct version of Algorithm 1 of Abrahamsen, Blikstad, Nusser and Zhang, *Minimum Star
//! Partitions of Simple Polygons in Polynomial Time* (2023), for tiny polygons with a few centers.
//!
//! It exists to test the solver, and shares only the kernel and [`Polygon`] with it. [`AllPieces`] does the same for
//! cuts between corners, with holes too.
//!
//! ```
//! use starcut_kernel::Point;
//! use starcut_oracle::{SteinerSet, fewest_pieces};
//! use starcut_polygon::Polygon;
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let centers = [[1, 1], [8, 2]].map(Point::from);
//!
//! assert_eq!(fewest_pieces(&letter_u, &centers, SteinerSet::Full, u64::MAX), Ok(Some(2)));
//! assert_eq!(fewest_pieces(&letter_u, &centers[..1], SteinerSet::Full, u64::MAX), Ok(None));
//! # Ok::<(), starcut_polygon::PolygonError>(())
//! ```
//!
//! # What an answer proves
//!
//! A count is always attained. The recurrence adds up triangles that each have their center as a
//! corner and are not clockwise, and whose edges cancel but for the polygon's boundary. By winding
//! numbers they tile the polygon. A piece may be pinched at its center, which Lemma 2 mends.
//!
//! The count is the least among partitions in which every piece reaches a corner of the polygon, if
//! only by a line of sight without width. That is the premise of Theorem 20.

mod cases;
mod centers;
mod corners;
mod moves;
mod planted;
mod separators;
mod sight;
mod steiner;
mod work;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::Polygon;

pub use cases::{crossing_beams, pierced_grid, pinwheel_core};
pub use centers::random_centers;
pub use corners::{AllPieces, Best, Shape};
pub use planted::{planted, planted_with_holes};
pub use sight::{contains, sees};
pub use steiner::SteinerSet;
pub use work::TooMuchWork;

/// The fewest star-shaped pieces with centers among `centers`, or `None` if there is no such
/// partition. Points outside the polygon are not used.
///
/// The same arguments always give the same outcome.
///
/// # Errors
///
/// If it would take more than `work_cap` steps, each about one orientation test.
///
/// # Panics
///
/// If the polygon has holes.
pub fn fewest_pieces(
    polygon: &Polygon,
    centers: &[Point],
    set: SteinerSet,
    work_cap: u64,
) -> Result<Option<usize>, TooMuchWork> {
    assert_eq!(polygon.hole_count(), 0, "the algorithm is for simple polygons");
    let centers = centers.iter().unique().filter(|center| contains(polygon, center)).cloned().collect_vec();
    let work = work::Work::new(work_cap);
    let points = steiner::SteinerPoints::new(polygon, &centers, set, &work)?;
    separators::fewest(&points, &work)
}
