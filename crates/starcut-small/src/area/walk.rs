//! The walk through a Hamiltonian triangulation.
//!
//! The *wall* is a tree through the centroids of triangles and the midpoints of diagonals. A *spoke*
//! joins the wall to the boundary. Moving its ends in turn sweeps the whole polygon, one small triangle
//! at a time, and a piece is what lies between two spokes. Diagonals that the wall does not cross are
//! *bridges* to holes, and are walked along like the boundary.

use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::petgraph::unionfind::UnionFind;
use starcut_polygon::{Across, Side, Triangulation};

#[derive(Clone)]
struct Spoke {
    outer: Point,
    wall: Point,
}

impl Spoke {
    /// The spoke a `share` of the way to the `next` one, which has one end in common with it.
    fn towards(&self, next: &Self, share: &Number) -> Self {
        let moved = |from: &Point, to: &Point| if from == to { to.clone() } else { from.towards(to, share) };
        Self { outer: moved(&self.outer, &next.outer), wall: moved(&self.wall, &next.wall) }
    }
}

pub(super) struct Walk {
    /// Each spoke, and the area between it and the next.
    steps: Vec<(Spoke, Number)>,
    /// The steps that run along an edge of the polygon.
    starts: Vec<usize>,
}

impl Walk {
    pub fn new(triangulation: &Triangulation) -> Self {
        let at = |side| triangulation.polygon().point(triangulation.start(side));
        let crossings = crossings(triangulation);
        let centers = centers(triangulation);
        let first = triangulation.edge_side(starcut_polygon::CornerId::new(0));
        let (mut steps, mut starts, mut side) = (Vec::new(), Vec::new(), first);
        while steps.is_empty() || side != first {
            let (center, sixth) = &centers[side.triangle.index()];
            let spoke = |wall: &Point| Spoke { outer: at(side).clone(), wall: wall.clone() };
            match &crossings[side.triangle.index()][usize::from(side.index)] {
                Some((twin, midpoint)) => {
                    steps.push((spoke(center), sixth.clone()));
                    steps.push((spoke(midpoint), centers[twin.triangle.index()].1.clone()));
                    side = twin.next();
                }
                None => {
                    if matches!(triangulation.across(side), Across::Edge(_)) {
                        starts.push(steps.len());
                    }
                    steps.push((spoke(center), sixth + sixth));
                    side = side.next();
                }
            }
        }
        Self { steps, starts }
    }

    /// Up to `most` places to start from, spread along the boundary.
    pub fn starts(&self, most: usize) -> impl Iterator<Item = usize> {
        self.starts.iter().copied().step_by(self.starts.len().div_ceil(most))
    }

    /// A ring for each piece. It is simple, unless it meets itself at a bridge or where rings touch.
    pub fn rings(&self, start: usize, marks: &[Number]) -> Vec<Vec<Point>> {
        let step = |index: usize| &self.steps[(start + index) % self.steps.len()];
        // From the middle of an edge, as a piece that began and ended at one corner would touch itself.
        let half = Number::from(1) / Number::from(2);
        let mut spoke = step(0).0.towards(&step(1).0, &half);
        let (mut index, mut reached) = (0, &marks[0] + &step(0).1 * half);

        let mut rings = Vec::with_capacity(marks.len() - 1);
        for mark in &marks[1..] {
            let mut trace = Trace::default();
            trace.add(&spoke);
            while reached < *mark {
                index += 1;
                trace.add(&step(index).0);
                reached = reached + &step(index).1;
            }
            spoke = step(index + 1).0.towards(&step(index).0, &((&reached - mark) / &step(index).1));
            trace.add(&spoke);
            rings.push(trace.outer.into_iter().chain(trace.wall.into_iter().rev()).collect());
        }
        rings
    }
}

/// The paths that the two ends of the spoke have taken.
#[derive(Default)]
struct Trace {
    outer: Vec<Point>,
    wall: Vec<Point>,
}

impl Trace {
    fn add(&mut self, Spoke { outer, wall }: &Spoke) {
        if self.outer.last() != Some(outer) {
            self.outer.push(outer.clone());
        }
        // Wall that is passed on both sides lies inside the piece.
        while let [.., before, last] = &self.wall[..]
            && last != wall
            && (before < last) == (wall < last)
            && orientation(before, last, wall).is_collinear()
        {
            self.wall.pop();
        }
        if self.wall.last() != Some(wall) {
            self.wall.push(wall.clone());
        }
    }
}

/// The centroid of each triangle, and a sixth of its area.
pub(super) fn centers(triangulation: &Triangulation) -> Vec<(Point, Number)> {
    let center = |triangle| {
        let corners = triangulation.triangle_points(triangle);
        let [[ax, ay], [bx, by], [cx, cy]] = corners.map(|point| [point.x(), point.y()]);
        let twice_area = (&bx - &ax) * (&cy - &ay) - (&by - &ay) * (&cx - &ax);
        let three = Number::from(3);
        (Point::new((ax + bx + cx) / &three, (ay + by + cy) / three), twice_area / Number::from(12))
    };
    triangulation.triangles().map(center).collect()
}

/// Both sides of each diagonal. The shortest come first if there are holes to be bridged.
pub(super) fn diagonals(triangulation: &Triangulation) -> Vec<[Side; 2]> {
    let at = |side| triangulation.polygon().point(triangulation.start(side));
    let sides = triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle));
    let pairs = sides.filter_map(|side| match triangulation.across(side) {
        Across::Triangle(twin) if side.triangle < twin.triangle => Some([side, twin]),
        _ => None,
    });
    let mut pairs = pairs.collect_vec();
    if triangulation.polygon().hole_count() > 0 {
        pairs.sort_by_cached_key(|&[side, twin]| at(side).rough_distance(at(twin)).abs().to_bits());
    }
    pairs
}

/// For each side that the wall crosses, its twin and its midpoint.
fn crossings(triangulation: &Triangulation) -> Vec<[Option<(Side, Point)>; 3]> {
    let at = |side| triangulation.polygon().point(triangulation.start(side));
    let mut crossings = vec![[None, None, None]; triangulation.triangles().len()];
    let mut joined = UnionFind::new(crossings.len());
    for [side, twin] in diagonals(triangulation).into_iter().rev() {
        if joined.union(side.triangle.index(), twin.triangle.index()) {
            let midpoint = at(side).midpoint(at(twin));
            for (own, other) in [(side, twin), (twin, side)] {
                crossings[own.triangle.index()][usize::from(own.index)] = Some((other, midpoint.clone()));
            }
        }
    }
    crossings
}
