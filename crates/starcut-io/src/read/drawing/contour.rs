//! One stroke of the pen: lines and curves, end to end.

use starcut_kernel::Number;

use super::affine::{Affine, Xy};
use super::curve::Curve;
use crate::vector::{Vector, distance, minus, plus};

#[derive(Clone)]
pub struct Contour {
    pub start: End,
    pub steps: Vec<Step>,
    /// Whether a line leads back to the start.
    pub closed: bool,
}

#[derive(Clone)]
pub struct Step {
    /// `None` for a straight line.
    pub curve: Option<Curve>,
    pub to: End,
}

/// Where a line or a curve ends.
#[derive(Clone, PartialEq)]
pub enum End {
    /// Follows exactly from the numbers in the file.
    Written(Xy),
    /// Found with sines or the like, and rounded like the other points of its curve.
    Computed(Vector),
}

impl End {
    pub fn approx(&self) -> Vector {
        match self {
            Self::Written(xy) => approx(xy),
            Self::Computed(at) => *at,
        }
    }
}

impl Contour {
    pub fn new(start: End) -> Self {
        Self { start, steps: Vec::new(), closed: false }
    }

    /// `None` without any corner.
    pub fn polyline(corners: impl IntoIterator<Item = Xy>, closed: bool) -> Option<Self> {
        let mut corners = corners.into_iter().map(End::Written);
        let start = corners.next()?;
        Some(Self { start, steps: corners.map(|to| Step { curve: None, to }).collect(), closed })
    }

    /// The ellipse with these two half axes, whose tips are exact corners.
    pub fn ellipse(center: &Xy, major: Xy, minor: Xy) -> Self {
        let opposite = |axis: &Xy| axis.clone().map(|value| -value);
        let axes = [opposite(&major), opposite(&minor), major, minor];
        let tip = |index: usize| End::Written([0, 1].map(|axis| &center[axis] + &axes[index % 4][axis]));
        let quarter = |index: usize| Step {
            curve: Some(Curve::quarter(approx(&axes[index % 4]), approx(&axes[(index + 1) % 4]))),
            to: tip(index + 1),
        };
        Self { start: tip(2), steps: (2..6).map(quarter).collect(), closed: true }
    }

    pub fn push(&mut self, curve: Option<Curve>, to: End) {
        self.steps.push(Step { curve, to });
    }

    pub fn end(&self) -> &End {
        self.steps.last().map_or(&self.start, |step| &step.to)
    }

    pub fn transformed(self, map: &Affine) -> Self {
        if *map == Affine::identity() {
            return self;
        }
        let [a, b, c, d, e, f] = map.0.each_ref().map(Number::to_f64);
        let linear = |[x, y]: Vector| [a * x + c * y, b * x + d * y];
        let moved = |end: End| match end {
            End::Written(xy) => End::Written(map.apply(&xy)),
            End::Computed(at) => End::Computed(plus(linear(at), [e, f])),
        };
        let step =
            |Step { curve, to }| Step { curve: curve.map(|curve| curve.mapped(linear)), to: moved(to) };
        Self { start: moved(self.start), steps: self.steps.into_iter().map(step).collect(), ..self }
    }

    /// Roughly how far it gets from its start.
    pub fn reach(&self) -> f64 {
        self.landmarks().into_iter().map(|at| distance(at, self.start.approx())).fold(0.0, f64::max)
    }

    /// Positions that show roughly how far the contour reaches.
    pub fn landmarks(&self) -> Vec<Vector> {
        let mut from = self.start.approx();
        let mut landmarks = vec![from];
        for step in &self.steps {
            landmarks.extend(step.curve.iter().flat_map(Curve::landmarks).map(|offset| plus(from, offset)));
            from = step.to.approx();
            landmarks.push(from);
        }
        landmarks
    }
}

pub fn approx(xy: &Xy) -> Vector {
    xy.each_ref().map(Number::to_f64)
}

/// The offset between two positions, at the precision of their doubles.
pub fn offset(from: &Xy, to: &Xy) -> Vector {
    minus(approx(to), approx(from))
}
