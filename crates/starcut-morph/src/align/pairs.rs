//! Which corners go to corners. Each such pair saves two added points.

use itertools::Itertools;

use super::turning::TurningFunction;
use super::warp::Warp;

/// A corner is offered this many corners of the other side, before it and after it.
const NEAREST: usize = 4;
/// What any pair gains, beside the bend that its corners have in common.
const SAVING: f64 = 0.5;
/// How far a warp may be off, as a share of the boundary.
const SLACK: f64 = 0.004;

/// The corners of both sides on one clock, counted from a pair of them.
pub struct Schedule {
    /// The corner of each polygon that has the number 0 here.
    pub first: [usize; 2],
    /// The time of each corner, and of the first once more.
    pub times: [Vec<f64>; 2],
    /// Corners that go to each other, rising from the first pair to its return.
    pub pairs: Vec<[usize; 2]>,
}

impl Schedule {
    pub fn new(turnings: &[TurningFunction; 2], warp: &Warp) -> Self {
        let counts = turnings.each_ref().map(|turning| turning.corners.len());
        let time = |side: usize| turnings[side].positions.iter().map(|&at| warp.time(side, at)).collect_vec();
        let times = [0, 1].map(time);
        let offers = offers(turnings, &times);
        let best = offers.iter().max_by(|one, other| one.gain.total_cmp(&other.gain));
        let first = best.map_or([0, 0], |offer| offer.corners);

        let renumbered = |offer: &Offer| Offer {
            corners: [0, 1].map(|side| (offer.corners[side] + counts[side] - first[side]) % counts[side]),
            gain: offer.gain,
        };
        let is_useful = |offer: &Offer| offer.gain > 0.0 && !offer.corners.contains(&0);
        let chain = heaviest_chain(offers.iter().map(renumbered).filter(is_useful).collect(), counts[1]);
        let times = [0, 1].map(|side| {
            let (earlier, later) = times[side].split_at(first[side]);
            let next_lap = earlier.iter().chain(&later[..1]).skip(1).map(|time| time + 1.0);
            later.iter().copied().chain(next_lap).collect()
        });
        Self { first, times, pairs: [[0, 0]].into_iter().chain(chain).chain([counts]).collect() }
    }
}

struct Offer {
    corners: [usize; 2],
    gain: f64,
}

/// Pairs gain by bending alike, and lose by being apart in time, measured by the edges beside them.
fn offers(turnings: &[TurningFunction; 2], times: &[Vec<f64>; 2]) -> Vec<Offer> {
    let counts = turnings.each_ref().map(|turning| turning.corners.len());
    let room = |side: usize, corner: usize| {
        let duration = |edge: usize| times[side][edge + 1] - times[side][edge];
        (duration(corner) + duration((corner + counts[side] - 1) % counts[side])) / 2.0
    };
    let offer = |a: usize, b: usize| {
        let bends = [turnings[0].bends[a], turnings[1].bends[b]];
        let common = bends[0].abs().min(bends[1].abs()).copysign(bends[0] * bends[1]);
        let gap = times[0][a] - times[1][b];
        let reach = 0.5 * room(0, a).min(room(1, b)) + SLACK;
        let strain = (gap - gap.round()) / reach;
        Offer { corners: [a, b], gain: SAVING + common - strain * strain }
    };
    let mut offers = Vec::new();
    for (a, time) in times[0][..counts[0]].iter().enumerate() {
        let time = time - (time - times[1][0]).floor();
        let after = times[1].partition_point(|&other| other < time) + NEAREST * counts[1];
        offers.extend((after - NEAREST..after + NEAREST).map(|b| offer(a, b % counts[1])));
    }
    offers
}

/// The offers with the most gain in all that rise on both sides. B's corners are below `count`.
fn heaviest_chain(mut offers: Vec<Offer>, count: usize) -> Vec<[usize; 2]> {
    offers.sort_by_key(|offer| (offer.corners[0], std::cmp::Reverse(offer.corners[1])));
    // A Fenwick tree over B's corners: the gain and the last offer of the best chain that ends there.
    let mut tree: Vec<(f64, Option<usize>)> = vec![(0.0, None); count + 1];
    let best_up_to = |tree: &[(f64, Option<usize>)], corner: usize| {
        let nodes = std::iter::successors(Some(corner), |&node| (node > 0).then(|| node & (node - 1)));
        nodes.map(|node| tree[node]).fold((0.0, None), |best, next| if next.0 > best.0 { next } else { best })
    };
    let mut previous = Vec::new();
    for (index, offer) in offers.iter().enumerate() {
        let (gain, last) = best_up_to(&tree, offer.corners[1] - 1);
        previous.push(last);
        let mut node = offer.corners[1];
        while node <= count {
            if gain + offer.gain > tree[node].0 {
                tree[node] = (gain + offer.gain, Some(index));
            }
            node += node & node.wrapping_neg();
        }
    }
    let chain = std::iter::successors(best_up_to(&tree, count).1, |&index| previous[index]);
    chain.map(|index| offers[index].corners).sorted().collect()
}
