//! From a polygon to a partition: a quick answer first, then the exact one if time allows.

use std::time::Instant;

use itertools::Itertools;
use starcut_polygon::{Budget, Objective, Partition, Polygon, Proof, Triangulation, parallel};

use crate::bounds::lower_bound;
use crate::hertel_mehlhorn::hertel_mehlhorn;
use crate::holes::Task;
use crate::kind::{Kind, Ring};
use crate::merge::merged;
use crate::table::Ranking;

/// From this many corners on, the exact search for convex pieces may not finish, so parts are solved first.
const DOUBTFUL_SIZE: usize = 12_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Fast,
    Exact,
}

/// The most corners of the parts that the heuristic solves exactly.
fn part_size(kind: Kind, effort: Effort) -> usize {
    match (kind, effort) {
        (Kind::Convex(None), Effort::Fast) => 32,
        (Kind::Convex(None), Effort::Exact) => 400,
        (_, Effort::Fast) => 48,
        (_, Effort::Exact) => 80,
    }
}

pub fn solve(
    polygon: &Polygon,
    kind: Kind,
    objective: Objective,
    effort: Effort,
    budget: &Budget,
) -> Partition {
    let started = Instant::now();
    let mut partition = Partition::new(kind.problem(objective), polygon.clone(), Vec::new());
    if let Some(whole) = polygon.rings().exactly_one().ok().and_then(|ring| kind.piece(ring)) {
        (partition.pieces, partition.proof) = (vec![whole], Some(Proof::SinglePiece));
        return partition;
    }
    let triangulation = Triangulation::well_shaped(polygon);
    let (bound, argument) = lower_bound(kind, &triangulation);
    let [searching, merging] = budget.stages(started.elapsed());
    let ranking = Ranking::new(objective, effort == Effort::Exact, polygon);
    if effort == Effort::Exact && polygon.hole_count() > 0 {
        let fast = Ranking::new(objective, false, polygon);
        let first = heuristic(&triangulation, kind, fast, Effort::Fast, bound, [&searching, &merging]);
        budget.report(bound, first.len());
        let task = Task {
            triangulation: &triangulation,
            kind,
            objective,
            ranking,
            part_size: part_size(kind, effort),
        };
        return task.solve(first, (bound, argument), &searching);
    }

    // A polygon that is one part needs no heuristic, unless time runs out.
    let is_one_part = polygon.hole_count() == 0 && polygon.corner_count() <= part_size(kind, effort);
    let quick = || {
        let rings = heuristic(&triangulation, kind, ranking, effort, bound, [&searching, &merging]);
        budget.report(bound, rings.len());
        rings
    };
    let rough = (!is_one_part).then(quick);
    let is_settled =
        objective == Objective::Count && rough.as_ref().is_some_and(|rings| rings.len() == bound);
    let exact = (is_one_part || effort == Effort::Exact && !is_settled)
        .then(|| kind.best_rings(&triangulation, ranking, &searching).ok())
        .flatten();

    (partition.lower_bound, partition.proof) = match &exact {
        Some(rings) if objective == Objective::Count => (rings.len(), Some(Proof::DynamicProgram)),
        Some(_) => (bound, Some(Proof::DynamicProgram)),
        None => (bound, is_settled.then_some(argument)),
    };
    partition.pieces =
        exact.or(rough).unwrap_or_else(quick).into_iter().map(|ring| kind.finished(ring)).collect();
    // Large and fast results keep the order in which neighbours are close, which every later pass gains from.
    if effort == Effort::Exact && polygon.corner_count() < DOUBTFUL_SIZE {
        partition.pieces.sort_by(|a, b| a.ring.cmp(&b.ring));
    }
    partition
}

/// A partition in near-linear time. It may stop at `bound` pieces.
fn heuristic(
    triangulation: &Triangulation,
    kind: Kind,
    ranking: Ranking,
    effort: Effort,
    bound: usize,
    [searching, merging]: [&Budget; 2],
) -> Vec<Ring> {
    let by_parts = || {
        let rings = in_parts(triangulation, kind, ranking, part_size(kind, effort), searching);
        if kind == Kind::Star
            && ranking != Ranking::Ink
            && let Some(fans) = triangulation.three_colouring_fans().filter(|fans| fans.len() < rings.len())
        {
            return merged(kind, fans.into_iter().map(|fan| fan.ring).collect(), merging);
        }
        merged(kind, rings, merging)
    };
    if kind != Kind::Convex(None) || ranking == Ranking::Ink {
        return by_parts();
    }
    let swung = hertel_mehlhorn(triangulation);
    let is_last_word = effort == Effort::Exact && triangulation.polygon().corner_count() >= DOUBTFUL_SIZE;
    let joined = (is_last_word && swung.len() > bound && searching.check().is_ok()).then(by_parts);
    joined.filter(|joined| joined.len() <= swung.len()).unwrap_or(swung)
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
