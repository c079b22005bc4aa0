//! Minimum star-shaped partitions of polygons, with Steiner points and a proof.
//!
//! A piece is *star-shaped* if some point of it, its center, sees all of it.
//! [`minimum_star_partition`] finds the fewest such pieces, and [`star_partition_with_centers`] the
//! fewest with centers from a list. Both work in exact arithmetic, and call a result minimum only
//! when it meets a proven lower bound.
//!
//! ```
//! use starcut_polygon::{Budget, Polygon};
//! use starcut_star::minimum_star_partition;
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let partition = minimum_star_partition(&letter_u, &Budget::unlimited());
//!
//! partition.check()?;
//! assert_eq!((partition.count(), partition.is_optimal()), (2, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The theory is that of Abrahamsen, Blikstad, Nusser and Zhang, *Minimum Star Partitions of Simple
//! Polygons in Polynomial Time* (2023).

mod bounds;
mod certificate;
mod colouring;
mod corners;
mod fixed;
mod given;
mod holes;
mod solver;
mod stages;
mod unseen;
mod witnesses;

pub use certificate::{Evidence, WitnessCluster, evidence};
pub use corners::star_partition_between_corners;
pub use fixed::CentersError;
pub use given::star_partition_with_centers;
pub use solver::{fast_star_partition, minimum_star_partition};
