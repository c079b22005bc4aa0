//! Pairs each edge of a piece with the same edge of a neighbour, or of the polygon. It takes no geometry.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use starcut_kernel::{Point, edges};

use crate::{Piece, Polygon};

const OUTSIDE: u32 = u32::MAX;

/// The piece across each edge, for pieces that meet edge to edge.
pub struct Twins {
    /// For the edges of all rings of all pieces, in order.
    across: Vec<u32>,
    /// Where each piece starts in `across`, and at last its length.
    starts: Vec<usize>,
}

/// An edge whose twin has not come yet.
struct Single<'a> {
    ends: (&'a Point, &'a Point),
    hash: u64,
    piece: u32,
    /// Its place in [`Twins::across`].
    place: usize,
}

impl Twins {
    /// `None` unless all edges cancel in pairs, down to those of the polygon. If they do, the pieces' rings wind
    /// once around the polygon in all, and there is no T-junction.
    ///
    /// It is fastest if the pieces come in the order of the boundary: few edges wait at a time then.
    pub fn new(polygon: &Polygon, pieces: &[Piece]) -> Option<Self> {
        let hasher = DefaultHashBuilder::default();
        let hash_of = |(from, to): (&Point, &Point)| hasher.hash_one(from).wrapping_add(hasher.hash_one(to));
        let mut boundary = polygon.rings().flat_map(edges).peekable();
        let mut waiting: HashTable<Single> = HashTable::new();
        let mut across = Vec::with_capacity(2 * polygon.corner_count());
        let mut starts = Vec::with_capacity(pieces.len() + 1);
        for (piece, rings) in (0..).zip(pieces.iter().map(Piece::rings)) {
            starts.push(across.len());
            for ends @ (from, to) in rings.flat_map(edges) {
                let place = across.len();
                across.push(OUTSIDE);
                if boundary.next_if_eq(&ends).is_some() {
                    continue;
                }
                let hash = hash_of(ends);
                match waiting.find_entry(hash, |single| single.ends == (to, from)) {
                    Ok(twin) => {
                        let (twin, _) = twin.remove();
                        (across[twin.place], across[place]) = (piece, twin.piece);
                    }
                    Err(_) => {
                        _ = waiting.insert_unique(hash, Single { ends, hash, piece, place }, |one| one.hash)
                    }
                }
            }
            while let Some(&edge) = boundary.peek()
                && let Ok(single) = waiting.find_entry(hash_of(edge), |single| single.ends == edge)
            {
                single.remove();
                boundary.next();
            }
        }
        starts.push(across.len());
        (waiting.is_empty() && boundary.peek().is_none()).then_some(Self { across, starts })
    }

    /// For each edge of a piece, in the order of its rings, the piece on its other side.
    pub fn across(&self, piece: usize) -> impl Iterator<Item = Option<usize>> {
        self.across[self.starts[piece]..self.starts[piece + 1]]
            .iter()
            .map(|&other| (other != OUTSIDE).then_some(other as usize))
    }
}
