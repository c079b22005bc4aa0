//! Sharpening the weights, rounding, and branching on diagonals, until bound and partition meet.

use itertools::Itertools;
use starcut_polygon::{Interrupted, Objective};

use super::parts::Solved;
use super::task::{Known, Search};
use crate::costs::{Costs, UNIT, compare};
use crate::darts::{Dart, Darts};
use crate::family::Family;
use crate::rounding::round;
use crate::weights::relaxation::{Bound, GROWTH, Relaxation, SHARPEST};

const PROPOSING_STAGES: usize = 6;
/// From this sharpness on, the uses of diagonals are worth deciding and branching on.
const SHARP: f64 = 30.0;

impl Search<'_> {
    /// Ends once no partition into pieces of the `family` is better than the `known` one.
    ///
    /// # Errors
    /// Fails if the budget runs out. What is `known` then still holds.
    pub fn prove(&self, family: &Family<'_>, known: &mut Known) -> Result<(), Interrupted> {
        let costs = Costs::new(&family.darts, self.minimize, &known.pieces);
        let mut run = Run::new(self, &family.darts, &costs, known);
        run.explore(Relaxation::new(family, &costs), true)?;
        if self.minimize == Objective::Count {
            known.lower_bound = known.lower_bound.max(known.pieces.len());
        }
        Ok(())
    }

    /// A heuristic for when the parts have pieces that the `family` lacks: it only suggests where to cut the holes open.
    ///
    /// # Errors
    /// Fails if the budget runs out. What is `known` then still holds.
    pub fn propose(&self, family: &Family<'_>, known: &mut Known) -> Result<(), Interrupted> {
        let costs = Costs::new(&family.darts, self.minimize, &known.pieces);
        let mut run = Run::new(self, &family.darts, &costs, known);
        let mut relaxation = Relaxation::new(family, &costs);
        for stage in 0..PROPOSING_STAGES {
            if run.is_done() {
                return Ok(());
            }
            let uses = relaxation.settle(self.budget)?;
            if stage % 2 == 1 {
                run.round(&relaxation, &uses, self.part_size)?;
            }
            relaxation.sharpen();
        }
        let uses = relaxation.settle(self.budget).and_then(|uses| relaxation.decide(uses, 0, self.budget))?;
        run.round(&relaxation, &uses, self.part_size)?;
        Ok(())
    }
}

struct Run<'a> {
    search: &'a Search<'a>,
    darts: &'a Darts<'a>,
    costs: &'a Costs,
    known: &'a mut Known,
    /// The most cost and the most pieces of a better partition.
    better: (i128, usize),
    solved: Solved,
}

impl<'a> Run<'a> {
    fn new(search: &'a Search<'a>, darts: &'a Darts<'a>, costs: &'a Costs, known: &'a mut Known) -> Self {
        let better = costs.better_than(&known.pieces);
        Self { search, darts, costs, known, better, solved: Solved::default() }
    }

    fn is_done(&self) -> bool {
        self.search.is_done(self.known)
    }

    /// Finds the best partition of `relaxation`, if it beats the known one.
    fn explore(&mut self, mut relaxation: Relaxation<'_>, is_whole: bool) -> Result<(), Interrupted> {
        let mut best: Option<Bound> = None;
        let budget = self.search.budget;
        let (is_count, mut last_cost) = (self.search.minimize == Objective::Count, None);
        let (bound, diagonal) = loop {
            let mut uses = relaxation.settle(budget)?;
            let bound = relaxation.bound(budget)?;
            let gain = last_cost.replace(bound.cost).map(|last| (bound.cost - last) as f64 / UNIT as f64);
            // What sharper weights can still reach, if their gains go on shrinking as they do.
            let reach = gain.map(|gain| bound.cost + (gain.abs() / (GROWTH - 1.0) * UNIT as f64) as i128);
            let bound = best
                .take()
                .filter(|best| (best.pieces, best.cost) > (bound.pieces, bound.cost))
                .unwrap_or(bound);
            let bound = best.insert(bound);
            if is_whole {
                self.raise(bound.pieces);
            }
            let is_beaten =
                |run: &Self| bound.cost > run.better.0 || bound.pieces > run.better.1 || run.is_done();
            if is_beaten(self) {
                return Ok(());
            }
            // A fractional partition that costs a little more than a whole one is rare.
            let goal = if is_whole && is_count { self.costs.of_pieces(bound.pieces) } else { self.better.0 };
            let margin = i128::from(if is_count { UNIT / 4 } else { -UNIT / 50 });
            let is_stuck = relaxation.sharpness >= SHARPEST
                || relaxation.sharpness >= SHARP
                    && (reach.is_some_and(|reach| reach < goal + margin)
                        || gain.is_some_and(|gain| gain.abs() < 0.002));
            let is_promising = reach.is_none_or(|reach| reach < self.better.0 + i128::from(UNIT));
            let mut doubtful = Some(None);
            if is_stuck || is_promising && (gain.is_some() || !is_whole) {
                doubtful = self.round(&relaxation, &uses, self.search.part_size)?;
            }
            if doubtful.is_some()
                && !is_beaten(self)
                && is_whole
                && (is_stuck || is_promising && relaxation.sharpness >= SHARP)
            {
                uses = relaxation.decide(uses, relaxation.sharpness as u64, budget)?;
                self.round(&relaxation, &uses, self.search.part_size)?;
            }
            let Some(doubtful) = doubtful.filter(|_| !is_beaten(self)) else { return Ok(()) };
            if is_stuck {
                break (bound, doubtful);
            }
            relaxation.sharpen();
        };

        relaxation.narrow(bound, self.better.0, budget)?;
        relaxation.sharpness = relaxation.sharpness.min(SHARP);
        let (cuts, in_play) = (relaxation.cuts().collect_vec(), relaxation.darts());
        let is_open = |dart: &Dart| {
            let twin = self.darts.twin(*dart);
            twin.is_some_and(|twin| !cuts.contains(&twin.min(*dart)) && in_play.binary_search(&twin).is_ok())
                && in_play.binary_search(dart).is_ok()
        };
        let Some(diagonal) = diagonal.into_iter().chain(in_play.iter().copied()).find(is_open) else {
            // Only the demanded cuts are left.
            self.round(&relaxation, &[], usize::MAX)?;
            return Ok(());
        };
        [true, false]
            .into_iter()
            .try_for_each(|is_cut| self.explore(relaxation.branch(diagonal, is_cut, budget)?, false))
    }

    fn raise(&mut self, bound: usize) {
        assert!(
            self.known.pieces.is_empty() || bound <= self.known.pieces.len(),
            "the weight bound exceeds a partition, which is a bug"
        );
        if bound > self.known.lower_bound {
            self.known.lower_bound = bound;
            self.report();
        }
    }

    fn report(&self) {
        if !self.known.pieces.is_empty() {
            self.search.budget.report(self.known.lower_bound, self.known.pieces.len());
        }
    }

    /// Cuts the holes open as the `uses` suggest, and solves the parts. Gives `None` if that took only demanded cuts,
    /// so that `relaxation` has nothing better, and otherwise the least used of the others.
    fn round(
        &mut self,
        relaxation: &Relaxation<'_>,
        uses: &[(Dart, f32)],
        size: usize,
    ) -> Result<Option<Option<Dart>>, Interrupted> {
        let demanded = relaxation.cuts().collect_vec();
        let uses = demanded.iter().map(|&dart| (dart, f32::INFINITY)).chain(uses.iter().copied());
        let mut rounding = round(self.darts, &uses.collect_vec(), size);
        if let Some(pieces) = self.solved.pieces(self.search, rounding.parts)?
            && (self.known.pieces.is_empty()
                || compare(self.search.minimize, &pieces, &self.known.pieces).is_lt())
        {
            (self.better, self.known.pieces) = (self.costs.better_than(&pieces), pieces);
            self.report();
        }
        rounding.cuts.retain(|cut| cut.is_none_or(|cut| !demanded.contains(&cut)));
        Ok((!rounding.cuts.is_empty()).then(|| rounding.cuts.iter().flatten().next().copied()))
    }
}
