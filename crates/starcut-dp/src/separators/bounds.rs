//! The boundary bound for the parts behind separators, whose own centers come free.

use std::rc::Rc;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted};

use crate::table::RunCosts;
use crate::{BoundaryTable, CenterId, View};

/// A bound that no solution meets.
const NEVER: usize = 1 << 30;

/// The farthest point that is reached for each cost, cheapest first.
type Reaches = Rc<[(usize, usize)]>;

type Relay = (Reaches, Vec<CenterId>);

pub struct StateBounds {
    views: Rc<[View]>,
    table: BoundaryTable,
    run_costs: Vec<Option<RunCosts>>,
    /// By center and run: how far it gets forwards, and how far backwards.
    reaches: HashMap<(CenterId, usize), [Reaches; 2]>,
    /// By center and run: its neighbours, grouped by how far they get when they come after it.
    relays: HashMap<(CenterId, usize), Rc<[Relay]>>,
}

impl StateBounds {
    pub fn new(size: usize, views: Rc<[View]>, budget: &Budget) -> Result<Self, Interrupted> {
        let atoms = views.iter().map(|view| view.atom_runs().collect()).collect();
        let (table, run_costs) = (BoundaryTable::new(size, atoms, budget)?, vec![None; views.len()]);
        Ok(Self { views, table, run_costs, reaches: HashMap::new(), relays: HashMap::new() })
    }

    /// A lower bound on the centers that the atoms between two points need.
    #[inline]
    pub fn plain(&mut self, from: usize, to: usize) -> usize {
        self.table.fewest(from..to)
    }

    /// The same, not counting `center`, which must see both points.
    #[inline]
    pub fn short(&mut self, from: usize, center: CenterId, to: usize) -> usize {
        let view = &self.views[center.index()];
        let runs = view.run_of(from).zip(view.run_of(to));
        runs.map_or(NEVER, |(first, last)| self.run_costs(center).between(first, last))
    }

    /// The same, not counting `first`, which must see `from`, and `last`, which must see `to`.
    pub fn long(&mut self, from: usize, [first, last]: [CenterId; 2], to: usize) -> usize {
        let Some(([ahead, _], [_, behind])) = self.reaches(first, from).zip(self.reaches(last, to)) else {
            return NEVER;
        };
        self.join(&ahead, &behind)
    }

    /// Those of `neighbours`, which are those of `first`, that may come between `first` and `last`
    /// in a solution with at most `limit` other centers.
    pub fn thirds(
        &mut self,
        from: usize,
        [first, last]: [CenterId; 2],
        to: usize,
        neighbours: &[CenterId],
        limit: usize,
    ) -> Vec<CenterId> {
        let (Some(run), Some([ahead, _]), Some([_, behind])) =
            (self.views[first.index()].run_of(from), self.reaches(first, from), self.reaches(last, to))
        else {
            return Vec::new();
        };
        if !self.relays.contains_key(&(first, run)) {
            let start = *self.views[first.index()].runs()[run].start();
            let relays =
                neighbours.iter().map(|&next| (self.relay(start, &ahead, next), next)).into_group_map();
            self.relays.insert((first, run), relays.into_iter().collect());
        }
        let relays = self.relays[&(first, run)].clone();
        let mut fits = |&(end, cost): &(usize, usize)| {
            behind.iter().any(|&(start, rest)| {
                cost + rest <= limit && self.table.are_enough(limit - cost - rest, end..start)
            })
        };
        let hopeful = relays.iter().filter(|(ahead, _)| ahead.iter().any(&mut fits));
        hopeful.flat_map(|(_, thirds)| thirds).copied().sorted_unstable().collect()
    }

    /// The least cost of a way forwards, a way backwards and the gap between.
    #[inline]
    fn join(&mut self, ahead: &[(usize, usize)], behind: &[(usize, usize)]) -> usize {
        let mut least = NEVER;
        for &(end, cost) in ahead {
            for &(start, rest) in behind {
                if cost + rest < least {
                    least = least.min(cost + self.plain(end, start) + rest);
                }
            }
        }
        least
    }

    /// How far `next` gets when it takes over from a center that began at `start` and gets `ahead`.
    fn relay(&mut self, start: usize, ahead: &[(usize, usize)], next: CenterId) -> Reaches {
        let views = self.views.clone();
        let runs = views[next.index()].runs();
        let earliest = runs.partition_point(|run| *run.end() < start);
        let arrivals =
            runs[earliest..].iter().map(|run| self.join(ahead, &[(*run.start(), 0)])).collect_vec();
        let costs = self.run_costs(next);
        let cost = |last: usize| {
            let ways = (earliest..=last).zip(&arrivals);
            ways.map(|(first, arrival)| arrival + costs.between(first, last)).fold(NEVER, usize::min)
        };
        unbeaten((earliest..runs.len()).rev().map(|last| (*runs[last].end(), cost(last))))
    }

    fn reaches(&mut self, center: CenterId, point: usize) -> Option<[Reaches; 2]> {
        let run = self.views[center.index()].run_of(point)?;
        if let Some(known) = self.reaches.get(&(center, run)) {
            return Some(known.clone());
        }
        let views = self.views.clone();
        let (runs, costs) = (views[center.index()].runs(), self.run_costs(center));
        let ahead =
            unbeaten((run..runs.len()).rev().map(|later| (*runs[later].end(), costs.between(run, later))));
        let behind = unbeaten((0..=run).map(|earlier| (*runs[earlier].start(), costs.between(earlier, run))));
        Some(self.reaches.entry((center, run)).or_insert([ahead, behind]).clone())
    }

    #[inline]
    fn run_costs(&mut self, center: CenterId) -> &RunCosts {
        let (view, table) = (&self.views[center.index()], &mut self.table);
        self.run_costs[center.index()].get_or_insert_with(|| {
            let atoms = view.runs().iter().map(|run| *run.start()..*run.end()).collect_vec();
            RunCosts::new(&atoms, atoms.len(), table)
        })
    }
}

/// Of points with their costs, farthest first, those that are cheaper than all farther ones.
fn unbeaten(farthest_first: impl Iterator<Item = (usize, usize)>) -> Reaches {
    let kept = farthest_first.coalesce(|far, near| if near.1 < far.1 { Err((far, near)) } else { Ok(far) });
    kept.collect_vec().into_iter().rev().collect()
}
