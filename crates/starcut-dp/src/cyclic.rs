//! The boundary bound on a cycle, for asking what the rest of a polygon must cost.

use std::ops::Range;

use starcut_polygon::{Budget, Interrupted};

use crate::table::RunCosts;
use crate::{BoundaryTable, runs};

/// A [`BoundaryTable`] for items in a cycle. Their numbers go on for a second lap.
#[derive(Clone, Debug)]
pub struct CyclicTable {
    size: usize,
    table: BoundaryTable,
}

/// What the gaps of one center cost, all the way round a [`CyclicTable`].
#[derive(Clone, Debug)]
pub(crate) struct GapCosts {
    /// A triangle, by the run after a gap and then by the run before it, in the order of the queries.
    costs: Vec<u32>,
}

impl CyclicTable {
    /// Solves a cycle of `size` items, with views as for [`BoundaryTable::new`].
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    ///
    /// # Panics
    /// If a run starts at or after `size`.
    pub fn new(
        size: usize,
        views: impl Iterator<Item = Vec<Range<usize>>>,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let views = views.map(|runs| two_laps(size, &runs)).collect();
        Ok(Self { size, table: BoundaryTable::new(2 * size, views, budget)? })
    }

    /// The fewest groups that hold all `items`.
    pub fn fewest(&mut self, items: Range<usize>) -> usize {
        self.table.fewest(items)
    }

    /// The fewest groups that hold all but `items`, which are on the first lap.
    pub fn outside(&mut self, items: Range<usize>) -> usize {
        self.table.fewest(items.end..items.start + self.size)
    }

    /// The costs for a center that sees `runs`, which are on the first lap.
    pub(crate) fn gap_costs(&mut self, runs: &[Range<usize>]) -> GapCosts {
        let laps = two_laps(self.size, runs);
        let costs = RunCosts::new(&laps, runs.len(), &mut self.table);
        let gaps = (0..runs.len()).flat_map(|later| (0..=later).map(move |earlier| (earlier, later)));
        GapCosts {
            costs: gaps.map(|(earlier, later)| costs.between(later, earlier + runs.len()) as u32).collect(),
        }
    }

    /// Of the `items` that a center sees, which increase, those that its group may hold besides both `pins`, if there are at
    /// most `target` groups. The pins must be among the items, and may be the same.
    pub fn fellows(&mut self, items: &[usize], pins: [usize; 2], target: usize) -> Vec<usize> {
        let runs = runs(items.iter().copied());
        let [first, second] = pins.map(|pin| runs.partition_point(|run| run.end <= pin));
        let stops = [first.min(second), first.max(second), first.min(second) + runs.len()];
        let laps = two_laps(self.size, &runs);
        let legs = [0, 1].map(|leg| &laps[stops[leg]..=stops[leg + 1]]);
        let costs = legs.map(|leg| RunCosts::new(leg, leg.len(), &mut self.table));
        let whole = [0, 1].map(|leg| costs[leg].between(0, legs[leg].len() - 1));
        let mut is_kept = vec![false; runs.len()];
        for (leg, run) in (0..2).flat_map(|leg| (0..legs[leg].len()).map(move |run| (leg, run))) {
            let via = costs[leg].between(0, run) + costs[leg].between(run, legs[leg].len() - 1);
            is_kept[(stops[leg] + run) % runs.len()] |= 1 + via + whole[1 - leg] <= target;
        }
        runs.into_iter().zip(is_kept).filter(|&(_, is_kept)| is_kept).flat_map(|(run, _)| run).collect()
    }

    /// The fewest groups if one of them has a center that sees `runs`, even if it takes nothing.
    pub fn fewest_with(&mut self, runs: &[Range<usize>]) -> usize {
        let gap_costs = self.gap_costs(runs);
        let idle = 1 + self.fewest(0..self.size);
        (0..runs.len()).map(|run| gap_costs.outside(run, run)).fold(idle, usize::min)
    }
}

impl GapCosts {
    /// The fewest groups, the center's own included, outside a gap that it leaves between two of
    /// its runs, `earlier` not after `later`.
    #[inline]
    pub fn outside(&self, earlier: usize, later: usize) -> usize {
        1 + self.costs[later * (later + 1) / 2 + earlier] as usize
    }
}

fn two_laps(size: usize, runs: &[Range<usize>]) -> Vec<Range<usize>> {
    runs.iter().cloned().chain(runs.iter().map(|run| run.start + size..run.end + size)).collect()
}
