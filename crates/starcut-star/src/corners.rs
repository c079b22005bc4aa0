//! Stars without Steiner points. The bounds that allow them mostly settle that far sooner than a search between corners.

use std::time::Instant;

use starcut_dp::Boundary;
use starcut_keil::{corner_star_partition, fast_corner_star_partition};
use starcut_polygon::{
    Budget, Interrupted, Objective, Partition, Polygon, Problem, Proof, Steiner, Triangulation,
};

use crate::bounds::Bounds;
use crate::holes::{self, Freedom};
use crate::solver::EXACT_TIDYING;
use crate::stages::polish::{Centers, polish};
use crate::stages::{greedy, lower, steiner};
use crate::witnesses::Witnesses;

/// With more cliques than this, chords round their centers hardly ever meet the bound.
const MOST_CLIQUES: usize = 300;

/// With more corners than this, the boundary bound takes so long that the fast answer goes first.
const LONG: usize = 2500;

/// Cuts `polygon` into the fewest star-shaped pieces without Steiner points. It is proven unless `budget` runs out.
///
/// A small polygon without holes goes to [`starcut_keil::corner_star_partition`]. Any other first tries the bounds for
/// Steiner points.
pub fn star_partition_between_corners(polygon: &Polygon, budget: &Budget) -> Partition {
    if polygon.hole_count() == 0 && polygon.corner_count() <= EXACT_TIDYING {
        let mut partition = corner_star_partition(polygon, Objective::Count, budget);
        partition.pieces = polish(polygon, partition.pieces, Centers::Free, budget);
        return partition;
    }
    let started = Instant::now();
    let triangulation = Triangulation::well_shaped(polygon);
    let [searching, polishing] = budget.stages(started.elapsed());
    let mut bounds = Bounds::new(Vec::new(), &searching);
    let take = |found: Partition, bounds: &mut Bounds<'_>| {
        bounds.offer(Some(found.pieces));
        let quick = if found.lower_bound > 2 { Proof::IndependentWitnesses } else { Proof::Hole };
        bounds.raise(found.lower_bound, found.proof.unwrap_or(quick));
    };
    if polygon.hole_count() > 0 || polygon.corner_count() > LONG {
        take(fast_corner_star_partition(polygon, budget), &mut bounds);
    }
    // Running out of time is no failure: the bounds stand as they are.
    if let Some(corners) = Boundary::corners(&triangulation) {
        bounds.offer(Some(greedy::first_partition(&triangulation)));
        let _ = round_witnesses(&corners, &mut bounds);
        if !bounds.meet() {
            take(corner_star_partition(polygon, Objective::Count, budget), &mut bounds);
        }
    } else if !bounds.meet() {
        let _ = holes::improve(&triangulation, Freedom::BetweenCorners, &mut bounds);
    }
    bounds.pieces = polish(polygon, std::mem::take(&mut bounds.pieces), Centers::Free, &polishing);
    bounds.into_partition(Problem::Star { steiner: Steiner::None }, polygon)
}

/// The boundary bound, and chords round its centers.
fn round_witnesses(corners: &Boundary<'_>, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    if bounds.meet() {
        return Ok(());
    }
    bounds.raise(2, Proof::BoundaryBound);
    let boundary = corners.canonical(bounds.budget)?;
    let mut witnesses = Witnesses::new(&boundary);
    if lower::boundary_bound(&mut witnesses, |witnesses| witnesses.clique_count() > MOST_CLIQUES, bounds)? {
        lower::chords(corners, &witnesses, bounds)?;
        if !bounds.meet() {
            steiner::chords_round_cliques(corners, &witnesses, bounds)?;
        }
    }
    Ok(())
}
