//! Points as integer triples `(x : y : w)`, on which predicates need no division.

use std::cmp::Ordering;
use std::num::Wrapping;
use std::ops::{Mul, Sub};

use ethnum::I256;
use malachite::base::num::arithmetic::traits::{DivExactAssign, Gcd, IsPowerOf2, Lcm, NegAssign, Sign};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Rational};

use crate::Number;

/// The point `(x / w, y / w)` with `w > 0`. Those that are stored are in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Homogeneous {
    pub triple: [Integer; 3],
    /// The triple modulo 2^256.
    pub residues: [I256; 3],
    /// At least `w`; infinite where `w` is beyond the range of doubles.
    pub weight: f64,
}

impl Homogeneous {
    pub fn from_numbers(x: &Number, y: &Number) -> Self {
        let w = x.0.denominator_ref().lcm(y.0.denominator_ref());
        let scale = |value: &Rational| {
            let magnitude = value.numerator_ref() * (&w / value.denominator_ref());
            Integer::from_sign_and_abs(*value >= 0u32, magnitude)
        };
        Self::from_reduced([scale(&x.0), scale(&y.0), Integer::from(&w)])
    }

    pub fn from_small(triple: [i128; 3]) -> Self {
        Self {
            triple: triple.map(Integer::from),
            residues: triple.map(I256::from),
            weight: small_weight(triple[2]),
        }
    }

    /// Where the line through `a` and `b` meets that through `c` and `d`; they must not be parallel.
    pub fn crossing([a, b, c, d]: [&Self; 4]) -> Self {
        let mut triple = cross(&cross(&a.triple, &b.triple), &cross(&c.triple, &d.triple));
        let [x, y, w] = triple.each_ref().map(Integer::unsigned_abs_ref);
        let mut divisor = Integer::from(w.gcd(x).gcd(y));
        if triple[2] < 0u32 {
            divisor.neg_assign();
        }
        for coordinate in &mut triple {
            coordinate.div_exact_assign(&divisor);
        }
        Self::from_reduced(triple)
    }

    fn from_reduced(triple: [Integer; 3]) -> Self {
        let weight = f64::rounding_from(&triple[2], RoundingMode::Ceiling).0;
        Self { residues: triple.each_ref().map(residue), weight, triple }
    }

    /// The x coordinate for axis 0, the y coordinate for axis 1.
    pub fn coordinate(&self, axis: usize) -> Number {
        Number(Rational::from_integers_ref(&self.triple[axis], &self.triple[2]))
    }

    /// Whether, in lowest terms, it can be a pair of doubles or of short decimals.
    pub fn may_be_decimal(&self) -> bool {
        let weight = self.triple[2].unsigned_abs_ref();
        weight.is_power_of_2()
            || self.weight < 1e38 && {
                let whole = self.residues[2].as_u128();
                let odd = whole >> whole.trailing_zeros();
                5u128.pow(27).is_multiple_of(odd)
            }
    }

    pub fn compare(&self, other: &Self, axis: usize) -> Ordering {
        let ([own, theirs], w) = ([&self.triple, &other.triple], 2);
        if own[w] == theirs[w] {
            return own[axis].cmp(&theirs[axis]);
        }
        (&own[axis] * &theirs[w]).cmp(&(&theirs[axis] * &own[w]))
    }
}

/// At least `weight`.
#[inline]
pub(crate) fn small_weight(weight: i128) -> f64 {
    i64::try_from(weight).map_or_else(|_| weight as f64, |small| small as f64) * (1.0 + 2.0 * f64::EPSILON)
}

fn residue(value: &Integer) -> I256 {
    let limb_bits = malachite::platform::Limb::BITS;
    let magnitude = (0..256).step_by(limb_bits as usize).zip(value.unsigned_abs_ref().limbs());
    let low = magnitude.fold(I256::ZERO, |sum, (shift, limb)| sum | (I256::from(limb) << shift as u32));
    if *value < 0u32 { low.wrapping_neg() } else { low }
}

/// The line through two points, or the point on two lines.
fn cross(p: &[Integer; 3], q: &[Integer; 3]) -> [Integer; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &p[i] * &q[j] - &p[j] * &q[i])
}

/// `(b - a) × (d - c)` times the four weights.
fn scaled_turn<T: Copy + Mul<Output = T> + Sub<Output = T>>([a, b, c, d]: [[T; 3]; 4]) -> T {
    let delta = |p: [T; 3], q: [T; 3], axis: usize| q[axis] * p[2] - p[axis] * q[2];
    delta(a, b, 0) * delta(c, d, 1) - delta(a, b, 1) * delta(c, d, 0)
}

/// The determinant of three triples: `(b - a) × (c - a)` times the three weights.
fn scaled_area<T: Copy + Mul<Output = T> + Sub<Output = T>>([a, b, c]: [[T; 3]; 3]) -> T {
    let minor = |i: usize, j: usize| b[i] * c[j] - b[j] * c[i];
    a[0] * minor(1, 2) - a[1] * minor(0, 2) - a[2] * minor(1, 0)
}

#[derive(Clone, Copy)]
struct Wrapping256(I256);

impl Mul for Wrapping256 {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(self.0.wrapping_mul(other.0))
    }
}

impl Sub for Wrapping256 {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

/// Evaluates an integer formula modulo 2^128 or 2^256, whichever is known to hold its value.
///
/// The terms may overflow freely: only the result must fit. A failed float filter has just shown
/// that the result is small, which is why zeros stay cheap.
macro_rules! sign_from_residues {
    ($formula:ident, $residues:expr, $bound:expr) => {
        if $bound < 1e38 {
            Some($formula($residues.map(|p| p.map(|r| Wrapping(r.as_i128())))).0.cmp(&0))
        } else if $bound < 1e76 {
            Some($formula($residues.map(|p| p.map(Wrapping256))).0.cmp(&I256::ZERO))
        } else {
            None
        }
    };
}

/// The sign of the determinant, if `bound` on its absolute value allows fixed-width integers.
pub(crate) fn small_area_sign(residues: [[I256; 3]; 3], bound: f64) -> Option<Ordering> {
    sign_from_residues!(scaled_area, residues, bound)
}

/// Like [`small_area_sign`], for the turn from one direction to another.
pub(crate) fn small_turn_sign(residues: [[I256; 3]; 4], bound: f64) -> Option<Ordering> {
    sign_from_residues!(scaled_turn, residues, bound)
}

pub(crate) fn area_sign([a, b, c]: [&Homogeneous; 3]) -> Ordering {
    let line = cross(&a.triple, &b.triple);
    line.into_iter().zip(&c.triple).map(|(l, p)| l * p).sum::<Integer>().sign()
}

pub(crate) fn turn_sign([a, b, c, d]: [&Homogeneous; 4]) -> Ordering {
    let (first, second) = (cross(&a.triple, &b.triple), cross(&c.triple, &d.triple));
    (&first[0] * &second[1]).cmp(&(&first[1] * &second[0]))
}
