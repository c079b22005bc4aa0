//! Square roots, which is what lengths are: approximations, and exact comparisons of their sums.

use std::cmp::Ordering;

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Floor, FloorSqrt, UnsignedAbs};

use crate::Number;

impl Number {
    /// The square root of the absolute value, rounded down, with a relative error below `2^-bits`.
    pub fn sqrt_approx(&self, bits: u32) -> Self {
        let Some(magnitude) = self.floor_log2() else { return Self::default() };
        let shift = i64::from(bits) + 2 - magnitude.div_euclid(2);
        let scaled = (self.abs().0 << (2 * shift)).floor().unsigned_abs();
        Self(Rational::from(scaled.floor_sqrt()) >> shift)
    }
}

/// The exact sign of a sum of terms `factor * sqrt(|square|)`.
///
/// Roots whose ratio is rational are gathered first. The rest are linearly independent, so their sum
/// is zero only if nothing is left, and otherwise enough digits show its sign.
pub fn root_sum_sign<'a>(terms: impl IntoIterator<Item = (i64, &'a Number)>) -> Ordering {
    let mut classes: Vec<(Number, Number)> = Vec::new();
    for (factor, square) in terms.into_iter().filter(|(_, square)| !square.is_zero()) {
        let (factor, square) = (Number::from(factor), square.abs());
        let mut related =
            classes.iter_mut().filter_map(|(sum, known)| Some((sum, (&square / &*known).0.checked_sqrt()?)));
        match related.next() {
            Some((sum, ratio)) => *sum = &*sum + factor * Number(ratio),
            None => classes.push((factor, square)),
        }
    }
    classes.retain(|(factor, _)| !factor.is_zero());
    let mut bits = 128;
    while !classes.is_empty() {
        let terms: Vec<Number> =
            classes.iter().map(|(factor, square)| factor * square.sqrt_approx(bits)).collect();
        let error = Number(terms.iter().map(Number::abs).sum::<Number>().0 >> (bits - 1));
        let sum: Number = terms.into_iter().sum();
        if sum.abs() > error {
            return sum.cmp(&Number::default());
        }
        bits *= 2;
    }
    Ordering::Equal
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sign(terms: &[(i64, &str)]) -> Ordering {
        let squares: Vec<Number> = terms.iter().map(|(_, square)| square.parse().unwrap()).collect();
        root_sum_sign(terms.iter().map(|&(factor, _)| factor).zip(&squares))
    }

    #[test]
    fn equal_sums_of_unlike_roots_are_equal() {
        assert_eq!(sign(&[(1, "8"), (1, "18"), (-1, "50")]), Ordering::Equal);
        assert_eq!(sign(&[(2, "1/2"), (-1, "2"), (1, "0"), (3, "4"), (-2, "9")]), Ordering::Equal);
    }

    #[test]
    fn tiny_differences_get_their_sign() {
        // The root is concave, and this difference is about 1e-150 of the terms.
        let [less, more] = ["9".repeat(75), format!("1{}1", "0".repeat(74))];
        assert_eq!(sign(&[(1, &less), (1, &more), (-2, "1e75")]), Ordering::Less);
        assert_eq!(sign(&[(-1, &less), (-1, &more), (2, "1e75")]), Ordering::Greater);
    }

    #[test]
    fn approximate_roots_are_close_from_below() {
        for text in ["2", "1e-400", "3e401", "1/3", "16"] {
            let square: Number = text.parse().unwrap();
            let root = square.sqrt_approx(40);
            let above = &root * "1.000000000001".parse::<Number>().unwrap();
            assert!(&root * &root <= square && square < &above * &above, "{text}");
        }
    }
}
