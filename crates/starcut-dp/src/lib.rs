//! A memoized dynamic programming engine, and the recurrences of star partitions.
//!
//! All of them work on a [`Boundary`]: that of a polygon without holes, cut into atoms.
//! A number of a point, an atom or an item that is out of range may cause a panic.
//!
//! | Item | Finds |
//! | --- | --- |
//! | [`BoundaryTable`], [`CyclicTable`] | The fewest non-crossing groups of atoms: a lower bound |
//! | [`CrossingProblem`] | The same when lines of sight may not cross: a higher one |
//! | [`chord_partition`] | The fewest pieces with given centers, and chords as cuts |
//! | [`Separators`] | The fewest pieces with given centers, and any cuts |
//! | [`Engine`] | The best solution of any [`Recurrence`], top-down and pruned by its bounds |
//!
//! ```
//! use starcut_dp::{Boundary, Center, Separators};
//! use starcut_polygon::{Budget, Polygon, Triangulation};
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let triangulation = Triangulation::new(&letter_u);
//! let budget = Budget::unlimited();
//! let boundary = Boundary::corners(&triangulation).ok_or("it has holes")?.canonical(&budget)?;
//! let centers: Vec<Center> = letter_u.corners().map(|corner| Center::at_corner(&triangulation, corner)).collect();
//!
//! let pieces = Separators::new(&boundary, &centers, &budget)?.fewest(centers.len())?;
//! assert_eq!(pieces.map(|pieces| pieces.len()), Some(2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boundary;
mod chords;
mod crossing;
mod cyclic;
mod engine;
mod reach;
mod separators;
mod table;

pub use boundary::{Boundary, View};
pub use chords::{ChordCenter, chord_partition, chord_partition_with_spares};
pub use crossing::{CrossingProblem, Viewer, Wedge};
pub use cyclic::CyclicTable;
pub use engine::{Choice, Chosen, Engine, Recurrence};
pub use separators::Separators;
pub use starcut_tripod::{Center, CenterId};
pub use table::{BoundaryTable, Group, runs};

// Released names.
#[doc(hidden)]
pub use {
    Boundary as Outline, ChordCenter as Seat, CyclicTable as Circuit,
    chord_partition_with_spares as seated_chord_partition,
};

/// Runs one level of a recursion whose depth grows with the polygon, on more stack if need be.
fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, level)
}
