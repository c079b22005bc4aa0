//! The two kinds of curve that all others come down to, and points along them.
//!
//! A curve is given relative to its start, so that it keeps its precision far from the origin.

use std::f64::consts::{FRAC_PI_2, TAU};

use starcut_kernel::rough::distance_to_segment;

use crate::vector::{Vector, length, minus, plus, times};

#[derive(Clone)]
pub enum Curve {
    /// The offsets `radial (cos t - 1) + tangent sin t`, for `t` from 0 to `sweep`, which is positive.
    Arc { radial: Vector, tangent: Vector, sweep: f64 },
    /// A rational Bézier curve.
    Bezier(Vec<Control>),
}

/// A control point, with a positive weight.
#[derive(Clone, Copy)]
pub struct Control {
    pub at: Vector,
    pub weight: f64,
}

impl Control {
    pub fn plain(at: Vector) -> Self {
        Self { at, weight: 1.0 }
    }

    /// The projective blend that is a `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let weight = self.weight + (other.weight - self.weight) * share;
        Self { at: plus(self.at, times(minus(other.at, self.at), other.weight * share / weight)), weight }
    }
}

impl Curve {
    /// Part of the ellipse `major cos t + minor sin t`, from `t = from`. A negative sweep runs back.
    pub fn arc([major, minor]: [Vector; 2], from: f64, sweep: f64) -> Self {
        let (sin, cos) = libm::sincos(from);
        let radial = plus(times(major, cos), times(minor, sin));
        let tangent = times(minus(times(minor, cos), times(major, sin)), sweep.signum());
        Self::Arc { radial, tangent, sweep: sweep.abs().min(TAU) }
    }

    /// A quarter of an ellipse, from the offset `radial` from its center to the offset `tangent`.
    pub fn quarter(radial: Vector, tangent: Vector) -> Self {
        Self::Arc { radial, tangent, sweep: FRAC_PI_2 }
    }

    /// The image under a linear map.
    pub fn mapped(&self, map: impl Fn(Vector) -> Vector) -> Self {
        match self {
            &Self::Arc { radial, tangent, sweep } => {
                Self::Arc { radial: map(radial), tangent: map(tangent), sweep }
            }
            Self::Bezier(controls) => Self::Bezier(
                controls.iter().map(|&control| Control { at: map(control.at), ..control }).collect(),
            ),
        }
    }

    /// A few offsets that show roughly how far the curve reaches.
    pub fn landmarks(&self) -> Vec<Vector> {
        match self {
            Self::Arc { .. } => self.arc_points(4),
            Self::Bezier(controls) => controls.iter().map(|control| control.at).collect(),
        }
    }

    /// About how many edges [`Curve::flatten`] makes.
    pub fn edges_needed(&self, tolerance: f64) -> f64 {
        match self {
            &Self::Arc { radial, tangent, sweep } => {
                // An edge that spans the angle `a` of a circle strays `2 r sin²(a / 4)` from it.
                let sine = (tolerance / (2.0 * longest_radius(radial, tangent))).sqrt();
                (sweep / (4.0 * libm::asin(sine.min(1.0)))).ceil().max(1.0)
            }
            Self::Bezier(controls) => (straying(controls) / tolerance).sqrt().ceil().max(1.0),
        }
    }

    /// The tolerance at which this curve gets about `edges` edges for each full turn.
    pub fn tolerance_for(&self, edges: f64) -> f64 {
        let angle = TAU / edges;
        match self {
            &Self::Arc { radial, tangent, .. } => longest_radius(radial, tangent) * angle * angle / 7.5,
            Self::Bezier(controls) => {
                controls.iter().map(|control| length(control.at)).fold(0.0, f64::max) * angle * angle / 9.0
            }
        }
    }

    /// The inner corners of a polyline that stays within `tolerance` of the curve.
    pub fn flatten(&self, tolerance: f64) -> Vec<Vector> {
        match self {
            Self::Arc { .. } => self.arc_points(self.edges_needed(tolerance) as usize),
            Self::Bezier(controls) => {
                let mut points = Vec::new();
                halve(controls, tolerance, 0, &mut points);
                points
            }
        }
    }

    fn arc_points(&self, edges: usize) -> Vec<Vector> {
        let &Self::Arc { radial, tangent, sweep } = self else { return Vec::new() };
        let point = |index: usize| {
            let (sin, cos) = libm::sincos(sweep * index as f64 / edges as f64 / 2.0);
            plus(times(radial, -2.0 * sin * sin), times(tangent, 2.0 * sin * cos))
        };
        (1..edges).map(point).collect()
    }
}

/// Halving treats both directions alike, so two shapes that share a curve share its points.
fn halve(controls: &[Control], tolerance: f64, depth: usize, points: &mut Vec<Vector>) {
    const DEEPEST: usize = 48;
    if depth == DEEPEST || straying(controls) <= tolerance {
        return;
    }
    let (mut first, mut second) = (Vec::with_capacity(controls.len()), controls.to_vec());
    for round in (0..controls.len()).rev() {
        first.push(second[0]);
        for index in 0..round {
            second[index] = second[index].towards(second[index + 1], 0.5);
        }
    }
    halve(&first, tolerance, depth + 1, points);
    points.push(second[0].at);
    halve(&second, tolerance, depth + 1, points);
}

/// Bounds the distance of a Bézier curve from its chord.
fn straying(controls: &[Control]) -> f64 {
    let [first, inner @ .., last] = controls else { return 0.0 };
    let farthest =
        inner.iter().map(|control| distance_to_segment(control.at, [first.at, last.at])).fold(0.0, f64::max);
    // The two ends always have at least `2^(1 - degree)` of the say, before weights.
    let ends = first.weight.min(last.weight);
    let others =
        inner.iter().map(|control| control.weight).fold(0.0, f64::max) * ((1u64 << inner.len()) - 1) as f64;
    farthest * others / (others + ends)
}

/// The semi-major axis of the ellipse with these conjugate radii.
fn longest_radius([a, b]: Vector, [c, d]: Vector) -> f64 {
    (length([a + d, b - c]) + length([a - d, b + c])) / 2.0
}
