//! How pieces meet: the corners that lie inside a neighbour's edge.

use std::cmp::Ordering;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Orientation, Point, compare_directions, orientation};

use crate::Piece;

/// The pieces' outer rings without T-junctions: two pieces that share a stretch share its edges.
pub fn matched_rings(pieces: &[Piece]) -> Vec<Vec<&Point>> {
    matched_boundaries(pieces).into_iter().filter_map(|rings| rings.into_iter().next()).collect()
}

/// Like [`matched_rings`], with all rings of each piece, the outer one first.
pub fn matched_boundaries(pieces: &[Piece]) -> Vec<Vec<Vec<&Point>>> {
    let junctions = junctions(pieces.iter().flat_map(Piece::rings));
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
fn junctions<'a>(rings: impl Iterator<Item = &'a [Point]>) -> HashMap<Span<'a>, Vec<&'a Point>> {
    // An edge with a piece on each side has no room for another's corner.
    let mut single: HashMap<Span, bool> = HashMap::new();
    for span in rings.flat_map(edges).map(Span::new).filter(|span| span.low != span.high) {
        single.entry(span).and_modify(|is_single| *is_single = false).or_insert(true);
    }
    let mut spans: Vec<Span> =
        single.into_iter().filter_map(|(span, is_single)| is_single.then_some(span)).collect();
    spans.sort_by(Span::compare_lines);

    let mut junctions: HashMap<Span, Vec<&Point>> = HashMap::new();
    for on_one_line in spans.chunk_by(|a, b| a.compare_lines(b).is_eq()).filter(|spans| spans.len() > 1) {
        let ends = on_one_line.iter().flat_map(|span| [span.low, span.high]);
        let ends: Vec<&Point> = ends.sorted().dedup().collect();
        for span in on_one_line {
            let inside =
                ends.partition_point(|&end| end <= span.low)..ends.partition_point(|&end| end < span.high);
            if !inside.is_empty() {
                junctions.insert(*span, ends[inside].to_vec());
            }
        }
    }
    junctions
}

fn edges<T>(ring: &[T]) -> impl Iterator<Item = (&T, &T)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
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

    /// Orders the supporting lines by direction, and parallel ones from right to left.
    fn compare_lines(&self, other: &Self) -> Ordering {
        compare_directions(self.low, self.high, other.low, other.high).then_with(|| {
            match orientation(self.low, self.high, other.low) {
                Orientation::Left => Ordering::Less,
                Orientation::Collinear => Ordering::Equal,
                Orientation::Right => Ordering::Greater,
            }
        })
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
}
