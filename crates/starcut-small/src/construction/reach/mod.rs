//! How far an interval can reach from a given start.
//!
//! Sizes are measured in doubles here, against a limit a millionth off the true size. Rounding moves a
//! measure by little more than a tenth of that. So an interval that is refused under the loose limit is
//! truly too large, and one admitted under the strict limit truly has room to spare.

mod hulls;
mod paths;
pub(super) mod shapes;

use std::f64::consts::SQRT_2;

use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Interrupted};

use super::outline::{Outline, Stop};
use crate::rough::Vector;

/// No segment this long fits any piece.
const TOO_LONG: f64 = 2.1;
/// How closely the end of an interval is searched for.
const RESOLUTION: f64 = 1e-8;

/// The side on which a measure may err.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Limit {
    /// For building pieces.
    Strict,
    /// For the lower bound.
    Loose,
}

impl Limit {
    /// In sizes.
    fn value(self) -> f64 {
        match self {
            Self::Strict => 1.0 - 1e-6,
            Self::Loose => 1.0 + 1e-6,
        }
    }

    /// The longest straight interval along a direction of length 1.
    pub fn longest_segment(self, fit: Fit, [x, y]: Vector) -> f64 {
        self.value()
            * match fit {
                Fit::AlignedSquare => 1.0 / x.abs().max(y.abs()),
                Fit::Square => SQRT_2,
                Fit::Disk => 2.0,
                Fit::Perimeter => 0.5,
                _ => 1.0,
            }
    }
}

/// The end of the longest interval from `start`. The rest of the edge of `start` must fit.
pub(super) fn furthest(
    outline: &Outline,
    start: &Stop,
    fit: Fit,
    limit: Limit,
    budget: &Budget,
) -> Result<Stop, Interrupted> {
    match fit {
        Fit::Geodesic => paths::by_geodesic_diameter(outline, start, limit.value(), budget),
        Fit::Perimeter => paths::by_perimeter(outline, start, limit.value(), budget),
        _ => hulls::by_hull(outline, start, fit, limit, budget),
    }
}

/// Moves from corner `at` towards `last` in strides that `admits`, until it refuses a single step.
pub(super) fn gallop(
    [mut at, last]: [usize; 2],
    budget: &Budget,
    mut admits: impl FnMut(usize, usize) -> bool,
) -> Result<usize, Interrupted> {
    let (mut stride, mut growth) = (1, 2);
    while stride > 0 && at < last {
        budget.check()?;
        let to = last.min(at + stride);
        if admits(at, to) {
            (at, stride) = (to, stride * growth);
        } else {
            (stride, growth) = ((to - at) / 2, 1);
        }
    }
    Ok(at)
}

/// The greatest distance along an edge that `admits`, given one that it refuses.
fn bisect(refused: f64, mut admits: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, refused.min(TOO_LONG));
    while high - low > RESOLUTION {
        let middle = (low + high) / 2.0;
        *if admits(middle) { &mut low } else { &mut high } = middle;
    }
    low
}
