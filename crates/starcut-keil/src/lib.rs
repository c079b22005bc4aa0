//! Optimal convex, star-shaped, spiral and monotone partitions of polygons, cut between their corners.
//!
//! Each kind comes with the fewest pieces or with the least *ink*, the total length of the cuts
//! (J. M. Keil, *Decomposing a Polygon into Simpler Components*, 1985). Pieces may have straight
//! angles, and a cut may run through a corner. Lengths are compared exactly.
//!
//! Every function gives a valid partition. It is proven optimal if the budget lasts. With holes the problems are
//! NP-hard, so set a time limit; and there spirals and monotone pieces come from a heuristic, which joins the best
//! partitions of small parts, and is called optimal only if it meets a lower bound.
//!
//! ```
//! use starcut_keil::convex_partition;
//! use starcut_polygon::{Budget, Objective, Polygon};
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let partition = convex_partition(&letter_u, Objective::Count, None, &Budget::unlimited());
//!
//! partition.check()?;
//! assert_eq!((partition.count(), partition.is_optimal()), (3, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bounds;
mod engine;
mod fatten;
mod graph;
mod headings;
mod hertel_mehlhorn;
mod holes;
mod kind;
mod merge;
mod rows;
mod rules;
mod solution;
mod solver;
mod table;
mod weighing;

use starcut_polygon::{Budget, Objective, Partition, Polygon};

pub use engine::{EngineError, EngineSettings, engine_partition};
use kind::Kind;
use solution::Effort;
use solver::solve;
pub use starcut_cycles::Weighing;
pub use weighing::weigh_convex_pieces;

/// Convex pieces. With `max_vertices`, each has at most that many corners, and lists no straight
/// ones; a cap below 3 is taken as 3. Among equal counts, a heuristic chooses wide pieces.
pub fn convex_partition(
    polygon: &Polygon,
    minimize: Objective,
    max_vertices: Option<usize>,
    budget: &Budget,
) -> Partition {
    solve(polygon, Kind::Convex(max_vertices.map(|cap| cap.max(3))), minimize, Effort::Exact, budget)
}

/// Few convex pieces, by a heuristic in near-linear time. Without a cap or holes, and if the budget
/// lasts, they are at most four times the fewest, since no cut can be dropped.
pub fn fast_convex_partition(polygon: &Polygon, max_vertices: Option<usize>, budget: &Budget) -> Partition {
    solve(polygon, Kind::Convex(max_vertices.map(|cap| cap.max(3))), Objective::Count, Effort::Fast, budget)
}

/// Star-shaped pieces. Their centers may lie anywhere in them.
pub fn corner_star_partition(polygon: &Polygon, minimize: Objective, budget: &Budget) -> Partition {
    solve(polygon, Kind::Star, minimize, Effort::Exact, budget)
}

/// Few star-shaped pieces, by a heuristic in near-linear time. Without holes they are at most a
/// third as many as the corners.
pub fn fast_corner_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    solve(polygon, Kind::Star, Objective::Count, Effort::Fast, budget)
}

/// Spiral pieces: in each, the reflex corners follow each other, straight ones aside.
pub fn spiral_partition(polygon: &Polygon, minimize: Objective, budget: &Budget) -> Partition {
    solve(polygon, Kind::Spiral, minimize, Effort::Exact, budget)
}

/// Monotone pieces, each in a direction of its own.
pub fn monotone_partition(polygon: &Polygon, minimize: Objective, budget: &Budget) -> Partition {
    solve(polygon, Kind::Monotone, minimize, Effort::Exact, budget)
}
