//! Improving a partition without any weights, by solving unions of its pieces anew.

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::seams::matched_rings;
use starcut_polygon::{Interrupted, Piece, Polygon};

use super::parts::Solved;
use super::task::{Known, Search};
use crate::costs::compare;
use crate::rounding::joined;

impl Search<'_> {
    /// A heuristic: keeps some cuts of the `known` partition of `polygon` that leave parts without holes, and solves
    /// those. Each of the `rounds` keeps other cuts, and has its number as a seed.
    ///
    /// # Errors
    /// Fails if the budget runs out. What is `known` then still holds.
    pub fn recut(&self, polygon: &Polygon, known: &mut Known, rounds: Range<u64>) -> Result<(), Interrupted> {
        let mut times_kept: HashMap<[Point; 2], usize> = HashMap::new();
        let mut solved = Solved::default();
        for round in rounds {
            self.budget.check()?;
            if self.is_done(known) {
                break;
            }
            // With the polygon's own rings, no piece skips a point at which rings touch.
            let all = known
                .pieces
                .iter()
                .cloned()
                .chain(polygon.rings().map(|ring| Piece::new(ring.to_vec())))
                .collect_vec();
            let rings = matched_rings(&all).into_iter().take(known.pieces.len());
            let rings = rings.map(|ring| ring.into_iter().cloned().collect()).collect_vec();
            let mut rng = fastrand::Rng::with_seed(round);
            // Short cuts do the least harm, until they have had their turn.
            let priority = |ends: [&Point; 2]| {
                let times = times_kept.get(&ends.map(Point::clone)).copied().unwrap_or(0);
                let noise = if round == 0 { 1.0 } else { rng.f64() };
                Reverse((times, (ends[0].rough_distance(ends[1]) * noise).to_bits()))
            };
            let (parts, cuts) = joined(&rings, priority, self.part_size);
            cuts.into_iter().for_each(|cut| *times_kept.entry(cut).or_default() += 1);
            let Some(pieces) = solved.pieces(self, parts)? else { break };
            if compare(self.minimize, &pieces, &known.pieces).is_le() {
                known.pieces = pieces;
                self.budget.report(known.lower_bound, known.pieces.len());
            }
        }
        Ok(())
    }
}
