//! The boundary bound: the fewest non-crossing groups of items, each within one center's view.
//!
//! Items stand in a row. Two groups *cross* if they alternate as `a b a b`. A *block* is a group
//! together with everything in its gaps, and any solution is a sequence of blocks. Leaving out an
//! item never costs a group, so it is enough to know how far `t` groups reach back from each
//! position, and to keep for each end only the blocks that no other beats in both cost and reach.

use std::ops::Range;

use starcut_polygon::{Budget, Interrupted};

use crate::CenterId;

/// Items that one center takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The center, or `None` for a single item that no center sees.
    pub center: Option<CenterId>,
    /// Increasing runs of items.
    pub items: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug)]
struct Block {
    start: u32,
    cost: u32,
    center: Option<CenterId>,
}

/// How far back from one position each number of groups reaches.
#[derive(Clone, Debug, Default)]
struct Column {
    /// Final below `settled`; beyond that, the best offer so far.
    reach: Vec<u32>,
    settled: usize,
}

/// The fewest groups for any interval of items. Columns are filled only as deep as they are asked.
#[derive(Clone, Debug)]
pub struct BoundaryTable {
    views: Vec<Vec<Range<usize>>>,
    /// The unbeaten blocks that end at each position.
    blocks: Vec<Vec<Block>>,
    columns: Vec<Column>,
}

/// A center while the sweep is within its view.
#[derive(Default)]
struct Sweeping {
    /// Row `b`, entry `a`: the least cost of a block whose group has runs `a` to `b` as its ends.
    rows: Vec<Vec<u32>>,
    /// The unbeaten entries of the last row.
    offers: Vec<Block>,
}

impl BoundaryTable {
    /// Solves a row of `size` items. Each view lists a center's items as increasing, non-empty runs.
    ///
    /// An item in no view counts as a group of its own. Earlier views win ties.
    pub fn new(size: usize, views: Vec<Vec<Range<usize>>>, budget: &Budget) -> Result<Self, Interrupted> {
        let mut run_starts = vec![Vec::new(); size];
        for (center, runs) in views.iter().enumerate() {
            for run in runs {
                run_starts[run.start].push(center);
            }
        }
        let mut table =
            Self { views: Vec::new(), blocks: vec![Vec::new()], columns: vec![Column::default(); size + 1] };
        let mut centers: Vec<Sweeping> = views.iter().map(|_| Sweeping::default()).collect();
        let mut active: Vec<usize> = Vec::new();
        let mut best_by_cost: Vec<Option<Block>> = Vec::new();
        for (item, starting) in run_starts.into_iter().enumerate() {
            budget.check()?;
            active.retain(|&center| views[center][centers[center].rows.len() - 1].end > item);
            for &center in &starting {
                table.enter_run(CenterId::new(center), &views[center], &mut centers[center]);
            }
            active.extend(starting);

            let alone = Block { start: item as u32, cost: 1, center: None };
            let rank = |block: &Block| (block.start, block.center.is_none(), block.center);
            for offer in active.iter().flat_map(|&center| &centers[center].offers).chain([&alone]) {
                let cost = offer.cost as usize;
                best_by_cost.resize(best_by_cost.len().max(cost + 1), None);
                if best_by_cost[cost].is_none_or(|best| rank(offer) < rank(&best)) {
                    best_by_cost[cost] = Some(*offer);
                }
            }
            let mut unbeaten: Vec<Block> = Vec::new();
            for block in best_by_cost.drain(..).flatten() {
                if unbeaten.last().is_none_or(|cheaper| block.start < cheaper.start) {
                    unbeaten.push(block);
                }
            }
            table.blocks.push(unbeaten);
        }
        table.views = views;
        Ok(table)
    }

    /// Adds the row of the center's next run: the group comes from some earlier run, over one gap.
    fn enter_run(&mut self, center: CenterId, runs: &[Range<usize>], sweeping: &mut Sweeping) {
        let current = sweeping.rows.len();
        let mut row = vec![u32::MAX; current + 1];
        row[current] = 1;
        for (earlier, costs) in sweeping.rows.iter().enumerate() {
            let gap = self.fewest(runs[earlier].end..runs[current].start) as u32;
            for (best, cost) in row.iter_mut().zip(costs) {
                *best = (*best).min(cost + gap);
            }
        }
        sweeping.offers.clear();
        for (run, &cost) in runs.iter().zip(&row) {
            if sweeping.offers.last().is_none_or(|longer| cost < longer.cost) {
                sweeping.offers.push(Block { start: run.start as u32, cost, center: Some(center) });
            }
        }
        if current + 1 == runs.len() {
            sweeping.rows.iter_mut().for_each(|row| *row = Vec::new());
        }
        sweeping.rows.push(row);
    }

    /// The fewest groups that hold all `items`.
    #[inline]
    pub fn fewest(&mut self, items: Range<usize>) -> usize {
        if items.is_empty() {
            return 0;
        }
        let (start, column) = (items.start as u32, &mut self.columns[items.end]);
        if column.reach.is_empty() {
            *column = Column { reach: vec![items.end as u32], settled: 1 };
        }
        while column.reach[column.settled - 1] > start {
            let spent = column.settled - 1;
            for block in &self.blocks[column.reach[spent] as usize] {
                let total = spent + block.cost as usize;
                column.reach.resize(column.reach.len().max(total + 1), u32::MAX);
                column.reach[total] = column.reach[total].min(block.start);
            }
            column.settled += 1;
        }
        column.reach[..column.settled].partition_point(|&reach| reach > start)
    }

    /// The groups of one best solution for `items`.
    pub fn groups(&mut self, items: Range<usize>) -> Vec<Group> {
        let mut groups = Vec::new();
        let mut unsolved = vec![items];
        while let Some(items) = unsolved.pop() {
            let mut spent = self.fewest(items.clone());
            while spent > 0 {
                let reach = &self.columns[items.end].reach;
                let (before, block) = (0..spent)
                    .rev()
                    .flat_map(|before| {
                        self.blocks[reach[before] as usize].iter().map(move |block| (before, *block))
                    })
                    .find(|(before, block)| {
                        before + block.cost as usize == spent && block.start == reach[spent]
                    })
                    .expect("some block made each reach");
                let mut runs = self.runs_of(block, reach[before] as usize);
                // The first block may overshoot the interval.
                unsolved.extend(runs.windows(2).map(|pair| pair[0].end.max(items.start)..pair[1].start));
                runs.retain(|run| run.end > items.start);
                runs[0].start = runs[0].start.max(items.start);
                groups.push(Group { center: block.center, items: runs });
                spent = before;
            }
        }
        groups
    }

    /// The runs that the group of a block takes, as many as its cost allows.
    fn runs_of(&mut self, block: Block, end: usize) -> Vec<Range<usize>> {
        let start = block.start as usize;
        let Some(center) = block.center else { return std::iter::once(start..end).collect() };
        let within = self.views[center.index()].iter().filter(|run| (start..end).contains(&run.start));
        let runs: Vec<Range<usize>> = within.map(|run| run.start..run.end.min(end)).collect();
        let mut best = vec![(0, 0)];
        for run in &runs[1..] {
            let via = |earlier: usize| (best[earlier].0 + self.fewest(runs[earlier].end..run.start), earlier);
            best.extend((0..best.len()).rev().map(via).min_by_key(|&(cost, _)| cost));
        }
        let taken = std::iter::successors(Some(runs.len() - 1), |&run| (run > 0).then(|| best[run].1));
        let mut taken: Vec<Range<usize>> = taken.map(|run| runs[run].clone()).collect();
        taken.reverse();
        taken
    }
}
