//! Why there is no compatible partition, or why a given one is invalid.

use std::fmt;

use starcut_kernel::Point;
use starcut_polygon::{CheckError, Polygon};

/// One of the two polygons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    /// The first.
    A,
    /// The second.
    B,
}

impl fmt::Display for Which {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Why two polygons got no compatible partition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompatibleError {
    /// A polygon has holes.
    #[error("polygon {0} has holes, and compatible partitions need polygons without any")]
    Holes(Which),
    /// The corners cannot correspond one to one.
    #[error("A has {a} corners and B has {b}, but corner i of A must correspond to corner i of B")]
    CornerCounts {
        /// How many the first polygon has.
        a: usize,
        /// How many the second has.
        b: usize,
    },
    /// It is proven that the polygons need Steiner points.
    #[error("the polygons have no compatible star partition without Steiner points")]
    NeedsSteinerPoints,
    /// The budget ran out before a partition without Steiner points was found or ruled out.
    #[error("the search was stopped before a partition without Steiner points was found or ruled out")]
    Interrupted,
    /// No partition was found with at most this many pieces, which is as many as are ever built.
    #[error("no compatible partition with at most {0} pieces was found")]
    TooManyPieces(usize),
    /// Steiner points were confined to the boundary.
    #[error("compatible partitions have Steiner points anywhere or nowhere, not on the boundary alone")]
    UnsupportedRule,
}

/// Why a [`Compatible`](crate::Compatible) is invalid. Pieces and corners count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PairError {
    /// One partition is invalid on its own.
    #[error("{0}: {1}")]
    Partition(Which, CheckError),
    /// The polygons cannot correspond.
    #[error(transparent)]
    Outlines(#[from] CompatibleError),
    /// The partitions are not both for the same compatible problem.
    #[error("A and B must both be compatible partitions, with the same rule for Steiner points")]
    Problems,
    /// They claim different things.
    #[error("A and B differ in their lower bound or their proof")]
    Claims,
    /// They have different numbers of pieces.
    #[error("A has {0} pieces and B has {1}")]
    Counts(usize, usize),
    /// The rings of this piece differ in length.
    #[error("piece {0} has different numbers of corners in A and in B")]
    RingLengths(usize),
    /// The centers of this piece do not correspond.
    #[error("the center of piece {0} is not at the same place of its ring in A and in B")]
    Centers(usize),
    /// A point would have two partners.
    #[error("piece {piece} pairs {} of A with {} of B, but one of them has another partner", .a.brief(), .b.brief())]
    TwoPartners {
        /// The piece.
        piece: usize,
        /// Its corner in the first polygon.
        a: Point,
        /// Its corner in the second.
        b: Point,
    },
    /// Pieces do not meet each other, or the boundary, corner to corner.
    #[error("{0}: next to {at}, a corner lies inside an edge of a piece", at = .1.brief())]
    Junction(Which, Point),
}

pub(crate) fn check_holes(a: &Polygon, b: &Polygon) -> Result<(), CompatibleError> {
    let holed = [(a, Which::A), (b, Which::B)].into_iter().find(|(polygon, _)| polygon.hole_count() > 0);
    holed.map_or(Ok(()), |(_, which)| Err(CompatibleError::Holes(which)))
}

pub(super) fn check_polygons(a: &Polygon, b: &Polygon) -> Result<(), CompatibleError> {
    check_holes(a, b)?;
    let [a, b] = [a, b].map(Polygon::corner_count);
    if a == b { Ok(()) } else { Err(CompatibleError::CornerCounts { a, b }) }
}
