//! Pairs each edge of a piece with the same edge of a neighbour, or of the polygon. It takes no geometry.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use starcut_kernel::Point;

use crate::{Piece, Polygon};

const OUTSIDE: u32 = u32::MAX;

/// The piece across each edge, for pieces that meet edge to edge.
pub struct Twins {
    /// For the edges of all rings of all pieces, in order.
    across: Vec<u32>,
    /// Where each piece starts in `across`, and at last its length.
    starts: Vec<usize>,
}

impl Twins {
    /// `None` unless all edges cancel in pairs, down to those of the polygon. If they do, the pieces' rings wind
    /// once around the polygon in all, and there is no T-junction.
    pub fn new(polygon: &Polygon, pieces: &[Piece]) -> Option<Self> {
        let hasher = DefaultHashBuilder::default();
        let mut corners: HashTable<u32> = HashTable::with_capacity(polygon.corner_count());
        let points = polygon.points();
        // Where rings touch, a point has several edges, so they are filed by both ends.
        let edge_of = |&corner: &u32| {
            [&points[corner as usize], polygon.point(polygon.next(crate::CornerId::new(corner as usize)))]
        };
        for corner in 0..points.len() as u32 {
            corners.insert_unique(hasher.hash_one(edge_of(&corner)), corner, |corner| {
                hasher.hash_one(edge_of(corner))
            });
        }
        // Cuts wait here for their twins, each with its piece and its place. Few do, if pieces come in order.
        let mut waiting: HashTable<([&Point; 2], u32, usize)> = HashTable::new();
        let (mut across, mut starts) =
            (Vec::with_capacity(2 * points.len()), Vec::with_capacity(pieces.len() + 1));
        for (piece, rings) in (0..).zip(pieces.iter().map(Piece::rings)) {
            starts.push(across.len());
            for (from, to) in rings.flat_map(|ring| ring.iter().zip(ring.iter().skip(1).chain(ring.first())))
            {
                let hash = hasher.hash_one([from, to]);
                let twin = waiting.find_entry(hasher.hash_one([to, from]), |(ends, ..)| *ends == [to, from]);
                let other = match twin {
                    Ok(twin) => {
                        let ((_, other, place), _) = twin.remove();
                        across[place] = piece;
                        other
                    }
                    Err(_) => {
                        match corners.find_entry(hash, |corner| edge_of(corner) == [from, to]) {
                            Ok(edge) => _ = edge.remove(),
                            Err(_) => {
                                waiting.insert_unique(
                                    hash,
                                    ([from, to], piece, across.len()),
                                    |(ends, ..)| hasher.hash_one(ends),
                                );
                            }
                        }
                        OUTSIDE
                    }
                };
                across.push(other);
            }
        }
        starts.push(across.len());
        (corners.is_empty() && waiting.is_empty()).then_some(Self { across, starts })
    }

    /// For each edge of a piece, in the order of its rings, the piece on its other side.
    pub fn across(&self, piece: usize) -> impl Iterator<Item = Option<usize>> {
        self.across[self.starts[piece]..self.starts[piece + 1]]
            .iter()
            .map(|&other| (other != OUTSIDE).then_some(other as usize))
    }
}
