//! From contours to exact points, within the tolerance.

use starcut_kernel::{Number, Point};
use starcut_polygon::Polygon;

use super::contour::{Contour, End, Step};
use super::curve::Curve;
use super::limits::MAX_POINTS_PER_CURVE;
use super::literals::decimal;
use crate::vector::{Vector, distance, length, plus};

/// Rounding gets this share of the tolerance, and flattening the rest.
const ROUNDING_SHARE: f64 = 0.02;
/// Doubles cannot follow a curve more closely than this share of its coordinates.
const FINEST: f64 = 1e-13;

/// With this many times the edges, a curve is followed 36 times as closely.
const FINER: f64 = 6.0;

pub struct Flattener {
    pub tolerance: f64,
    /// Curves get so many times the edges that the tolerance asks for.
    fineness: f64,
    /// The fewest edges for a full turn, however small the curve.
    edges_per_turn: f64,
}

/// One line or curve, flattened.
pub struct Edge {
    pub ends: [Tip; 2],
    pub inner: Vec<Point>,
}

/// The end of an [`Edge`].
#[derive(Clone)]
pub struct Tip {
    pub point: Point,
    /// The position before rounding, by which ends find each other.
    pub at: Vector,
    pub is_written: bool,
}

impl Flattener {
    /// The default is 1, 2 or 5 times a power of ten, and at most a thousandth of `extent`.
    pub fn new(tolerance: Option<&Number>, extent: f64) -> Self {
        if let Some(tolerance) = tolerance {
            return Self { tolerance: tolerance.to_f64().max(0.0), fineness: 1.0, edges_per_turn: 8.0 };
        }
        let most = (extent / 1000.0).max(1e-300);
        let exponent = libm::log10(most).floor() as i32;
        let mut round = [5, 2, 1].into_iter().filter_map(|digit| format!("{digit}e{exponent}").parse().ok());
        Self {
            tolerance: round.find(|&value| value <= most).unwrap_or(most),
            fineness: 1.0,
            edges_per_turn: 16.0,
        }
    }

    /// One that joins the same ends, and follows curves more closely.
    pub fn finer(&self) -> Self {
        Self { fineness: FINER, ..*self }
    }

    /// About how many points the contour gets, or why it cannot be flattened.
    pub fn points_needed(&self, contour: &Contour) -> Result<usize, String> {
        let needed = |step: &Step| {
            let Some(curve) = &step.curve else { return Ok(1) };
            let edges = curve.edges_needed(self.tolerance_of(curve, step));
            if edges > MAX_POINTS_PER_CURVE as f64 {
                Err(format!("a curve needs more than {MAX_POINTS_PER_CURVE} points; raise the tolerance"))
            } else if self.tolerance < length(step.to.approx()) * FINEST {
                Err("the tolerance is too small for a curve this far from the origin".to_owned())
            } else {
                Ok(edges as usize)
            }
        };
        contour.steps.iter().map(needed).sum()
    }

    /// The steps of a contour, without the line that may close it.
    pub fn edges(&self, contour: &Contour) -> Vec<Edge> {
        let mut edges: Vec<Edge> = Vec::with_capacity(contour.steps.len());
        for step in &contour.steps {
            let tolerance =
                step.curve.as_ref().map_or(self.tolerance, |curve| self.tolerance_of(curve, step));
            let grid = libm::log10((tolerance * ROUNDING_SHARE).max(1e-300)).floor() as i32;
            let from = edges.last().map_or_else(|| tip(&contour.start, grid), |last| last.ends[1].clone());
            let offsets =
                step.curve.iter().flat_map(|curve| curve.flatten(tolerance * (1.0 - ROUNDING_SHARE)));
            let inner = offsets.map(|offset| rounded(plus(from.at, offset), grid)).collect();
            edges.push(Edge { ends: [from, tip(&step.to, grid)], inner });
        }
        edges
    }

    /// The corners of a contour that is taken as closed.
    ///
    /// Rounded relative commands often end just past the start. Where `may_trim`, such a last point
    /// is dropped if that makes the ring simple.
    pub fn ring(&self, contour: &Contour, may_trim: bool) -> Vec<Point> {
        let edges = self.edges(contour);
        let (Some(first), Some(last)) = (edges.first(), edges.last()) else { return Vec::new() };
        let [start, end] = [&first.ends[0], &last.ends[1]];
        let (gap, last_point) = (distance(start.at, end.at), end.point.clone());
        let is_noise = gap <= length(start.at).max(distance(last.ends[0].at, end.at)) * FINEST;
        let mut ring = Vec::new();
        for Edge { ends: [from, _], inner } in edges {
            ring.push(from.point);
            ring.extend(inner);
        }
        ring.push(last_point);
        let is_simple = |ring: &[Point]| Polygon::new(ring.iter().cloned()).is_ok();
        let overshoots = || gap <= self.tolerance && !is_simple(&ring) && is_simple(&ring[..ring.len() - 1]);
        if contour.start == *contour.end() || may_trim && (is_noise || overshoots()) {
            ring.pop();
        }
        ring.dedup();
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        ring
    }

    fn tolerance_of(&self, curve: &Curve, step: &Step) -> f64 {
        let finest = (length(step.to.approx()) * FINEST).max(1e-150);
        let closest = self.tolerance.min(curve.tolerance_for(self.edges_per_turn)) / self.fineness.powi(2);
        self.tolerance.min(closest.max(finest))
    }
}

fn tip(end: &End, grid: i32) -> Tip {
    let point = match end {
        End::Written([x, y]) => Point::new(x.clone(), y.clone()),
        End::Computed(at) => rounded(*at, grid),
    };
    // Adding zero turns -0 into 0, so that equal positions have equal bits.
    Tip { point, at: plus(end.approx(), [0.0; 2]), is_written: matches!(end, End::Written(_)) }
}

fn rounded(at: Vector, grid: i32) -> Point {
    let [x, y] = at.map(|value| decimal(value).round_to_power_of_ten(grid));
    Point::new(x, y)
}
