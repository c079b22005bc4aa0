//! Shortest paths inside a polygon without holes.

mod funnel;
mod pseudo_triangle;
mod tree;

use starcut_kernel::{Orientation, Point, orientation};

use self::funnel::{Keep, Rim};
pub use self::pseudo_triangle::PseudoTriangle;
pub use self::tree::ShortestPathTree;
use crate::{Across, CornerId, Side, TriangleId, Triangulation};

/// Why there is no shortest path to give.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GeodesicError {
    /// The polygon has holes.
    #[error("shortest paths need a polygon without holes")]
    Holes,
    /// A point does not lie in the triangle that came with it.
    #[error("{0} is not in the triangle given for it")]
    NotInTriangle(Point),
}

/// Shortest paths in a triangulated polygon without holes.
///
/// A path lists only the corners at which it bends. A corner that it passes straight through is left
/// out, so the answer does not depend on the triangulation. A path through k triangles takes
/// O(k log k) time.
///
/// ```
/// use starcut_polygon::{CornerId, Geodesics, Polygon, Triangulation};
///
/// let ell = Polygon::new([[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]])?;
/// let triangulation = Triangulation::new(&ell);
/// let path = Geodesics::new(&triangulation)?.between_corners(CornerId::new(1), CornerId::new(5));
/// assert_eq!(path, [1, 3, 5].map(CornerId::new));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Geodesics<'a> {
    mesh: &'a Triangulation,
    /// The triangles form a tree. This is each one's way towards its root.
    ways_up: Vec<WayUp>,
}

#[derive(Clone, Copy, Debug)]
struct WayUp {
    depth: u32,
    /// The side shared with the parent, as this triangle has it and as the parent does.
    sides: [Side; 2],
}

impl<'a> Geodesics<'a> {
    /// Prepares for queries, in O(n) time.
    ///
    /// # Errors
    /// If the polygon has holes.
    pub fn new(triangulation: &'a Triangulation) -> Result<Self, GeodesicError> {
        if triangulation.polygon().hole_count() > 0 {
            return Err(GeodesicError::Holes);
        }
        let entrance = triangulation.edge_side(CornerId::new(0));
        let mut ways_up = vec![WayUp { depth: 0, sides: [entrance; 2] }; triangulation.triangles().len()];
        let mut entrances = vec![entrance];
        while let Some(entrance) = entrances.pop() {
            let depth = ways_up[entrance.triangle.index()].depth + 1;
            for side in [entrance.next(), entrance.previous()] {
                if let Across::Triangle(twin) = triangulation.across(side) {
                    ways_up[twin.triangle.index()] = WayUp { depth, sides: [twin, side] };
                    entrances.push(twin);
                }
            }
        }
        Ok(Self { mesh: triangulation, ways_up })
    }

    /// The shortest path between two corners, with both ends; one corner if they are the same.
    pub fn between_corners(&self, from: CornerId, to: CornerId) -> Vec<CornerId> {
        if from == to {
            return vec![from];
        }
        let located = |corner| (self.mesh.polygon().point(corner), self.mesh.edge_side(corner).triangle);
        [from].into_iter().chain(self.bends(located(from), located(to))).chain([to]).collect()
    }

    /// The corners at which the shortest path between two points bends: none if they see each other.
    /// Each point comes with a triangle that holds it, inside or on a side.
    ///
    /// # Errors
    /// If a point is not in its triangle.
    pub fn between_points(
        &self,
        from: (&Point, TriangleId),
        to: (&Point, TriangleId),
    ) -> Result<Vec<CornerId>, GeodesicError> {
        for (point, triangle) in [from, to] {
            let is_known = triangle.index() < self.ways_up.len();
            if !is_known || self.mesh.sides(triangle).iter().any(|&side| self.side_of(side, point).is_right())
            {
                return Err(GeodesicError::NotInTriangle(point.clone()));
            }
        }
        Ok(self.bends(from, to))
    }

    fn bends(
        &self,
        (source, first): (&Point, TriangleId),
        (target, last): (&Point, TriangleId),
    ) -> Vec<CornerId> {
        // A diagonal on which an end lies need not be crossed.
        let mut sleeve = self.sleeve(first, last);
        while sleeve.last().is_some_and(|&side| self.side_of(side, target).is_collinear()) {
            sleeve.pop();
        }
        let skipped = sleeve.iter().take_while(|&&side| self.side_of(side, source).is_collinear()).count();
        let sleeve = &sleeve[skipped..];
        let Some(&entrance) = sleeve.first() else { return Vec::new() };

        // A vertex of the funnel is the source, or an index into `reached`: a corner and its parent.
        let mut reached = vec![(self.mesh.start(entrance), None), (self.mesh.end(entrance), None)];
        let (mut rim, funnel) = Rim::new(None, sleeve.len() + 1);
        let (funnel, _) = rim.advance(funnel, Keep::Right, funnel.apex(), Some(0));
        let (mut funnel, _) = rim.advance(funnel, Keep::Left, funnel.apex(), Some(1));
        let point = |reached: &[(CornerId, Option<usize>)], vertex: Option<usize>| {
            vertex.map_or(source, |index| self.mesh.polygon().point(reached[index].0))
        };
        for pair in sleeve.windows(2) {
            let corner = self.mesh.start(pair[0].previous());
            let keep = if self.mesh.end(pair[1]) == corner { Keep::Left } else { Keep::Right };
            let (bend, parent) =
                rim.last_bend(funnel, self.mesh.polygon().point(corner), |vertex| point(&reached, vertex));
            (funnel, _) = rim.advance(funnel, keep, bend, Some(reached.len()));
            reached.push((corner, parent));
        }
        let (_, last_bend) = rim.last_bend(funnel, target, |vertex| point(&reached, vertex));
        let backwards = std::iter::successors(last_bend, |&index| reached[index].1);
        let mut bends: Vec<_> = backwards.map(|index| reached[index].0).collect();
        bends.reverse();
        bends
    }

    /// The sides by which the way from one triangle to another enters each triangle. Seen along
    /// that way, each runs from left to right.
    fn sleeve(&self, mut from: TriangleId, mut to: TriangleId) -> Vec<Side> {
        let (mut up, mut down) = (Vec::new(), Vec::new());
        while from != to {
            let [from_way, to_way] = [from, to].map(|triangle| self.ways_up[triangle.index()]);
            if from_way.depth >= to_way.depth {
                up.push(from_way.sides[1]);
                from = from_way.sides[1].triangle;
            } else {
                down.push(to_way.sides[0]);
                to = to_way.sides[1].triangle;
            }
        }
        up.extend(down.into_iter().rev());
        up
    }

    fn side_of(&self, side: Side, point: &Point) -> Orientation {
        let polygon = self.mesh.polygon();
        orientation(polygon.point(self.mesh.start(side)), polygon.point(self.mesh.end(side)), point)
    }
}
