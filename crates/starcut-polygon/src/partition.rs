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
    /// Only on its boundary.
    Boundary,
    /// Only at corners of the polygon.
    None,
}

/// What is made as small as possible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The number of pieces.
    #[default]
    Count,
    /// The total length of the cuts.
    Ink,
}

/// What was asked for: the kind of piece, and the options that decide what is valid and minimal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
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
    /// Star-shaped pieces with the least ink, without Steiner points.
    StarByInk,
    /// Convex pieces, without Steiner points.
    Convex {
        /// What is minimised.
        minimize: Objective,
        /// The most corners that a piece may have. Its ring then lists no straight ones.
        max_vertices: Option<usize>,
    },
    /// Pieces whose reflex corners follow each other, straight ones aside; without Steiner points.
    Spiral {
        /// What is minimised.
        minimize: Objective,
    },
    /// Pieces that are each monotone in a direction of their own, without Steiner points.
    Monotone {
        /// What is minimised.
        minimize: Objective,
    },
    /// The fewest pieces that are all monotone in one direction.
    Uniform {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
        /// The direction, if it is given and not to be chosen.
        direction: Option<Point>,
    },
}

impl Problem {
    /// What is made as small as possible.
    pub fn objective(&self) -> Objective {
        match self {
            Self::Star { .. } | Self::StarFromCenters { .. } | Self::Uniform { .. } => Objective::Count,
            Self::StarByInk => Objective::Ink,
            Self::Convex { minimize, .. } | Self::Spiral { minimize } | Self::Monotone { minimize } => {
                *minimize
            }
        }
    }

    /// Where the corners of pieces may lie.
    pub fn steiner(&self) -> Steiner {
        match self {
            Self::Star { steiner } | Self::Uniform { steiner, .. } => *steiner,
            Self::StarFromCenters { .. } => Steiner::Anywhere,
            Self::StarByInk | Self::Convex { .. } | Self::Spiral { .. } | Self::Monotone { .. } => {
                Steiner::None
            }
        }
    }

    /// Whether the pieces are to be star-shaped, each with a center.
    pub fn is_star(&self) -> bool {
        matches!(self, Self::Star { .. } | Self::StarFromCenters { .. } | Self::StarByInk)
    }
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
    /// A dynamic program over all diagonals found nothing better.
    DynamicProgram,
    /// The polygon's angles cannot be made up from fewer pieces.
    AngleBound,
    /// There are as many points, no two of which can lie in one piece.
    IndependentWitnesses,
    /// In any allowed direction, the polygon has as many highest or lowest places, and a monotone piece has one.
    PeakBound,
    /// In no allowed direction can more pairs of peaks be joined by straight cuts that do not cross.
    ChordSet,
    /// In no allowed direction can more pairs of peaks be joined by monotone paths.
    PathMatching,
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
            Self::DynamicProgram => "dynamic-program",
            Self::AngleBound => "angle-bound",
            Self::IndependentWitnesses => "independent-witnesses",
            Self::PeakBound => "peak-bound",
            Self::ChordSet => "chord-set",
            Self::PathMatching => "path-matching",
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
    /// For a monotone piece, a vector: every line perpendicular to it meets the piece in one interval.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub direction: Option<Point>,
}

impl Piece {
    /// A piece that is all seen from `center`.
    pub fn star(ring: Vec<Point>, center: Point) -> Self {
        Self { center: Some(center), ..Self::new(ring) }
    }

    /// A piece that is monotone in `direction`.
    pub fn monotone(ring: Vec<Point>, direction: Point) -> Self {
        Self { direction: Some(direction), ..Self::new(ring) }
    }

    /// A piece whose kind shows in its ring alone.
    pub fn new(ring: Vec<Point>) -> Self {
        Self { ring, center: None, direction: None }
    }
}

/// A polygon cut into pieces. Holding one proves nothing: [`Partition::check`] does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
