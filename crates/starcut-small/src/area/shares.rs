//! The areas that were asked for, as running totals.

use starcut_kernel::Number;
use starcut_polygon::Areas;

use crate::MAX_PIECES;

/// Why areas cannot be asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AreaError {
    /// The number of parts is zero.
    #[error("there must be at least one part")]
    ZeroParts,
    /// The list of shares is empty.
    #[error("there must be at least one share")]
    NoShares,
    /// A share is zero or negative.
    #[error("share {index} is {share}, but must be positive")]
    ShareNotPositive {
        /// Its place in the list, from 0.
        index: usize,
        /// Its value.
        share: Number,
    },
    /// The largest area is zero or negative.
    #[error("the largest area is {0}, but must be positive")]
    MaxAreaNotPositive(Number),
    /// There would be more than [`MAX_PIECES`] pieces.
    #[error("that would be {count} pieces, and the limit is {MAX_PIECES}")]
    TooManyPieces {
        /// How many.
        count: Number,
    },
    /// This version does not know that way of giving areas.
    #[error("this way of giving areas is not supported")]
    Unsupported,
    /// There is not even one island to share out.
    #[error("the feature has no polygon")]
    NoIslands,
    /// Some piece is so small or so thin that its area on the ground could not be met.
    #[error("the pieces are too small or too thin to meet their areas on the ground")]
    TooFineForGround,
}

/// Piece i has the area between *marks* i and i + 1. A slice of marks stands for a run of pieces.
pub(super) fn marks(whole: &Number, areas: &Areas) -> Result<Vec<Number>, AreaError> {
    let zero = Number::default();
    let equal = |count: Number| {
        let each = whole / &count;
        Ok((0..=allowed(count)?).map(|index| &each * Number::from(index)).collect())
    };
    match areas {
        Areas::Parts(0) => Err(AreaError::ZeroParts),
        Areas::Parts(parts) => equal(Number::from(*parts)),
        Areas::MaxArea(most) if *most <= zero => Err(AreaError::MaxAreaNotPositive(most.clone())),
        Areas::MaxArea(most) => equal((whole / most).ceil()),
        Areas::Shares(shares) if shares.is_empty() => Err(AreaError::NoShares),
        Areas::Shares(shares) => {
            allowed(shares.len().into())?;
            if let Some(index) = shares.iter().position(|share| *share <= zero) {
                return Err(AreaError::ShareNotPositive { index, share: shares[index].clone() });
            }
            let totals = running(shares.iter().cloned());
            let unit = whole / &totals[shares.len()];
            Ok(totals.into_iter().map(|total| total * &unit).collect())
        }
        _ => Err(AreaError::Unsupported),
    }
}

fn allowed(count: Number) -> Result<usize, AreaError> {
    if count > Number::from(MAX_PIECES) {
        return Err(AreaError::TooManyPieces { count });
    }
    Ok(count.to_f64() as usize)
}

/// The inner mark that is nearest to halving a run of at least two pieces.
pub(super) fn middle(marks: &[Number]) -> usize {
    let last = marks.len() - 1;
    let twice_half = &marks[0] + &marks[last];
    let above = marks.partition_point(|mark| mark + mark < twice_half);
    let below_is_nearer = &marks[above - 1] + &marks[above] >= twice_half;
    (above - usize::from(below_is_nearer)).clamp(1, last - 1)
}

/// The marks of the two sides, if a run is cut at mark `at`.
pub(super) fn halves(marks: &[Number], at: usize) -> [&[Number]; 2] {
    [&marks[..=at], &marks[at..]]
}

/// The marks of pieces of these areas.
pub(super) fn running(areas: impl IntoIterator<Item = Number>) -> Vec<Number> {
    areas.into_iter().fold(vec![Number::default()], |mut marks, area| {
        marks.push(&marks[marks.len() - 1] + area);
        marks
    })
}

/// The area of a run of pieces.
pub(super) fn total(marks: &[Number]) -> Number {
    &marks[marks.len() - 1] - &marks[0]
}
