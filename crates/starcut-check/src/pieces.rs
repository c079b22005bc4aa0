//! Whether the pieces are a solution.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::format::{Claim, ClaimedPiece};
use crate::plane::{Point, cross, direction, dot, drops, edges, heading, is_on, point, points, turn, turns};
use crate::polygon::{Polygon, is_well_formed};
use crate::refusal::{Clock, Refusal, ensure};

/// Tells whether pieces of this kind are judged at all.
pub fn check(claim: &Claim, polygon: &Polygon, clock: Clock) -> Result<bool, Refusal> {
    let steiner = match (claim.problem.as_str(), claim.steiner.as_deref()) {
        ("area" | "small" | "compatible", _) => return Ok(false),
        ("star", None) => "anywhere",
        ("star" | "uniform", Some(rule @ ("anywhere" | "boundary"))) => rule,
        ("star" | "uniform" | "convex" | "spiral" | "monotone", None | Some("none")) => "none",
        _ => return Err(Refusal::Invalid("the problem, or its rule for Steiner points, is unknown".into())),
    };
    let rings: Vec<_> = claim.pieces.iter().map(|piece| points(&piece.ring)).try_collect()?;
    let corners: HashSet<&Point> = polygon.corners().collect();
    let centers = claim.centers.as_deref().map(points).transpose()?.map(HashSet::from_iter);
    let is_allowed = |corner: &Point| {
        steiner == "anywhere"
            || corners.contains(corner)
            || steiner == "boundary" && polygon.edges().any(|edge| is_on(edge, corner))
    };
    for (number, (piece, ring)) in claim.pieces.iter().zip(&rings).enumerate() {
        let is_simple = piece.holes.is_empty() && is_well_formed(std::slice::from_ref(ring), clock)?;
        ensure!(is_simple, "piece {number} is not simple and counter-clockwise");
        for corner in ring {
            clock.tick()?;
            ensure!(is_allowed(corner), "piece {number} has a corner where none is allowed");
        }
        ensure!(has_its_shape(claim, centers.as_ref(), piece, ring)?, "piece {number} is not of its kind");
    }

    // If the edges cancel along every line, the pieces wind round each point as often as the polygon does.
    let mut balance = HashMap::new();
    let of_pieces = rings.iter().flat_map(|ring| edges(ring));
    for [from, to] in of_pieces.chain(polygon.edges().map(|[from, to]| [to, from])) {
        let line = heading([from.min(to), from.max(to)]);
        *balance.entry((from, line.clone())).or_insert(0) += 1;
        *balance.entry((to, line)).or_insert(0) -= 1;
    }
    ensure!(balance.values().all(|&sum| sum == 0), "the pieces do not tile the polygon");
    Ok(true)
}

/// The `ring` of the `piece` is simple and counter-clockwise.
fn has_its_shape(
    claim: &Claim,
    centers: Option<&HashSet<Point>>,
    piece: &ClaimedPiece,
    ring: &[Point],
) -> Result<bool, Refusal> {
    let is_monotone = |way: &Point| drops(edges(ring).map(|[a, b]| dot(way, b).cmp(&dot(way, a)))) == 1;
    Ok(match (claim.problem.as_str(), &piece.center, &piece.direction) {
        ("star", Some(center), _) => {
            let center = point(center)?;
            edges(ring).all(|[a, b]| turn(a, b, &center).is_ge())
                && centers.is_none_or(|all| all.contains(&center))
        }
        ("convex", ..) => {
            let bends = turns(ring).filter(|turn| turn.is_ne()).count();
            turns(ring).all(|turn| turn.is_ge()) && claim.max_vertices.is_none_or(|most| bends <= most)
        }
        ("spiral", ..) => drops(turns(ring)) <= 1,
        ("monotone", _, Some(own)) => is_monotone(&direction(own)?),
        ("uniform", _, Some(own)) => {
            let common = claim.direction.as_ref().or(claim.pieces[0].direction.as_ref()).unwrap_or(own);
            is_monotone(&direction(own)?) && cross(&direction(own)?, &direction(common)?) == 0
        }
        _ => false,
    })
}
