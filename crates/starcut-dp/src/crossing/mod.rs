//! The crossing bound: the fewest groups of atoms whose lines of sight do not cross.
//!
//! As in the boundary bound, a solution is a sequence of blocks. From outside, a block is only its
//! *wedge*: the lines of sight from its center to its first and its last point. So a block's cost
//! does not depend on its surroundings, a wedge that lies inside another is at least as good, and a
//! gap needs a sequence of blocks whose wedges cross neither each other nor the gap's own.

mod blocks;
mod wedge;

use std::ops::Range;

use hashbrown::HashMap;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Interrupted};

use crate::cyclic::GapCosts;
use crate::reach::Span;
use crate::{Boundary, CenterId, CyclicTable, Group, runs};
use blocks::{Block, Blocks};
pub use wedge::Wedge;

/// A candidate center with the items that it sees.
#[derive(Clone, Debug)]
pub struct Viewer {
    /// Where it is.
    pub point: Point,
    /// Places in the list of atoms, increasing.
    pub items: Vec<usize>,
}

/// Atoms to be shared out among viewers so that no two groups' lines of sight cross.
///
/// An atom may also form a group of its own, with no center: that stands for a center on the atom.
///
/// A query names a target count, and leaves out all that the boundary bound shows cannot be part
/// of so small a solution. It also has a *slack*: by how many groups the lines of sight around a gap
/// may make it dearer before the search gives up on that gap. Little slack is much faster and
/// nearly always enough.
#[derive(Debug)]
pub struct CrossingProblem<'a> {
    /// The boundary.
    pub outline: &'a Boundary<'a>,
    /// The items, increasing.
    pub atoms: &'a [usize],
    /// The candidate centers. Earlier ones win ties.
    pub viewers: &'a [Viewer],
    /// The boundary bound for the items, with views that contain those of all the viewers.
    pub circuit: &'a mut CyclicTable,
}

impl CrossingProblem<'_> {
    /// A solution with at most `target` groups, which list places in `atoms`, if there is one.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn within(&mut self, target: usize, budget: &Budget) -> Result<Option<Vec<Group>>, Interrupted> {
        for slack in 0.. {
            let mut cautious = Sweep::run(self, Effort { target, slack, is_hopeful: false }, budget)?;
            let groups = cautious.groups()?;
            if groups.is_some() || !cautious.gave_up {
                return Ok(groups);
            }
            if Sweep::run(self, Effort { target, slack, is_hopeful: true }, budget)?.least()?.is_none() {
                break;
            }
        }
        Ok(None)
    }

    /// Like [`CrossingProblem::within`], but with no slack, so it may miss a solution.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn quickly_within(
        &mut self,
        target: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Group>>, Interrupted> {
        Sweep::run(self, Effort { target, slack: 0, is_hopeful: false }, budget)?.groups()
    }
}

#[derive(Clone, Copy)]
struct Effort {
    target: usize,
    slack: usize,
    /// Whether a gap that needs more than the slack is taken to need just one group more, which
    /// gives a lower bound. If not, it is left out, which gives a solution.
    is_hopeful: bool,
}

const NO_BLOCK: u32 = u32::MAX / 4;

/// The ways for one center to go from item to item, which are known by their places in its view.
#[derive(Default)]
struct Paths {
    /// Row `b`, entry `a`: the least cost of a block from `a` to `b`.
    rows: Vec<Vec<u32>>,
    /// For each `b`, the gaps from some `a` that beat the way round them, with their costs.
    gaps: Vec<Vec<(usize, u32)>>,
    /// While the center is of use: what lies outside its gaps, and the run of each place.
    gap_costs: Option<(GapCosts, Vec<usize>)>,
}

/// The unbeaten blocks of one interval.
struct Front<'a> {
    /// A lower bound for all other items.
    outside: usize,
    blocks: Vec<Block<'a>>,
}

impl<'a> Front<'a> {
    fn offer(&mut self, block: Block<'a>) {
        if let Some(rival) = self.blocks.iter().position(|rival| rival.beats(&block)) {
            // It will likely beat the next one too.
            self.blocks.swap(0, rival);
        } else {
            self.blocks.retain(|rival| !block.beats(rival));
            self.blocks.push(block);
        }
    }
}

struct Sweep<'a> {
    boundary: &'a Boundary<'a>,
    atoms: &'a [usize],
    viewers: &'a [Viewer],
    effort: Effort,
    /// Whether the slack was ever too small to decide a gap.
    gave_up: bool,
    paths: Vec<Paths>,
    blocks: Blocks<'a>,
}

impl<'a> Sweep<'a> {
    fn run<'p: 'a>(
        problem: &mut CrossingProblem<'p>,
        effort: Effort,
        budget: &'a Budget,
    ) -> Result<Self, Interrupted> {
        let CrossingProblem { outline: boundary, atoms, viewers, circuit: ref mut table } = *problem;
        let mut seen_by = vec![Vec::new(); atoms.len()];
        for (center, viewer) in viewers.iter().enumerate() {
            viewer.items.iter().for_each(|&item| seen_by[item].push(center));
        }
        let paths = viewers.iter().map(|_| Paths::default()).collect();
        let mut sweep =
            Self { boundary, atoms, viewers, effort, gave_up: false, paths, blocks: Blocks::new(budget) };
        for (item, centers) in seen_by.into_iter().enumerate() {
            let mut fronts = HashMap::new();
            for center in centers {
                budget.check()?;
                sweep.offer_blocks(center, item, table, &mut fronts)?;
            }
            sweep.blocks.push(fronts.into_values().flat_map(|front| front.blocks));
        }
        Ok(sweep)
    }

    /// Adds the center's blocks that end with `item` to the unbeaten ones, which are kept by start.
    fn offer_blocks(
        &mut self,
        center: usize,
        item: usize,
        table: &mut CyclicTable,
        fronts: &mut HashMap<usize, Front<'a>>,
    ) -> Result<(), Interrupted> {
        let Viewer { point, items } = &self.viewers[center];
        if item == items[0] {
            let runs = runs(items.iter().copied());
            let gap_costs = table.gap_costs(&runs);
            let is_useful = (0..runs.len()).any(|run| gap_costs.outside(run, run) <= self.effort.target);
            let run_of = runs.iter().enumerate().flat_map(|(run, items)| items.clone().map(move |_| run));
            self.paths[center].gap_costs = is_useful.then(|| (gap_costs, run_of.collect()));
        }
        let Some(row) = self.next_row(center)? else { return Ok(()) };
        for (&start, &cost) in items.iter().zip(&row).filter(|&(_, &cost)| cost < NO_BLOCK) {
            let front = fronts
                .entry(start)
                .or_insert_with(|| Front { outside: table.outside(start..item + 1), blocks: Vec::new() });
            if cost as usize + front.outside <= self.effort.target {
                let wedge = Wedge::around(self.boundary, point, self.atoms[start], self.atoms[item]);
                let span = Span { start: start as u32, cost };
                front.offer(Block { span, end: item + 1, center: Some((CenterId::new(center), wedge)) });
            }
        }
        let paths = &mut self.paths[center];
        paths.rows.push(row);
        if paths.rows.len() == items.len() {
            (paths.rows, paths.gap_costs) = (Vec::new(), None);
        }
        Ok(())
    }

    /// The costs of the center's blocks that end with its next item, if it is of any use.
    fn next_row(&mut self, center: usize) -> Result<Option<Vec<u32>>, Interrupted> {
        let Some((gap_costs, run_of)) = self.paths[center].gap_costs.take() else { return Ok(None) };
        let current = self.paths[center].rows.len();
        let mut row = vec![NO_BLOCK; current + 1];
        row[current] = 1;
        let mut gaps = Vec::new();
        for earlier in (0..current).rev() {
            let affordable =
                (self.effort.target + 1).saturating_sub(gap_costs.outside(run_of[earlier], run_of[current]));
            let limit = affordable.min(row[earlier] as usize - 1);
            let (items, rim) = self.gap(center, earlier, current);
            if let Some(cost) = self.gap_cost(items, rim, limit)? {
                let before = &self.paths[center].rows[earlier];
                row.iter_mut()
                    .zip(before)
                    .for_each(|(best, before)| *best = (*best).min(before + cost as u32));
                gaps.push((earlier, cost as u32));
            }
        }
        self.paths[center].gaps.push(gaps);
        self.paths[center].gap_costs = Some((gap_costs, run_of));
        Ok(Some(row))
    }

    /// The cost of a gap, if that is below `limit`.
    fn gap_cost(
        &mut self,
        items: Range<usize>,
        rim: Wedge<'a>,
        limit: usize,
    ) -> Result<Option<usize>, Interrupted> {
        let Some(least) = self.blocks.least_below(items.clone(), limit)? else { return Ok(None) };
        let doubtful = least + self.effort.slack + 1;
        for cost in least..doubtful.min(limit) {
            if items.is_empty() || self.blocks.can_fill(items.start, rim, cost)? {
                return Ok(Some(cost));
            }
        }
        self.gave_up |= doubtful < limit;
        Ok((self.effort.is_hopeful && doubtful < limit).then_some(doubtful))
    }

    /// The items between two places in a center's view, and the lines of sight around them.
    fn gap(&self, center: usize, earlier: usize, later: usize) -> (Range<usize>, Wedge<'a>) {
        let Viewer { point, items } = &self.viewers[center];
        let (before, after) = (items[earlier], items[later]);
        (before + 1..after, Wedge::around(self.boundary, point, self.atoms[after], self.atoms[before]))
    }

    /// The cost of all items, if that meets the target.
    fn least(&mut self) -> Result<Option<usize>, Interrupted> {
        self.blocks.least_below(0..self.atoms.len(), self.effort.target + 1)
    }

    fn groups(&mut self) -> Result<Option<Vec<Group>>, Interrupted> {
        let Some(least) = self.least()? else { return Ok(None) };
        let mut groups = Vec::new();
        let mut gaps = vec![(0..self.atoms.len(), None, least)];
        while let Some((items, rim, cost)) = gaps.pop() {
            for &id in self.blocks.fill(items, rim, cost)?.expect("the gap was filled before").iter() {
                let Block { span, end, center } = self.blocks.blocks[id];
                let center = center.map(|(center, _)| center);
                let mut taken = vec![end - 1];
                let own = center.map(|center| self.gaps_of(center.index(), span.start as usize..end));
                for (gap, rim, cost) in own.into_iter().flatten() {
                    taken.push(gap.start - 1);
                    gaps.push((gap, Some(rim), cost));
                }
                let items = taken.into_iter().rev().map(|item| item..item + 1).collect();
                groups.push(Group { center, items });
            }
        }
        Ok(Some(groups))
    }

    /// The gaps of a block, last first, with their rims and costs.
    fn gaps_of(&self, center: usize, block: Range<usize>) -> Vec<(Range<usize>, Wedge<'a>, usize)> {
        let place = |item| self.viewers[center].items.partition_point(|&seen| seen < item);
        let (first, mut later) = (place(block.start), place(block.end - 1));
        let mut best = vec![(0, first, 0)];
        for gaps in &self.paths[center].gaps[first + 1..later + 1] {
            let within = gaps.iter().filter(|(earlier, _)| *earlier >= first);
            let ways = within
                .map(|&(earlier, cost)| ((best[earlier - first].0 + cost).min(NO_BLOCK), earlier, cost));
            best.push(ways.min_by_key(|&(total, ..)| total).unwrap_or((NO_BLOCK, first, 0)));
        }
        let mut gaps = Vec::new();
        while later > first {
            let (_, earlier, cost) = best[later - first];
            let (items, rim) = self.gap(center, earlier, later);
            gaps.push((items, rim, cost as usize));
            later = earlier;
        }
        gaps
    }
}
