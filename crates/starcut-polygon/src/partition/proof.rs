//! The arguments by which partitions are minimal.

use serde::{Deserialize, Serialize};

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
    /// The problem itself says how many pieces there are.
    GivenCount,
    /// Fewer pieces cannot have the polygon's area.
    AreaBound,
    /// Fewer pieces cannot reach across the polygon.
    ExtentBound,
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
            Self::GivenCount => "given-count",
            Self::AreaBound => "area-bound",
            Self::ExtentBound => "extent-bound",
        }
    }
}
