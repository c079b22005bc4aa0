//! From the units of a drawing to millimetres, in doubles.

use starcut_kernel::Number;

use super::doubles::Place;
use crate::Metadata;

/// The numerator and the denominator for each axis. A hundredth is not a double, so multiplying by
/// it would give round sizes long tails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale([[f64; 2]; 2]);

impl Scale {
    pub const ONE: Self = Self([[1.0; 2]; 2]);

    /// `None` if the true size is not known, or is beyond the range of doubles.
    pub fn of(metadata: &Metadata) -> Option<Self> {
        let fraction = |length: Number| {
            let (numerator, denominator) = length.to_fraction();
            let parts = [numerator.to_f64(), denominator.to_f64()];
            if parts.iter().all(|part| part.abs() < 1e30) { parts } else { [length.to_f64(), 1.0] }
        };
        let fractions = metadata.millimetres()?.map(fraction);
        fractions.iter().all(|[numerator, _]| numerator.is_normal()).then_some(Self(fractions))
    }

    pub fn is_uniform(self) -> bool {
        self.0[0] == self.0[1]
    }

    pub fn apply(self, place: Place) -> Place {
        [0, 1].map(|axis| (place[axis] * self.0[axis][0] / self.0[axis][1]).clamp(f64::MIN, f64::MAX))
    }
}
