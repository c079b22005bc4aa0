//! The complete search: the separator recurrence over all candidate centers, tripods included.
//!
//! This is Algorithm 2 of Abrahamsen et al., run as a fixed point. The greedy choice in a pocket
//! needs only the legs of tripods inside that pocket, so each pass settles one more level.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{Boundary, Center, Separators, View};
use starcut_polygon::{CornerId, Interrupted, Proof};
use starcut_tripod::{Candidates, TripodSite, tripod_sites};

use super::extra::ExtraCenters;
use crate::bounds::Bounds;
use crate::witnesses::{BoundaryBound, Witnesses};

/// How many nearby candidates the first attempt to mend a place gets; each further one gets three
/// times as many.
const FIRST_SAMPLE: usize = 24;
/// The steps that one attempt may take, for each point of the boundary.
const STEPS_PER_POINT: u64 = 1_000;

/// Closes the gap between the bounds. The `extra` centers show where to look first.
pub fn samples_then_all_candidates(
    witnesses: &Witnesses<'_>,
    extra: Option<ExtraCenters>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    if bounds.meet() {
        return Ok(());
    }
    let (boundary, budget) = (witnesses.boundary, bounds.budget);
    let triangulation = boundary.triangulation();
    let own = Center::distinct(witnesses.centers());
    let extra = extra.map(|extra| extra.pruned(boundary, &own, bounds.pieces.len(), budget)).transpose()?;
    let troubles = extra.map_or(Vec::new(), |extra| extra.corners);
    let extra = troubles.iter().map(|&corner| Center::at_corner(triangulation, corner));
    let mut search = Search {
        boundary,
        bound: witnesses.bound(budget)?,
        candidates: Candidates::new(triangulation, budget)?,
        favourites: Center::distinct(own.into_iter().chain(extra)),
    };
    let centers = search.centers(bounds)?;
    // Only the pockets that hold the root are searched in full, so it belongs where the trouble is.
    let mut root = CornerId::new(0);
    for trouble in troubles {
        if !bounds.meet() && !search.mend(trouble, &centers, bounds)? {
            root = trouble;
        }
    }
    while !bounds.meet() {
        search.try_lower_bound(root, bounds)?;
        if !bounds.meet() {
            bounds.raise(bounds.lower() + 1, Proof::ExhaustiveSearch);
        }
    }
    Ok(())
}

struct Search<'a> {
    boundary: &'a Boundary<'a>,
    bound: BoundaryBound<'a>,
    candidates: Candidates<'a>,
    /// Centers that are right nearly everywhere, and so are tried first.
    favourites: Vec<Center>,
}

impl Search<'_> {
    /// A heuristic: tries to save a piece with growing samples of the candidates near a corner.
    fn mend(
        &mut self,
        trouble: CornerId,
        centers: &[(Center, View)],
        bounds: &mut Bounds<'_>,
    ) -> Result<bool, Interrupted> {
        let rooted = self.boundary.starting_at(trouble);
        let sight = self.boundary.view(&Center::at_corner(self.boundary.triangulation(), trouble));
        let is_near = |view: &View| {
            view.runs().iter().any(|run| sight.run_of(*run.start()).or(sight.run_of(*run.end())).is_some())
        };
        let near = centers.iter().filter(|(_, view)| is_near(view)).map(|(center, _)| center).collect_vec();
        let sizes = std::iter::successors(Some(FIRST_SAMPLE), |size| Some(3 * size));
        for size in sizes.take_while_inclusive(|&size| size < near.len()) {
            let sample = near.iter().copied().step_by(near.len().div_ceil(size).max(1));
            let pool = Center::distinct(self.favourites.iter().chain(sample).cloned());
            let steps = STEPS_PER_POINT * rooted.size() as u64;
            let mut separators = self.separators(&rooted, &pool, bounds)?.with_step_limit(steps);
            let Ok(found) = separators.within(bounds.pieces.len() - 1) else { break };
            if let Some(pieces) = found {
                let is_used = |center: &&Center| {
                    pieces.iter().any(|piece| piece.center.as_ref() == Some(&center.point))
                };
                self.favourites = pool.iter().filter(is_used).cloned().collect();
                bounds.offer(Some(pieces));
                return Ok(true);
            }
        }
        bounds.budget.check().map(|()| false)
    }

    /// Finds a partition that meets the lower bound, if there is one.
    fn try_lower_bound(&mut self, root: CornerId, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
        let (triangulation, budget, target) = (self.boundary.triangulation(), bounds.budget, bounds.lower());
        let sites =
            tripod_sites(triangulation, root, target, |from, to| self.bound.between(from, to), budget)?;
        let chords = sites.iter().flat_map(TripodSite::child_chords).unique().collect_vec();
        chords.iter().for_each(|&chord| _ = self.candidates.add_chord(chord));
        // A pocket is a polygon of its own, and its chord an edge with canonical points.
        let both_ways = chords.iter().flat_map(|&[from, to]| [[from, to], [to, from]]);
        let rooted = self.boundary.starting_at(root).extending(both_ways, budget)?;
        let pocket_ends = chords.iter().map(|&[from, to]| rooted.atoms_between(from, to).end).collect_vec();
        // No partition of this size nests tripods deeper, so later passes could add only spare legs.
        for passes_left in (0..=target).rev() {
            let centers = self.centers(bounds)?.into_iter().map(|(center, _)| center);
            let centers = Center::distinct(self.favourites.iter().cloned().chain(centers));
            let mut separators = self.separators(&rooted, &centers, bounds)?.with_pocket_ends(&pocket_ends);
            let mut lights = HashMap::new();
            let mut has_grown = false;
            for site in &sites {
                let mut children = Vec::new();
                for [from, to] in site.child_chords() {
                    let key = (from, to, site.hand);
                    if !lights.contains_key(&key) {
                        let limit = target - self.bound.between(to, from).max(2);
                        lights.insert(
                            key,
                            separators.best_light(rooted.atoms_between(from, to), site.hand, limit)?,
                        );
                    }
                    children.extend(lights[&key].map(|center| &centers[center.index()].point));
                }
                if let [first, second] = children[..]
                    && let Some(leg) = site.leg(triangulation.polygon(), [first, second])
                {
                    has_grown |= self.candidates.add_leg(&leg);
                }
            }
            if !has_grown || passes_left == 0 {
                bounds.offer(separators.within(target)?);
                break;
            }
        }
        Ok(())
    }

    /// A search over `centers`, which start with the favourites.
    fn separators<'s>(
        &self,
        boundary: &'s Boundary<'s>,
        centers: &'s [Center],
        bounds: &Bounds<'s>,
    ) -> Result<Separators<'s>, Interrupted> {
        Separators::new(boundary, centers, bounds.budget)?.with_favourites(self.favourites.len())
    }

    /// The candidates that the boundary bound does not rule out of a partition that meets the lower bound.
    fn centers(&mut self, bounds: &Bounds<'_>) -> Result<Vec<(Center, View)>, Interrupted> {
        let mut centers = Vec::new();
        for center in self.candidates.centers(bounds.budget)? {
            bounds.budget.check()?;
            let view = self.boundary.view(&center);
            if self.bound.with_center(&view) <= bounds.lower() {
                centers.push((center, view));
            }
        }
        Ok(centers)
    }
}
