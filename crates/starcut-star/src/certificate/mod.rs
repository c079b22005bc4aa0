//! Witnesses from which a checker can derive a lower bound, without any theorem of the paper. `docs/certificates.md` has
//! the arguments.

mod clusters;
mod dots;
mod posts;
mod refutation;
mod thinning;

use starcut_dp::Boundary;
use starcut_polygon::{Budget, Interrupted, Partition, Problem, Proof, Steiner, Triangulation};

use crate::bounds::Bounds;
use crate::colouring::places::{Room, Sight};
use crate::fixed::located;
use crate::holes::cover::{Covering, Round};
use crate::holes::marks::Marks;
use crate::holes::sharing::Sharing;
use crate::holes::tours::Slits;
use crate::holes::{self, Freedom, SHARING_STEPS};
use crate::solver::minimum_star_partition;
use crate::stages::{local, lower};
use crate::witnesses::Witnesses;
pub use clusters::{Evidence, WitnessCluster};
use clusters::{Scene, Witness};

/// Of the time that is left, so many quarters may go into finding witnesses, and then into thinning them.
const FINDING: u32 = 3;
const THINNING: u32 = 3;
/// Once the beams have so many triangles, each round of the boundary bound may be the last.
const MUCH_LIT: usize = 50_000;

/// Points that need as many pieces as the lower bound of a star `partition` says, or as many as it can find.
pub fn evidence(partition: &Partition, budget: &Budget) -> Evidence {
    let triangulation = Triangulation::well_shaped(&partition.polygon);
    let given = match partition.problem.plain() {
        Problem::StarFromCenters { centers } => Some(centers.as_slice()),
        _ => None,
    };
    let budget = budget.silenced();
    let finding = budget.with_share_of_time(FINDING, 4);
    let scene = Scene { triangulation: &triangulation, given, budget: &budget };
    let mut search =
        Search { scene, partition, finding: &finding, slits: Slits::new(), best: Evidence::default() };
    let is_cut_short = search.run().is_err();
    Evidence { is_cut_short: is_cut_short || search.best.is_cut_short, ..search.best }
}

struct Search<'a> {
    scene: Scene<'a>,
    partition: &'a Partition,
    finding: &'a Budget,
    slits: Slits,
    best: Evidence,
}

impl<'a> Search<'a> {
    fn run(&mut self) -> Result<(), Interrupted> {
        let triangulation = self.scene.triangulation;
        if matches!(self.partition.proof, None | Some(Proof::IndependentWitnesses)) {
            let points = local::independent_points(triangulation, self.finding)?;
            self.best.clusters = points.into_iter().map(WitnessCluster::single).collect();
        }
        if self.is_done() {
            return Ok(());
        }
        match Boundary::corners(triangulation).filter(|_| self.scene.given.is_none()) {
            Some(corners) => self.along_the_boundary(&corners),
            None => self.among_marks(&Marks::new(triangulation, self.finding)?),
        }
    }

    fn is_done(&self) -> bool {
        self.best.bound() >= self.partition.lower_bound
    }

    fn thinning(&self) -> Budget {
        self.scene.budget.with_share_of_time(THINNING, 4)
    }

    /// Keeps what the `witnesses` show, if that is more than is known. A search has found that they need `bound` pieces.
    fn offer(&mut self, witnesses: Vec<Witness>, bound: usize) -> Result<(), Interrupted> {
        if bound > self.best.bound() {
            let found = self.scene.evidence(witnesses, &self.slits, bound)?;
            self.best.is_cut_short |= found.is_cut_short;
            if found.bound() > self.best.bound() {
                self.best = found;
            }
        }
        Ok(())
    }

    /// Bounds with the goal and the pieces for the later stages. Witnesses show no more than holds with Steiner points.
    fn bounds_for_crossings(&self, lower: usize) -> Bounds<'a> {
        let Partition { problem, polygon, pieces, lower_bound, .. } = self.partition;
        let free =
            (problem.steiner() == Steiner::None).then(|| minimum_star_partition(polygon, self.finding));
        // The pieces only show where to look, and wrong ones would lead astray.
        let own = || if self.partition.check().is_ok() { pieces.clone() } else { Vec::new() };
        let (goal, pieces) =
            free.map_or_else(|| (*lower_bound, own()), |free| (free.lower_bound, free.pieces));
        let mut bounds = Bounds::up_to(goal.min(*lower_bound), pieces, self.finding);
        bounds.raise(lower, Proof::BoundaryBound);
        bounds
    }

    /// The stages of the solver, with only dots as witnesses.
    fn along_the_boundary(&mut self, corners: &Boundary<'_>) -> Result<(), Interrupted> {
        let (boundary, is_dot) = dots::dotted(&corners.canonical(self.finding)?, self.finding)?;
        let witness =
            |atom: usize| Witness { edge: Some(boundary.edge(atom)), point: boundary.point(atom).clone() };
        let mut witnesses = Witnesses::new(&boundary).within(is_dot);
        let mut bounds = Bounds::up_to(self.partition.lower_bound, Vec::new(), self.finding);
        while !witnesses.are_enough() && !bounds.meet() {
            witnesses.boundary_round(&mut bounds)?;
            // A later round may not end, and then leaves nothing to thin.
            if witnesses.are_enough() || bounds.meet() || witnesses.lit_count() > MUCH_LIT {
                let thinned = witnesses.clusters(self.scene.budget)?.into_iter().flat_map(|(atoms, _)| atoms);
                self.offer(thinned.map(witness).collect(), bounds.lower())?;
            }
        }
        if self.is_done() {
            return Ok(());
        }
        let mut bounds = self.bounds_for_crossings(bounds.lower());
        let of_sight = |sight: Sight| sight.mark.map_or(Witness { edge: None, point: sight.point }, witness);
        let at_spots = local::witnesses_of_spots(&witnesses, &mut bounds)?;
        self.offer(at_spots.into_iter().map(of_sight).collect(), bounds.lower())?;
        lower::boundary_bound(&mut witnesses, |_| false, &mut bounds)?;
        let before = bounds.lower();
        while !bounds.meet() {
            witnesses.crossing_round(&mut bounds)?;
            if witnesses.are_enough() {
                break;
            }
        }
        if bounds.lower() > before {
            let needed = thinning::crossing(&witnesses, bounds.lower(), &self.thinning());
            self.offer(needed.into_iter().map(witness).collect(), bounds.lower())?;
        }
        self.finding.check()
    }

    /// The stages for holes, which serve for given centers too.
    fn among_marks(&mut self, marks: &Marks<'_>) -> Result<(), Interrupted> {
        let triangulation = marks.triangulation;
        let centers = self.scene.given.map(|given| located(triangulation, given, self.finding)).transpose();
        let centers = centers.map_err(|_| Interrupted)?;
        let round = match &centers {
            Some(centers) => Round::given(marks, centers, self.finding)?,
            None => self.cover(marks)?,
        };
        let witness =
            |mark: usize| Witness { edge: Some(marks.edge(mark)), point: marks.point(mark).clone() };
        let (thinned, bound) = thinning::heaviest(&round, self.partition.lower_bound, self.scene.budget)?;
        self.slits.clone_from(&round.slits);
        self.offer(thinned.into_iter().map(witness).collect(), bound)?;
        if self.is_done() {
            return Ok(());
        }

        let (room, freedom) = match &centers {
            Some(centers) => (Room::given(triangulation, centers), Freedom::Given(centers)),
            None => (Room::Anywhere, Freedom::Full),
        };
        let capped = self.finding.clone().with_step_limit(SHARING_STEPS);
        let mut bounds = self.bounds_for_crossings(self.best.bound());
        let (mut sharing, before) =
            (Sharing::new(marks, &room, round.heavy_marks(), &capped), bounds.lower());
        let outcome = holes::share(&mut sharing, freedom, &mut bounds);
        if bounds.lower() > before {
            let needed = thinning::uncolourable(
                triangulation,
                &room,
                sharing.witnesses(),
                bounds.lower(),
                &self.thinning(),
            );
            let of_sight = |sight: &Sight| Witness {
                edge: sight.mark.map(|mark| marks.edge(mark)),
                point: sight.point.clone(),
            };
            self.offer(needed.into_iter().map(of_sight).collect(), bounds.lower())?;
        }
        outcome.map(drop)
    }

    /// The best round of the cover bound.
    fn cover(&mut self, marks: &Marks<'_>) -> Result<Round, Interrupted> {
        let mut covering = Covering::new(marks);
        let mut best = covering.round(self.finding)?;
        while !covering.is_settled() && best.lower_bound < self.partition.lower_bound {
            let Ok(round) = covering.round(self.finding) else { break };
            best = if round.lower_bound >= best.lower_bound { round } else { best };
        }
        Ok(best)
    }
}
