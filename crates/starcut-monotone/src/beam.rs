//! What the points of a super-peak see, for cuts that may start anywhere on it.

use starcut_kernel::{ConvexRegion, Line, Number, Point, twice_area};
use starcut_polygon::{Across, CornerId, Side};

use crate::boundary::Boundary;

/// A corner or an edge that some open set of rays from an edge reaches.
pub(crate) struct Sighting<'a> {
    /// The two ends of the edge that the rays start on, and of what they reach; those of a corner are equal.
    pub source: [CornerId; 2],
    pub target: [CornerId; 2],
    /// The corners that the rays pass on their left, and on their right.
    walls: &'a [Vec<CornerId>; 2],
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

struct Step {
    /// The side through which the rays leave a triangle.
    exit: Side,
    /// The lines that bound the rays on either hand, each through a corner of each wall.
    limits: [[CornerId; 2]; 2],
    wall_lengths: [usize; 2],
    /// The corner that narrows the beam first, and its wall.
    narrowed_by: Option<(CornerId, usize)>,
}

/// Follows all rays that start inside the edge from `start`.
pub(crate) fn shine(boundary: &Boundary, start: CornerId, mut report: impl FnMut(Sighting)) {
    let (mesh, source) = (&boundary.mesh, [start, boundary.next(start)]);
    let side_of = |[from, to]: [CornerId; 2], at| boundary.orientation(from, to, at);
    let is_within = |hand: usize, limit, at| {
        if hand == LEFT { side_of(limit, at).is_right() } else { side_of(limit, at).is_left() }
    };
    let mut walls = source.map(|end| vec![end]);
    let mut steps = Vec::new();
    let mut entered = Some((mesh.edge_side(start), [[source[1], source[0]], source]));
    loop {
        if let Some((entry, limits)) = entered.take() {
            let apex = mesh.start(entry.previous());
            let is_seen = [LEFT, RIGHT].map(|hand| is_within(hand, limits[hand], apex));
            if is_seen == [true; 2] {
                report(Sighting { source, target: [apex; 2], walls: &walls });
            }
            for (hand, exit) in [(LEFT, entry.previous()), (RIGHT, entry.next())] {
                let narrowed_by = is_seen[1 - hand].then_some((apex, 1 - hand));
                let wall_lengths = walls.each_ref().map(Vec::len);
                steps.extend(is_seen[hand].then_some(Step { exit, limits, wall_lengths, narrowed_by }));
            }
        }
        let Some(Step { exit, mut limits, wall_lengths, narrowed_by }) = steps.pop() else { return };
        walls.iter_mut().zip(wall_lengths).for_each(|(wall, length)| wall.truncate(length));
        if let Some((corner, hand)) = narrowed_by {
            // The limit swings about the new corner until it meets the opposite wall.
            let mut pivot = limits[hand][0];
            for &other in &walls[1 - hand] {
                if other != corner
                    && !is_within(hand, [pivot, corner], other)
                    && is_behind(boundary, exit, other)
                {
                    pivot = other;
                }
            }
            limits[hand] = [pivot, corner];
            walls[hand].push(corner);
        }
        match mesh.across(exit) {
            Across::Triangle(entry) => entered = Some((entry, limits)),
            Across::Edge(_) => {
                report(Sighting { source, target: [mesh.start(exit), mesh.end(exit)], walls: &walls })
            }
        }
    }
}

/// Whether `corner` is on the near side of `exit`, or on its line.
fn is_behind(boundary: &Boundary, exit: Side, corner: CornerId) -> bool {
    !boundary.orientation(boundary.mesh.start(exit), boundary.mesh.end(exit), corner).is_right()
}

impl Sighting<'_> {
    /// One of the rays, well clear of all corners. The target must be a corner, or parallel to the source.
    pub fn ray(&self, boundary: &Boundary) -> Option<[Point; 2]> {
        let [[a, b], [c, d]] = [self.source, self.target].map(|ends| ends.map(|end| boundary.point(end)));
        // A ray is a point (s, t) of the unit square, and the side of a corner is linear in it.
        let mut rays = ConvexRegion::bounding_box(&[[0, 0], [1, 1]].map(Point::from))?;
        for (wall, sign) in self.walls.iter().zip([1, -1]) {
            for corner in wall.iter().map(|&corner| boundary.point(corner)) {
                let [base, by_s, by_t] = [(a, c), (b, c), (a, d)]
                    .map(|(from, to)| twice_area(from, to, corner) * Number::from(sign));
                let (by_s, by_t) = (by_s - &base, by_t - &base);
                let square = &by_s * &by_s + &by_t * &by_t;
                if !square.is_zero() {
                    let [s, t] = [&by_s, &by_t].map(|slope| -(slope * &base) / &square);
                    rays = rays
                        .clip(&Line::new(Point::new(s.clone(), t.clone()), Point::new(s + by_t, t - by_s)))?;
                }
            }
        }
        let inner = rays.inner_point();
        Some([a.towards(b, &inner.x()), c.towards(d, &inner.y())])
    }
}
