//! From a polygon to a partition: a quick answer first, then the exact one if time allows.

use std::time::Instant;

use itertools::Itertools;
use starcut_kernel::{Point, edges};
use starcut_polygon::{Budget, Objective, Partition, Polygon, Proof, Triangulation, parallel};

use crate::bounds::lower_bound;
use crate::fatten::{Taste, fattened};
use crate::hertel_mehlhorn::hertel_mehlhorn;
use crate::holes::Task;
use crate::kind::{Kind, Ring};
use crate::merge::merged;
use crate::solution::{Effort, Solution};
use crate::table::Ranking;

/// The most corners of the parts that the heuristic solves exactly.
fn part_size(kind: Kind, effort: Effort) -> usize {
    match (kind, effort) {
        (Kind::Convex(None), Effort::Fast) => 32,
        (_, Effort::Fast) => 48,
        (Kind::Convex(_) | Kind::Spiral, Effort::Exact) => 400,
        (_, Effort::Exact) => 80,
    }
}

/// From this many corners on, the exact search may not finish, so larger parts are solved first.
fn doubtful_size(kind: Kind) -> usize {
    match kind {
        Kind::Convex(None) => 12_000,
        Kind::Convex(Some(_)) | Kind::Spiral => 1600,
        Kind::Star | Kind::Monotone => 200,
    }
}

pub fn solve(
    polygon: &Polygon,
    kind: Kind,
    objective: Objective,
    effort: Effort,
    budget: &Budget,
) -> Partition {
    if let Some(whole) = polygon.rings().exactly_one().ok().and_then(|ring| kind.piece(ring)) {
        let mut partition = Partition::new(kind.problem(objective), polygon.clone(), vec![whole]);
        partition.proof = Some(Proof::SinglePiece);
        return partition;
    }
    let mut solution = search(polygon, kind, objective, effort, budget);
    // Without a cap, the fast mode would take half as long again.
    if let (Kind::Convex(cap), Objective::Count) = (kind, objective)
        && (effort == Effort::Exact || cap.is_some())
    {
        solution.rings = fattened(solution.rings, Taste { cap, rules: None }, budget);
    }
    solution.into_partition(polygon, kind, kind.problem(objective), effort)
}

/// The best rings of a polygon that is not itself a piece.
pub fn search(
    polygon: &Polygon,
    kind: Kind,
    objective: Objective,
    effort: Effort,
    budget: &Budget,
) -> Solution {
    let started = Instant::now();
    let triangulation = Triangulation::well_shaped(polygon);
    let [searching, merging] = budget.stages(started.elapsed());
    let (bound, argument) = lower_bound(kind, &triangulation);
    let ranking = Ranking::new(objective, effort == Effort::Exact, polygon);
    let quick = || {
        let fast = Ranking::new(objective, false, polygon);
        let rings = match kind {
            Kind::Convex(None) if objective == Objective::Count => hertel_mehlhorn(&triangulation),
            _ => by_parts(&triangulation, kind, fast, Effort::Fast, [&searching, &merging]),
        };
        budget.report(bound, rings.len());
        rings
    };
    if effort == Effort::Exact && polygon.hole_count() > 0 {
        let task = Task {
            triangulation: &triangulation,
            kind,
            objective,
            ranking,
            part_size: part_size(kind, effort),
        };
        return task.solve(quick(), (bound, argument), &searching);
    }

    // A polygon that is one part needs no heuristic, unless time runs out.
    let is_one_part = polygon.hole_count() == 0 && polygon.corner_count() <= part_size(kind, effort);
    let mut rough = (!is_one_part).then(quick);
    let meets_bound = |rings: &Vec<Ring>| objective == Objective::Count && rings.len() == bound;
    if let Some(best) = rough.as_mut().filter(|rings| !meets_bound(rings))
        && effort == Effort::Exact
        && polygon.corner_count() >= doubtful_size(kind)
        && searching.check().is_ok()
    {
        let joined = by_parts(&triangulation, kind, ranking, effort, [&searching, &merging]);
        if rough_cost(&joined, objective) < rough_cost(best, objective) {
            *best = joined;
            budget.report(bound, best.len());
        }
    }
    let is_settled = rough.as_ref().is_some_and(meets_bound);
    let exact = (is_one_part || effort == Effort::Exact && !is_settled)
        .then(|| kind.best_rings(&triangulation, ranking, &searching).ok())
        .flatten();

    let (lower_bound, proof) = match &exact {
        Some(rings) if objective == Objective::Count => (rings.len(), Some(Proof::DynamicProgram)),
        Some(_) => (bound, Some(Proof::DynamicProgram)),
        None => (bound, is_settled.then_some(argument)),
    };
    Solution { rings: exact.or(rough).unwrap_or_else(quick), lower_bound, proof }
}

/// The count, or the pieces' perimeters, which grow with the ink.
fn rough_cost(rings: &[Ring], objective: Objective) -> f64 {
    match objective {
        Objective::Ink => rings.iter().flat_map(edges).map(|(from, to)| from.rough_distance(to)).sum(),
        _ => rings.len() as f64,
    }
}

/// A partition in near-linear time: the best ones of parts, merged.
fn by_parts(
    triangulation: &Triangulation,
    kind: Kind,
    ranking: Ranking,
    effort: Effort,
    [searching, merging]: [&Budget; 2],
) -> Vec<Ring> {
    let rings = in_parts(triangulation, kind, ranking, part_size(kind, effort), searching);
    let is_piece = |ring: &[Point]| kind.piece(ring).is_some();
    if kind == Kind::Star
        && ranking != Ranking::Ink
        && let Some(fans) = triangulation.three_colouring_fans().filter(|fans| fans.len() < rings.len())
    {
        return merged(fans.into_iter().map(|fan| fan.ring).collect(), is_piece, merging);
    }
    merged(rings, is_piece, merging)
}

/// The best partitions of small parts, and convex pieces for those that the budget does not reach.
fn in_parts(
    triangulation: &Triangulation,
    kind: Kind,
    ranking: Ranking,
    size: usize,
    budget: &Budget,
) -> Vec<Ring> {
    let hurried = |triangulation: &Triangulation| match kind {
        Kind::Convex(Some(_)) => {
            let corners = |triangle| triangulation.triangle_points(triangle).into_iter().cloned().collect();
            triangulation.triangles().map(corners).collect()
        }
        _ => hertel_mehlhorn(triangulation),
    };
    if budget.check().is_err() {
        return hurried(triangulation);
    }
    let solve_part = |part: &Polygon| {
        let triangulation = Triangulation::new(part);
        kind.best_rings(&triangulation, ranking, budget).unwrap_or_else(|_| hurried(&triangulation))
    };
    parallel::map(&triangulation.parts(size), solve_part).into_iter().flatten().collect()
}
