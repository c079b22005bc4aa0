//! What a point sees, found by widening cones through the triangulation.
//!
//! A query visits only triangles that the viewer sees part of. Visibility is *regular*: a point is
//! seen if it belongs to the closure of the seen area. So a line of sight may graze corners and run
//! along edges, but it does not slip between two corners that pinch it from opposite sides.

mod independent;
mod look;
mod ray;

use starcut_kernel::{Line, Point, compare_directions};

pub use look::Seen;
pub use ray::Hit;

use crate::{CornerId, TriangleId, Triangulation};

impl Triangulation {
    /// The region that `viewer` sees, counter-clockwise, or `None` if it is outside the polygon.
    ///
    /// Where rings touch, a viewer sees into every wedge, and the ring passes it once for each.
    pub fn visibility_polygon(&self, viewer: &Point) -> Option<Vec<Point>> {
        let polygon = self.polygon();
        let mut wedges: Vec<CornerId> =
            polygon.corners().filter(|&corner| polygon.point(corner) == viewer).collect();
        if wedges.is_empty() {
            return Some(self.seen_ring(viewer, self.locate(viewer, None)?));
        }
        let edge_end = |corner| polygon.point(polygon.next(corner));
        wedges.sort_by(|&a, &b| compare_directions(viewer, edge_end(a), viewer, edge_end(b)));
        let from_viewer = |wedge| {
            let mut ring = self.seen_ring(viewer, self.edge_side(wedge).triangle);
            let start = ring.iter().position(|point| point == viewer);
            ring.rotate_left(start.unwrap_or(0));
            ring
        };
        Some(wedges.into_iter().flat_map(from_viewer).collect())
    }

    /// The outline of what [`Triangulation::look`] reports.
    fn seen_ring(&self, viewer: &Point, triangle: TriangleId) -> Vec<Point> {
        let polygon = self.polygon();
        let mut ring = Vec::new();
        self.look(viewer, triangle, |seen| {
            let Seen::Edge { edge, after, before } = seen else { return };
            let line = polygon.edge_line(edge);
            for (blocker, end) in [(after, &line.from), (before, &line.to)] {
                let shadow =
                    blocker.and_then(|corner| Line::through(viewer, polygon.point(corner)).crossing(&line));
                ring.push(shadow.filter(|shadow| shadow != end).unwrap_or_else(|| end.clone()));
            }
        });
        ring.dedup();
        if ring.first() == ring.last() {
            ring.pop();
        }
        ring
    }

    /// The corners to which `corner` has a diagonal or an edge, in increasing order.
    ///
    /// A diagonal touches the boundary only at its ends.
    pub fn visible_corners(&self, corner: CornerId) -> Vec<CornerId> {
        let mut corners = Vec::new();
        self.look(self.polygon().point(corner), self.edge_side(corner).triangle, |seen| {
            if let Seen::Corner { corner: other, grazing: false } = seen {
                corners.push(other);
            }
        });
        corners.retain(|&other| other != corner);
        corners.sort_unstable();
        corners.dedup();
        corners
    }

    /// The visibility graph: [`Triangulation::visible_corners`] of every corner.
    pub fn visibility_graph(&self) -> Vec<Vec<CornerId>> {
        self.polygon().corners().map(|corner| self.visible_corners(corner)).collect()
    }
}
