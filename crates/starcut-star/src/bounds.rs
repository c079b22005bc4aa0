//! The best partition and the best lower bound so far.

use starcut_polygon::{Budget, Interrupted, Partition, Piece, Polygon, Problem, Proof};

pub struct Bounds<'a> {
    /// When to stop, and whom to tell of progress.
    pub budget: &'a Budget,
    /// Empty as long as given centers have no partition.
    pub pieces: Vec<Piece>,
    lower: usize,
    /// The argument that first gave `lower`.
    argument: Proof,
    /// A lower bound at which the work may end, though there are no pieces.
    goal: Option<usize>,
}

impl<'a> Bounds<'a> {
    pub fn new(pieces: Vec<Piece>, budget: &'a Budget) -> Self {
        let bounds = Self { budget, pieces, lower: 1, argument: Proof::SinglePiece, goal: None };
        bounds.report();
        bounds
    }

    /// For work that is only to improve on a `lower` bound. They meet once it has.
    pub fn to_exceed(lower: usize, budget: &'a Budget) -> Self {
        Self { lower, goal: Some(lower + 1), ..Self::new(Vec::new(), budget) }
    }

    /// For work on a proof, which ends at the lower bound `goal`.
    pub fn up_to(goal: usize, pieces: Vec<Piece>, budget: &'a Budget) -> Self {
        Self { goal: Some(goal), ..Self::new(pieces, budget) }
    }

    fn report(&self) {
        if !self.pieces.is_empty() {
            self.budget.report(self.lower, self.pieces.len());
        }
    }

    /// Whether a partition of `count` pieces would be the best so far.
    pub fn would_gain(&self, count: usize) -> bool {
        self.pieces.is_empty() || count < self.pieces.len()
    }

    pub fn lower(&self) -> usize {
        self.lower
    }

    pub fn meet(&self) -> bool {
        self.lower >= self.goal.unwrap_or(usize::MAX) || self.lower == self.pieces.len()
    }

    /// Whether the gap is so small that the lower bound is likely at fault.
    pub fn are_close(&self) -> bool {
        self.pieces.len() <= self.lower + 2 + self.lower / 50
    }

    pub fn raise(&mut self, lower: usize, argument: Proof) {
        assert!(
            self.would_gain(lower.saturating_sub(1)),
            "{} exceeds a partition, which is a bug",
            argument.name()
        );
        if lower > self.lower {
            (self.lower, self.argument) = (lower, argument);
            self.report();
        }
    }

    /// Keeps `pieces` unless there are more of them.
    pub fn offer(&mut self, pieces: Option<Vec<Piece>>) {
        if let Some(pieces) = pieces.filter(|pieces| self.would_gain(pieces.len() - 1)) {
            let argument = self.argument.name();
            assert!(self.lower <= pieces.len(), "{argument} exceeds a partition, which is a bug");
            if self.would_gain(pieces.len()) {
                self.budget.report(self.lower, pieces.len());
            }
            self.pieces = pieces;
        }
    }

    /// Lets `work` improve the bounds for some `steps`. It fails only if the whole budget runs out.
    pub fn attempt(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Bounds<'_>) -> Result<(), Interrupted>,
    ) -> Result<(), Interrupted> {
        let capped = self.budget.clone().with_step_limit(steps);
        let mut inner = Bounds { budget: &capped, pieces: std::mem::take(&mut self.pieces), ..*self };
        let _ = work(&mut inner);
        (self.pieces, self.lower, self.argument) = (inner.pieces, inner.lower, inner.argument);
        self.budget.check()
    }

    pub fn into_partition(self, problem: Problem, polygon: &Polygon) -> Partition {
        let proof = self.meet().then_some(self.argument);
        let mut partition = Partition::new(problem, polygon.clone(), self.pieces);
        (partition.lower_bound, partition.proof) = (self.lower, proof);
        partition
    }
}
