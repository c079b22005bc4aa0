//! The turning function of a boundary: its heading, by its length.

use std::f64::consts::TAU;

use starcut_kernel::edges;
use starcut_polygon::Polygon;

use crate::plane::{Gauge, Vector, running_sums};

/// No edge counts as shorter than this, so that corners keep their order in doubles.
const SHORTEST: f64 = 1e-9;

/// A polygon's boundary, without its place and size. A *position* is a share of its length, from
/// the first corner; positions beyond 0 and 1 lie on other laps.
pub struct TurningFunction {
    pub corners: Vec<Vector>,
    /// How far the boundary turns left at each corner.
    pub bends: Vec<f64>,
    /// The position of each corner, and at last 1.
    pub positions: Vec<f64>,
    /// The angle of each edge. It follows the bends, and so is not confined to one turn.
    headings: Vec<f64>,
    /// The integral of the heading up to each corner, and at last over the whole lap.
    integrals: Vec<f64>,
}

/// A short stretch of a boundary.
#[derive(Clone, Copy)]
pub struct Sample {
    pub middle: Vector,
    /// The mean heading, which smooths out pixel steps.
    pub heading: f64,
}

impl TurningFunction {
    pub fn new(polygon: &Polygon) -> Self {
        let gauge = Gauge::new(polygon);
        let edges: Vec<Vector> = edges(polygon.points()).map(|(from, to)| gauge.offset(from, to)).collect();
        let bends: Vec<f64> = (polygon.corners())
            .map(|at| edges[polygon.previous(at).index()].bend(edges[at.index()], polygon.turn_at(at)))
            .collect();
        let lengths = || edges.iter().map(|edge| edge.length().max(SHORTEST));
        let perimeter: f64 = lengths().sum();
        let positions: Vec<f64> = running_sums(0.0, lengths()).iter().map(|sum| sum / perimeter).collect();
        let headings = running_sums(edges[0].angle(), bends[1..].iter().copied());
        let terms = lengths().zip(&headings).map(|(length, heading)| heading * length / perimeter);
        let integrals = running_sums(0.0, terms);
        let corners = polygon.points().iter().map(|point| gauge.place(point)).collect();
        Self { corners, bends, positions, headings, integrals }
    }

    /// One lap from `start`, in `count` stretches of equal length.
    pub fn samples(&self, start: f64, count: usize) -> Vec<Sample> {
        let step = 1.0 / count as f64;
        let sample = |index| {
            let from = start + index as f64 * step;
            let heading = (self.integral(from + step) - self.integral(from)) / step;
            Sample { middle: self.place(from + step / 2.0), heading }
        };
        (0..count).map(sample).collect()
    }

    fn place(&self, position: f64) -> Vector {
        let (edge, beyond) = self.locate(position);
        let share = beyond / (self.positions[edge + 1] - self.positions[edge]).max(f64::MIN_POSITIVE);
        self.corners[edge].towards(self.corners[(edge + 1) % self.corners.len()], share.min(1.0))
    }

    /// Each lap adds a whole turn to the headings.
    fn integral(&self, position: f64) -> f64 {
        let (laps, (edge, beyond)) = (position.floor(), self.locate(position));
        let earlier_laps = laps * self.integrals[self.corners.len()] + TAU * laps * (laps - 1.0) / 2.0;
        earlier_laps + self.integrals[edge] + beyond * self.headings[edge] + TAU * laps * (position - laps)
    }

    /// The edge at a position, and how far along it that is.
    fn locate(&self, position: f64) -> (usize, f64) {
        let position = position - position.floor();
        let edge = self.positions[1..self.corners.len()].partition_point(|&start| start <= position);
        (edge, position - self.positions[edge])
    }
}
