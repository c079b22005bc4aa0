//! The blocks found so far, and the search for a sequence of them that fills a gap.

use std::ops::Range;
use std::rc::Rc;

use hashbrown::HashMap;
use starcut_polygon::{Budget, Interrupted};

use super::wedge::Wedge;
use crate::reach::{Reach, Span, unbeaten};
use crate::{CenterId, with_stack};

/// A group with all that is in its gaps.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub span: Span,
    pub end: usize,
    /// `None` for a center on the block's only atom, which is in nobody's way.
    pub center: Option<(CenterId, Wedge<'a>)>,
}

impl Block<'_> {
    /// Whether this costs no more than `other`, which has the same items, and lies inside it.
    pub fn beats(&self, other: &Self) -> bool {
        self.span.cost <= other.span.cost
            && self.center.zip(other.center).is_some_and(|((_, own), (_, theirs))| own.is_inside(&theirs))
    }

    fn crosses(&self, wedge: Wedge<'_>) -> bool {
        self.center.as_ref().is_some_and(|(_, own)| own.crosses(&wedge))
    }
}

/// Blocks, by their numbers, that follow each other and do not cross.
pub type Sequence = Rc<[usize]>;

/// What is known about covering one interval.
#[derive(Clone, Default)]
struct Known {
    least: usize,
    best: Option<(usize, Sequence)>,
}

/// How the rims that were tried around one gap have fared, at one allowance.
#[derive(Default)]
struct Trials<'a> {
    sequences: Vec<Sequence>,
    too_narrow: Vec<Wedge<'a>>,
}

/// The search over one gap, which goes from its end backwards.
#[derive(Default)]
struct Filling<'a> {
    start: usize,
    /// The wedge around all that is outside the gap.
    rim: Option<Wedge<'a>>,
    /// By end: what is possible within the rim.
    known: HashMap<usize, Known>,
    /// For an end and an allowance, sets of later blocks with which the rest is known to fail.
    dead_ends: HashMap<(usize, usize), Vec<Vec<usize>>>,
}

pub struct Blocks<'a> {
    /// By end, then by start.
    pub blocks: Vec<Block<'a>>,
    ending_at: Vec<Range<usize>>,
    /// Sequences that may cross: a lower bound.
    reach: Reach,
    /// By start and end: what is possible with no rim. All centers around a gap share it.
    free: HashMap<(usize, usize), Known>,
    /// By start and allowance, for the gaps before the next item.
    trials: HashMap<(usize, usize), Trials<'a>>,
    budget: &'a Budget,
}

impl<'a> Blocks<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let (ending_at, free, trials) = (vec![Range::default()], HashMap::new(), HashMap::new());
        Self { blocks: Vec::new(), ending_at, reach: Reach::new(), free, trials, budget }
    }

    /// Adds the next item, with the blocks that end with it.
    pub fn push(&mut self, blocks: impl Iterator<Item = Block<'a>>) {
        let (first, end) = (self.blocks.len(), self.ending_at.len());
        self.trials.clear();
        self.blocks.extend(blocks);
        let order =
            |block: &Block| (block.span.start, block.span.cost, block.center.map(|(center, _)| center));
        self.blocks[first..].sort_unstable_by_key(order);
        self.blocks.push(Block { span: Span { start: end as u32 - 1, cost: 1 }, end, center: None });
        self.ending_at.push(first..self.blocks.len());
        self.reach.push(unbeaten(self.blocks[first..].iter().map(|block| (block.span, ()))).0);
    }

    /// The least cost of covering `items` with no rim, if that is below `limit`.
    pub fn least_below(&mut self, items: Range<usize>, limit: usize) -> Result<Option<usize>, Interrupted> {
        for allowance in self.reach.cost(items.clone())..limit {
            if self.fill(items.clone(), None, allowance)?.is_some() {
                return Ok(Some(allowance));
            }
        }
        Ok(None)
    }

    /// Blocks that cover `items` within `allowance` and do not cross `rim`.
    pub fn fill(
        &mut self,
        items: Range<usize>,
        rim: Option<Wedge<'a>>,
        allowance: usize,
    ) -> Result<Option<Sequence>, Interrupted> {
        self.cover(&mut Filling { start: items.start, rim, ..Filling::default() }, items.end, allowance)
    }

    /// Whether the gap from `start` up to the next item can be filled. Many centers ask this of the
    /// same gap, and most answers follow from earlier ones.
    pub fn can_fill(&mut self, start: usize, rim: Wedge<'a>, allowance: usize) -> Result<bool, Interrupted> {
        if let Some(Trials { sequences, too_narrow }) = self.trials.get(&(start, allowance)) {
            if too_narrow.iter().rev().any(|failed| failed.is_inside(&rim)) {
                return Ok(false);
            }
            if sequences.iter().rev().any(|sequence| self.is_clear_of(sequence, rim)) {
                return Ok(true);
            }
        }
        let found = self.fill(start..self.ending_at.len() - 1, Some(rim), allowance)?;
        let trials = self.trials.entry((start, allowance)).or_default();
        if found.is_none() {
            trials.too_narrow.retain(|failed| !rim.is_inside(failed));
            trials.too_narrow.push(rim);
        }
        trials.sequences.extend(found.clone());
        Ok(found.is_some())
    }

    fn is_clear_of(&self, sequence: &[usize], wedge: Wedge<'_>) -> bool {
        !sequence.iter().any(|&id| self.blocks[id].crosses(wedge))
    }

    /// Covers the gap up to `end`, with no regard for what comes after.
    fn cover(
        &mut self,
        filling: &mut Filling<'a>,
        end: usize,
        allowance: usize,
    ) -> Result<Option<Sequence>, Interrupted> {
        if end == filling.start {
            return Ok(Some(Sequence::default()));
        }
        match self.known(filling, end) {
            Known { least, .. } if allowance < *least => return Ok(None),
            Known { best: Some((cost, sequence)), .. } if *cost <= allowance => {
                return Ok(Some(sequence.clone()));
            }
            _ => {}
        }
        if let Some(rim) = filling.rim {
            let free = self.fill(filling.start..end, None, allowance)?;
            if free.as_ref().is_none_or(|free| self.is_clear_of(free, rim)) {
                return Ok(free);
            }
        }
        let found = self.search(filling, &mut Vec::new(), end, allowance)?.ok();
        let cost =
            found.as_ref().map(|found| found.iter().map(|&id| self.blocks[id].span.cost as usize).sum());
        let known = self.known(filling, end);
        match cost.zip(found.clone()) {
            None => known.least = allowance + 1,
            best => known.best = best,
        }
        Ok(found)
    }

    fn known<'k>(&'k mut self, filling: &'k mut Filling<'a>, end: usize) -> &'k mut Known {
        match filling.rim {
            Some(_) => filling.known.entry(end).or_default(),
            None => self.free.entry((filling.start, end)).or_default(),
        }
    }

    /// Covers the gap up to `end` without crossing the `later` blocks. On failure it names those
    /// that were in the way, so that choices which had no part in it are not tried again.
    fn search(
        &mut self,
        filling: &mut Filling<'a>,
        later: &mut Vec<(usize, Wedge<'a>)>,
        end: usize,
        allowance: usize,
    ) -> Result<Result<Sequence, Vec<usize>>, Interrupted> {
        let is_chosen = |id: &usize| later.iter().any(|(chosen, _)| chosen == id);
        let mut dead_ends = filling.dead_ends.get(&(end, allowance)).into_iter().flatten();
        if let Some(culprits) = dead_ends.find(|culprits| culprits.iter().all(is_chosen)) {
            return Ok(Err(culprits.clone()));
        }
        let mut culprits = Vec::new();
        // A block that fails through no fault of its own rules out the shorter ones of no less cost.
        let mut futile_from = allowance + 1;
        let ids = self.ending_at[end].clone();
        let too_long =
            self.blocks[ids.clone()].partition_point(|block| (block.span.start as usize) < filling.start);
        for id in ids.skip(too_long) {
            let block = self.blocks[id];
            let (start, cost) = (block.span.start as usize, block.span.cost as usize);
            if cost >= futile_from {
                continue;
            }
            let left = allowance - cost;
            if !self.reach.affords(filling.start..start, left) {
                futile_from = cost;
                continue;
            }
            if filling.rim.is_some_and(|rim| block.crosses(rim)) {
                continue;
            }
            let Some(before) = with_stack(|| self.cover(filling, start, left))? else {
                futile_from = cost;
                continue;
            };
            if let Some(&(culprit, _)) = later.iter().find(|&&(_, wedge)| block.crosses(wedge)) {
                culprits.push(culprit);
                continue;
            }
            let depth = later.len();
            later.extend(block.center.map(|(_, wedge)| (id, wedge)));
            let is_clear = later.iter().all(|&(_, wedge)| self.is_clear_of(&before, wedge));
            let found =
                if is_clear { Ok(before) } else { with_stack(|| self.search(filling, later, start, left))? };
            later.truncate(depth);
            match found {
                Ok(before) => return Ok(Ok(before.iter().copied().chain([id]).collect())),
                Err(deeper) => {
                    if !deeper.contains(&id) {
                        futile_from = cost;
                    }
                    culprits.extend(deeper.into_iter().filter(|&culprit| culprit != id));
                }
            }
        }
        self.budget.check()?;
        culprits.sort_unstable();
        culprits.dedup();
        if !later.is_empty() {
            filling.dead_ends.entry((end, allowance)).or_default().push(culprits.clone());
        }
        Ok(Err(culprits))
    }
}
