//! Whether a convex hull fits a shape. Its corners are snapped to a fine grid, where they are integers.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance, dot, offset};
use starcut_kernel::{Number, Point};
use starcut_polygon::Piece;
use starcut_polygon::size::{Bound, Fit};

use crate::rough::{circumcenter, smallest_circle};

/// The steps of the grid in one size.
const STEPS: f64 = 1e9;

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
    pub fn value(self) -> f64 {
        match self {
            Self::Strict => 1.0 - 1e-6,
            Self::Loose => 1.0 + 1e-6,
        }
    }

    /// The longest straight interval along a direction of length 1.
    pub fn longest_segment(self, fit: Fit, [x, y]: Rough) -> f64 {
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

/// The grid point at an offset in sizes. One that is far too distant to fit is brought closer.
pub(super) fn snapped(offset: Rough) -> Point {
    offset.map(|part| (part.clamp(-8.0, 8.0) * STEPS).round() as i64).into()
}

pub(super) fn admits(hull: &[Point], fit: Fit, limit: Limit) -> bool {
    let size = limit.value() * STEPS;
    match fit {
        Fit::Square => square_angle(hull, limit.value()).is_some(),
        Fit::Disk => {
            let [at_least, at_most] = radius(&hull.iter().map(Point::approx).collect_vec());
            size >= if limit == Limit::Loose { at_least } else { at_most }
        }
        _ => Bound::new(fit, &Number::from(size as i64)).holds(&Piece::new(hull.to_vec())),
    }
}

/// The least angle at which a square of `side` sizes holds the hull.
///
/// Two corners that are too far apart along a side of the square rule out a whole range of angles. So the
/// square turns to the end of that range, again and again, until it fits or has made a quarter turn.
pub(super) fn square_angle(hull: &[Point], side: f64) -> Option<f64> {
    let (at, side) = (|place: usize| hull[place % hull.len()].approx(), side * STEPS);
    let outwards =
        |(sine, cosine): (f64, f64)| [[cosine, sine], [-sine, cosine], [-cosine, -sine], [sine, -cosine]];
    let furthest = |normal| hull.iter().map(|point| dot(point.approx(), normal) as i64).position_max();
    let mut extremes = outwards((0.0, 1.0)).map(|normal| furthest(normal).unwrap_or(0));
    let mut angle = 0.0;
    while angle < FRAC_PI_2 {
        let normals = outwards(libm::sincos(angle));
        for (place, normal) in extremes.iter_mut().zip(normals) {
            let rises = |&step: &usize| dot(offset(at(*place + step), at(*place + step + 1)), normal) > 0.0;
            *place += (0..hull.len()).take_while(rises).count();
        }
        let turns = [0, 1].into_iter().filter_map(|axis| {
            let span = offset(at(extremes[axis + 2]), at(extremes[axis]));
            let (along, across) = (dot(span, normals[axis]), dot(span, normals[axis + 1]));
            // Allowing one step more makes every turn pass its pair of corners for good.
            (along > side + 1.0)
                .then(|| libm::atan2(across, along) + libm::acos(side / libm::hypot(along, across)))
        });
        match turns.reduce(f64::max) {
            Some(turn) => angle += turn,
            None => return Some(angle),
        }
    }
    None
}

/// The radius of the smallest disk around a hull, from below and from above. Neither bound relies on the
/// search: one is what three of the corners need, and the other holds all corners around some center.
fn radius(hull: &[Rough]) -> [f64; 2] {
    let circle = |a, b, c: Option<Rough>| (circumcenter(a, b, c), [a, b, c.unwrap_or(b)]);
    let (center, support) = smallest_circle(hull, circle, |&(center, [on, ..]), corner| {
        distance(center, corner) <= distance(center, on) + 0.01
    });
    let distances = hull.iter().map(|&corner| distance(center, corner));
    [triangle_radius(support), distances.max_by(f64::total_cmp).unwrap_or(0.0).abs()]
}

/// By the law of sines at the largest angle, which is 60° or more and so well conditioned.
fn triangle_radius([a, b, c]: [Rough; 3]) -> f64 {
    let length = |[_, from, to]: &[Rough; 3]| distance(*from, *to);
    let turned = [[b, c, a], [c, a, b]].into_iter();
    let [apex, from, to] =
        turned.fold([a, b, c], |best, next| if length(&next) > length(&best) { next } else { best });
    let (half, product) = (distance(from, to) / 2.0, dot(offset(apex, from), offset(apex, to)));
    if product <= 0.0 {
        return half;
    }
    let cosine = product / (distance(apex, from) * distance(apex, to));
    half / (1.0 - cosine * cosine).sqrt()
}
