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
use crate::{exhaustive, greedy};

/// The most work, counted in pairs of corners that a center sees, spent on looking for a partition
/// of the same size without Steiner points.
const TIDYING_WORK: usize = 10_000_000;
const FAST_PART_SIZE: usize = 96;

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
/// This is a heuristic: it joins minimum partitions of small parts. Without holes it gives at most
/// a third as many pieces as there are corners. Its lower bound is proven, but often far below.
pub fn fast_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    solve(polygon, budget, 0, |triangulation, bounds| estimate(triangulation, FAST_PART_SIZE, bounds))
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
    let mut bounds = Bounds::new(first, &searching);
    if !bounds.meet() {
        // No point sees all edges.
        bounds.raise(2, if polygon.hole_count() > 0 { Proof::Hole } else { Proof::BoundaryBound });
        // Running out of time is no failure: the bounds stand as they are.
        let _ = improve(&triangulation, &mut bounds);
    }
    bounds.offer(Some(polish(polygon, bounds.pieces.clone(), Centers::Free, &polishing)));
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
        None => [greedy::greedy_partition(triangulation)]
            .into_iter()
            .chain(triangulation.third_of_the_fans())
            .min_by_key(Vec::len)
            .unwrap_or_default(),
    }
}

/// Bounds in near-linear time, from parts of at most `size` corners and from independent corners.
fn estimate(triangulation: &Triangulation, size: usize, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    bounds.budget.check()?;
    bounds.raise(triangulation.independent_corners().len(), Proof::IndependentWitnesses);
    bounds.offer(Some(solve_in_parts(triangulation, size, bounds.budget)?));
    Ok(())
}

fn improve(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    let Some(corners) = Outline::corners(triangulation) else {
        return estimate(triangulation, PART_SIZE, bounds);
    };
    if corners.size() > 2 * PART_SIZE {
        estimate(triangulation, PART_SIZE, bounds)?;
    }
    let outline = corners.canonical(bounds.budget)?;
    let mut witnesses = Witnesses::new(&outline);
    let patched = follow_boundary(&corners, &outline, &mut witnesses, bounds)?;
    if !bounds.meet() {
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
    while !witnesses.are_enough() {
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
