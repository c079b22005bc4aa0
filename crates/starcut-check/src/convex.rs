//! Convex pieces between corners: weights on darts, which no few pieces can add up to.

use std::collections::{BTreeMap, HashMap, HashSet};

use itertools::{Itertools, chain};
use malachite::Rational;

use crate::plane::{Point, heading, turn};
use crate::polygon::Polygon;
use crate::refusal::{Clock, Refusal, ensure};
use crate::view::View;

const MOST_SIDES: usize = 5_000_000;

/// From one corner to another, by their ranks among the distinct corners.
type Way = [usize; 2];

struct Sides<'a> {
    corners: Vec<&'a Point>,
    /// The ways that have the polygon to their left.
    open: HashSet<Way>,
    /// The same by rays, in order of heading: a tail, and its heads from the nearest on.
    rays: Vec<(usize, Vec<usize>)>,
    /// The ways without a corner inside that a piece may need.
    darts: HashSet<Way>,
    /// The middle of one edge of each hole.
    holes: Vec<Point>,
    cap: Option<usize>,
}

/// The pieces of a partition weigh what the edges weigh, and no two have the same last dart.
pub fn bound(
    polygon: &Polygon,
    cap: Option<usize>,
    listed: &[(usize, usize, i64)],
    clock: Clock,
) -> Result<usize, Refusal> {
    let all = Sides::new(polygon, cap, clock)?;
    let ranks =
        polygon.corners().map(|corner| all.corners.partition_point(|&other| other < corner)).collect_vec();
    let mut weights = HashMap::new();
    for &(tail, head, weight) in listed {
        let [from, to] = [tail, head].map(|end| ranks.get(end).copied().unwrap_or(usize::MAX));
        ensure!(all.darts.contains(&[from, to]), "no dart leads from corner {tail} to corner {head}");
        weights.extend([([from, to], i128::from(weight)), ([to, from], -i128::from(weight))]);
    }
    let weight = |dart: &Way| all.darts.contains(dart).then(|| weights.get(dart).copied().unwrap_or(0));
    // The two darts of each diagonal cancel.
    let total: i128 = all.darts.iter().filter_map(weight).sum();

    let mut sides = Vec::new();
    for (tail, heads) in &all.rays {
        let mut sum = 0;
        for (&last, &head) in chain([tail], heads).tuple_windows() {
            let Some(weight) = weight(&[last, head]) else { break };
            sum += weight;
            sides.push(([*tail, last, head], sum));
        }
    }
    let mut heaviest = Vec::new();
    for root in 0..all.corners.len() {
        clock.tick()?;
        heaviest.extend(all.heaviest_pieces(root, &sides));
    }
    let mut sum = 0;
    let falls_short = |weight: &i128| {
        sum += weight;
        sum < total
    };
    Ok(1 + heaviest.into_iter().sorted().rev().take_while(falls_short).count())
}

impl<'a> Sides<'a> {
    fn new(polygon: &'a Polygon, cap: Option<usize>, clock: Clock) -> Result<Self, Refusal> {
        let corners = polygon.corners().sorted().dedup().collect_vec();
        let (mut open, mut rays) = (HashSet::new(), Vec::new());
        for (tail, &eye) in corners.iter().enumerate() {
            clock.tick()?;
            let view = View::new(polygon, eye);
            let heads = corners.iter().positions(|corner| view.is_open_to(corner));
            let heads = heads
                .map(|head| (heading([eye, corners[head]]), head.abs_diff(tail), head))
                .sorted()
                .collect_vec();
            open.extend(heads.iter().map(|&(.., head)| [tail, head]));
            ensure!(open.len() <= MOST_SIDES, "more than {MOST_SIDES} pairs of corners see each other");
            let ray = |ray: &[(Rational, usize, usize)]| {
                (ray[0].0.clone(), tail, ray.iter().map(|on| on.2).collect_vec())
            };
            rays.extend(heads.chunk_by(|a, b| a.0 == b.0).map(ray));
        }

        // Without a cap, a cut with no reflex end can be dropped.
        let is_reflex = |way: Way| polygon.wedge(way.map(|corner| corners[corner])).1 > 2;
        let is_needed = |&[a, b]: &Way| {
            cap.is_some() || !open.contains(&[b, a]) || is_reflex([a, b]) || is_reflex([b, a])
        };
        let darts = rays.iter().map(|(_, tail, heads)| [*tail, heads[0]]).filter(is_needed).collect();

        let rays = rays.into_iter().sorted().map(|(_, tail, heads)| (tail, heads)).collect();
        let middle = |ring: &Vec<Point>| {
            let half = |a: &Rational, b: &Rational| (a + b) / Rational::from(2);
            Point { x: half(&ring[0].x, &ring[1].x), y: half(&ring[0].y, &ring[1].y) }
        };
        let holes = polygon.rings[1..].iter().map(middle).collect();
        Ok(Self { rays, corners, open, darts, holes, cap })
    }

    /// For each dart into `root`, the weight of the heaviest piece that ends with it, and whose least corner is `root`.
    /// Each of the `sides` has its tail, the tail of its last dart and its head, and then its weight.
    fn heaviest_pieces(&self, root: usize, sides: &[([usize; 3], i128)]) -> Vec<i128> {
        // By their last corner and their number of sides, the heaviest paths from `root`. Without a cap, 2 means more too.
        let mut paths = vec![BTreeMap::new(); self.corners.len()];
        paths[root].insert(0, 0);
        let mut pieces = BTreeMap::new();
        for &([tail, last, head], weight) in sides {
            if paths[tail].is_empty()
                || head < root
                || tail != root && head != root && !self.is_clear([root, tail, head])
            {
                continue;
            }
            for (count, before) in paths[tail].clone() {
                let best = match self.cap {
                    _ if head == root && count >= 2 => pieces.entry(last),
                    Some(cap) if head != root && count + 2 <= cap => paths[head].entry(count + 1),
                    None if head != root => paths[head].entry(2.min(count + 1)),
                    _ => continue,
                };
                best.and_modify(|best| *best = (before + weight).max(*best)).or_insert(before + weight);
            }
        }
        pieces.into_values().collect()
    }

    /// False only if this counter-clockwise triangle does not lie in the polygon.
    fn is_clear(&self, [a, b, c]: [usize; 3]) -> bool {
        let is_inside = |hole: &Point| {
            let is_left = |[from, to]: Way| turn(self.corners[from], self.corners[to], hole).is_gt();
            self.corners[a] < hole
                && hole < self.corners[b.max(c)]
                && [[a, b], [b, c], [c, a]].into_iter().all(is_left)
        };
        self.open.contains(&[a, b]) && self.open.contains(&[c, a]) && !self.holes.iter().any(is_inside)
    }
}
