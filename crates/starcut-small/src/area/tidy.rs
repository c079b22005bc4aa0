//! From closed walks to finished pieces.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_polygon::seams::insert_junctions;
use starcut_polygon::{Piece, Polygon, split};

pub(super) fn is_simple_ring(ring: &[Point]) -> bool {
    ring.len() == 3 || Polygon::new(ring.iter().cloned()).is_ok()
}

/// The piece inside walks that may meet themselves. What they enclose must be connected.
pub(super) fn piece(mut walks: Vec<Vec<Point>>) -> Piece {
    if walks.len() == 1 && is_simple_ring(&walks[0]) {
        return Piece::new(walks.remove(0));
    }
    split(&walks, &[]).ok().and_then(|mut faces| faces.pop()).unwrap_or_else(|| Piece::new(walks.remove(0)))
}

pub(super) fn polygon(piece: &Piece) -> Option<Polygon> {
    Polygon::from_rings(piece.rings().map(<[Point]>::to_vec).collect()).ok()
}

/// The pieces with just those straight corners that the polygon or a neighbour has too.
pub(super) fn matched(polygon: &Polygon, mut pieces: Vec<Piece>) -> Vec<Piece> {
    let given: HashSet<&Point> = polygon.points().iter().collect();
    for piece in &mut pieces {
        let touches: HashSet<Point> = match piece.touches_itself {
            true => piece.rings().flatten().duplicates().cloned().collect(),
            false => HashSet::new(),
        };
        for ring in std::iter::once(&mut piece.ring).chain(&mut piece.holes) {
            let is_needed = |&(before, at, after): &(&Point, &Point, &Point)| {
                !orientation(before, at, after).is_collinear() || given.contains(at) || touches.contains(at)
            };
            *ring =
                ring.iter().circular_tuple_windows().filter(is_needed).map(|(_, at, _)| at.clone()).collect();
        }
    }
    insert_junctions(&mut pieces);
    pieces
}
