//! Which shares each island serves. It is a heuristic for few cuts, and for near islands together.
//!
//! The islands are laid end to end, each after a near one, and the shares are measured off along them. So k shares
//! add at most k - 1 pieces to the islands.

use itertools::Itertools;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use starcut_kernel::{Number, Point};

/// Among this many of the nearest islands, one that completes a share is preferred, as it saves a cut.
const NEIGHBOURS: usize = 16;

/// A place in space, for ranking.
pub(super) type Place = [f64; 3];

/// The part of a share that lies on one island.
#[derive(Clone)]
pub(super) struct Portion {
    pub share: usize,
    pub area: Number,
    /// The place of a near island that has more of this share.
    pub partner: Option<Place>,
}

/// The middle of a ring. On the ground it lies on a sphere, where the two sides of the antimeridian are near.
pub(super) fn place(ring: &[Point], is_on_ground: bool) -> Place {
    let [x, y] = [0, 1].map(|axis| {
        let range = ring.iter().map(|point| point.approx()[axis].clamp(-1e100, 1e100)).minmax().into_option();
        range.map_or(0.0, |(low, high)| low.midpoint(high))
    });
    let [(sine, cosine), (up, out)] = [x, y].map(|degrees| libm::sincos(degrees.to_radians()));
    if is_on_ground { [out * cosine, out * sine, up] } else { [x, y, 0.0] }
}

pub(super) fn distance(one: Place, other: Place) -> f64 {
    one.iter().zip(other).map(|(one, other)| (one - other) * (one - other)).sum::<f64>().sqrt()
}

/// The portions of each island. The `marks` end at the sum of the `areas`. To save a cut, a mark may move by the share
/// `play` of the pieces beside it.
pub(super) fn portions(
    areas: &[Number],
    places: &[Place],
    marks: &[Number],
    play: &Number,
) -> Vec<Vec<Portion>> {
    let last = marks.len() - 1;
    let mark_at = |end: &Number| {
        let above = marks.partition_point(|mark| mark < end).min(last);
        let is_near = |&mark: &usize| {
            let least = (&marks[mark] - &marks[mark - 1]).min(&marks[mark + 1] - &marks[mark]);
            (end - &marks[mark]).abs() <= least * play
        };
        [above, above.saturating_sub(1)].into_iter().filter(|mark| (1..last).contains(mark)).find(is_near)
    };
    let largest = places[areas.iter().position_max().unwrap_or(0)];
    let outermost = places.iter().max_by(|&&a, &&b| distance(a, largest).total_cmp(&distance(b, largest)));
    let mut here = outermost.copied().unwrap_or(largest);
    let mut waiting =
        RTree::bulk_load(places.iter().zip(0..).map(|(&at, island)| GeomWithData::new(at, island)).collect());

    let mut all: Vec<Vec<Portion>> = vec![Vec::new(); areas.len()];
    // The share that is being filled, the area that is given out, and the island that has the share's latest portion.
    let (mut share, mut given, mut before) = (0, Number::default(), None::<usize>);
    loop {
        let near: Vec<usize> =
            waiting.nearest_neighbor_iter(here).take(NEIGHBOURS).map(|entry| entry.data).collect();
        let completed = |island: usize| mark_at(&(&given + &areas[island])).filter(|&mark| mark > share);
        let Some(&island) = near.iter().find(|&&island| completed(island).is_some()).or(near.first()) else {
            return all;
        };
        let (end, completed) = (&given + &areas[island], completed(island));
        let final_share =
            completed.unwrap_or_else(|| marks.partition_point(|mark| *mark < end)).clamp(share + 1, last) - 1;
        let stops = [&given].into_iter().chain(&marks[share + 1..=final_share]).chain([&end]);
        let portion = |((from, to), share): ((&Number, &Number), usize)| Portion {
            share,
            area: to - from,
            partner: None,
        };
        all[island] = stops.tuple_windows().zip(share..).map(portion).collect();
        if let Some(before) = before {
            all[island][0].partner = Some(here);
            all[before].last_mut().into_iter().for_each(|portion| portion.partner = Some(places[island]));
        }
        (share, before) = completed.map_or((final_share, Some(island)), |mark| (mark, None));
        (given, here) = (end, places[island]);
        waiting.remove(&GeomWithData::new(here, island));
    }
}
