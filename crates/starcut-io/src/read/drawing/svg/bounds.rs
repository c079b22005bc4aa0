//! Bounding boxes, which are exact unless a curve bulges out of them.

use std::f64::consts::PI;

use starcut_kernel::Number;

use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::contour::{Contour, End};
use crate::read::drawing::curve::Curve;
use crate::read::drawing::literals::decimal;

/// The share of a curve next to each end in which a turn is only noise.
const NOISE: f64 = 1e-9;

#[derive(Clone, Default)]
pub struct Bounds {
    pub low: Xy,
    pub high: Xy,
}

impl Bounds {
    pub fn new(low: Xy, size: Xy) -> Self {
        Self { high: [0, 1].map(|axis| &low[axis] + &size[axis]), low }
    }

    pub fn around(points: impl IntoIterator<Item = Xy>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        let mut bounds = Self { low: first.clone(), high: first };
        for (axis, value) in points.flat_map(|point| point.into_iter().enumerate()) {
            if value < bounds.low[axis] {
                bounds.low[axis] = value;
            } else if value > bounds.high[axis] {
                bounds.high[axis] = value;
            }
        }
        Some(bounds)
    }

    pub fn of<'c>(contours: impl IntoIterator<Item = &'c Contour>) -> Option<Self> {
        Self::around(contours.into_iter().flat_map(|contour| {
            let starts = std::iter::once(&contour.start).chain(contour.steps.iter().map(|step| &step.to));
            let curves = starts
                .clone()
                .zip(&contour.steps)
                .filter_map(|(from, step)| Some((from, step.curve.as_ref()?)));
            starts.map(exact).chain(curves.flat_map(|(from, curve)| bulges(exact(from), curve)))
        }))
    }

    pub fn size(&self) -> Xy {
        [0, 1].map(|axis| &self.high[axis] - &self.low[axis])
    }

    pub fn corners(&self) -> [Xy; 4] {
        let ([left, top], [right, bottom]) = (&self.low, &self.high);
        [[left, top], [right, top], [right, bottom], [left, bottom]].map(|corner| corner.map(Number::clone))
    }

    pub fn widened(&self, by: &Number) -> Self {
        Self {
            low: self.low.each_ref().map(|low| low - by),
            high: self.high.each_ref().map(|high| high + by),
        }
    }

    /// The map that takes the unit square to it.
    pub fn as_map(&self) -> Affine {
        Affine::translation(self.low.clone()).after(&Affine::scaling(self.size()))
    }

    pub fn contains(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }
}

pub fn exact(end: &End) -> Xy {
    match end {
        End::Written(xy) => xy.clone(),
        End::Computed(at) => at.map(decimal),
    }
}

/// The start, moved along each axis to wherever the curve turns back.
fn bulges(start: Xy, curve: &Curve) -> Vec<Xy> {
    let moved = |axis: usize, offset: f64| {
        let mut point = start.clone();
        // Twelve digits leave out the noise of the doubles.
        point[axis] = &start[axis] + decimal(format!("{offset:.11e}").parse().unwrap_or(0.0));
        point
    };
    (0..2).flat_map(|axis| turns(curve, axis).into_iter().map(move |offset| moved(axis, offset))).collect()
}

fn turns(curve: &Curve, axis: usize) -> Vec<f64> {
    let is_inner = |share: f64| NOISE < share && share < 1.0 - NOISE;
    match curve {
        Curve::Arc { radial, tangent, sweep } => {
            let first = libm::atan2(tangent[axis], radial[axis]).rem_euclid(PI);
            let angles = [first, first + PI].into_iter().filter(|angle| is_inner(angle / sweep));
            angles
                .map(|angle| radial[axis] * (libm::cos(angle) - 1.0) + tangent[axis] * libm::sin(angle))
                .collect()
        }
        Curve::Bezier(controls) => {
            // The offset is `at³ + bt² + ct`.
            let [a, b, c] = match controls.iter().map(|control| control.at[axis]).collect::<Vec<_>>()[..] {
                [_, p, q] => [0.0, q - 2.0 * p, 2.0 * p],
                [_, p, q, r] => [r + 3.0 * (p - q), 3.0 * (q - 2.0 * p), 3.0 * p],
                _ => return Vec::new(),
            };
            let root = -b - (b * b - 3.0 * a * c).sqrt().copysign(b);
            let times = [root / (3.0 * a), c / root].into_iter().filter(|&time| is_inner(time));
            times.map(|time| ((a * time + b) * time + c) * time).collect()
        }
    }
}
