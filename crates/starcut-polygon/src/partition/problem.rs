//! What can be asked for.

use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

use crate::size::Fit;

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

/// The areas that pieces must have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Areas {
    /// This many pieces of equal area.
    Parts(usize),
    /// A piece for each of these positive numbers, in their order and in proportion to them.
    Shares(Vec<Number>),
    /// The fewest pieces of at most this area.
    MaxArea(Number),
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
    /// One of two polygons cut into the fewest corresponding star-shaped pieces, each with its center
    /// at a corner.
    Compatible {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
    },
    /// Connected pieces of given areas.
    Area(Areas),
    /// Few connected pieces of bounded size.
    Small {
        /// What is bounded.
        fit: Fit,
        /// The bound.
        size: Number,
    },
}

impl Problem {
    /// What is made as small as possible.
    pub fn objective(&self) -> Objective {
        match self {
            Self::Star { .. }
            | Self::StarFromCenters { .. }
            | Self::Uniform { .. }
            | Self::Compatible { .. }
            | Self::Area(_)
            | Self::Small { .. } => Objective::Count,
            Self::StarByInk => Objective::Ink,
            Self::Convex { minimize, .. } | Self::Spiral { minimize } | Self::Monotone { minimize } => {
                *minimize
            }
        }
    }

    /// Where the corners of pieces may lie.
    pub fn steiner(&self) -> Steiner {
        match self {
            Self::Star { steiner } | Self::Uniform { steiner, .. } | Self::Compatible { steiner } => *steiner,
            Self::StarFromCenters { .. } | Self::Area(_) | Self::Small { .. } => Steiner::Anywhere,
            Self::StarByInk | Self::Convex { .. } | Self::Spiral { .. } | Self::Monotone { .. } => {
                Steiner::None
            }
        }
    }

    /// Whether a piece may have holes, or touch itself.
    pub fn allows_holes(&self) -> bool {
        matches!(self, Self::Area(_) | Self::Small { .. })
    }

    /// Whether the pieces are to be star-shaped, each with a center.
    pub fn is_star(&self) -> bool {
        matches!(
            self,
            Self::Star { .. } | Self::StarFromCenters { .. } | Self::StarByInk | Self::Compatible { .. }
        )
    }
}
