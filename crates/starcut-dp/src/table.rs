//! The boundary bound: the fewest non-crossing groups of items, each within one center's view.
//!
//! Items stand in a row. Two groups *cross* if they alternate as `a b a b`. A *block* is a group
//! together with everything in its gaps, and any solution is a sequence of blocks. A sweep finds
//! the cheapest blocks that end at each item; their gaps lie behind it and are already solved.

use std::ops::Range;

use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted};

use crate::CenterId;
use crate::reach::{Reach, Span, unbeaten};

/// Items that one center takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The center, or `None` for a single item that no center sees.
    pub center: Option<CenterId>,
    /// Increasing runs of items.
    pub items: Vec<Range<usize>>,
}

/// The fewest groups for any interval of items.
#[derive(Clone, Debug)]
pub struct BoundaryTable {
    views: Vec<Vec<Range<usize>>>,
    reach: Reach,
    /// The center of each span in `reach`; one past the last center for an item on its own.
    centers: Vec<Vec<usize>>,
}

/// For one center: the least that its gaps cost, from each of its runs to each later one.
#[derive(Clone, Debug, Default)]
pub(crate) struct RunCosts {
    /// A triangle, by later run and then by earlier run.
    costs: Vec<u32>,
    rows: usize,
}

impl RunCosts {
    /// The costs between all `runs` that are at most `window` apart.
    pub fn new(runs: &[Range<usize>], window: usize, table: &mut BoundaryTable) -> Self {
        let mut costs = Self::default();
        runs.iter().for_each(|_| costs.add_row(runs, window, &mut table.reach));
        costs
    }

    #[inline]
    pub fn between(&self, earlier: usize, later: usize) -> usize {
        self.costs[later * (later + 1) / 2 + earlier] as usize
    }

    /// Adds the next run: the center comes from some earlier run, over one gap.
    fn add_row(&mut self, runs: &[Range<usize>], window: usize, reach: &mut Reach) {
        let (later, done) = (self.rows, self.costs.len());
        self.costs.resize(done + later + 1, u32::MAX / 2);
        let (before, row) = self.costs.split_at_mut(done);
        row[later] = 0;
        for earlier in (later.saturating_sub(window)..later).rev() {
            let gap = reach.cost(runs[earlier].end..runs[later].start) as u32;
            // A gap that is no cheaper than the way round it helps no longer path either.
            if gap < row[earlier] {
                let paths = &before[earlier * (earlier + 1) / 2..][..=earlier];
                row.iter_mut().zip(paths).for_each(|(best, path)| *best = (*best).min(path + gap));
            }
        }
        self.rows += 1;
    }
}

/// A center while the sweep is within its view.
#[derive(Default)]
struct Sweeping {
    costs: RunCosts,
    /// Its unbeaten blocks that end in the current run.
    offers: Vec<Span>,
}

impl Sweeping {
    fn enter_run(&mut self, runs: &[Range<usize>], price: u32, reach: &mut Reach) {
        let current = self.costs.rows;
        self.costs.add_row(runs, runs.len(), reach);
        self.offers.clear();
        for (first, run) in runs[..=current].iter().enumerate() {
            let cost = price + self.costs.between(first, current) as u32;
            if self.offers.last().is_none_or(|longer| cost < longer.cost) {
                self.offers.push(Span { start: run.start as u32, cost });
            }
        }
        if current + 1 == runs.len() {
            self.costs.costs = Vec::new();
        }
    }
}

impl BoundaryTable {
    /// Solves a row of `size` items. Each view lists a center's items as increasing, non-empty runs.
    ///
    /// An item in no view counts as a group of its own. Earlier views win ties.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    ///
    /// # Panics
    /// If a run starts at or after `size`.
    pub fn new(size: usize, views: Vec<Vec<Range<usize>>>, budget: &Budget) -> Result<Self, Interrupted> {
        Self::with_prices(size, views, |_| 1, budget)
    }

    /// The same, where a group costs the `price` of its center, and "fewest" means cheapest. An item on its own costs
    /// the price of `None`. All items together must cost less than 2^30.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    ///
    /// # Panics
    /// If a run starts at or after `size`.
    pub fn with_prices(
        size: usize,
        views: Vec<Vec<Range<usize>>>,
        price: impl Fn(Option<CenterId>) -> u32,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let mut run_starts = vec![Vec::new(); size];
        for (center, runs) in views.iter().enumerate() {
            runs.iter().for_each(|run| run_starts[run.start].push(center));
        }
        let (mut reach, mut centers) = (Reach::new(), vec![Vec::new()]);
        let mut sweeps: Vec<Sweeping> = views.iter().map(|_| Sweeping::default()).collect();
        let mut active: Vec<usize> = Vec::new();
        for (item, starting) in run_starts.into_iter().enumerate() {
            budget.check()?;
            active.retain(|&center| views[center][sweeps[center].costs.rows - 1].end > item);
            for &center in &starting {
                sweeps[center].enter_run(&views[center], price(Some(CenterId::new(center))), &mut reach);
            }
            active.extend(starting);

            let offers = active
                .iter()
                .flat_map(|&center| sweeps[center].offers.iter().map(move |&span| (span, center)));
            let (spans, owners) =
                unbeaten(offers.chain([(Span { start: item as u32, cost: price(None) }, views.len())]));
            reach.push(spans);
            centers.push(owners);
        }
        Ok(Self { views, reach, centers })
    }

    /// The fewest groups that hold all `items`.
    #[inline]
    pub fn fewest(&mut self, items: Range<usize>) -> usize {
        self.reach.cost(items)
    }

    /// Whether `groups` groups can hold all `items`.
    #[inline]
    pub fn are_enough(&mut self, groups: usize, items: Range<usize>) -> bool {
        self.reach.affords(items, groups)
    }

    /// The groups of one best solution for `items`.
    pub fn groups(&mut self, items: Range<usize>) -> Vec<Group> {
        let mut groups = Vec::new();
        let mut unsolved = vec![items];
        while let Some(items) = unsolved.pop() {
            for (block, place) in self.reach.sequence(items.clone()) {
                let center = self.centers[block.end][place];
                if center == self.views.len() {
                    groups.push(Group { center: None, items: vec![block] });
                    continue;
                }
                let mut runs = self.runs_taken(center, block);
                // The first block may overshoot the interval.
                unsolved.extend(runs.windows(2).map(|pair| pair[0].end.max(items.start)..pair[1].start));
                runs.retain(|run| run.end > items.start);
                runs[0].start = runs[0].start.max(items.start);
                groups.push(Group { center: Some(CenterId::new(center)), items: runs });
            }
        }
        groups
    }

    /// The runs that the group of a block takes, as many as its cost allows.
    fn runs_taken(&mut self, center: usize, block: Range<usize>) -> Vec<Range<usize>> {
        let within = self.views[center].iter().filter(|run| block.contains(&run.start));
        let runs: Vec<Range<usize>> = within.map(|run| run.start..run.end.min(block.end)).collect();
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

/// Increasing numbers as runs of consecutive ones.
pub fn runs(numbers: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let singles = numbers.map(|number| number..number + 1);
    singles
        .coalesce(|run, next| if run.end == next.start { Ok(run.start..next.end) } else { Err((run, next)) })
        .collect()
}
