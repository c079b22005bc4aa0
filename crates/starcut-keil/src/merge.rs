//! Joining neighbouring pieces as long as they stay of their kind.

use itertools::Itertools;
use starcut_polygon::{Budget, Subdivision};

use crate::kind::{Kind, Ring};

/// Merges rings that have the same corners along their borders, until no two can be or `budget`
/// runs out. Pieces of like size are merged first, so that long runs of merges stay cheap.
pub fn merged(kind: Kind, rings: Vec<Ring>, budget: &Budget) -> Vec<Ring> {
    if budget.check().is_err() {
        return rings;
    }
    let mut pieces = Subdivision::new(&[], &rings);
    // A merged piece gets a new number, and so comes up again after all the others.
    let mut piece = 0;
    while piece < pieces.rings.len() && budget.check().is_ok() {
        let neighbours = pieces.across(piece).flatten().unique();
        let by_size = neighbours.sorted_by_key(|&other| pieces.rings[other].len());
        let mut joined = by_size.filter_map(|other| Some((other, union(&pieces, [piece, other])?)));
        if let Some((other, ring)) = joined.find(|(_, ring)| kind.piece(&pieces.ring_points(ring)).is_some())
        {
            pieces.replace([(piece, Vec::new()), (other, Vec::new())]);
            pieces.push(ring);
        }
        piece += 1;
    }
    pieces.rings.iter().filter(|ring| !ring.is_empty()).map(|ring| pieces.ring_points(ring)).collect()
}

/// The ring of two pieces together, if they share one edge and no other point.
fn union(pieces: &Subdivision<'_>, [first, second]: [usize; 2]) -> Option<Vec<usize>> {
    let beyond_border = |own: usize, other: usize| {
        let border = pieces.across(own).positions(|across| across == Some(other)).exactly_one().ok()?;
        Some([&pieces.rings[own][border + 1..], &pieces.rings[own][..border]].concat())
    };
    let ring = [beyond_border(first, second)?, beyond_border(second, first)?].concat();
    ring.iter().all_unique().then_some(ring)
}
