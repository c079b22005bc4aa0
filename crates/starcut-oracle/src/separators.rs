//! Algorithm 1: the recurrence over short separators B1-A-B2 and long ones B1-A1-Z-A2-B2.
//!
//! A separator's region lies along the boundary from B1 counter-clockwise to B2, and its cost is the
//! number of further pieces in there. Boundary points are numbered from the first corner round to
//! that corner again. Cases 2 and 5 add a piece and may keep B1 and B2, so the tables are filled
//! cost by cost, and within one cost from short stretches of boundary to long ones.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use itertools::{Itertools, iproduct};
use starcut_kernel::orientation;

use crate::moves::Moves;
use crate::steiner::SteinerPoints;
use crate::work::{TooMuchWork, Work};

/// A long separator without its common corner Z.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Long {
    ends: [usize; 2],
    centers: [usize; 2],
}

/// The fewest pieces, if the centers admit a partition.
pub fn fewest(steiner: &SteinerPoints, work: &Work) -> Result<Option<usize>, TooMuchWork> {
    let (centers, last) = (steiner.centers, steiner.border_count);
    let watchers = |stop: usize| steiner.seen.iter().positions(|seen| seen[stop % last]).collect_vec();
    let mut tables = Tables {
        steiner,
        work,
        watchers: (0..=last).map(watchers).collect(),
        moves: Moves::new(steiner, work),
        short: vec![None; (last + 1) * (last + 1) * centers.len()],
        long: Vec::new(),
    };
    if tables.watchers.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    for cost in 0..centers.len() {
        tables.fill_short(cost)?;
        if (0..centers.len()).any(|center| tables.short(0, center, last).is_some()) {
            return Ok(Some(cost + 1));
        }
        if cost + 1 < centers.len() {
            tables.fill_long(cost)?;
        }
    }
    Ok(None)
}

struct Tables<'a> {
    steiner: &'a SteinerPoints<'a>,
    work: &'a Work,
    /// For each boundary point, the centers that see it.
    watchers: Vec<Vec<usize>>,
    moves: Moves<'a>,
    /// The costs of short separators, where they are known by now.
    short: Vec<Option<usize>>,
    /// For each cost, the corners Z with which a long separator costs at most that.
    long: Vec<HashMap<Long, Rc<FixedBitSet>>>,
}

impl Tables<'_> {
    fn slot(&self, from: usize, center: usize, to: usize) -> usize {
        (center * self.watchers.len() + from) * self.watchers.len() + to
    }

    fn short(&self, from: usize, center: usize, to: usize) -> Option<usize> {
        self.short[self.slot(from, center, to)]
    }

    /// The point at a stop on the boundary, by its place among all points.
    fn place(&self, stop: usize) -> usize {
        stop % self.steiner.border_count
    }

    /// All pairs of ends, the closest first.
    fn stretches(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let stops = self.watchers.len();
        (0..stops).flat_map(move |length| (0..stops - length).map(move |from| [from, from + length]))
    }

    /// Whether the short separators from `from` to `via` and from `via` to `to` cost at most `cost`.
    fn shorts_fit(&self, [from, via, to]: [usize; 3], [first, second]: [usize; 2], cost: usize) -> bool {
        let costs = self.short(from, first, via).zip(self.short(via, second, to));
        costs.is_some_and(|(one, other)| one + other <= cost)
    }

    fn fill_short(&mut self, cost: usize) -> Result<(), TooMuchWork> {
        for [from, to] in self.stretches() {
            for &center in self.watchers[from].iter().filter(|center| self.watchers[to].contains(center)) {
                self.work.spend(1 + (to - from) / 4)?;
                let slot = self.slot(from, center, to);
                if self.short[slot].is_none() && self.is_short_within(from, center, to, cost) {
                    self.short[slot] = Some(cost);
                }
            }
        }
        Ok(())
    }

    fn is_short_within(&self, from: usize, center: usize, to: usize, cost: usize) -> bool {
        let [start, end] = [from, to].map(|stop| &self.steiner.points[self.place(stop)]);
        // Case 0: a triangle on the boundary, or nothing at all.
        let is_trivial = to - from <= 1 && !orientation(start, end, &self.steiner.centers[center]).is_right();
        // Case 1: the piece touches the boundary in between.
        let touches_at = |via| self.shorts_fit([from, via, to], [center; 2], cost);
        // Case 2: another piece touches B1.
        let opens = |&other: &usize| {
            let corners = self.long[cost - 1].get(&Long { ends: [from, to], centers: [other, center] });
            corners.is_some_and(|corners| corners[self.place(from)])
        };
        is_trivial || (from + 1..to).any(touches_at) || (cost > 0 && self.watchers[from].iter().any(opens))
    }

    fn fill_long(&mut self, cost: usize) -> Result<(), TooMuchWork> {
        let mut table = HashMap::new();
        for ends in self.stretches() {
            let pairs = iproduct!(&self.watchers[ends[0]], &self.watchers[ends[1]]);
            for (&first, &second) in pairs.filter(|(first, second)| first != second) {
                let separator = Long { ends, centers: [first, second] };
                let corners = self.last_corners(separator, cost)?;
                if !corners.is_clear() {
                    // Case 4.
                    table.insert(separator, self.moves.closure(separator.centers, corners)?);
                }
            }
        }
        self.long.push(table);
        Ok(())
    }

    /// The corners Z at which the common boundary of the two pieces can end, at no more than `cost`.
    fn last_corners(&self, separator: Long, cost: usize) -> Result<FixedBitSet, TooMuchWork> {
        let Long { ends: [from, to], centers: [first, second] } = separator;
        let mut corners = FixedBitSet::with_capacity(self.steiner.points.len());
        self.work.spend(self.moves.set_steps() + to - from)?;
        for via in from..=to {
            // Case 3: Z is on the boundary.
            if self.shorts_fit([from, via, to], separator.centers, cost) {
                corners.insert(self.place(via));
            }
            // Case 5: a third piece touches Z, and the boundary at `via`.
            let thirds = self.watchers[via].iter().filter(|third| !separator.centers.contains(third));
            for (&third, share) in iproduct!(thirds, 0..cost) {
                self.work.spend(2)?;
                let before = Long { ends: [from, via], centers: [first, third] };
                let after = Long { ends: [via, to], centers: [third, second] };
                if let Some(before) = self.long[share].get(&before)
                    && let Some(after) = self.long[cost - 1 - share].get(&after)
                {
                    self.work.spend(5 + 3 * self.moves.set_steps())?;
                    corners.union_with(&(&**before & &**after));
                }
            }
        }
        Ok(corners)
    }
}
