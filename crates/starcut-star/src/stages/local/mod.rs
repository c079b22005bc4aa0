//! Local proofs, so that hard spots cost their sum and not their product. `docs/star.md` has the argument.

mod dark;
mod independent;
mod ledger;
mod spot;

use hashbrown::HashSet;
use starcut_dp::{Center, Separators};
use starcut_polygon::{Budget, Interrupted, Proof};

use super::districts;
use super::spares::centers_of;
use crate::bounds::Bounds;
use crate::colouring::places::Sight;
use crate::witnesses::Witnesses;
pub use independent::{independent_points, independent_witnesses};
use ledger::{Cluster, Ledger};
use spot::{Spot, Verdict, triangles_round};

/// For each try: the triangles of a spot, and the pieces of the district that is solved anew where it stays open.
const SIZES: [(usize, usize); 5] = [(24, 12), (60, 24), (150, 48), (400, 96), (1000, 150)];
/// A cluster with a bound up to this is never too large for a spot.
const WIDE: usize = 10;
/// The steps for each triangle of a spot.
const STEPS_PER_TRIANGLE: u64 = 20_000;

/// Wherever the best partition has a piece more than the bound accounts for, tries to raise the bound or to save the piece.
pub fn proofs_at_hard_spots(witnesses: &Witnesses<'_>, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    if bounds.meet() {
        return Ok(());
    }
    let (boundary, budget, triangulation) =
        (witnesses.boundary, bounds.budget, witnesses.boundary.triangulation());
    let mut ledger = ledger_of(witnesses, budget)?;
    if is_wide(&ledger) {
        return Ok(());
    }
    for (triangles, pieces) in SIZES {
        let promising = refute_spots(&mut ledger, witnesses, triangles, bounds)?;
        if !bounds.meet() && !promising.is_empty() {
            let centers =
                Center::distinct(promising.into_iter().chain(centers_of(triangulation, &bounds.pieces)));
            let separators = Separators::new(boundary, &centers, budget)?;
            let steps = STEPS_PER_TRIANGLE * triangles as u64 + 100 * boundary.size() as u64;
            bounds.offer(separators.with_step_limit(steps).within(bounds.pieces.len() - 1).unwrap_or(None));
        }
        if !bounds.meet() && triangulation.triangles().len() > 2 * triangles {
            let surplus = ledger.surplus(centers_of(triangulation, &bounds.pieces));
            let surplus: HashSet<_> = surplus.iter().flatten().map(|center| Some(&center.point)).collect();
            let is_suspect =
                bounds.pieces.iter().map(|piece| surplus.contains(&piece.center.as_ref())).collect();
            districts::around(bounds.pieces.clone(), is_suspect, &[pieces], bounds);
        }
        if bounds.meet() || triangles >= triangulation.triangles().len() {
            break;
        }
    }
    budget.check()
}

/// Only raises the bound, and gives the witnesses that it then rests on, also if the budget runs out on the way.
pub fn witnesses_of_spots(
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<Vec<Sight>, Interrupted> {
    let mut ledger = ledger_of(witnesses, bounds.budget)?;
    for (triangles, _) in SIZES {
        if bounds.meet()
            || is_wide(&ledger)
            || refute_spots(&mut ledger, witnesses, triangles, bounds).is_err()
            || triangles >= witnesses.boundary.triangulation().triangles().len()
        {
            break;
        }
    }
    Ok(ledger.clusters.into_iter().flat_map(|cluster| cluster.sights).collect())
}

/// In a wide shape nothing is local, and the stages for the whole polygon do the same work better.
fn is_wide(ledger: &Ledger<'_>) -> bool {
    ledger.clusters.iter().any(|cluster| cluster.bound > WIDE.max(ledger.bound() / 2))
}

fn ledger_of<'a>(witnesses: &Witnesses<'a>, budget: &Budget) -> Result<Ledger<'a>, Interrupted> {
    let mut ledger = Ledger::new(witnesses.boundary.triangulation());
    for (atoms, bound) in witnesses.clusters(budget)? {
        let sight = |atom| Sight::new(Some(atom), witnesses.middle(atom), witnesses.beam(atom));
        ledger.enter(Cluster { sights: atoms.into_iter().map(sight).collect(), bound }, &[]);
    }
    Ok(ledger)
}

/// Tries a spot of `size` triangles round each surplus. Gives the last centers of the spots that it could not refute.
fn refute_spots(
    ledger: &mut Ledger<'_>,
    witnesses: &Witnesses<'_>,
    size: usize,
    bounds: &mut Bounds<'_>,
) -> Result<Vec<Center>, Interrupted> {
    let (boundary, budget) = (witnesses.boundary, bounds.budget);
    let centers = centers_of(boundary.triangulation(), &bounds.pieces);
    let (mut promising, mut failed) = (Vec::new(), HashSet::<Vec<_>>::new());
    let mut waiting = ledger.surplus(centers.clone()).into_iter();
    while let Some(surplus) = waiting.next().filter(|_| !bounds.meet()) {
        let triangles = triangles_round(boundary, &surplus, size);
        if failed.contains(&triangles) {
            continue;
        }
        let capped = budget.silenced().with_step_limit(STEPS_PER_TRIANGLE * size as u64);
        let verdict = Spot::new(ledger, witnesses, &triangles, &capped).decide();
        budget.check()?;
        match verdict {
            Ok(Verdict::Refuted { cluster, replaced }) => {
                ledger.enter(cluster, &replaced);
                bounds.raise(ledger.bound(), Proof::CrossingBound);
                waiting = ledger.surplus(centers.clone()).into_iter();
                continue;
            }
            Ok(Verdict::Served(centers)) => promising.extend(centers),
            Err(Interrupted) => {}
        }
        failed.insert(triangles);
    }
    Ok(promising)
}

#[cfg(test)]
mod tests {
    use starcut_dp::Boundary;
    use starcut_oracle::{crossing_beams, pinwheel_core, planted};
    use starcut_polygon::{Polygon, Triangulation, generate};

    use super::*;
    use crate::stages::{greedy, parts};

    /// The boundary bound, and what spots make of it. Greedy pieces have a surplus everywhere, so every place is tried.
    fn bounds_from_spots(triangulation: &Triangulation) -> [usize; 2] {
        let budget = Budget::unlimited();
        let boundary = Boundary::corners(triangulation).unwrap().canonical(&budget).unwrap();
        let mut witnesses = Witnesses::new(&boundary);
        let mut bounds = Bounds::new(greedy::greedy_partition(triangulation), &budget);
        while !witnesses.are_enough() {
            witnesses.boundary_round(&mut bounds).unwrap();
        }
        let (before, mut ledger) = (bounds.lower(), ledger_of(&witnesses, &budget).unwrap());
        assert_eq!(ledger.bound(), before);
        for (triangles, _) in &SIZES[..2] {
            refute_spots(&mut ledger, &witnesses, *triangles, &mut bounds).unwrap();
        }
        [before, bounds.lower()]
    }

    #[test]
    fn no_local_bound_exceeds_what_the_complete_search_finds() {
        let families: [fn(u64) -> Polygon; 6] = [
            generate::pinwheel,
            |seed| generate::room(9, seed),
            |seed| generate::on_grid(30, 8, seed),
            |seed| pinwheel_core(seed).0,
            |seed| crossing_beams(seed).0,
            |seed| planted(3, seed).0,
        ];
        let (budget, mut raised) = (Budget::unlimited(), 0);
        for (seed, family) in itertools::iproduct!(0..25, families) {
            let polygon = family(seed);
            let triangulation = Triangulation::well_shaped(&polygon);
            let capped = budget.clone().with_step_limit(300_000);
            let mut known = Bounds::new(greedy::first_partition(&triangulation), &budget);
            let _ = parts::improve_part(&triangulation, &mut known, Some(&capped));
            let [before, after] = bounds_from_spots(&triangulation);
            assert!(after <= known.pieces.len(), "{polygon:?}");
            assert!(
                independent::independent_points(&triangulation, &budget).unwrap().len() <= before,
                "{polygon:?}"
            );
            raised += after - before;
        }
        assert!(raised >= 3, "the spots prove too little to be tested: {raised}");
    }
}
