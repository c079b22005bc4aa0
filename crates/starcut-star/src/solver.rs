//! The order in which bounds and searches are tried: cheap ones first, until they meet.

use std::time::Instant;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_dp::{Center, Outline, Separators, chord_partition};
use starcut_keil::corner_star_partition;
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{
    Budget, Interrupted, Objective, Partition, Piece, Polygon, Problem, Proof, Steiner, Triangulation,
};

use crate::bounds::Bounds;
use crate::helpers::Patched;
use crate::parts::{PART_SIZE, solve_in_parts};
use crate::polish::{Centers, polish};
use crate::witnesses::Witnesses;
use crate::{exhaustive, greedy, refine};

/// The most work, counted in pairs of corners that a center sees, spent on looking for a partition
/// of the same size without Steiner points.
const TIDYING_WORK: usize = 10_000_000;
const FAST_PART_SIZE: usize = 96;
/// With more corners than this, the fast mode is only greedy, and greedy pieces are not polished.
const HUGE: usize = 200_000;
/// With this many cliques, the boundary bound may not settle in time, so its centers are put to use.
const MANY_CLIQUES: usize = 4000;

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed.
///
/// The partition is always valid. For a polygon without holes it is proven minimum unless `budget`
/// runs out, and then it is the best one found, with a lower bound. With holes, where the problem
/// is NP-hard, it comes from a heuristic, and is proven only if it happens to meet its bound.
pub fn minimum_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    solve(polygon, budget, PART_SIZE, improve)
}

/// Cuts `polygon` into few star-shaped pieces, with Steiner points allowed, in near-linear time.
///
/// This is a heuristic: it joins minimum partitions of small parts, or above 200,000 corners takes
/// greedy fans. Without holes it gives at most a third as many pieces as there are corners. Its lower
/// bound is proven, but often far below.
pub fn fast_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    let part_size = (polygon.corner_count() <= HUGE).then_some(FAST_PART_SIZE);
    solve(polygon, budget, 0, |triangulation, bounds| estimate(triangulation, part_size, bounds))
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
    let first = first_partition(&triangulation);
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
    let is_small = polygon.hole_count() == 0 && polygon.corner_count() <= exact_tidying;
    if is_small && has_steiner_points(polygon, &bounds.pieces) && searching.check().is_ok() {
        let by_corners = corner_star_partition(polygon, Objective::Count, &searching.silenced()).pieces;
        if by_corners.len() <= bounds.pieces.len() {
            bounds.offer(Some(polish(polygon, by_corners, Centers::Free, &polishing)));
        }
    }
    bounds.into_partition(Problem::Star { steiner: Steiner::Anywhere }, polygon)
}

pub fn first_partition(triangulation: &Triangulation) -> Vec<Piece> {
    let polygon = triangulation.polygon();
    match polygon.rings().exactly_one().ok().and_then(kernel) {
        Some(kernel) => vec![Piece::star(polygon.points().to_vec(), kernel.inner_point())],
        None => {
            let greedy = greedy::greedy_partition(triangulation);
            let is_too_many = 3 * greedy.len() > polygon.corner_count();
            is_too_many.then(|| triangulation.third_of_the_fans()).flatten().unwrap_or(greedy)
        }
    }
}

/// Bounds in near-linear time, from independent corners and from parts of at most `size` corners.
fn estimate(
    triangulation: &Triangulation,
    size: Option<usize>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    bounds.budget.check()?;
    bounds.raise(triangulation.independent_corners().len(), Proof::IndependentWitnesses);
    let pieces = size.map(|size| solve_in_parts(triangulation, size, bounds.budget)).transpose()?;
    bounds.offer(pieces.filter(|pieces| pieces.len() < bounds.pieces.len()));
    Ok(())
}

fn improve(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    let is_large = triangulation.polygon().corner_count() > 2 * PART_SIZE;
    if is_large || triangulation.polygon().hole_count() > 0 {
        estimate(triangulation, Some(PART_SIZE), bounds)?;
    }
    let Some(corners) = Outline::corners(triangulation) else {
        refine::everywhere(bounds);
        return Ok(());
    };
    let outline = corners.canonical(bounds.budget)?;
    let mut witnesses = Witnesses::new(&outline);
    let (mut cliques_due, mut has_refined) = (MANY_CLIQUES.max(corners.size() * 2 / 5), false);
    while is_large && !witnesses.are_enough() && !bounds.meet() {
        witnesses.boundary_round(bounds)?;
        if witnesses.are_enough() && !(has_refined && bounds.are_close())
            || witnesses.clique_count() > cliques_due
        {
            (cliques_due, has_refined) = (2 * witnesses.clique_count(), true);
            refine::around_centers(&corners, witnesses.centers(), witnesses.are_enough(), bounds)?;
        }
    }
    if !bounds.meet() {
        let patched = follow_boundary(&corners, &outline, &mut witnesses, bounds)?;
        exhaustive::search(&outline, &witnesses, patched, bounds)?;
    }
    tidy(&corners, &witnesses, bounds)
}

/// Raises the bounds that come from the boundary as far as they go, and cuts pieces around the
/// centers that they suggest. If those cannot fill the interior, it adds helpers, and tells which.
pub fn follow_boundary(
    corners: &Outline<'_>,
    outline: &Outline<'_>,
    witnesses: &mut Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<Option<Patched>, Interrupted> {
    let budget = bounds.budget;
    while !witnesses.are_enough() && !bounds.meet() {
        witnesses.boundary_round(bounds)?;
    }
    bounds.offer(chord_partition(corners, &witnesses.centers(), budget)?);
    while !bounds.meet() {
        witnesses.crossing_round(bounds)?;
        if witnesses.are_enough() {
            break;
        }
    }
    let centers = distinct(witnesses.centers());
    if !bounds.meet() {
        bounds.offer(Separators::new(outline, &centers, budget)?.within(bounds.lower())?);
    }
    if bounds.meet() {
        return Ok(None);
    }

    // With a center on each reflex corner of the regions between the lines of sight, all is served.
    let patched =
        Patched::new(outline, &centers, &witnesses.handover_corners(), bounds.pieces.len(), budget)?;
    bounds.offer(patched.as_ref().map(|patched| patched.pieces.clone()));
    Ok(patched)
}

/// Looks for as few pieces with cuts between corners alone, among many more centers.
fn tidy(
    corners: &Outline<'_>,
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    if !has_steiner_points(corners.triangulation().polygon(), &bounds.pieces) {
        return Ok(());
    }
    let mut centers = Vec::new();
    let mut work = 0;
    for center in witnesses.centers().into_iter().chain(witnesses.clique_centers()) {
        bounds.budget.check()?;
        work += corners.view(&center).points().count().pow(2);
        if work > TIDYING_WORK {
            break;
        }
        centers.push(center);
    }
    bounds.offer(chord_partition(corners, &centers, bounds.budget)?);
    Ok(())
}

fn has_steiner_points(polygon: &Polygon, pieces: &[Piece]) -> bool {
    let corners: HashSet<_> = polygon.points().iter().collect();
    pieces.iter().flat_map(|piece| &piece.ring).any(|point| !corners.contains(point))
}

/// The first of the centers at each place.
pub fn distinct(centers: impl IntoIterator<Item = Center>) -> Vec<Center> {
    centers.into_iter().unique_by(|center| center.point.clone()).collect()
}
