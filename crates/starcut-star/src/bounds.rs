//! The best partition and the best lower bound so far.

use starcut_polygon::{Budget, Partition, Piece, Polygon, Problem, Proof};

pub struct Bounds<'a> {
    /// When to stop, and whom to tell of progress.
    pub budget: &'a Budget,
    pub pieces: Vec<Piece>,
    lower: usize,
    /// The argument that first gave `lower`.
    argument: Proof,
}

impl<'a> Bounds<'a> {
    pub fn new(pieces: Vec<Piece>, budget: &'a Budget) -> Self {
        budget.report(1, pieces.len());
        Self { budget, pieces, lower: 1, argument: Proof::SinglePiece }
    }

    pub fn lower(&self) -> usize {
        self.lower
    }

    pub fn meet(&self) -> bool {
        self.lower == self.pieces.len()
    }

    /// Whether the gap is so small that the lower bound is likely at fault.
    pub fn are_close(&self) -> bool {
        self.pieces.len() <= self.lower + 2 + self.lower / 50
    }

    pub fn raise(&mut self, lower: usize, argument: Proof) {
        assert!(lower <= self.pieces.len(), "{} exceeds a partition, which is a bug", argument.name());
        if lower > self.lower {
            (self.lower, self.argument) = (lower, argument);
            self.budget.report(lower, self.pieces.len());
        }
    }

    /// Keeps `pieces` unless there are more of them.
    pub fn offer(&mut self, pieces: Option<Vec<Piece>>) {
        if let Some(pieces) = pieces.filter(|pieces| pieces.len() <= self.pieces.len()) {
            let argument = self.argument.name();
            assert!(self.lower <= pieces.len(), "{argument} exceeds a partition, which is a bug");
            if pieces.len() < self.pieces.len() {
                self.budget.report(self.lower, pieces.len());
            }
            self.pieces = pieces;
        }
    }

    pub fn into_partition(self, problem: Problem, polygon: &Polygon) -> Partition {
        let proof = self.meet().then_some(self.argument);
        let mut partition = Partition::new(problem, polygon.clone(), self.pieces);
        (partition.lower_bound, partition.proof) = (self.lower, proof);
        partition
    }
}
