//! Rings on their way to being a polygon: tidied and oriented, but not yet known to be apart.

use itertools::Itertools;
use starcut_kernel::{Point, orientation};

use super::{Polygon, PolygonError, RingPart};
use crate::CornerId;

/// The indices in the input of a corner and of the edge that now starts there.
#[derive(Clone, Copy)]
struct Origin {
    corner: u32,
    edge: u32,
}

pub(super) struct Draft {
    /// The rings, which may still cross.
    pub shape: Polygon,
    origins: Vec<Origin>,
}

impl Draft {
    /// Drops repeated points, rejects what is wrong with a ring locally, and orients the rings.
    pub fn new(rings: Vec<Vec<Point>>) -> Result<Self, PolygonError> {
        if rings.is_empty() {
            return Err(PolygonError::NoRings);
        }
        let total = rings.iter().map(Vec::len).sum();
        let (mut points, mut origins) = (Vec::with_capacity(total), Vec::with_capacity(total));
        let mut ring_starts = vec![0];
        for (ring, given) in rings.into_iter().enumerate() {
            let start = points.len();
            append_without_repeats(given, &mut points, &mut origins);
            let (corners, origins) = (&mut points[start..], &mut origins[start..]);
            check_locally(ring, corners, origins)?;
            if is_counter_clockwise(corners) != (ring == 0) {
                reverse(corners, origins);
            }
            ring_starts.push(points.len());
        }
        Ok(Self { shape: Polygon::assemble(points, ring_starts), origins })
    }

    pub fn given_corner(&self, corner: CornerId) -> RingPart {
        let index = self.origins[corner.index()].corner as usize;
        RingPart::Corner { ring: self.shape.ring_of(corner), index }
    }

    pub fn given_edge(&self, edge: CornerId) -> RingPart {
        RingPart::Edge { ring: self.shape.ring_of(edge), index: self.origins[edge.index()].edge as usize }
    }

    /// The polygon, with a corner added wherever a corner touches an edge. `touches` holds such
    /// pairs of edge and corner, in sweep order.
    pub fn finish(self, touches: Vec<(CornerId, CornerId)>) -> Polygon {
        let shape = self.shape;
        if touches.is_empty() {
            return shape;
        }
        let mut points = Vec::with_capacity(shape.corner_count() + touches.len());
        let mut ring_starts = vec![0];
        let touching = touches.into_iter().into_group_map();
        for corner in shape.corners() {
            let next = shape.next(corner);
            points.push(shape.point(corner).clone());
            if let Some(others) = touching.get(&corner) {
                let start = points.len();
                points.extend(others.iter().map(|&other| shape.point(other).clone()));
                if shape.point(next) < shape.point(corner) {
                    points[start..].reverse();
                }
            }
            if next < corner {
                ring_starts.push(points.len());
            }
        }
        Polygon::assemble(points, ring_starts)
    }
}

fn append_without_repeats(mut given: Vec<Point>, points: &mut Vec<Point>, origins: &mut Vec<Origin>) {
    while given.len() > 1 && given.first() == given.last() {
        given.pop();
    }
    for (index, point) in (0..).zip(given) {
        match origins.last_mut() {
            // The edge that has a length starts at the last repeat.
            Some(origin) if index > 0 && points.last() == Some(&point) => origin.edge = index,
            _ => {
                points.push(point);
                origins.push(Origin { corner: index, edge: index });
            }
        }
    }
}

fn check_locally(ring: usize, corners: &[Point], origins: &[Origin]) -> Result<(), PolygonError> {
    let count = corners.len();
    if count < 3 {
        return Err(PolygonError::TooFewCorners { ring, count });
    }
    if corners[2..].iter().all(|corner| orientation(&corners[0], &corners[1], corner).is_collinear()) {
        return Err(PolygonError::NoArea { ring });
    }
    for (index, (at, origin)) in corners.iter().zip(origins).enumerate() {
        let [before, after] = neighbours(corners, index);
        if (before < at) == (after < at) && orientation(before, at, after).is_collinear() {
            let corner = RingPart::Corner { ring, index: origin.corner as usize };
            return Err(PolygonError::Spike { corner, at: at.clone() });
        }
    }
    Ok(())
}

/// Whether a simple ring runs counter-clockwise, as it then turns left at its leftmost corner.
pub(crate) fn is_counter_clockwise(ring: &[Point]) -> bool {
    ring.iter().position_min().is_some_and(|leftmost| {
        let [before, after] = neighbours(ring, leftmost);
        orientation(before, &ring[leftmost], after).is_left()
    })
}

fn neighbours(ring: &[Point], index: usize) -> [&Point; 2] {
    [&ring[index.checked_sub(1).unwrap_or(ring.len() - 1)], ring.get(index + 1).unwrap_or(&ring[0])]
}

/// Reverses a ring, keeping its first corner first.
fn reverse(corners: &mut [Point], origins: &mut [Origin]) {
    corners[1..].reverse();
    // Each corner now starts the edge that used to end at it.
    let mut arriving = origins[origins.len() - 1].edge;
    for origin in &mut *origins {
        std::mem::swap(&mut origin.edge, &mut arriving);
    }
    origins[1..].reverse();
}
