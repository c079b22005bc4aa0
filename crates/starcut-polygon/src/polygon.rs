//! Polygons that cannot be invalid.

use starcut_kernel::{Orientation, Point, orientation};

use crate::CornerId;

/// Why rings are not a valid polygon.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {}

/// A valid polygon: the outer ring counter-clockwise, then the holes clockwise, so that the inside
/// is to the left of every edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polygon {
    points: Vec<Point>,
    /// Where each ring starts in `points`, and at last the number of points.
    ring_starts: Vec<usize>,
    next: Vec<CornerId>,
    previous: Vec<CornerId>,
}

impl Polygon {
    /// Validates a polygon without holes.
    pub fn new(ring: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self, PolygonError> {
        Self::from_rings(vec![ring.into_iter().map(Into::into).collect()])
    }

    /// Validates an outer ring followed by its holes.
    pub fn from_rings(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        todo!("{rings:?}")
    }

    /// All corners, in the order of their ids.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The position of a corner.
    #[inline]
    pub fn point(&self, corner: CornerId) -> &Point {
        &self.points[corner.index()]
    }

    /// The number of corners in all rings.
    pub fn corner_count(&self) -> usize {
        self.points.len()
    }

    /// The ids of all corners.
    pub fn corners(&self) -> impl DoubleEndedIterator<Item = CornerId> + ExactSizeIterator + Clone + use<> {
        (0..self.points.len()).map(CornerId::new)
    }

    /// The outer ring, then the holes.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.ring_starts.windows(2).map(|bounds| &self.points[bounds[0]..bounds[1]])
    }

    /// The number of holes.
    pub fn hole_count(&self) -> usize {
        self.ring_starts.len() - 2
    }

    /// The corner after `corner` on its ring.
    #[inline]
    pub fn next(&self, corner: CornerId) -> CornerId {
        self.next[corner.index()]
    }

    /// The corner before `corner` on its ring.
    #[inline]
    pub fn previous(&self, corner: CornerId) -> CornerId {
        self.previous[corner.index()]
    }

    /// How the boundary turns at `corner`: left where convex, right where reflex.
    pub fn turn_at(&self, corner: CornerId) -> Orientation {
        orientation(self.point(self.previous(corner)), self.point(corner), self.point(self.next(corner)))
    }

    /// Whether the inner angle at `corner` exceeds 180°.
    pub fn is_reflex(&self, corner: CornerId) -> bool {
        self.turn_at(corner).is_right()
    }
}
