//! Proven partitions of polygons with holes, by weights on their edges and diagonals.
//!
//! A piece is a cycle of *darts*: edges, and diagonals with a direction. A partition uses each edge once, and each
//! diagonal as often one way as the other. So if the two darts of each diagonal have opposite weights, the pieces of
//! any partition weigh together what the edges weigh, and the heaviest possible pieces bound their number.
//!
//! A [`Family`] holds all pieces of one kind. A [`Search`] finds good weights with floats, proves their bound with
//! integers, and takes the hint where to cut the holes open. The caller solves the parts, which have no holes.
//! [`Cover`] is the same bound for a plain set cover. Most users want `starcut-keil` or `starcut-star`, which do all this.
//!
//! ```
//! use starcut_cycles::{Family, Known, Search};
//! use starcut_polygon::{Budget, Objective, Polygon, Triangulation};
//!
//! let square = |low: i32, high: i32| [[low, low], [high, low], [high, high], [low, high]].map(Into::into).to_vec();
//! let ring = Polygon::from_rings(vec![square(0, 9), square(3, 6)])?;
//! let budget = Budget::unlimited();
//! let solve_part = |part: &Polygon| {
//!     Ok(Some(starcut_keil::convex_partition(part, Objective::Count, None, &budget).pieces))
//! };
//!
//! let mut known = Known::new(Vec::new(), 1);
//! let search = Search { minimize: Objective::Count, solve_part: &solve_part, part_size: 100, budget: &budget };
//! search.prove(&Family::convex(&Triangulation::new(&ring), None, &budget)?, &mut known)?;
//! assert_eq!((known.lower_bound, known.pieces.len()), (4, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod costs;
mod darts;
mod family;
mod pieces;
mod program;
mod rounding;
mod search;
mod weighing;
mod weights;

pub use family::Family;
pub use search::{Known, Search};
pub use weighing::Weighing;
pub use weights::cover::Cover;
