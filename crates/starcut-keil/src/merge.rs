//! Joining neighbouring pieces as long as they stay of their kind.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Subdivision};

use crate::kind::Ring;

/// Merges rings that have the same corners along their borders, until no two can be or `budget`
/// runs out. Pieces of like size are merged first, so that long runs of merges stay cheap.
pub fn merged(rings: Vec<Ring>, is_piece: impl Fn(&[Point]) -> bool, budget: &Budget) -> Vec<Ring> {
    if budget.check().is_err() {
        return rings;
    }
    let mut pieces = Subdivision::new(&[], &rings);
    // A merged piece gets a new number, and so comes up again after all the others.
    let mut piece = 0;
    while piece < pieces.rings.len() && budget.check().is_ok() {
        let ring = &pieces.rings[piece];
        let borders = pieces.across(piece).enumerate().filter_map(|(place, other)| Some((place, other?)));
        let by_size = borders.sorted_by_key(|&(_, other)| pieces.rings[other].len());
        let mut joined = by_size.filter_map(|(place, _)| pieces.joined(ring, place));
        if let Some((other, ring)) =
            joined.find(|(_, rim)| rim.iter().all_unique() && is_piece(&pieces.ring_points(rim)))
        {
            pieces.replace([(piece, Vec::new()), (other, Vec::new())]);
            pieces.push(ring);
        }
        piece += 1;
    }
    pieces.rings.iter().filter(|ring| !ring.is_empty()).map(|ring| pieces.ring_points(ring)).collect()
}
