//! What a search is given, and what it leaves.

use starcut_polygon::{Budget, Interrupted, Objective, Piece, Polygon};

type SolvePart<'a> = dyn Fn(&Polygon) -> Result<Option<Vec<Piece>>, Interrupted> + Sync + 'a;

/// How to search a [`Family`](crate::Family) for its best partition.
pub struct Search<'a> {
    /// What is best.
    pub minimize: Objective,
    /// A best partition of a polygon without holes, or `None` if it has none.
    pub solve_part: &'a SolvePart<'a>,
    /// The most corners of such a polygon.
    pub part_size: usize,
    /// When to stop, and whom to tell of progress.
    pub budget: &'a Budget,
}

/// The best partition and the best bound so far. A search only improves them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Known {
    /// Empty if no partition is known.
    pub pieces: Vec<Piece>,
    /// No partition has fewer pieces.
    pub lower_bound: usize,
}

impl Known {
    /// What is known before the search. For ink, there must be `pieces`.
    pub fn new(pieces: Vec<Piece>, lower_bound: usize) -> Self {
        Self { pieces, lower_bound }
    }
}

impl Search<'_> {
    pub(super) fn is_done(&self, known: &Known) -> bool {
        self.minimize == Objective::Count && known.pieces.len() == known.lower_bound
    }
}
