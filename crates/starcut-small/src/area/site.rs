//! Points that keep their rational coordinates at hand.

use std::rc::Rc;

use starcut_kernel::{Number, Point};

pub(super) type Vector = [Number; 2];

/// A [`Point`] has to reduce a fraction whenever a coordinate is asked for. This does not.
#[derive(Clone)]
pub(super) struct Site {
    pub point: Point,
    pub xy: Rc<Vector>,
}

impl Site {
    pub fn new(xy: Vector) -> Self {
        Self { point: Point::new(xy[0].clone(), xy[1].clone()), xy: Rc::new(xy) }
    }

    pub fn of(point: &Point) -> Self {
        Self { point: point.clone(), xy: Rc::new([point.x(), point.y()]) }
    }

    pub fn to(&self, other: &Self) -> Vector {
        [0, 1].map(|axis| &other.xy[axis] - &self.xy[axis])
    }

    pub fn moved(&self, along: &Vector, times: &Number) -> Self {
        Self::new([0, 1].map(|axis| &self.xy[axis] + &along[axis] * times))
    }
}

pub(super) fn cross(one: &Vector, other: &Vector) -> Number {
    &one[0] * &other[1] - &one[1] * &other[0]
}

pub(super) fn dot(one: &Vector, other: &Vector) -> Number {
    &one[0] * &other[0] + &one[1] * &other[1]
}

/// Twice the signed area inside a closed walk.
pub(super) fn twice_area(walk: &[Site]) -> Number {
    let y = |place: usize| &walk[place % walk.len()].xy[1];
    (0..walk.len()).map(|place| &walk[place].xy[0] * (y(place + 1) - y(place + walk.len() - 1))).sum()
}

/// The length of a number's denominator.
pub(super) fn denominator_bits(number: &Number) -> i64 {
    number.to_fraction().1.floor_log2().unwrap_or(0)
}

/// The exponent of a power of ten that is near `2^exponent`.
pub(super) fn decimal_exponent(exponent: i64) -> i32 {
    (exponent * 30_103).div_euclid(100_000) as i32
}

/// A power of ten near `2^exponent`.
pub(super) fn power_of_ten_near(exponent: i64) -> Number {
    let factor = if exponent < 0 { Number::from(1) / Number::from(10) } else { Number::from(10) };
    (0..decimal_exponent(exponent).unsigned_abs()).fold(Number::from(1), |power, _| power * &factor)
}
