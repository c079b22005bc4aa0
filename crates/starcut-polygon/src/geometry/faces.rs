//! The pieces into which given cuts divide a polygon.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Point, compare_directions};

use crate::{CornerId, Polygon};

/// Segments inside a polygon that meet each other and the boundary only at their ends.
#[derive(Clone, Debug, Default)]
pub struct Cuts {
    segments: Vec<[Point; 2]>,
    /// The ends that may lie inside an edge, by that edge.
    on_edges: HashMap<CornerId, Vec<Point>>,
}

impl Cuts {
    /// Adds a cut whose ends are corners, or lie off the boundary.
    pub fn add(&mut self, segment: [Point; 2]) {
        self.segments.push(segment);
    }

    /// Adds a cut whose ends lie on the boundary, each on the edge that starts at the corner beside it.
    pub fn add_chord(&mut self, ends: [(CornerId, Point); 2]) {
        for (edge, point) in &ends {
            self.on_edges.entry(*edge).or_default().push(point.clone());
        }
        self.add(ends.map(|(_, point)| point));
    }

    /// The closed walks that keep the inside on their left, in O(m log m) time. They are the rings of
    /// simple pieces if no cut dangles and every hole is cut through.
    pub fn faces(&self, polygon: &Polygon) -> Vec<Vec<Point>> {
        let mut edges: Vec<[&Point; 2]> =
            Vec::with_capacity(polygon.corner_count() + 2 * self.segments.len());
        for corner in polygon.corners() {
            let (from, to) = (polygon.point(corner), polygon.point(polygon.next(corner)));
            match self.on_edges.get(&corner) {
                None => edges.push([from, to]),
                Some(points) => {
                    let stops = points
                        .iter()
                        .chain([from, to])
                        .sorted_by(|a, b| if from < to { a.cmp(b) } else { b.cmp(a) });
                    edges.extend(stops.dedup().tuple_windows().map(|(from, to)| [from, to]));
                }
            }
        }
        edges.extend(self.segments.iter().flat_map(|[a, b]| [[a, b], [b, a]]));
        walks(&edges)
            .into_iter()
            .map(|walk| walk.into_iter().map(|edge| edges[edge][0].clone()).collect())
            .collect()
    }
}

/// The places in `edges` of each closed walk that always takes the sharpest left turn.
pub fn walks(edges: &[[&Point; 2]]) -> Vec<Vec<usize>> {
    let mut numbers: HashMap<&Point, usize> = HashMap::with_capacity(edges.len());
    let starts =
        edges.iter().enumerate().map(|(edge, [from, _])| (*numbers.entry(from).or_insert(edge), edge));
    let mut exits = starts.collect_vec();
    let direction =
        |edge: usize, [from, to]: [&Point; 2]| compare_directions(edges[edge][0], edges[edge][1], from, to);
    exits.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| direction(a.1, edges[b.1])));
    let mut ranges = vec![0..0; edges.len()];
    for (place, &(point, _)) in exits.iter().enumerate() {
        ranges[point] = if ranges[point].is_empty() { place } else { ranges[point].start }..place + 1;
    }
    let next = |edge: usize| {
        let [from, to] = edges[edge];
        let around = &exits[ranges[*numbers.get(to)?].clone()];
        let before = if around.len() == 1 {
            0
        } else {
            around.partition_point(|exit| direction(exit.1, [to, from]).is_lt())
        };
        Some(around[(before + around.len() - 1) % around.len()].1)
    };
    let mut is_walked = vec![false; edges.len()];
    let mut walk_from = |start| {
        let steps = std::iter::successors(Some(start), |&edge| next(edge));
        steps.take_while(|&edge| !std::mem::replace(&mut is_walked[edge], true)).collect_vec()
    };
    (0..edges.len()).map(&mut walk_from).filter(|walk| !walk.is_empty()).collect()
}

/// Joins cells across their `borders`, in that order, wherever two regions share only the two ends of that border
/// and have at most `size` corners together. So simple cells give simple regions. Each cell is given by the numbers of
/// its corners, and gets the number of its region.
pub fn disks(
    cells: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    borders: impl IntoIterator<Item = [usize; 2]>,
    size: usize,
) -> Vec<usize> {
    let mut points: Vec<HashSet<usize>> = cells.into_iter().map(HashSet::from_iter).collect();
    let mut members = (0..points.len()).map(|cell| vec![cell]).collect_vec();
    let mut region_of = (0..points.len()).collect_vec();
    for cells in borders {
        let [mut small, mut large] = cells.map(|cell| region_of[cell]);
        if points[small].len() > points[large].len() {
            (small, large) = (large, small);
        }
        if small != large
            && points[small].len() + points[large].len() - 2 <= size
            && points[small].intersection(&points[large]).nth(2).is_none()
        {
            let (moved_points, moved) =
                (std::mem::take(&mut points[small]), std::mem::take(&mut members[small]));
            moved.iter().for_each(|&cell| region_of[cell] = large);
            points[large].extend(moved_points);
            members[large].extend(moved);
        }
    }
    region_of
}
