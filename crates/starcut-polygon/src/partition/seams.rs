//! How pieces meet: the corners that lie inside a neighbour's edge.

use std::cmp::Ordering;

use hashbrown::{DefaultHashBuilder, HashMap};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use starcut_kernel::{Point, compare_directions, edges, orientation};

use crate::Piece;

/// The pieces' outer rings without T-junctions: two pieces that share a stretch share its edges.
pub fn matched_rings(pieces: &[Piece]) -> Vec<Vec<&Point>> {
    matched_boundaries(pieces).into_iter().filter_map(|rings| rings.into_iter().next()).collect()
}

/// Like [`matched_rings`], with all rings of each piece, the outer one first.
pub fn matched_boundaries(pieces: &[Piece]) -> Vec<Vec<Vec<&Point>>> {
    matched(pieces, sorted_lines)
}

/// Gives pieces the rings of [`matched_boundaries`]. They must tile a polygon and have all its corners,
/// which spares a sort that is slow when many edges are parallel and have long coordinates.
pub fn insert_junctions(pieces: &mut [Piece]) {
    rematch(pieces, linked_lines);
}

/// Gives any pieces the rings of [`matched_boundaries`].
pub fn match_corners(pieces: &mut [Piece]) {
    rematch(pieces, sorted_lines);
}

fn rematch(pieces: &mut [Piece], lines: Lines) {
    let rings = matched(pieces, lines).into_iter().flatten();
    let rings = rings.map(|ring| ring.into_iter().cloned().collect()).collect_vec();
    let own = pieces.iter_mut().flat_map(|piece| std::iter::once(&mut piece.ring).chain(&mut piece.holes));
    own.zip(rings).for_each(|(own, ring)| *own = ring);
}

/// Gathers edges on one line into groups. Two that overlap must be in the same group.
type Lines = fn(Vec<Span>) -> Vec<Vec<Span>>;

fn matched(pieces: &[Piece], lines: Lines) -> Vec<Vec<Vec<&Point>>> {
    let junctions = junctions(pieces, lines);
    let matched = |ring| {
        let mut corners = Vec::new();
        for (from, to) in edges(ring) {
            corners.push(from);
            match junctions.get(&Span::new((from, to))) {
                Some(points) if from < to => corners.extend(points),
                Some(points) => corners.extend(points.iter().rev()),
                None => {}
            }
        }
        corners
    };
    pieces.iter().map(|piece| piece.rings().map(matched).collect()).collect()
}

/// The corners that lie inside each edge, in rising order.
fn junctions(pieces: &[Piece], lines: Lines) -> HashMap<Span<'_>, Vec<&Point>> {
    // An edge with a piece on each side has no room for another's corner.
    let mut single: HashMap<Span, bool> = HashMap::new();
    let rings = pieces.iter().flat_map(Piece::rings);
    for span in rings.flat_map(edges).map(Span::new).filter(|span| span.low != span.high) {
        single.entry(span).and_modify(|is_single| *is_single = false).or_insert(true);
    }
    let spans = single.into_iter().filter_map(|(span, is_single)| is_single.then_some(span));

    let mut junctions = HashMap::new();
    for line in lines(spans.collect()) {
        let ends = line.iter().flat_map(|span| [span.low, span.high]).sorted().dedup().collect_vec();
        for span in line {
            let beyond = &ends[ends.partition_point(|&end| end <= span.low)..];
            let inside = beyond.iter().copied().take_while(|&end| end < span.high).collect_vec();
            junctions.extend((!inside.is_empty()).then_some((span, inside)));
        }
    }
    junctions
}

fn sorted_lines(mut spans: Vec<Span>) -> Vec<Vec<Span>> {
    let order = |a: &Span, b: &Span| {
        a.compare_directions(b).then_with(|| orientation(a.low, a.high, b.low).sign().reverse())
    };
    spans.sort_by(order);
    spans.chunk_by(|a, b| order(a, b).is_eq()).filter(|line| line.len() > 1).map(<[_]>::to_vec).collect()
}

/// In a tiling, edges that overlap are linked by shared ends on their line.
fn linked_lines(spans: Vec<Span>) -> Vec<Vec<Span>> {
    let ends = spans.iter().zip(0..).flat_map(|(span, index)| [(span.low, index), (span.high, index)]);
    let order = |&one: &usize, &other: &usize| spans[one].compare_directions(&spans[other]);
    let mut lines = UnionFind::new(spans.len());
    for around in ends.into_group_map_with_hasher(DefaultHashBuilder::default()).into_values() {
        for (one, other) in around.into_iter().sorted_by(order).tuple_windows() {
            if !lines.equiv(one, other) && order(&one, &other).is_eq() {
                lines.union(one, other);
            }
        }
    }
    let lines = lines.into_labeling().into_iter().zip(spans).into_group_map();
    lines.into_values().filter(|line| line.len() > 1).collect()
}

/// An edge without its direction.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Span<'a> {
    low: &'a Point,
    high: &'a Point,
}

impl<'a> Span<'a> {
    fn new((from, to): (&'a Point, &'a Point)) -> Self {
        Self { low: from.min(to), high: from.max(to) }
    }

    fn compare_directions(&self, other: &Self) -> Ordering {
        compare_directions(self.low, self.high, other.low, other.high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn brick([left, low, right, high]: [i32; 4]) -> Piece {
        let ring = [[left, low], [right, low], [right, high], [left, high]].map(Point::from);
        Piece::star(ring.to_vec(), Point::from([left, low]))
    }

    #[test]
    fn junctions_are_inserted_in_the_order_of_the_ring() {
        let pieces = [[0, 0, 6, 1], [1, 1, 2, 2], [2, 1, 4, 2]].map(brick);
        let expected = "(0, 0) (6, 0) (6, 1) (4, 1) (2, 1) (1, 1) (0, 1)";
        assert_eq!(matched_rings(&pieces)[0].iter().join(" "), expected);
    }

    #[test]
    fn a_tiling_gets_the_same_junctions_without_the_sort() {
        let pieces = [[0, 0, 3, 1], [3, 0, 6, 1], [0, 1, 1, 3], [1, 1, 6, 2], [1, 2, 4, 3], [4, 2, 6, 3]];
        let (pieces, mut joined) = (pieces.map(brick), pieces.map(brick));
        insert_junctions(&mut joined);
        assert_eq!(joined[3].ring.len(), 6);
        assert!(joined.iter().flat_map(|piece| &piece.ring).eq(matched_rings(&pieces).concat()));
    }
}
