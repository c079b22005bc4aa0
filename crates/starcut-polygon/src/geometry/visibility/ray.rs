//! Finding points and following rays in a triangulation.

use std::collections::VecDeque;

use hashbrown::HashSet;
use starcut_kernel::{Line, Orientation, Point, orientation, turn};

use crate::{Across, CornerId, Side, TriangleId, Triangulation};

/// Where a ray first touches the boundary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hit {
    /// At a corner, which it may only graze or have reached along an edge.
    Corner(CornerId),
    /// Strictly inside the edge that starts at this corner.
    Edge(CornerId, Point),
}

impl Triangulation {
    /// The corners of a triangle as points, counter-clockwise.
    #[inline]
    pub fn triangle_points(&self, triangle: TriangleId) -> [&Point; 3] {
        self.corners(triangle).map(|corner| self.polygon().point(corner))
    }

    /// Whether `point` lies in `triangle` or on its boundary.
    #[inline]
    pub fn holds(&self, triangle: TriangleId, point: &Point) -> bool {
        let [a, b, c] = self.triangle_points(triangle);
        [(a, b), (b, c), (c, a)].iter().all(|(from, to)| !orientation(from, to, point).is_right())
    }

    /// A triangle that holds `point`, perhaps on its boundary, or `None` outside the polygon.
    ///
    /// The search spreads out from `near`, so a good hint makes it fast; without one it is linear.
    pub fn locate(&self, point: &Point, near: Option<TriangleId>) -> Option<TriangleId> {
        let holds = |&triangle: &TriangleId| self.holds(triangle, point);
        let Some(near) = near else { return self.triangles().find(holds) };
        let (mut queue, mut reached) = (VecDeque::from([near]), HashSet::<_>::from([near]));
        while let Some(triangle) = queue.pop_front() {
            if holds(&triangle) {
                return Some(triangle);
            }
            for side in self.sides(triangle) {
                if let Across::Triangle(next) = self.across(side)
                    && reached.insert(next.triangle)
                {
                    queue.push_back(next.triangle);
                }
            }
        }
        None
    }

    /// The sides that start at `corner`, counter-clockwise from its edge: one for each triangle there.
    pub fn fan(&self, corner: CornerId) -> impl Iterator<Item = Side> + '_ {
        std::iter::successors(Some(self.edge_side(corner)), |side| match self.across(side.previous()) {
            Across::Triangle(next) => Some(next),
            Across::Edge(_) => None,
        })
    }

    /// The corners before and after `corner` along the boundary, as seen from inside. Where rings touch, those are on
    /// two different rings.
    pub fn neighbours(&self, corner: CornerId) -> [CornerId; 2] {
        let (polygon, first) = (self.polygon(), self.edge_side(corner));
        if polygon.hole_count() == 0 {
            return [polygon.previous(corner), polygon.next(corner)];
        }
        [self.start(self.fan(corner).last().unwrap_or(first).previous()), self.end(first)]
    }

    /// Follows `line`, which must pass through `corner`, from there to the boundary, and reports
    /// the triangles on the way; along a side, one of the triangles at it.
    ///
    /// Gives `None` if the line leaves the polygon at once.
    pub fn shoot(&self, corner: CornerId, line: &Line, mut report: impl FnMut(TriangleId)) -> Option<Hit> {
        let at = |corner| self.polygon().point(corner);
        let side_of = |side| turn(&line.from, &line.to, at(corner), at(self.start(side)));
        let (mut exit, along) =
            self.fan(corner).find_map(|side| match (side_of(side.next()), side_of(side.previous())) {
                (Orientation::Collinear, Orientation::Left) => Some((side.next(), true)),
                (Orientation::Right, Orientation::Collinear) => Some((side.previous(), true)),
                (Orientation::Right, Orientation::Left) => Some((side.next(), false)),
                _ => None,
            })?;
        report(exit.triangle);
        if along {
            return Some(Hit::Corner(self.start(exit)));
        }
        loop {
            let entry = match self.across(exit) {
                Across::Triangle(entry) => entry,
                Across::Edge(edge) => {
                    return line
                        .crossing(&self.polygon().edge_line(edge))
                        .map(|point| Hit::Edge(edge, point));
                }
            };
            report(entry.triangle);
            let apex = self.start(entry.previous());
            exit = match line.side(at(apex)) {
                Orientation::Left => entry.next(),
                Orientation::Right => entry.previous(),
                Orientation::Collinear => return Some(Hit::Corner(apex)),
            };
        }
    }
}
