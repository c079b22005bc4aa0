//! Rings that follow a polygon within a distance, and stay valid while corners are dropped or moved.
//!
//! Each edge stands for the stretch of the polygon between its two corners. All corners of that stretch are within
//! reach of the edge. So the whole stretch is, and since it runs from one end to the other, the edge is within reach of it.

mod dropping;
mod moving;
mod simplify;

use std::iter::successors;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use starcut_kernel::rough::{Rough, distance_to_segment};
use starcut_kernel::{LengthLimit, Number, Orientation, Point, orientation};

use crate::{CornerId, Polygon, PolygonError};

/// The trees square their coordinates.
const FARTHEST: f64 = 1e100;

/// A polygon while its corners are dropped or moved. They keep their ids.
pub struct Tracing<'a> {
    original: &'a Polygon,
    reach: LengthLimit,
    rough_reach: f64,
    points: Vec<Point>,
    /// The corners before and after each one, or `None` once it is dropped.
    links: Vec<Option<[CornerId; 2]>>,
    /// The corners of the original that need no longer be within reach.
    is_forsaken: Vec<bool>,
    /// Every place where a corner is or was.
    corner_tree: RTree<GeomWithData<Rough, CornerId>>,
    /// The box of every edge that is or was, by its first corner. Only moves need it.
    edge_tree: Option<RTree<GeomWithData<Rectangle<Rough>, CornerId>>>,
}

impl<'a> Tracing<'a> {
    /// The polygon as it is, which may move by up to `reach`.
    pub fn new(original: &'a Polygon, reach: &Number) -> Self {
        let entry = |corner| GeomWithData::new(place(original.point(corner)), corner);
        Self {
            original,
            reach: LengthLimit::new(reach),
            rough_reach: reach.to_f64().abs(),
            points: original.points().to_vec(),
            links: original.corners().map(|at| Some([original.previous(at), original.next(at)])).collect(),
            is_forsaken: vec![false; original.corner_count()],
            corner_tree: RTree::bulk_load(original.corners().map(entry).collect()),
            edge_tree: None,
        }
    }

    /// The rings as they are now.
    ///
    /// # Errors
    /// Never, unless there is a bug.
    pub fn to_polygon(&self) -> Result<Polygon, PolygonError> {
        let mut rings = vec![Vec::new(); self.original.rings().len()];
        self.corners()
            .for_each(|corner| rings[self.original.ring_of(corner)].push(self.point(corner).clone()));
        rings.retain(|ring| !ring.is_empty());
        Polygon::from_rings(rings)
    }

    /// The corners that are left.
    pub fn corners(&self) -> impl Iterator<Item = CornerId> {
        self.original.corners().filter(|&corner| self.neighbours(corner).is_some())
    }

    /// Where a corner is now.
    pub fn point(&self, corner: CornerId) -> &Point {
        &self.points[corner.index()]
    }

    /// The corners before and after one, unless it is dropped.
    pub fn neighbours(&self, corner: CornerId) -> Option<[CornerId; 2]> {
        self.links[corner.index()]
    }

    /// The corners at a point. There are several where rings touch.
    pub fn corners_at(&self, point: &Point) -> Vec<CornerId> {
        let mut found =
            Vec::from_iter(self.corners_in([point; 3]).filter(|&corner| self.point(corner) == point));
        found.sort_unstable();
        found
    }

    /// The corners in the box of a triangle, and perhaps others.
    fn corners_in(&self, triangle: [&Point; 3]) -> impl Iterator<Item = CornerId> {
        let found = self.corner_tree.locate_in_envelope(AABB::from_points(&triangle.map(place)));
        found.map(|entry| entry.data).filter(|&corner| self.neighbours(corner).is_some())
    }

    /// Whether a corner lies in a triangle or on its rim, other than at one of the `spared` points.
    fn holds_corner(&self, triangle @ [a, b, c]: [&Point; 3], spared: &[&Point]) -> bool {
        let span = || a.min(b).min(c)..=a.max(b).max(c);
        self.corners_in(triangle).map(|corner| self.point(corner)).any(|point| {
            let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| orientation(from, to, point));
            let is_outside = sides.contains(&Orientation::Left) && sides.contains(&Orientation::Right);
            !is_outside && span().contains(&point) && !spared.contains(&point)
        })
    }

    /// The corners of the original from one to another, both included, that must stay within reach.
    fn stretch(&self, [from, to]: [CornerId; 2]) -> impl Iterator<Item = CornerId> {
        let all = successors(Some(from), move |&at| (at != to).then(|| self.original.next(at)));
        all.filter(|corner| !self.is_forsaken[corner.index()])
    }

    /// Whether `edge` may stand for the stretch between two corners.
    fn follows(&self, ends: [CornerId; 2], edge: [&Point; 2]) -> bool {
        self.stretch(ends).all(|corner| self.reach.reaches(self.original.point(corner), edge))
    }

    /// Roughly how far the stretch between two corners strays from `edge`, and how many corners it has.
    fn stray(&self, ends: [CornerId; 2], edge: [Rough; 2]) -> (f64, usize) {
        let distances =
            self.stretch(ends).map(|at| distance_to_segment(self.original.point(at).approx(), edge));
        distances.fold((0.0, 0), |(most, count), distance| (distance.max(most), count + 1))
    }

    fn edge_entry(&self, corner: CornerId) -> Option<GeomWithData<Rectangle<Rough>, CornerId>> {
        let [from, to] = [corner, self.neighbours(corner)?[1]].map(|end| place(self.point(end)));
        Some(GeomWithData::new(Rectangle::from_corners(from, to), corner))
    }

    fn note_edge(&mut self, corner: CornerId) {
        if let Some((entry, tree)) = self.edge_entry(corner).zip(self.edge_tree.as_mut()) {
            tree.insert(entry);
        }
    }
}

/// Rounding and clamping keep the order of coordinates, so a box of places misses nothing that the exact box holds.
fn place(point: &Point) -> Rough {
    point.to_f64().map(|value| value.clamp(-FARTHEST, FARTHEST))
}
