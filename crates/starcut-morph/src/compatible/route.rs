//! Paths with few links between two corners, kept clear of the boundary.
//!
//! A path must cross certain diagonals of a triangulation, its *gates*. It may bend only on them and
//! pass only through their middle parts, so its distance from the boundary is in proportion to the
//! room that there is, however often that room has been divided before.

use starcut_kernel::rough::{Rough, between, distance, twice_area};
use starcut_polygon::Triangulation;

use super::overlay::gates;
use crate::plane::running_sums;

/// The share of a gate that stays free at either end.
const MARGIN: f64 = 0.1;
/// Where on a gate a path may bend.
const SHARES: [f64; 5] = [0.5, 0.35, 0.65, 0.2, 0.8];
/// A link starts at most this many gates before the farthest one that as few links reach.
const LAG: usize = 24;

#[derive(Clone, Copy)]
struct Stop {
    place: Rough,
    /// How much longer a link counts for ending here, off the middle.
    detour: f64,
    /// The fewest links to here, then the least length.
    cost: (usize, f64),
    previous: Option<(usize, usize)>,
}

/// A proposal for a path between two corners, the lower first, with both its ends.
pub fn route([from, to]: [usize; 2], triangulation: &Triangulation) -> Option<Vec<Rough>> {
    let at = |corner: usize| triangulation.polygon().points()[corner].approx();
    let right_then_left = |[low, high]: [usize; 2]| if from < low { [low, high] } else { [high, low] };
    let gates: Vec<[Rough; 2]> =
        gates([from, to], triangulation).into_iter().map(|gate| right_then_left(gate).map(at)).collect();

    let stop = |place, detour| Stop { place, detour, cost: (usize::MAX, 0.0), previous: None };
    let on_gate = |&[right, left]: &[Rough; 2]| {
        let width = distance(right, left);
        SHARES.map(|share| stop(between(right, left, share), (share - 0.5).abs() * width)).into()
    };
    let start = vec![Stop { cost: (0, 0.0), ..stop(at(from), 0.0) }];
    let mut layers: Vec<Vec<Stop>> =
        [start].into_iter().chain(gates.iter().map(on_gate)).chain([vec![stop(at(to), 0.0)]]).collect();

    let mut farthest = vec![0; layers.len() + 1];
    for layer in 0..=gates.len() {
        for index in 0..layers[layer].len() {
            let Stop { place, cost: (links, length), .. } = layers[layer][index];
            if farthest.get(links).is_none_or(|&farthest| layer + LAG < farthest) {
                continue;
            }
            let mut cone: Option<[Rough; 2]> = None;
            for (ahead, stops) in layers.iter_mut().enumerate().skip(layer + 1) {
                let is_seen = |at| cone.is_none_or(|cone| holds(place, cone, at));
                for next in stops.iter_mut().filter(|next| is_seen(next.place)) {
                    let cost = (links + 1, length + distance(place, next.place) + next.detour);
                    if cost < next.cost {
                        (next.cost, next.previous) = (cost, Some((layer, index)));
                        farthest[links + 1] = farthest[links + 1].max(ahead);
                    }
                }
                cone = gates.get(ahead - 1).and_then(|&gate| narrowed(place, cone, gate));
                if cone.is_none() {
                    break;
                }
            }
        }
    }
    let end = &layers[gates.len() + 1][0];
    end.previous?;
    let backwards =
        std::iter::successors(Some(end), |stop| stop.previous.map(|(layer, index)| &layers[layer][index]));
    let mut path: Vec<Rough> = backwards.map(|stop| stop.place).collect();
    path.reverse();
    Some(path)
}

fn holds(apex: Rough, [right, left]: [Rough; 2], place: Rough) -> bool {
    twice_area(apex, right, place) >= 0.0 && twice_area(apex, place, left) >= 0.0
}

/// What is left of a cone of sight behind the middle part of a gate.
fn narrowed(apex: Rough, cone: Option<[Rough; 2]>, [right, left]: [Rough; 2]) -> Option<[Rough; 2]> {
    let opening = [between(right, left, MARGIN), between(left, right, MARGIN)];
    let cone = cone.unwrap_or(opening);
    let turns_left = |from, to| twice_area(apex, from, to) > 0.0;
    let right = if turns_left(cone[0], opening[0]) { opening[0] } else { cone[0] };
    let left = if turns_left(opening[1], cone[1]) { opening[1] } else { cone[1] };
    (turns_left(opening[0], opening[1]) && turns_left(right, left)).then_some([right, left])
}

/// `path` with points added on its links, to match those of `model`, which has no fewer. They divide
/// it in the same proportions, as far as its own bends allow.
pub fn matched(path: &[Rough], model: &[Rough]) -> Vec<Rough> {
    let [own, wanted] = [path, model].map(shares);
    let (mut matched, mut last) = (vec![path[0]], 0);
    for bend in 1..path.len() {
        let miss = |&index: &usize| (wanted[index] - own[bend]).abs();
        let latest = model.len() - (path.len() - bend);
        let nearest = (last + 1..=latest).min_by(|one, other| miss(one).total_cmp(&miss(other)));
        let partner = nearest.filter(|_| bend + 1 < path.len()).unwrap_or(latest);
        let share = |index: usize| (wanted[index] - wanted[last]) / (wanted[partner] - wanted[last]);
        matched.extend((last + 1..partner).map(|index| between(path[bend - 1], path[bend], share(index))));
        matched.push(path[bend]);
        last = partner;
    }
    matched
}

/// How far along a path each of its points lies, from 0 to 1. Short links count for more than their
/// length, so that their partners do not vanish.
fn shares(path: &[Rough]) -> Vec<f64> {
    let lengths = running_sums(0.0, path.windows(2).map(|link| distance(link[0], link[1])));
    let links = path.len() - 1;
    let share = |index: usize| 0.75 * lengths[index] / lengths[links] + 0.25 * index as f64 / links as f64;
    (0..=links).map(share).collect()
}
