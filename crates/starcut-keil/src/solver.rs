//! From a polygon to a partition: a quick answer first, then the exact one if time allows.

use std::time::Instant;

use itertools::Itertools;
use starcut_polygon::{Budget, Objective, Partition, Piece, Polygon, Proof, Triangulation, parallel};

use crate::bounds::lower_bound;
use crate::hertel_mehlhorn::hertel_mehlhorn;
use crate::kind::{Kind, Ring};
use crate::merge::merged;
use crate::table::Ranking;

/// Up to this many corners, there is time to break ties in count by ink.
const TIDY_SIZE: usize = 128;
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
    let (size, can_prove) = (part_size(kind, effort), polygon.hole_count() == 0);

    let ranking = match objective {
        Objective::Ink => Ranking::Ink,
        _ if effort == Effort::Exact && polygon.corner_count() <= TIDY_SIZE => Ranking::CountThenInk,
        _ => Ranking::Count,
    };

    // A polygon that is one part needs no heuristic, unless time runs out.
    let is_one_part = can_prove && polygon.corner_count() <= size;
    let by_parts = || {
        let rings = in_parts(&triangulation, kind, ranking, size, &searching);
        if (kind, objective) == (Kind::Star, Objective::Count)
            && let Some(fans) = triangulation.three_colouring_fans().filter(|fans| fans.len() < rings.len())
        {
            return merged(kind, fans.into_iter().map(|fan| fan.ring).collect(), &merging);
        }
        merged(kind, rings, &merging)
    };
    let quick = || {
        let is_last_word = effort == Effort::Exact && (!can_prove || polygon.corner_count() >= DOUBTFUL_SIZE);
        let rings = match (kind, objective) {
            (Kind::Convex(None), Objective::Count) => {
                let swung = hertel_mehlhorn(&triangulation);
                let joined =
                    (is_last_word && swung.len() > bound && searching.check().is_ok()).then(by_parts);
                joined.filter(|joined| joined.len() <= swung.len()).unwrap_or(swung)
            }
            _ => by_parts(),
        };
        budget.report(bound, rings.len());
        rings
    };
    let heuristic = (!is_one_part).then(quick);
    let is_settled =
        objective == Objective::Count && heuristic.as_ref().is_some_and(|rings| rings.len() == bound);
    let exact = (is_one_part || can_prove && effort == Effort::Exact && !is_settled)
        .then(|| kind.best_rings(&triangulation, ranking, &searching).ok())
        .flatten();

    (partition.lower_bound, partition.proof) = match &exact {
        Some(rings) if objective == Objective::Count => (rings.len(), Some(Proof::DynamicProgram)),
        Some(_) => (bound, Some(Proof::DynamicProgram)),
        None => (bound, is_settled.then_some(argument)),
    };
    let finish = |mut ring: Ring| {
        let least = ring.iter().position_min().unwrap_or(0);
        ring.rotate_left(least);
        match kind {
            Kind::Convex(None) => Piece::new(ring),
            _ => kind.piece(&ring).expect("every ring is of its kind"),
        }
    };
    partition.pieces = exact.or(heuristic).unwrap_or_else(quick).into_iter().map(finish).collect();
    // Large and fast results keep the order in which neighbours are close, which every later pass gains from.
    if effort == Effort::Exact && polygon.corner_count() < DOUBTFUL_SIZE {
        partition.pieces.sort_by(|a, b| a.ring.cmp(&b.ring));
    }
    partition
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
