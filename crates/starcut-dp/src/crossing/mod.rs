//! The crossing bound: the fewest groups of atoms whose lines of sight do not cross.
//!
//! As in the boundary bound, a solution is a sequence of blocks. From outside, a block is only its
//! *wedge*: the lines of sight from its center to its first and its last point. So a block's cost
//! does not depend on its surroundings, a wedge that lies inside another is at least as good, and a
//! gap needs a sequence of blocks whose wedges cross neither each other nor the gap's own.

mod blocks;

use std::ops::Range;

use hashbrown::HashMap;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Interrupted};

use crate::reach::Span;
use crate::{CenterId, Group, Outline};
use blocks::{Block, Blocks, Wedge};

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
/// Both queries take a `slack`: by how many groups the lines of sight around a gap may make it
/// dearer before the search gives up on that gap. Little slack is much faster and nearly always
/// enough; with enough of it the two queries agree.
#[derive(Clone, Copy, Debug)]
pub struct CrossingProblem<'a> {
    /// The boundary.
    pub outline: &'a Outline<'a>,
    /// The items, increasing.
    pub atoms: &'a [usize],
    /// The candidate centers. Earlier ones win ties.
    pub viewers: &'a [Viewer],
}

impl CrossingProblem<'_> {
    /// A solution, whose groups list places in `atoms`.
    pub fn groups(self, slack: usize, budget: &Budget) -> Result<Vec<Group>, Interrupted> {
        Sweep::run(self, slack, Doubt::Avoid, budget)?.groups()
    }

    /// No solution has fewer groups than this.
    pub fn lower_bound(self, slack: usize, budget: &Budget) -> Result<usize, Interrupted> {
        Sweep::run(self, slack, Doubt::Trust, budget)?.least()
    }
}

/// What to do with a gap that needs more than the slack.
#[derive(Clone, Copy, PartialEq)]
enum Doubt {
    Avoid,
    /// Suppose that one more group is enough.
    Trust,
}

const NO_BLOCK: u32 = u32::MAX / 4;

/// The ways for one center to go from item to item, which are known by their places in its view.
#[derive(Default)]
struct Paths {
    /// Row `b`, entry `a`: the least cost of a block from `a` to `b`.
    rows: Vec<Vec<u32>>,
    /// For each `b`, the gaps from some `a` that beat the way round them, with their costs.
    gaps: Vec<Vec<(usize, u32)>>,
}

struct Sweep<'a> {
    problem: CrossingProblem<'a>,
    slack: usize,
    doubt: Doubt,
    paths: Vec<Paths>,
    blocks: Blocks<'a>,
}

impl<'a> Sweep<'a> {
    fn run(
        problem: CrossingProblem<'a>,
        slack: usize,
        doubt: Doubt,
        budget: &'a Budget,
    ) -> Result<Self, Interrupted> {
        let mut seen_by = vec![Vec::new(); problem.atoms.len()];
        for (center, viewer) in problem.viewers.iter().enumerate() {
            viewer.items.iter().for_each(|&item| seen_by[item].push(center));
        }
        let paths = problem.viewers.iter().map(|_| Paths::default()).collect();
        let mut sweep = Self { problem, slack, doubt, paths, blocks: Blocks::new(budget) };
        for (item, centers) in seen_by.into_iter().enumerate() {
            let mut fronts: HashMap<usize, Vec<Block>> = HashMap::new();
            for center in centers {
                budget.check()?;
                sweep.offer_blocks(center, item, &mut fronts)?;
            }
            sweep.blocks.push(fronts.into_values().flatten());
        }
        Ok(sweep)
    }

    /// Adds the center's blocks that end with `item` to the unbeaten ones, which are kept by start.
    fn offer_blocks(
        &mut self,
        center: usize,
        item: usize,
        fronts: &mut HashMap<usize, Vec<Block<'a>>>,
    ) -> Result<(), Interrupted> {
        let CrossingProblem { outline, atoms, viewers } = self.problem;
        let Viewer { point, items } = &viewers[center];
        let row = self.next_row(center)?;
        for (&start, &cost) in items.iter().zip(&row).filter(|&(_, &cost)| cost < NO_BLOCK) {
            let wedge = Wedge([outline.point(atoms[start]), point, outline.point(atoms[item] + 1)]);
            let span = Span { start: start as u32, cost };
            let block = Block { span, end: item + 1, center: Some((CenterId::new(center), wedge)) };
            let front = fronts.entry(start).or_default();
            if let Some(rival) = front.iter().position(|rival| rival.beats(&block)) {
                front.swap(0, rival);
            } else {
                front.retain(|rival| !block.beats(rival));
                front.push(block);
            }
        }
        let rows = &mut self.paths[center].rows;
        rows.push(row);
        if rows.len() == items.len() {
            *rows = Vec::new();
        }
        Ok(())
    }

    /// The costs of the center's blocks that end with its next item.
    fn next_row(&mut self, center: usize) -> Result<Vec<u32>, Interrupted> {
        let current = self.paths[center].rows.len();
        let mut row = vec![NO_BLOCK; current + 1];
        row[current] = 1;
        let mut gaps = Vec::new();
        for earlier in (0..current).rev() {
            let (items, rim) = self.gap(center, earlier, current);
            if let Some(cost) = self.gap_cost(items, rim, row[earlier] as usize - 1)? {
                let before = &self.paths[center].rows[earlier];
                row.iter_mut()
                    .zip(before)
                    .for_each(|(best, before)| *best = (*best).min(before + cost as u32));
                gaps.push((earlier, cost as u32));
            }
        }
        self.paths[center].gaps.push(gaps);
        Ok(row)
    }

    /// The cost of a gap, if that is below `limit`.
    fn gap_cost(
        &mut self,
        items: Range<usize>,
        rim: Wedge<'a>,
        limit: usize,
    ) -> Result<Option<usize>, Interrupted> {
        let Some(least) = self.blocks.least_below(items.clone(), limit)? else { return Ok(None) };
        let doubtful = least + self.slack + 1;
        for cost in least..doubtful.min(limit) {
            if self.blocks.fill(items.clone(), Some(rim), cost)?.is_some() {
                return Ok(Some(cost));
            }
        }
        Ok((self.doubt == Doubt::Trust && doubtful < limit).then_some(doubtful))
    }

    /// The items between two places in a center's view, and the lines of sight around them.
    fn gap(&self, center: usize, earlier: usize, later: usize) -> (Range<usize>, Wedge<'a>) {
        let CrossingProblem { outline, atoms, viewers } = self.problem;
        let Viewer { point, items } = &viewers[center];
        let (earlier, later) = (items[earlier], items[later]);
        (earlier + 1..later, Wedge([outline.point(atoms[earlier] + 1), point, outline.point(atoms[later])]))
    }

    fn least(&mut self) -> Result<usize, Interrupted> {
        let size = self.problem.atoms.len();
        Ok(self.blocks.least_below(0..size, size)?.unwrap_or(size))
    }

    fn groups(&mut self) -> Result<Vec<Group>, Interrupted> {
        let mut groups = Vec::new();
        let mut gaps = vec![(0..self.problem.atoms.len(), None, self.least()?)];
        while let Some((items, rim, cost)) = gaps.pop() {
            for &id in self.blocks.fill(items, rim, cost)?.expect("the gap was filled before").iter() {
                let Block { span, end, center } = self.blocks.blocks[id];
                let center = center.map(|(center, _)| center);
                let mut taken = vec![end - 1];
                for (gap, rim, cost) in center
                    .into_iter()
                    .flat_map(|center| self.gaps_of(center.index(), span.start as usize..end))
                {
                    taken.push(gap.start - 1);
                    gaps.push((gap, Some(rim), cost));
                }
                groups.push(Group {
                    center,
                    items: taken.into_iter().rev().map(|item| item..item + 1).collect(),
                });
            }
        }
        Ok(groups)
    }

    /// The gaps of a block, last first, with their rims and costs.
    fn gaps_of(&self, center: usize, block: Range<usize>) -> Vec<(Range<usize>, Wedge<'a>, usize)> {
        let place = |item| self.problem.viewers[center].items.partition_point(|&seen| seen < item);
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
