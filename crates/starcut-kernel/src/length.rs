//! Comparing lengths with a limit, exactly.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use crate::estimate::{Estimate, ROUNDING, UNDERFLOW};
use crate::{Number, Point, on_segment, root_sum_sign};

/// A length that paths are held to. Doubles decide where their error bound allows.
#[derive(Clone, Debug)]
pub struct LengthLimit {
    square: Number,
    rough: Estimate,
}

impl LengthLimit {
    /// The limit `|length|`.
    pub fn new(length: &Number) -> Self {
        let value = length.to_f64().abs();
        let error = if value < f64::MAX { value * ROUNDING + UNDERFLOW } else { f64::INFINITY };
        Self { square: length * length, rough: Estimate { value, error } }
    }

    /// Whether the lengths of the segments add up to at most the limit.
    pub fn admits<'a>(&self, segments: impl Iterator<Item = [&'a Point; 2]> + Clone) -> bool {
        let excess = segments
            .clone()
            .fold(Estimate { value: 0.0, error: 0.0 } - self.rough, |sum, [from, to]| sum + length(from, to));
        let sign = excess.strict_sign().unwrap_or_else(|| {
            let squares: Vec<Number> = segments.map(|[from, to]| from.squared_distance(to)).collect();
            root_sum_sign(squares.iter().map(|square| (1, square)).chain([(-1, &self.square)]))
        });
        sign.is_le()
    }

    /// Whether a length of at most `above` is within the limit. It may say no where that is close.
    pub fn surely_admits(&self, above: f64) -> bool {
        (Estimate { value: above, error: 0.0 } - self.rough).strict_sign().is_some_and(|sign| sign.is_lt())
    }

    /// At least `so_far` plus the distance between two points, with room for one more rounded addition.
    pub fn extended(so_far: f64, from: &Point, to: &Point) -> f64 {
        (Estimate { value: so_far, error: 0.0 } + length(from, to)).magnitude()
    }

    /// Whether two points are at most the limit apart.
    pub fn spans(&self, from: &Point, to: &Point) -> bool {
        match (length(from, to) - self.rough).strict_sign() {
            Some(sign) => sign.is_lt(),
            None => from.squared_distance(to) <= self.square,
        }
    }

    /// Whether `point` is at most the limit away from a segment.
    pub fn reaches(&self, point: &Point, [from, to]: [&Point; 2]) -> bool {
        let rough = [point, from, to].map(|point| [0, 1].map(|axis| point.estimate(axis)));
        let signs = beside_segment(rough, self.rough * self.rough).map(Estimate::strict_sign);
        let is_beside = || {
            let exact = [point, from, to].map(|point| [point.x(), point.y()]);
            beside_segment(exact, self.square.clone()).iter().all(|term| *term >= Number::default())
        };
        signs == [Some(Ordering::Greater); 3]
            || self.spans(point, from)
            || self.spans(point, to)
            || on_segment(from, to, point)
            || from != to && !signs.contains(&Some(Ordering::Less)) && is_beside()
    }
}

/// Three terms, of which none is negative if `point` lies between the normals at the ends of a segment, and its
/// squared distance from the segment's line is at most `square`.
fn beside_segment<T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>>(
    [point, from, to]: [[T; 2]; 3],
    square: T,
) -> [T; 3] {
    let offset = |a: &[T; 2], b: &[T; 2]| [0, 1].map(|axis| b[axis].clone() - a[axis].clone());
    let dot = |[ux, uy]: [T; 2], [vx, vy]: [T; 2]| ux * vx + uy * vy;
    let ([ux, uy], [vx, vy]) = (offset(&from, &to), offset(&from, &point));
    let cross = ux * vy - uy * vx;
    [
        dot(offset(&from, &to), offset(&from, &point)),
        dot(offset(&to, &from), offset(&to, &point)),
        square * dot(offset(&from, &to), offset(&from, &to)) - cross.clone() * cross,
    ]
}

/// By the triangle inequality, the length is off by at most the errors of both coordinates. Squaring, adding
/// and taking the root round it by less than twice [`ROUNDING`].
fn length(from: &Point, to: &Point) -> Estimate {
    let [dx, dy] = [0, 1].map(|axis| to.estimate(axis) - from.estimate(axis));
    let value = (dx.value * dx.value + dy.value * dy.value).sqrt();
    Estimate { value, error: dx.error + dy.error + 2.0 * ROUNDING * value + UNDERFLOW }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_is_admitted_and_the_least_excess_is_not() {
        for scale in ["1", "0.1", "1e-400", "1e400"].map(|text| text.parse::<Number>().unwrap()) {
            let at = |x: i32, y: i32| Point::new(Number::from(x) * &scale, Number::from(y) * &scale);
            let [a, b, c] = [at(0, 0), at(3, 4), at(3, 0)];
            for (share, is_admitted) in [("1", true), ("0.999999999999999999999999999999", false)] {
                let limit = |length: i32| {
                    LengthLimit::new(&(Number::from(length) * &scale * share.parse::<Number>().unwrap()))
                };
                assert_eq!(limit(5).spans(&a, &b), is_admitted);
                assert_eq!(limit(3).reaches(&b, [&at(0, 0), &at(0, 9)]), is_admitted);
                assert_eq!(limit(5).reaches(&b, [&at(0, -9), &a]), is_admitted);
                assert_eq!(limit(12).admits([[&a, &b], [&b, &c], [&c, &a]].into_iter()), is_admitted);
            }
        }
    }
}
