//! Polygons that cannot be invalid.

mod contacts;
mod draft;
mod error;
mod validate;

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer};
use starcut_kernel::{Line, Number, Orientation, Point, orientation};

pub(crate) use self::draft::is_counter_clockwise;
pub use self::error::{PolygonError, RingPart};
use crate::CornerId;

/// A valid polygon: the outer ring counter-clockwise, then the holes clockwise, so that the inside
/// is to the left of every edge.
///
/// Each ring is simple, and the interior is connected. Two rings may touch at a point, and then each
/// has a corner there. Serde stores a polygon as its list of rings, and validates what it reads.
/// Cloning is cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct Polygon {
    points: Arc<[Point]>,
    /// Where each ring starts in `points`, and at last the number of points.
    ring_starts: Vec<usize>,
    next: Arc<[CornerId]>,
    previous: Arc<[CornerId]>,
    /// The corners sorted by position, then by id. Every sweep needs them so.
    sweep_order: Arc<[CornerId]>,
}

impl Polygon {
    /// Links and sorts the corners of rings, none of them empty, without judging them.
    fn assemble(points: Vec<Point>, ring_starts: Vec<usize>) -> Self {
        let mut next: Vec<CornerId> = (0..points.len()).map(CornerId::new).collect();
        let mut previous = next.clone();
        for bounds in ring_starts.windows(2) {
            next[bounds[0]..bounds[1]].rotate_left(1);
            previous[bounds[0]..bounds[1]].rotate_right(1);
        }
        Self {
            sweep_order: sweep_order(&points).into(),
            points: points.into(),
            ring_starts,
            next: next.into(),
            previous: previous.into(),
        }
    }

    /// The positions of corners from left to right, each as the corners that lie there.
    pub(crate) fn sweep_stops(&self) -> impl Iterator<Item = &[CornerId]> {
        self.sweep_order.chunk_by(|&one, &other| self.point(one) == self.point(other))
    }

    /// The exact area, without that of the holes.
    pub fn area(&self) -> Number {
        let term = |corner| {
            self.point(corner).x()
                * (self.point(self.next(corner)).y() - self.point(self.previous(corner)).y())
        };
        self.corners().map(term).sum::<Number>() / Number::from(2)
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
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.ring_starts.windows(2).map(|bounds| &self.points[bounds[0]..bounds[1]])
    }

    /// The number of holes.
    pub fn hole_count(&self) -> usize {
        self.ring_starts.len() - 2
    }

    /// The ring that `corner` is on: 0 for the outer ring, and `k` for hole `k`.
    pub fn ring_of(&self, corner: CornerId) -> usize {
        self.ring_starts.partition_point(|&start| start <= corner.index()) - 1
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

    /// The line of the edge that starts at `corner`. The inside is to its left.
    pub fn edge_line(&self, corner: CornerId) -> Line {
        Line::through(self.point(corner), self.point(self.next(corner)))
    }

    /// How its ring turns at `corner`: left where convex, right where reflex. Other rings that touch
    /// there are not considered.
    pub fn turn_at(&self, corner: CornerId) -> Orientation {
        orientation(self.point(self.previous(corner)), self.point(corner), self.point(self.next(corner)))
    }

    /// Whether the inner angle at `corner` exceeds 180°.
    pub fn is_reflex(&self, corner: CornerId) -> bool {
        self.turn_at(corner).is_right()
    }
}

fn sweep_order(points: &[Point]) -> Vec<CornerId> {
    // Sorting compact keys is fast, and leaves the exact sort little more to do than one pass.
    let ordered_bits =
        |value: f64| value.to_bits() ^ (if value.is_sign_negative() { u64::MAX } else { 1 << 63 });
    let key = |(index, point): (usize, &Point)| {
        let [x, y] = point.approx().map(ordered_bits);
        u128::from(x) << 64 | u128::from(y >> 32 << 32) | index as u128
    };
    let mut keys: Vec<u128> = points.iter().enumerate().map(key).collect();
    crate::parallel::sort(&mut keys);
    let mut order: Vec<CornerId> = keys.iter().map(|&key| CornerId::new(key as u32 as usize)).collect();
    order.sort_by(|one, other| points[one.index()].cmp(&points[other.index()]).then(one.cmp(other)));
    order
}

impl fmt::Debug for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Polygon")?;
        f.debug_list().entries(self.rings()).finish()
    }
}

impl Serialize for Polygon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rings())
    }
}
