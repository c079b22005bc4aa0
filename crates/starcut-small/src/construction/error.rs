//! Why the construction has no answer.

use starcut_kernel::Number;
use starcut_polygon::Interrupted;

use crate::MAX_PIECES;

/// Why the construction has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConstructionError {
    /// The size is zero or negative.
    #[error("the size must be above 0")]
    NotPositive,
    /// The polygon has holes.
    #[error("the construction needs a polygon without holes")]
    Holes,
    /// The [upper bound](super::Estimate::upper_bound), given here, is above [`MAX_PIECES`].
    #[error("this size could give {} pieces, and the limit is {MAX_PIECES}", .0.brief())]
    TooManyPieces(Number),
    /// The search for a thickness of the boundary pieces, or for a place of the grid, ran out of tries.
    #[error("the construction found no pieces within its bounds")]
    OutOfTries,
    /// The budget ran out.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}
