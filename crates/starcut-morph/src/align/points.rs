//! Exact partners, on the other polygon's edges, for the corners that have none.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::Polygon;

use super::pairs::Schedule;

/// An edge has at least this many places to choose from for each part into which it is cut.
const PLACES_PER_PART: u64 = 50;

/// Two rings of equal length that trace the polygons. A's first corner stays first.
pub fn rings(polygons: [&Polygon; 2], schedule: &Schedule) -> [Vec<Point>; 2] {
    let shares = shares(schedule);
    let mut rings = [0, 1].map(|side| {
        let corners = polygons[side].points().iter().cycle().skip(schedule.first[side]);
        let mut ring = Vec::new();
        for ((from, to), shares) in corners.tuple_windows().zip(&shares[side]) {
            ring.push(from.clone());
            ring.extend(short_decimals(shares).map(|share| from.towards(to, &share)));
        }
        ring
    });
    let start = rings[0].iter().position(|point| *point == polygons[0].points()[0]).unwrap_or(0);
    rings.iter_mut().for_each(|ring| ring.rotate_left(start));
    rings
}

/// For each side and each of its edges, how far along it the other side's single corners fall.
fn shares(schedule: &Schedule) -> [Vec<Vec<f64>>; 2] {
    let mut shares = schedule.times.each_ref().map(|times| vec![Vec::new(); times.len() - 1]);
    for (from, to) in schedule.pairs.iter().tuple_windows() {
        // Both sides are stretched to run from one pair to the next in the same time.
        let progress = |side: usize, corner: usize| {
            let times = &schedule.times[side];
            (times[corner] - times[from[side]]) / (times[to[side]] - times[from[side]])
        };
        let mut edges = *from;
        loop {
            let side = match [0, 1].map(|side| edges[side] + 1 < to[side]) {
                [false, false] => break,
                [true, true] => usize::from(progress(1, edges[1] + 1) < progress(0, edges[0] + 1)),
                [_, is_b] => usize::from(is_b),
            };
            edges[side] += 1;
            let other = 1 - side;
            let [start, end] = [edges[other], edges[other] + 1].map(|corner| progress(other, corner));
            shares[other][edges[other]].push((progress(side, edges[side]) - start) / (end - start));
        }
    }
    shares
}

/// Decimals near these shares that rise strictly between 0 and 1, whatever the doubles are.
fn short_decimals(shares: &[f64]) -> impl Iterator<Item = Number> {
    let count = shares.len() as u64;
    let whole = 10u64.pow((PLACES_PER_PART * (count + 1) - 1).ilog10() + 1);
    let mut last = 0;
    shares.iter().zip(0..).map(move |(share, index)| {
        last = ((share * whole as f64).round() as u64).clamp(last + 1, whole - (count - index));
        Number::from(last) / Number::from(whole)
    })
}
