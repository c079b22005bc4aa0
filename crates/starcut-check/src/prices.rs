//! The bound of a cluster from prices: along a tour, two pieces cannot take turns.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::posts::Post;
use crate::refusal::{Clock, Refusal, ensure};
use crate::tours::Place;

const LONGEST_TOUR: usize = 10_000;
/// The price of what no post offers. Sums of a few still fit.
const NEVER: u64 = 1 << 61;

/// Some witnesses of a tour, by their increasing places along it, and the price of any group among them.
type Offer = (Vec<usize>, u64);

pub fn bound(places: &[Place], posts: &[Post], weights: &[u32], clock: Clock) -> Result<u64, Refusal> {
    let mut largest: Vec<&[usize]> = Vec::new();
    for seen in posts.iter().map(|post| &post.seen).unique().sorted_by_key(|seen| Reverse(seen.len())) {
        clock.tick()?;
        if !largest.iter().any(|larger| seen.iter().all(|witness| larger.binary_search(witness).is_ok())) {
            largest.push(seen);
        }
    }
    let weight = |&witness: &usize| u64::from(weights.get(witness).copied().unwrap_or(0));
    let whole = largest.iter().map(|set| set.iter().map(weight).sum()).fold(1, u64::max);

    let in_order = (0..places.len()).sorted_by_key(|&witness| &places[witness]).collect_vec();
    let tours = in_order.chunk_by(|&a, &b| places[a].0 == places[b].0).collect_vec();

    // Each tour pays for a set what its own witnesses weigh. The one with the most of them, and then with the latest, also
    // pays the rest.
    let mut offers: Vec<Vec<Offer>> = vec![Vec::new(); tours.len()];
    for set in largest {
        clock.tick()?;
        let part = |tour: &&[usize]| {
            tour.iter().positions(|witness| set.binary_search(witness).is_ok()).collect_vec()
        };
        let parts = tours.iter().map(part).collect_vec();
        let latest = |tour: usize| parts[tour].iter().map(|&place| tours[tour][place]).max();
        let main = (0..tours.len()).max_by_key(|&tour| (parts[tour].len(), latest(tour)));
        let rest = whole - set.iter().map(weight).sum::<u64>();
        for (tour, part) in parts.into_iter().enumerate().filter(|(_, part)| !part.is_empty()) {
            let own = part.iter().map(|&place| weight(&tours[tour][place])).sum::<u64>();
            offers[tour].push((part, own + if main == Some(tour) { rest } else { 0 }));
        }
    }
    let mut sum = 0;
    for (tour, offers) in tours.iter().zip(&offers) {
        ensure!(tour.len() <= LONGEST_TOUR, "a cluster has more than {LONGEST_TOUR} witnesses on one tour");
        sum = NEVER.min(sum + cheapest(tour.len(), offers, clock)?);
    }
    Ok(sum.div_ceil(whole))
}

/// The least price of groups that hold all `count` places, and of which no two alternate as `a b a b`.
fn cheapest(count: usize, offers: &[Offer], clock: Clock) -> Result<u64, Refusal> {
    // `least[start][length]` is the answer for so many places from `start` on.
    let mut least: Vec<Vec<u64>> = vec![vec![0]; count + 1];
    for start in (0..count).rev() {
        clock.tick()?;
        // For each last member, the price of the group of `start` together with all that lies between its members.
        let mut blocks = vec![NEVER; count];
        for (places, price) in offers {
            let Ok(first) = places.binary_search(&start) else { continue };
            clock.tick()?;
            let mut reached = vec![(start, *price)];
            for &next in &places[first + 1..] {
                let ways = reached.iter().map(|&(last, price)| price + least[last + 1][next - last - 1]);
                reached.push((next, ways.fold(NEVER, u64::min)));
            }
            reached.into_iter().for_each(|(last, price)| blocks[last] = blocks[last].min(price));
        }
        for end in start + 1..=count {
            let ways = (start..end).map(|last| blocks[last] + least[last + 1][end - last - 1]);
            let best = ways.fold(NEVER, u64::min);
            least[start].push(best);
        }
    }
    Ok(least[0][count])
}
