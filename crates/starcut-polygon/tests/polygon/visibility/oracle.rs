//! What a point sees, by trying every edge in every direction. It uses no triangulation.

use std::cmp::Ordering;

use itertools::Itertools;
use starcut_kernel::{Line, Number, Point, compare_directions, on_segment, orientation};
use starcut_polygon::{CornerId, Polygon};

use crate::support::{is_inside, is_on, signed_area};

/// Whether `point` lies in the polygon or on its boundary.
pub fn contains(polygon: &Polygon, point: &Point) -> bool {
    polygon.rings().any(|ring| is_on(ring, point))
        || polygon.rings().filter(|ring| is_inside(ring, point)).count() % 2 == 1
}

pub fn corners_at(polygon: &Polygon, point: &Point) -> Vec<CornerId> {
    polygon.corners().filter(|&corner| polygon.point(corner) == point).collect()
}

/// Whether the direction to `target` lies in the closed wedge of the interior that starts with the
/// edge of `corner`, and ends with the first edge that comes in to the same point.
pub fn in_wedge(polygon: &Polygon, corner: CornerId, target: &Point) -> bool {
    let Line { from: apex, to: start } = polygon.edge_line(corner);
    let compare = |a: &Point, b: &Point| compare_directions(&apex, a, &apex, b);
    let from_start = |a: &Point, b: &Point| {
        compare(a, &start).is_lt().cmp(&compare(b, &start).is_lt()).then(compare(a, b))
    };
    let mut ends = corners_at(polygon, &apex).into_iter().map(|other| polygon.point(polygon.previous(other)));
    ends.all(|end| from_start(target, end).is_le())
}

/// The first point beyond `from`, on the ray through `towards`, that is a corner or crosses an edge.
pub fn first_contact(polygon: &Polygon, from: &Point, towards: &Point) -> Option<(CornerId, Point)> {
    let ray = Line::through(from, towards);
    let contact = |corner| {
        let edge = polygon.edge_line(corner);
        if ray.side(&edge.from).is_collinear() {
            return Some((corner, edge.from));
        }
        let crosses = ray.side(&edge.from) == ray.side(&edge.to).reversed();
        crosses.then(|| (corner, ray.crossing(&edge).unwrap()))
    };
    let ahead =
        polygon.corners().filter_map(contact).filter(|(_, point)| from.cmp(point) == from.cmp(towards));
    ahead.min_by(|(_, a), (_, b)| if from < towards { a.cmp(b) } else { b.cmp(a) })
}

/// A stretch of an edge, which spans a seen triangle with the viewer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub edge: CornerId,
    pub from: Point,
    pub to: Point,
}

/// All that a viewer sees.
pub struct View {
    viewer: Point,
    /// The longest seen stretches that are not in line with the viewer, counter-clockwise.
    pub stretches: Vec<Stretch>,
}

impl View {
    /// A viewer on a corner may be confined to that corner's `wedge`.
    pub fn new(polygon: &Polygon, viewer: &Point, wedge: Option<CornerId>) -> Self {
        // The four axes keep every sector below a half turn.
        let axes = [[1, 0], [0, 1], [-1, 0], [0, -1]]
            .map(|[dx, dy]| Point::new(viewer.x() + Number::from(dx), viewer.y() + Number::from(dy)));
        let compare = |a: &&Point, b: &&Point| compare_directions(viewer, a, viewer, b);
        let targets = polygon.points().iter().filter(|&point| point != viewer).chain(&axes);
        let directions = targets.sorted_by(compare).dedup_by(|a, b| compare(a, b) == Ordering::Equal);

        // No corner lies within a sector, so its middle ray speaks for all of it.
        let seen_in_sector = |(right, left): (&Point, &Point)| {
            let (edge, hit) = first_contact(polygon, viewer, &right.midpoint(left))?;
            let line = polygon.edge_line(edge);
            let is_open =
                line.side(viewer).is_left() && wedge.is_none_or(|wedge| in_wedge(polygon, wedge, &hit));
            let end = |side| Line::through(viewer, side).crossing(&line).unwrap();
            is_open.then(|| Stretch { edge, from: end(right), to: end(left) })
        };
        let sectors =
            directions.collect_vec().into_iter().circular_tuple_windows().filter_map(seen_in_sector);
        let continues = |a: &Stretch, b: &Stretch| a.edge == b.edge && a.to == b.from;
        let mut stretches: Vec<Stretch> = Vec::new();
        for sector in sectors {
            match stretches.last_mut() {
                Some(last) if continues(last, &sector) => last.to = sector.to,
                _ => stretches.push(sector),
            }
        }
        if continues(stretches.last().unwrap(), &stretches[0]) {
            stretches[0].from = stretches.pop().unwrap().from;
        }
        Self { viewer: viewer.clone(), stretches }
    }

    pub fn sees(&self, point: &Point) -> bool {
        self.stretches.iter().any(|Stretch { from, to, .. }| {
            [(&self.viewer, from), (from, to), (to, &self.viewer)]
                .iter()
                .all(|(a, b)| !orientation(a, b, point).is_right())
        })
    }

    pub fn area(&self) -> Number {
        let triangle = |stretch: &Stretch| [&self.viewer, &stretch.from, &stretch.to].map(Point::clone);
        self.stretches.iter().map(|stretch| signed_area(&triangle(stretch))).sum()
    }
}

/// Whether a corner lies strictly between `a` and `b`.
pub fn passes_a_corner(polygon: &Polygon, a: &Point, b: &Point) -> bool {
    polygon.points().iter().any(|point| point != a && point != b && on_segment(a, b, point))
}
