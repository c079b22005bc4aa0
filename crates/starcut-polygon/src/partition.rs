//! A polygon cut into pieces, with what is known about the minimum.

use hashbrown::HashSet;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

use crate::Polygon;

/// Where the corners of pieces may lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Steiner {
    /// Anywhere in the polygon.
    #[default]
    Anywhere,
    /// Only at corners of the polygon.
    None,
}

/// What was asked for: the kind of piece, and the options that decide what is valid and minimal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// The fewest star-shaped pieces.
    Star {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
    },
    /// The fewest star-shaped pieces whose centers come from a list. Steiner points may lie anywhere.
    StarFromCenters {
        /// The points that may be centers.
        centers: Vec<Point>,
    },
}

/// The argument by which a partition is minimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Proof {
    /// There is only one piece.
    SinglePiece,
    /// There are two pieces, and the polygon has a hole, which one piece cannot have.
    Hole,
    /// The boundary alone cannot be shared out among fewer pieces.
    BoundaryBound,
    /// The boundary cannot be shared out among fewer pieces without lines of sight that cross.
    CrossingBound,
    /// A search over all candidate centers found no partition with fewer pieces.
    ExhaustiveSearch,
    /// There are as many points, no two of which can lie in one piece.
    IndependentWitnesses,
}

impl Proof {
    /// The name that results use.
    pub fn name(self) -> &'static str {
        match self {
            Self::SinglePiece => "single-piece",
            Self::Hole => "hole",
            Self::BoundaryBound => "boundary-bound",
            Self::CrossingBound => "crossing-bound",
            Self::ExhaustiveSearch => "exhaustive-search",
            Self::IndependentWitnesses => "independent-witnesses",
        }
    }
}

/// One piece of a partition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Piece {
    /// The corners, counter-clockwise, without a repeated first point.
    pub ring: Vec<Point>,
    /// For a star-shaped piece, a point that sees all of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub center: Option<Point>,
}

impl Piece {
    /// A piece that is all seen from `center`.
    pub fn star(ring: Vec<Point>, center: Point) -> Self {
        Self { ring, center: Some(center) }
    }
}

/// A polygon cut into pieces. Holding one proves nothing: [`Partition::check`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partition {
    /// What was asked for.
    pub problem: Problem,
    /// What was cut.
    pub polygon: Polygon,
    /// The pieces.
    pub pieces: Vec<Piece>,
    /// No solution of the problem has fewer pieces.
    pub lower_bound: usize,
    /// Why no solution is better, if that is proven.
    pub proof: Option<Proof>,
}

impl Partition {
    /// A partition about which nothing is proven yet.
    pub fn new(problem: Problem, polygon: Polygon, pieces: Vec<Piece>) -> Self {
        Self { problem, polygon, pieces, lower_bound: 1, proof: None }
    }

    /// The number of pieces.
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    /// Whether the partition is proven minimal.
    pub fn is_optimal(&self) -> bool {
        self.proof.is_some()
    }

    /// The corners of pieces that are not corners of the polygon, each once.
    pub fn steiner_points(&self) -> Vec<&Point> {
        let corners: HashSet<&Point> = self.polygon.points().iter().collect();
        let all = self.pieces.iter().flat_map(|piece| &piece.ring);
        all.filter(|point| !corners.contains(point)).unique().collect()
    }
}
