//! A memoized dynamic programming engine and its recurrences for polygon partitions.

mod boundary;
mod chords;
mod outline;

pub use boundary::{BoundaryTable, Group};
pub use chords::chord_partition;
pub use outline::{Center, Outline, View};

starcut_polygon::handle! {
    /// A candidate center, by its position in the list that a recurrence was given.
    CenterId
}
