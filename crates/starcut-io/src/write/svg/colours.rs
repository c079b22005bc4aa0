//! Fills, chosen so that neighbouring pieces differ.

use std::collections::BTreeSet;

use starcut_polygon::Neighbour;

use crate::Record;

/// The colours of one piece.
pub(crate) struct Fill {
    pub area: &'static str,
    /// A deep shade of the same hue, which tells whose center it is when one lies on a cut.
    pub center: &'static str,
}

/// The first few differ most, since most pictures need only those.
pub(crate) const FILLS: [Fill; 8] = [
    Fill { area: "#8fc1ec", center: "#17508c" },
    Fill { area: "#f9d477", center: "#8a5a00" },
    Fill { area: "#f4a293", center: "#9e2a18" },
    Fill { area: "#8fd4b4", center: "#0f6340" },
    Fill { area: "#c1aee8", center: "#4f2f99" },
    Fill { area: "#cbdf8c", center: "#4d640b" },
    Fill { area: "#f3bbd8", center: "#9b2260" },
    Fill { area: "#d9c3a5", center: "#5e4220" },
];

/// An index into [`FILLS`] for each piece. A share has the same one on every island.
pub(crate) fn choose_fills(record: &Record, neighbours: &[Vec<Neighbour>]) -> Vec<usize> {
    match record.partition.shares() {
        Some(_) => {
            (0..neighbours.len()).map(|piece| record.share_of(piece).unwrap_or(0) % FILLS.len()).collect()
        }
        None => unlike_neighbours(neighbours),
    }
}

/// The pieces of a partition form a planar graph, which always has a piece with at most five
/// neighbours. Colouring that one last leaves it a free fill.
fn unlike_neighbours(neighbours: &[Vec<Neighbour>]) -> Vec<usize> {
    let mut degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut waiting: BTreeSet<(usize, usize)> = degrees.iter().copied().zip(0..).collect();
    let mut order = Vec::new();
    while let Some((_, piece)) = waiting.pop_first() {
        order.push(piece);
        for &Neighbour { piece: other, .. } in &neighbours[piece] {
            if waiting.remove(&(degrees[other], other)) {
                degrees[other] = degrees[other].saturating_sub(1);
                waiting.insert((degrees[other], other));
            }
        }
    }

    let mut fills = vec![usize::MAX; neighbours.len()];
    let mut uses = [0usize; FILLS.len()];
    for &piece in order.iter().rev() {
        let is_taken = |fill: usize| neighbours[piece].iter().any(|other| fills[other.piece] == fill);
        let fill = (0..FILLS.len()).min_by_key(|&fill| (is_taken(fill), uses[fill])).unwrap_or(0);
        fills[piece] = fill;
        uses[fill] += 1;
    }
    fills
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_differ_around_a_hub_with_more_spokes_than_fills() {
        let spokes = 31;
        let mut neighbours: Vec<Vec<usize>> =
            (0..spokes).map(|at| vec![(at + 1) % spokes, (at + spokes - 1) % spokes, spokes]).collect();
        neighbours.push((0..spokes).collect());
        let neighbour = |&piece| Neighbour { piece, edges: Vec::new() };
        let listed: Vec<_> = neighbours.iter().map(|others| others.iter().map(neighbour).collect()).collect();
        let fills = unlike_neighbours(&listed);
        for (piece, others) in neighbours.iter().enumerate() {
            assert!(others.iter().all(|&other| fills[other] != fills[piece]), "piece {piece}");
        }
    }
}
