//! The questions that every geometric decision comes down to.

use std::cmp::Ordering;

use crate::Point;
use crate::estimate::Estimate;
use crate::homogeneous::{area_sign, small_area_sign, small_turn_sign, turn_sign};
use crate::point::cross_estimate;
use serde::{Deserialize, Serialize};

/// Which way a path turns, with the y axis pointing up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Orientation {
    /// Counter-clockwise.
    Left,
    /// Straight on, straight back, or without a direction.
    Collinear,
    /// Clockwise.
    Right,
}

impl Orientation {
    /// The mirror image.
    #[inline]
    pub fn reversed(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Collinear => Self::Collinear,
            Self::Right => Self::Left,
        }
    }

    /// Whether this is [`Orientation::Left`].
    #[inline]
    pub fn is_left(self) -> bool {
        self == Self::Left
    }

    /// Whether this is [`Orientation::Right`].
    #[inline]
    pub fn is_right(self) -> bool {
        self == Self::Right
    }

    /// Whether this is [`Orientation::Collinear`].
    #[inline]
    pub fn is_collinear(self) -> bool {
        self == Self::Collinear
    }

    /// The sign of the turn's angle: `Greater` to the left, and `Less` to the right.
    #[inline]
    pub fn sign(self) -> Ordering {
        self.is_left().cmp(&self.is_right())
    }

    #[inline]
    fn from_sign(sign: Ordering) -> Self {
        match sign {
            Ordering::Greater => Self::Left,
            Ordering::Equal => Self::Collinear,
            Ordering::Less => Self::Right,
        }
    }
}

/// On which side of the line from `a` to `b` the point `c` lies.
#[inline]
pub fn orientation(a: &Point, b: &Point, c: &Point) -> Orientation {
    let estimate = cross_estimate(a, b, a, c);
    Orientation::from_sign(estimate.strict_sign().unwrap_or_else(|| exact_orientation([a, b, c], estimate)))
}

#[inline(never)]
fn exact_orientation(points: [&Point; 3], estimate: Estimate) -> Ordering {
    let [a, b, c] = points;
    if let Some(sign) = plain_turn([a, b, a, c]) {
        return sign;
    }
    let rotations = [(a, b, c), (b, c, a), (c, a, b)];
    if rotations.iter().any(|(p, q, r)| p.is_clone_of(q) || p.was_built_on(q, r)) {
        return Ordering::Equal;
    }
    let residues = points.map(Point::residues);
    let bound = residues.iter().fold(estimate.magnitude(), |bound, (_, weight)| bound * weight);
    small_area_sign(residues.map(|(triple, _)| triple), bound)
        .unwrap_or_else(|| area_sign(points.map(Point::exact).each_ref().map(|exact| &**exact)))
}

/// Which way the direction from `c` to `d` turns from the direction from `a` to `b`.
#[inline]
pub fn turn(a: &Point, b: &Point, c: &Point, d: &Point) -> Orientation {
    let estimate = cross_estimate(a, b, c, d);
    Orientation::from_sign(estimate.strict_sign().unwrap_or_else(|| exact_turn([a, b, c, d], estimate)))
}

#[inline(never)]
fn exact_turn(points: [&Point; 4], estimate: Estimate) -> Ordering {
    if let Some(sign) = plain_turn(points) {
        return sign;
    }
    let residues = points.map(Point::residues);
    let bound = residues.iter().fold(estimate.magnitude(), |bound, (_, weight)| bound * weight);
    small_turn_sign(residues.map(|(triple, _)| triple), bound)
        .unwrap_or_else(|| turn_sign(points.map(Point::exact).each_ref().map(|exact| &**exact)))
}

/// The turn, if the points have no storage and are integers or lie along one axis.
#[inline]
fn plain_turn(points: [&Point; 4]) -> Option<Ordering> {
    if !points[1..].iter().all(|point| point.is_plain_like(points[0])) {
        return None;
    }
    let [a, b, c, d] = points.map(Point::approx);
    if (a[0] == b[0] || c[1] == d[1]) && (a[1] == b[1] || c[0] == d[0]) {
        return Some(Ordering::Equal);
    }
    // These have 54 bits, so their products fit.
    let [a, b, c, d] =
        [points[0].integers()?, points[1].integers()?, points[2].integers()?, points[3].integers()?];
    let delta = |from: [i64; 2], to: [i64; 2], axis: usize| i128::from(to[axis] - from[axis]);
    Some((delta(a, b, 0) * delta(c, d, 1)).cmp(&(delta(a, b, 1) * delta(c, d, 0))))
}

/// Orders the directions from `a` to `b` and from `c` to `d` counter-clockwise, starting just
/// after straight down. Neither may be of zero length.
pub fn compare_directions(a: &Point, b: &Point, c: &Point, d: &Point) -> Ordering {
    (a > b).cmp(&(c > d)).then_with(|| turn(a, b, c, d).sign().reverse())
}

/// Whether `point` lies on the segment from `a` to `b`, ends included.
pub fn on_segment(a: &Point, b: &Point, point: &Point) -> bool {
    orientation(a, b, point).is_collinear() && a.min(b) <= point && point <= a.max(b)
}

/// Whether the segments `ab` and `cd` meet in one point that is an end of neither.
pub fn segments_cross(a: &Point, b: &Point, c: &Point, d: &Point) -> bool {
    let separates = |from, to, p, q| {
        let side = orientation(from, to, p);
        !side.is_collinear() && orientation(from, to, q) == side.reversed()
    };
    separates(a, b, c, d) && separates(c, d, a, b)
}
