//! Slow versions of the three problems for one direction. They share only the kernel with the solver.

use hashbrown::HashMap;
use itertools::Itertools;
use petgraph::algo::maximum_matching;
use petgraph::graph::UnGraph;
use starcut_kernel::{
    Line, Number, Point, compare_directions, on_segment, orientation, segments_cross, turn,
};
use starcut_polygon::Polygon;

/// Every direction across two corners, and one between each two of those.
pub fn all_directions(polygon: &Polygon) -> Vec<Point> {
    let origin = Point::from([0, 0]);
    let pairs = polygon.points().iter().sorted().dedup().array_combinations();
    let order = |a: &Point, b: &Point| compare_directions(&origin, a, &origin, b);
    let along =
        pairs.map(|[a, b]| Point::new(b.x() - a.x(), b.y() - a.y())).chain([[0, 1], [1, 0]].map(Point::from));
    let along = along.sorted_by(order).dedup_by(|a, b| order(a, b).is_eq()).collect_vec();
    let south = Point::from([0, -1]);
    let between = [&south]
        .into_iter()
        .chain(&along)
        .tuple_windows()
        .map(|(a, b)| Point::new(a.x() + b.x(), a.y() + b.y()));
    between.chain(along.clone()).map(|level| Point::new(-level.y(), level.x())).collect()
}

/// The rings in coordinates in which `direction` is up.
pub fn upright(polygon: &Polygon, direction: &Point) -> Vec<Vec<Point>> {
    let (dx, dy) = (direction.x(), direction.y());
    let turned = |p: &Point| Point::new(p.x() * &dy - p.y() * &dx, p.x() * &dx + p.y() * &dy);
    polygon.rings().map(|ring| ring.iter().map(turned).collect()).collect()
}

fn edges(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().circular_tuple_windows()
}

/// Whether the open segment between two points of the boundary lies in the interior.
fn is_chord(ring: &[Point], a: &Point, b: &Point) -> bool {
    let is_blocked =
        edges(ring).any(|(c, d)| segments_cross(a, b, c, d) || c != a && c != b && on_segment(a, b, c));
    !is_blocked && {
        let middle = a.midpoint(b);
        let below = edges(ring).filter(|&(c, d)| {
            (*c < middle) != (*d < middle) && orientation(c.min(d), c.max(d), &middle).is_left()
        });
        below.count() % 2 == 1 && !edges(ring).any(|(c, d)| on_segment(c, d, &middle))
    }
}

/// Tries every set of diagonals.
pub struct BruteForce<'a> {
    ring: &'a [Point],
    diagonals: Vec<(usize, usize)>,
}

impl<'a> BruteForce<'a> {
    pub fn new(polygon: &'a Polygon) -> Self {
        let ring = polygon.points();
        let diagonals = (0..ring.len())
            .array_combinations()
            .map(|[a, b]| (a, b))
            .filter(|&(a, b)| is_chord(ring, &ring[a], &ring[b]))
            .collect();
        Self { ring, diagonals }
    }

    pub fn fewest(&self, direction: &Point) -> usize {
        self.best(direction, false).0
    }

    /// The fewest pieces, and their total extent along the direction: the least, if it `minds_extent`.
    pub fn best(&self, direction: &Point, minds_extent: bool) -> (usize, f64) {
        let (origin, level) = (Point::from([0, 0]), Point::new(direction.y(), -direction.x()));
        let rank = |at| self.ring.iter().filter(|other| turn(&origin, &level, other, at).is_left()).count();
        let [dx, dy] = direction.to_f64();
        let height = |at: &Point| (at.to_f64()[0] * dx + at.to_f64()[1] * dy) / dx.hypot(dy);
        let heights = self.ring.iter().map(|at| (rank(at), height(at))).collect_vec();
        self.within((1 << self.ring.len()) - 1, &heights, minds_extent, &mut HashMap::new())
    }

    fn within(
        &self,
        corners: u32,
        heights: &[(usize, f64)],
        minds_extent: bool,
        known: &mut HashMap<u32, (usize, f64)>,
    ) -> (usize, f64) {
        if let Some(&best) = known.get(&corners) {
            return best;
        }
        let ring = (0..heights.len()).filter(|at| corners >> at & 1 == 1).map(|at| heights[at]).collect_vec();
        let steps = ring.iter().circular_tuple_windows().filter(|(a, b): &(&(_, _), &(_, _))| a.0 != b.0);
        let ways = steps.clone().map(|(a, b)| a.0 < b.0).collect_vec();
        if ways.iter().circular_tuple_windows().filter(|(a, b)| a != b).count() <= 2 {
            return (1, steps.map(|(a, b)| (b.1 - a.1).max(0.0)).sum());
        }
        let mut best = (usize::MAX, 0.0);
        for &(a, b) in &self.diagonals {
            let (ends, between) = (1 << a | 1 << b, (1 << b) - (2 << a));
            let parts = corners & ends == ends && corners & between != 0 && corners & !between != ends;
            if parts && (best.0 > 2 || minds_extent) {
                let [one, other] = [corners & (between | ends), corners & !between]
                    .map(|side| self.within(side, heights, minds_extent, known));
                let both = (one.0 + other.0, one.1 + other.1);
                best = if both < best { both } else { best };
            }
        }
        known.insert(corners, best);
        best
    }
}

/// The fewest pieces with Steiner points on the boundary: Liu and Ntafos's formula, with sampled cuts.
pub fn on_boundary(ring: &[Point]) -> usize {
    let bends = ring
        .iter()
        .circular_tuple_windows()
        .filter(|(a, b, c)| !orientation(a, b, c).is_collinear())
        .map(|(_, b, _)| b)
        .collect_vec();
    let mut peaks = Vec::new();
    for (&before, &at, &after, &beyond) in bends.iter().circular_tuple_windows() {
        let (last, next) = if at.cmp_y(after).is_eq() { (after, beyond) } else { (at, after) };
        if orientation(before, at, after).is_right() && before.cmp_y(at) == next.cmp_y(at) {
            peaks.push(([at, last], before.cmp_y(at).is_gt()));
        }
    }
    // The ends of a peak, the points where lines meet it, and a point between each two of those.
    let samples = |[from, to]: [&Point; 2], lines: Vec<Line>| {
        let crossings = lines
            .iter()
            .filter_map(|line| line.crossing(&Line::through(from, to)))
            .filter(|at| on_segment(from, to, at));
        let stops = crossings.chain([from.clone(), to.clone()]).sorted().dedup().collect_vec();
        stops
            .iter()
            .tuple_windows()
            .map(|(a, b)| a.midpoint(b))
            .chain([from.clone(), to.clone()])
            .collect_vec()
    };
    let is_full = |top: [&Point; 2], bottom: [&Point; 2]| {
        let starts =
            || samples(top, ring.iter().array_combinations().map(|[a, b]| Line::through(a, b)).collect());
        let ends =
            |start: &Point| samples(bottom, ring.iter().map(|corner| Line::through(start, corner)).collect());
        top[0].cmp_y(bottom[0]).is_ge()
            && starts().iter().any(|start| ends(start).iter().any(|end| is_chord(ring, start, end)))
    };
    let is_chord = |&(a, b): &(usize, usize)| match (peaks[a], peaks[b]) {
        ((top, true), (bottom, false)) | ((bottom, false), (top, true)) => is_full(top, bottom),
        _ => false,
    };
    let chords = (0..peaks.len()).array_combinations().map(|[a, b]| (a, b)).filter(is_chord).collect_vec();
    peaks.len() + 1 - independent(&chords, 0, peaks.len())
}

fn independent(chords: &[(usize, usize)], start: usize, stop: usize) -> usize {
    if start >= stop {
        return 0;
    }
    let from_start = chords.iter().filter(|&&(a, b)| a == start && b < stop);
    let with_one = from_start
        .map(|&(_, end)| 1 + independent(chords, start + 1, end) + independent(chords, end + 1, stop));
    with_one.fold(independent(chords, start + 1, stop), usize::max)
}

/// The fewest pieces with Steiner points anywhere: the most trapezoids of which no two lie on one
/// rising path, by Dilworth's theorem.
pub fn anywhere(rings: &[Vec<Point>]) -> usize {
    let heights = rings.iter().flatten().map(Point::y).sorted().dedup().collect_vec();
    let mut trapezoids: Vec<(usize, [[Number; 2]; 2])> = Vec::new();
    for (slab, (low, high)) in heights.iter().tuple_windows().enumerate() {
        let spanning = rings
            .iter()
            .flat_map(|ring| edges(ring))
            .filter(|(a, b)| a.y().min(b.y()) <= *low && *high <= a.y().max(b.y()));
        let at = |(a, b): (&Point, &Point)| {
            [low, high].map(|y| a.x() + (b.x() - a.x()) * (y - a.y()) / (b.y() - a.y()))
        };
        trapezoids.extend(spanning.map(at).sorted().tuples().map(|(left, right)| (slab, [left, right])));
    }
    let count = trapezoids.len();
    let mut reaches = vec![vec![false; count]; count];
    for lower in (0..count).rev() {
        for upper in lower + 1..count {
            let ((slab, [left, right]), (other_slab, [other_left, other_right])) =
                (&trapezoids[lower], &trapezoids[upper]);
            if slab + 1 == *other_slab && (&left[1]).max(&other_left[0]) < (&right[1]).min(&other_right[0]) {
                reaches[lower] =
                    (0..count).map(|at| reaches[lower][at] || reaches[upper][at] || at == upper).collect();
            }
        }
    }
    let pairs = (0..count).cartesian_product(0..count).filter(|&(a, b)| reaches[a][b]);
    count
        - maximum_matching(&UnGraph::<(), ()>::from_edges(pairs.map(|(a, b)| (a as u32, (count + b) as u32))))
            .len()
}
