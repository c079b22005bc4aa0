//! Whether a convex hull fits a shape. Its corners are snapped to a fine grid, where they are integers.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::Piece;
use starcut_polygon::size::{Bound, Fit};

use super::Limit;
use crate::rough::{self, Vector};

/// The steps of the grid in one size.
const STEPS: f64 = 1e9;

/// The grid point at an offset in sizes. One that is far too distant to fit is brought closer.
pub(in crate::construction) fn snapped(offset: Vector) -> Point {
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

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn between(from: Vector, to: Vector) -> Vector {
    [to[0] - from[0], to[1] - from[1]]
}

/// The least angle at which a square of `side` sizes holds the hull.
///
/// Two corners that are too far apart along a side of the square rule out a whole range of angles. So the
/// square turns to the end of that range, again and again, until it fits or has made a quarter turn.
pub(in crate::construction) fn square_angle(hull: &[Point], side: f64) -> Option<f64> {
    let (at, side) = (|place: usize| hull[place % hull.len()].approx(), side * STEPS);
    let outwards =
        |(sine, cosine): (f64, f64)| [[cosine, sine], [-sine, cosine], [-cosine, -sine], [sine, -cosine]];
    let furthest = |normal| hull.iter().map(|point| dot(point.approx(), normal) as i64).position_max();
    let mut extremes = outwards((0.0, 1.0)).map(|normal| furthest(normal).unwrap_or(0));
    let mut angle = 0.0;
    while angle < FRAC_PI_2 {
        let normals = outwards(libm::sincos(angle));
        for (place, normal) in extremes.iter_mut().zip(normals) {
            let rises = |&step: &usize| dot(between(at(*place + step), at(*place + step + 1)), normal) > 0.0;
            *place += (0..hull.len()).take_while(rises).count();
        }
        let turns = [0, 1].into_iter().filter_map(|axis| {
            let span = between(at(extremes[axis + 2]), at(extremes[axis]));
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
fn radius(hull: &[Vector]) -> [f64; 2] {
    let circle = |places: &[usize]| {
        let [a, b, c] = [0, 1, 2].map(|which| hull[places[which.min(places.len() - 1)]]);
        let side = between(a, b);
        let shift = match places.len() {
            3 => dot(between(a, c), between(b, c)) / (2.0 * dot([-side[1], side[0]], between(a, c))),
            _ => 0.0,
        };
        ([a[0] + side[0] / 2.0 - shift * side[1], a[1] + side[1] / 2.0 + shift * side[0]], [a, b, c])
    };
    let (center, support) = rough::smallest_circle(hull.len(), circle, |&(center, [on, ..]), place| {
        rough::distance(center, hull[place]) <= rough::distance(center, on) + 0.01
    });
    let distances = hull.iter().map(|&corner| rough::distance(center, corner));
    [triangle_radius(support), distances.max_by(f64::total_cmp).unwrap_or(0.0).abs()]
}

/// By the law of sines at the largest angle, which is 60° or more and so well conditioned.
fn triangle_radius([a, b, c]: [Vector; 3]) -> f64 {
    let length = |[_, from, to]: &[Vector; 3]| rough::distance(*from, *to);
    let turned = [[b, c, a], [c, a, b]].into_iter();
    let [apex, from, to] =
        turned.fold([a, b, c], |best, next| if length(&next) > length(&best) { next } else { best });
    let (half, product) = (rough::distance(from, to) / 2.0, dot(between(apex, from), between(apex, to)));
    if product <= 0.0 {
        return half;
    }
    let cosine = product / (rough::distance(apex, from) * rough::distance(apex, to));
    half / (1.0 - cosine * cosine).sqrt()
}
