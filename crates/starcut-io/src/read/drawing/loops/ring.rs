//! A closed loop, and how it lies to another.

use std::cell::{Cell, OnceCell};

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};
use starcut_kernel::rough::distance_to_segment;
use starcut_kernel::{Point, edges, on_segment, orientation, segments_cross};

use crate::vector::{Vector, distance, dot, minus, perpendicular, plus};

/// An outer ring and its holes.
pub type Rings = Vec<Vec<Point>>;

/// The index of the element in which a loop starts, and its corners.
pub type Loop = (usize, Vec<Point>);

pub struct Ring {
    pub points: Vec<Point>,
    /// The index of the element in which it starts.
    pub source: usize,
    /// Rounding keeps order, so boxes of doubles overlap wherever the exact ones do.
    pub bounds: AABB<Vector>,
    /// Approximate. It only ranks the loops that lie around another.
    pub area: f64,
    edges: OnceCell<RTree<GeomWithData<Rectangle<Vector>, usize>>>,
}

/// Counts comparisons, so that a hopeless tangle can be refused.
pub type Steps = Cell<usize>;

impl Ring {
    pub fn new(points: Vec<Point>, source: usize) -> Self {
        let bounds = AABB::from_points(&points.iter().map(Point::approx).collect::<Vec<_>>());
        Self { area: signed_area(&points).abs(), points, source, bounds, edges: OnceCell::new() }
    }

    pub fn size(&self) -> f64 {
        distance(self.bounds.lower(), self.bounds.upper())
    }

    /// Whether `inner` lies within this ring. It may touch, but not cross.
    pub fn surrounds(&self, inner: &Self, steps: &Steps) -> bool {
        let is_outside = |point: &Point| self.encloses(point, steps) == Some(false);
        if is_outside(&inner.points[0]) {
            return false;
        }
        edges(&inner.points).all(|(a, b)| {
            let mut contacts = Vec::new();
            for (c, d) in self.edges_in(AABB::from_corners(a.approx(), b.approx()), steps) {
                if segments_cross(a, b, c, d) {
                    return false;
                }
                contacts.extend([c].into_iter().filter(|c| on_segment(a, b, c)));
                contacts.extend([a, b].into_iter().filter(|end| on_segment(c, d, end)));
            }
            if contacts.is_empty() {
                return true;
            }
            // Between two contacts, an edge is all inside or all outside.
            contacts.extend([a, b]);
            contacts.sort();
            contacts.dedup();
            !contacts.windows(2).any(|pair| is_outside(&pair[0].midpoint(pair[1])))
        })
    }

    /// The start of an edge of `other` that crosses this ring.
    pub fn crossed_from<'a>(&self, other: &'a Self, steps: &Steps) -> Option<&'a Point> {
        let crosses = |&(a, b): &(&Point, &Point)| {
            self.edges_in(AABB::from_corners(a.approx(), b.approx()), steps)
                .any(|(c, d)| segments_cross(a, b, c, d))
        };
        edges(&other.points).find(crosses).map(|(start, _)| start)
    }

    /// Whether every corner of `other` is within `reach` of this ring.
    pub fn passes_near(&self, other: &Self, reach: f64, steps: &Steps) -> bool {
        other.points.iter().map(Point::approx).all(|at| {
            let mut edges = self.edges_in(grown(&AABB::from_point(at), reach), steps);
            edges.any(|(a, b)| distance_to_segment(at, [a.approx(), b.approx()]) <= reach)
        })
    }

    /// By the even-odd rule, or `None` on the boundary.
    pub fn encloses(&self, point: &Point, steps: &Steps) -> Option<bool> {
        if !self.bounds.contains_point(&point.approx()) {
            return Some(false);
        }
        let ray = AABB::from_corners(point.approx(), [self.bounds.upper()[0], point.approx()[1]]);
        let mut is_inside = false;
        for (a, b) in self.edges_in(ray, steps) {
            if on_segment(a, b, point) {
                return None;
            }
            let [a_is_above, b_is_above] = [a, b].map(|end| end.cmp_y(point).is_gt());
            is_inside ^= a_is_above != b_is_above && orientation(a, b, point).is_left() == b_is_above;
        }
        Some(is_inside)
    }

    fn edges_in(&self, bounds: AABB<Vector>, steps: &Steps) -> impl Iterator<Item = (&Point, &Point)> {
        // An exact comparison costs about as much as this many of boxes.
        const COST: usize = 4;
        let entry = |((a, b), index)| GeomWithData::new(Rectangle::from_corners(a, b), index);
        let entries = || edges(self.points.iter().map(Point::approx)).zip(0..).map(entry).collect();
        let tree = self.edges.get_or_init(|| RTree::bulk_load(entries()));
        steps.set(steps.get() + COST);
        tree.locate_in_envelope_intersecting(bounds).map(move |entry| {
            steps.set(steps.get() + COST);
            (&self.points[entry.data], &self.points[(entry.data + 1) % self.points.len()])
        })
    }
}

pub fn grown(bounds: &AABB<Vector>, margin: f64) -> AABB<Vector> {
    AABB::from_corners(minus(bounds.lower(), [margin; 2]), plus(bounds.upper(), [margin; 2]))
}

/// Approximate, and positive for a counter-clockwise ring.
pub fn signed_area(ring: &[Point]) -> f64 {
    let offset = |point: &Point| minus(point.approx(), ring[0].approx());
    ring.windows(2).map(|edge| dot(perpendicular(offset(&edge[0])), offset(&edge[1]))).sum::<f64>() / 2.0
}

/// Roughly how wide a long and thin ring is.
pub fn mean_width(ring: &[Point]) -> f64 {
    2.0 * signed_area(ring).abs() / edges(ring).map(|(from, to)| from.rough_distance(to)).sum::<f64>()
}
