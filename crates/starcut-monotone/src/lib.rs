//! The fewest pieces that are all monotone in one direction, and the best such direction.
//!
//! After H. Kim, J. Lee and H.-K. Ahn, *Uniformly Monotone Partitioning of Polygons Revisited*. With
//! the direction drawn upwards, a *peak* is the tip of a notch: it points down from above (a *top* peak)
//! or up from below. A piece is monotone exactly if it has none. One cut removes any peak, and a cut
//! from a top peak down to a bottom peak removes two, so the task is to find the most such pairs.
//!
//! ```
//! use starcut_kernel::Point;
//! use starcut_monotone::uniform_partition;
//! use starcut_polygon::{Budget, Polygon, Steiner};
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let upwards = uniform_partition(&letter_u, Steiner::None, Some(&Point::from([0, 1])), &Budget::unlimited());
//! assert_eq!(upwards?.count(), 2);
//!
//! let best = uniform_partition(&letter_u, Steiner::None, None, &Budget::unlimited())?;
//! assert_eq!((best.count(), &best.pieces[0].direction), (1, &Some(Point::from([1, 0]))));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bands;
mod beam;
mod boundary;
mod census;
mod chords;
mod cover;
mod diagonals;
mod graph;
mod lanes;
mod level;
mod passes;
mod rotation;
mod solver;
mod straighten;

pub use solver::{ZeroDirection, fast_uniform_partition, uniform_partition};
