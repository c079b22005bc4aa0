//! A memoized dynamic programming engine and its recurrences for polygon partitions.

mod boundary;
mod chords;
mod circuit;
mod crossing;
mod engine;
mod outline;
mod reach;
mod separators;

pub use boundary::{BoundaryTable, Group, runs};
pub use chords::chord_partition;
pub use circuit::Circuit;
pub use crossing::{CrossingProblem, Viewer};
pub use engine::{Choice, Engine, Recurrence};
pub use outline::{Outline, View};
pub use separators::Separators;
pub use starcut_tripod::{Center, CenterId};

/// Runs one level of a recursion whose depth grows with the polygon, on more stack if need be.
fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, level)
}
