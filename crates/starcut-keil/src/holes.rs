//! Polygons with holes: a search for where to cut them open, with the table for the parts.

use itertools::Itertools;
use starcut_cycles::{Family, Known, Search};
use starcut_polygon::{Budget, Interrupted, Objective, Piece, Polygon, Proof, Triangulation};

use crate::kind::{Kind, Ring};
use crate::solution::Solution;
use crate::table::Ranking;

/// How often the parts are laid anew where there is no search over all pieces, and where that may not get far.
const ROUNDS: u64 = 12;
const FIRST_ROUNDS: u64 = 4;
/// Up to this many corners, the search over all convex pieces soon finds good ones.
const SMALL: usize = 1000;
/// The most corners of a part.
const CONVEX_PART_SIZE: usize = 160;

pub struct Task<'a> {
    pub triangulation: &'a Triangulation,
    pub kind: Kind,
    pub objective: Objective,
    pub ranking: Ranking,
    pub part_size: usize,
}

impl Task<'_> {
    /// Improves on the `first` partition, and on a bound with its argument.
    pub fn solve(&self, first: Vec<Ring>, (bound, argument): (usize, Proof), budget: &Budget) -> Solution {
        let mut known = Known::new(first.into_iter().map(Piece::new).collect(), bound);
        let is_proven = self.improve(&mut known, budget) == Ok(true);
        let rings = known.pieces.into_iter().map(|piece| piece.ring).collect_vec();
        let proof = match self.objective {
            Objective::Count if rings.len() == bound => Some(argument),
            Objective::Count if rings.len() == known.lower_bound => Some(Proof::WeightBound),
            _ => is_proven.then_some(Proof::WeightBound),
        };
        Solution { rings, lower_bound: known.lower_bound, proof }
    }

    /// Tells whether a search over all pieces has ended.
    fn improve(&self, known: &mut Known, budget: &Budget) -> Result<bool, Interrupted> {
        let (triangulation, polygon) = (self.triangulation, self.triangulation.polygon());
        let solve_part = |part: &Polygon| {
            let rings = self.kind.best_rings(&Triangulation::new(part), self.ranking, budget)?;
            Ok(Some(rings.into_iter().map(Piece::new).collect()))
        };
        let search = Search {
            minimize: self.objective,
            solve_part: &solve_part,
            part_size: self.part_size.min(CONVEX_PART_SIZE),
            budget,
        };
        let rounds = match self.kind {
            Kind::Convex(None) if polygon.corner_count() <= SMALL => 0,
            Kind::Convex(_) => FIRST_ROUNDS,
            _ => ROUNDS,
        };
        search.recut(polygon, known, 0..rounds)?;
        let family = match self.kind {
            _ if self.objective == Objective::Count && known.pieces.len() == known.lower_bound => {
                return Ok(false);
            }
            Kind::Convex(cap) => Family::convex(triangulation, cap, budget)?,
            Kind::Star => Family::stars(triangulation, budget)?,
            Kind::Spiral | Kind::Monotone => return Ok(false),
        };
        search.prove(&family, known).map(|()| true)
    }
}
