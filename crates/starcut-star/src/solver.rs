//! The order in which bounds and searches are tried: cheap ones first, until they meet.

use std::time::Instant;

use starcut_dp::Boundary;
use starcut_polygon::{
    Budget, Interrupted, Partition, Piece, Polygon, Problem, Proof, Steiner, Triangulation, parallel,
};

use crate::bounds::Bounds;
use crate::holes::{self, Freedom};
use crate::stages::polish::{Centers, polish, tidy};
use crate::stages::{exhaustive, extra, greedy, local, lower, parts, spares, steiner};
use crate::witnesses::Witnesses;

/// The most corners of a part. Such parts take milliseconds; each cut between two may cost a piece.
const PART_SIZE: usize = 96;
/// Up to this many corners, Steiner points remain only if they save a piece.
pub const EXACT_TIDYING: usize = 160;
/// With more corners than this, searches over the whole polygon are the last resort.
const LARGE: usize = 320;
/// The boundary bound mostly makes the fast answer needless, so it may go first for about 30 ms of work. That is counted in
/// triangles of the witnesses' beams, and six for each corner.
const HEAD_START: usize = 16_000;
/// The steps in which the complete search mostly settles a small polygon with one hard spot.
const BRIEF_SEARCH: u64 = 6_000;
/// With more corners than this, the fast mode is only greedy, and greedy pieces are not polished.
const HUGE: usize = 200_000;

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed.
///
/// The partition is always valid. For a polygon without holes it is proven minimum unless `budget`
/// runs out, and then it is the best one found, with a lower bound. With holes, where the problem
/// is NP-hard, the search is not complete: it ends when its bounds meet, as they mostly do, or stop improving.
pub fn minimum_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    solve(polygon, budget, EXACT_TIDYING, improve)
}

/// Cuts `polygon` into few star-shaped pieces, with Steiner points allowed, in near-linear time.
///
/// This is a heuristic: it joins minimum partitions of small parts, or above 200,000 corners takes
/// greedy fans. Without holes it gives at most a third as many pieces as there are corners. Its lower
/// bound is proven, from points of the boundary of which no center sees two.
pub fn fast_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    solve(polygon, budget, 0, |triangulation, bounds| {
        let is_thorough = polygon.corner_count() <= HUGE;
        if is_thorough {
            parts::join(triangulation, PART_SIZE, bounds)?;
        }
        local::independent_witnesses(triangulation, is_thorough, bounds)
    })
}

/// Up to `exact_tidying` corners, Steiner points remain only if they save a piece.
fn solve(
    polygon: &Polygon,
    budget: &Budget,
    exact_tidying: usize,
    improve: impl Fn(&Triangulation, &mut Bounds<'_>) -> Result<(), Interrupted>,
) -> Partition {
    let started = Instant::now();
    let triangulation = Triangulation::well_shaped(polygon);
    let first = greedy::first_partition(&triangulation);
    let [searching, polishing] = budget.stages(started.elapsed());
    let first_count = first.len();
    let mut bounds = Bounds::new(first, &searching);
    if !bounds.meet() {
        // No point sees all edges.
        bounds.raise(2, if polygon.hole_count() > 0 { Proof::Hole } else { Proof::BoundaryBound });
        // Running out of time is no failure: the bounds stand as they are.
        let _ = improve(&triangulation, &mut bounds);
    }
    if polygon.corner_count() <= HUGE || bounds.pieces.len() < first_count {
        bounds.offer(Some(polish(polygon, bounds.pieces.clone(), Centers::Free, &polishing)));
    }
    if polygon.hole_count() == 0 && polygon.corner_count() <= exact_tidying {
        let by_corners = steiner::exactly_between_corners(polygon, &bounds);
        bounds.offer(by_corners.map(|pieces| polish(polygon, pieces, Centers::Free, &polishing)));
    }
    bounds.into_partition(Problem::Star { steiner: Steiner::Anywhere }, polygon)
}

/// The stages between the greedy fans and polishing, as in the table of `docs/star.md`.
fn improve(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    let size = triangulation.polygon().corner_count();
    let Some(corners) = Boundary::corners(triangulation) else {
        fast_answer(triangulation, bounds)?;
        return holes::improve(triangulation, Freedom::Full, bounds).map(drop);
    };
    let boundary = corners.canonical(bounds.budget)?;
    let mut witnesses = Witnesses::new(&boundary);
    let is_settled = lower::boundary_bound(
        &mut witnesses,
        |witnesses| witnesses.lit_count() + 6 * size > HEAD_START,
        bounds,
    )?;
    if !is_settled {
        fast_answer(triangulation, bounds)?;
    }
    if size > LARGE || !is_settled {
        spares::boundary_bound_with_districts(&corners, &mut witnesses, bounds)?;
    } else {
        lower::chords(&corners, &witnesses, bounds)?;
    }
    let (budget, is_fast_due) = (bounds.budget, is_settled && size > PART_SIZE && !bounds.meet());
    let (proofs, fast) = parallel::join(
        is_fast_due && size > LARGE,
        || if size > LARGE { local::proofs_at_hard_spots(&witnesses, bounds) } else { Ok(()) },
        || is_fast_due.then(|| fast_pieces(triangulation, budget)),
    );
    bounds.offer(fast.filter(|pieces| bounds.would_gain(pieces.len())));
    proofs?;
    lower::crossing_bound_then_separators(&mut witnesses, bounds)?;
    let extra = extra::centers_on_reflex_corners(&witnesses, bounds)?;
    if size <= LARGE {
        bounds.attempt(BRIEF_SEARCH, |bounds| {
            exhaustive::samples_then_all_candidates(&witnesses, extra.clone(), bounds)
        })?;
        local::proofs_at_hard_spots(&witnesses, bounds)?;
    }
    exhaustive::samples_then_all_candidates(&witnesses, extra, bounds)?;
    steiner::chords_between_corners(&corners, &witnesses, bounds)
}

/// From here on, there are never more pieces than in the fast mode, and the bound is never weaker.
fn fast_answer(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    bounds.offer(Some(fast_pieces(triangulation, bounds.budget)));
    local::independent_witnesses(triangulation, true, bounds)
}

fn fast_pieces(triangulation: &Triangulation, budget: &Budget) -> Vec<Piece> {
    let quiet = budget.silenced();
    let mut fast = Bounds::new(greedy::first_partition(triangulation), &quiet);
    match parts::join(triangulation, PART_SIZE, &mut fast).and_then(|()| budget.check()) {
        Ok(()) => tidy(triangulation.polygon(), fast.pieces, &quiet),
        Err(Interrupted) => fast.pieces,
    }
}
