//! Pairs each edge of a piece with the same edge of a neighbour, or of the polygon. It takes no geometry.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use starcut_kernel::Point;

use crate::{CornerId, Piece, Polygon};

const OUTSIDE: u32 = u32::MAX;

/// The piece across each edge, for pieces that meet edge to edge.
pub struct Twins {
    /// For the edges of all rings of all pieces, in order.
    across: Vec<u32>,
    /// Where each piece starts in `across`, and at last its length.
    starts: Vec<usize>,
}

struct Cut<'a> {
    ends: [&'a Point; 2],
    /// The same for both ways.
    hash: u64,
    piece: u32,
    /// Its place in [`Twins::across`].
    place: usize,
}

impl Twins {
    /// `None` unless all edges cancel in pairs, down to those of the polygon. If they do, the pieces' rings wind
    /// once around the polygon in all, and there is no T-junction.
    pub fn new(polygon: &Polygon, pieces: &[Piece]) -> Option<Self> {
        let hasher = DefaultHashBuilder::default();
        let hashes: Vec<u64> = polygon.points().iter().map(|point| hasher.hash_one(point)).collect();
        let mut corners: HashTable<CornerId> = HashTable::with_capacity(hashes.len());
        for corner in polygon.corners() {
            corners.insert_unique(hashes[corner.index()], corner, |corner| hashes[corner.index()]);
        }
        let mut is_covered = vec![false; hashes.len()];
        // Cuts wait here for their twins. Few do at a time, if pieces come in order.
        let mut waiting: HashTable<Cut> = HashTable::new();
        let (mut across, mut starts) =
            (Vec::with_capacity(2 * hashes.len()), Vec::with_capacity(pieces.len() + 1));
        let mut likely = CornerId::new(0);
        for (piece, rings) in (0..).zip(pieces.iter().map(Piece::rings)) {
            starts.push(across.len());
            for (from, to) in rings.flat_map(|ring| ring.iter().zip(ring.iter().skip(1).chain(ring.first())))
            {
                let is_it =
                    |&edge: &CornerId| polygon.point(edge) == from && polygon.point(polygon.next(edge)) == to;
                let mut other = OUTSIDE;
                let edge = Some(likely).filter(is_it).or_else(|| {
                    let (own, far) = (hasher.hash_one(from), hasher.hash_one(to));
                    let hash = own.wrapping_add(far);
                    if let Ok(twin) = waiting.find_entry(hash, |cut| cut.ends == [to, from]) {
                        let (twin, _) = twin.remove();
                        (across[twin.place], other) = (piece, twin.piece);
                        return None;
                    }
                    let edge = corners.find(own, is_it).copied();
                    if edge.is_none() {
                        waiting.insert_unique(
                            hash,
                            Cut { ends: [from, to], hash, piece, place: across.len() },
                            |cut| cut.hash,
                        );
                    }
                    edge
                });
                if let Some(edge) = edge {
                    if std::mem::replace(&mut is_covered[edge.index()], true) {
                        return None;
                    }
                    likely = polygon.next(edge);
                }
                across.push(other);
            }
        }
        starts.push(across.len());
        (waiting.is_empty() && !is_covered.contains(&false)).then_some(Self { across, starts })
    }

    /// For each edge of a piece, in the order of its rings, the piece on its other side.
    pub fn across(&self, piece: usize) -> impl Iterator<Item = Option<usize>> {
        self.across[self.starts[piece]..self.starts[piece + 1]]
            .iter()
            .map(|&other| (other != OUTSIDE).then_some(other as usize))
    }
}
