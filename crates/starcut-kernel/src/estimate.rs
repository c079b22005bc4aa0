//! Floating-point values that carry a bound on their own error: the first stage of every predicate.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

/// Twice the unit roundoff. One rounding changes a value by at most half of `ROUNDING * |value|`.
pub(crate) const ROUNDING: f64 = f64::EPSILON;
/// Covers the roundings made while adding up a bound, which has far fewer than 2^20 operations.
const SLACK: f64 = 1.0 + 1e-9;
/// Covers what a product loses to underflow. It is large enough that products of bounds stay
/// clear of subnormal numbers, which are slow.
pub(crate) const UNDERFLOW: f64 = 1e-140;

/// A true value within `error` of `value`. Overflow makes the error infinite or NaN, and every
/// test below then fails to decide.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    /// The sign of the true value, where the error leaves no doubt that it is not zero.
    #[inline]
    pub fn strict_sign(self) -> Option<Ordering> {
        let error = self.error * SLACK;
        if self.value > error {
            Some(Ordering::Greater)
        } else if self.value < -error {
            Some(Ordering::Less)
        } else {
            None
        }
    }

    /// An upper bound on the true absolute value.
    pub fn magnitude(self) -> f64 {
        (self.value.abs() + self.error) * SLACK
    }

    /// The quotient, unless the divisor is known to less than about six digits.
    ///
    /// With true values `n + dn` and `d + dd`, the quotient is off by
    /// `|dn - (n / d) dd| / |d + dd|`, before its own rounding.
    pub fn checked_div(self, divisor: Self) -> Option<Self> {
        (divisor.value.abs() > divisor.error * 1e6).then(|| {
            let value = self.value / divisor.value;
            let carried = self.error + value.abs() * divisor.error + UNDERFLOW;
            let error = carried / (divisor.value.abs() - divisor.error);
            Self::rounded(value, error * SLACK + UNDERFLOW)
        })
    }

    #[inline]
    fn rounded(value: f64, carried: f64) -> Self {
        Self { value, error: carried + ROUNDING * value.abs() }
    }
}

impl Add for Estimate {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Estimate {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Estimate {
    type Output = Self;
    /// `(a + da)(b + db) - ab = a db + da (b + db)`.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let carried = self.value.abs() * other.error + self.error * (other.value.abs() + other.error);
        Self::rounded(self.value * other.value, carried + UNDERFLOW)
    }
}
