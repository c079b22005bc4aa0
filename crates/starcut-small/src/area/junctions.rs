//! Giving neighbours the same corners along their border.
//!
//! This does the job of [`starcut_polygon::seams::matched_boundaries`] for a tiling. It compares the
//! directions only of edges that share an end, because sorting all edges by line is slow when most
//! are parallel and have long coordinates.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Point, compare_directions};
use starcut_polygon::Piece;
use starcut_polygon::petgraph::unionfind::UnionFind;

/// An edge, by the numbers of its ends.
type Edge = [u32; 2];

/// Adds to each edge the corners of neighbours that lie inside it. The pieces must tile a polygon
/// and have all its corners: edges that overlap are then linked by shared ends on their line.
pub(super) fn insert_junctions(pieces: &mut [Piece]) {
    let (points, rings) = numbered(pieces);
    let all: HashSet<Edge> = rings.iter().flat_map(|ring| edges(ring)).collect();
    let unmatched =
        rings.iter().flat_map(|ring| edges(ring)).filter(|&[from, to]| !all.contains(&[to, from]));
    let junctions = junctions(&points, &unmatched.collect_vec());
    let own_rings =
        pieces.iter_mut().flat_map(|piece| std::iter::once(&mut piece.ring).chain(&mut piece.holes));
    for (own, ring) in own_rings.zip(&rings) {
        own.clear();
        for edge in edges(ring) {
            let numbers = edge[..1].iter().chain(junctions.get(&edge).into_iter().flatten());
            own.extend(numbers.map(|&number| points[number as usize].clone()));
        }
    }
}

/// The distinct points, and all rings as numbers of those.
fn numbered(pieces: &[Piece]) -> (Vec<Point>, Vec<Vec<u32>>) {
    let (mut points, mut numbers) = (Vec::new(), HashMap::new());
    let mut number = |point| {
        *numbers.entry(point).or_insert_with(|| {
            points.push(Point::clone(point));
            points.len() as u32 - 1
        })
    };
    let rings =
        pieces.iter().flat_map(Piece::rings).map(|ring| ring.iter().map(&mut number).collect()).collect();
    (points, rings)
}

fn edges(ring: &[u32]) -> impl Iterator<Item = Edge> {
    ring.iter().circular_tuple_windows().map(|(&from, &to)| [from, to])
}

/// The points inside each edge, in its direction.
fn junctions(points: &[Point], edges: &[Edge]) -> HashMap<Edge, Vec<u32>> {
    let at = |number: u32| &points[number as usize];
    let rising = edges.iter().map(|&[a, b]| if at(a) < at(b) { [a, b] } else { [b, a] }).collect_vec();
    let by_direction = |one: usize, other: usize| {
        let [[a, b], [c, d]] = [one, other].map(|edge| rising[edge].map(at));
        compare_directions(a, b, c, d)
    };
    let ends = edges.iter().enumerate().flat_map(|(edge, ends)| ends.map(|end| (end, edge)));
    let mut ends = ends.sorted_unstable().collect_vec();
    let mut lines = UnionFind::new(edges.len());
    for around in ends.chunk_by_mut(|a, b| a.0 == b.0) {
        around.sort_by(|a, b| by_direction(a.1, b.1));
        for (&(_, one), &(_, other)) in around.iter().tuple_windows() {
            if !lines.equiv(one, other) && by_direction(one, other).is_eq() {
                lines.union(one, other);
            }
        }
    }

    let by_line = lines.into_labeling().into_iter().zip(0..edges.len()).sorted_unstable().collect_vec();
    let (mut junctions, mut ranks) = (HashMap::new(), vec![0; points.len()]);
    for line in by_line.chunk_by(|a, b| a.0 == b.0).filter(|line| line.len() > 1) {
        let mut stops =
            line.iter().flat_map(|&(_, edge)| edges[edge]).sorted_unstable().dedup().collect_vec();
        stops.sort_by_key(|&stop| at(stop));
        stops.iter().enumerate().for_each(|(rank, &stop)| ranks[stop as usize] = rank);
        for &(_, edge) in line {
            let [low, high] = rising[edge].map(|end| ranks[end as usize]);
            if low + 1 < high {
                let mut inside = stops[low + 1..high].to_vec();
                if rising[edge] != edges[edge] {
                    inside.reverse();
                }
                junctions.insert(edges[edge], inside);
            }
        }
    }
    junctions
}
