//! Every kind and objective against a search over all sets of diagonals, in plain integers.

use std::collections::HashMap;

use itertools::Itertools;
use starcut_keil::{convex_partition, corner_star_partition, monotone_partition, spiral_partition};
use starcut_polygon::{Budget, Objective, Partition, Polygon, generate};

type Corner = [i128; 2];

fn cross(a: Corner, b: Corner, c: Corner, d: Corner) -> i128 {
    (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
}

fn edges(ring: &[Corner]) -> impl Iterator<Item = (Corner, Corner)> + Clone + '_ {
    (0..ring.len()).map(|place| (ring[place], ring[(place + 1) % ring.len()]))
}

/// The signs of the turns that are not straight.
fn bends(ring: &[Corner]) -> Vec<i128> {
    let turns = ring.iter().circular_tuple_windows().map(|(&a, &b, &c)| cross(a, b, b, c).signum());
    turns.filter(|&turn| turn != 0).collect()
}

fn sign_changes(signs: &[i128]) -> usize {
    signs.iter().circular_tuple_windows().filter(|(a, b)| a != b).count()
}

fn is_convex(ring: &[Corner], cap: usize) -> bool {
    !bends(ring).contains(&-1) && bends(ring).len() <= cap
}

/// Some corner of the kernel is the crossing of two edges' lines.
fn is_star(ring: &[Corner]) -> bool {
    edges(ring).cartesian_product(edges(ring)).any(|((a, b), (c, d))| {
        let (share, whole) = (cross(a, c, c, d), cross(a, b, c, d));
        whole > 0 && edges(ring).all(|(p, q)| whole * cross(p, q, p, a) + share * cross(p, q, a, b) >= 0)
    })
}

fn is_monotone(ring: &[Corner]) -> bool {
    edges(ring).any(|(a, b)| {
        let rises = edges(ring).map(|(c, d)| cross(a, b, c, d).signum()).filter(|&rise| rise != 0);
        sign_changes(&rises.collect_vec()) == 2
    })
}

fn is_diagonal(ring: &[Corner], from: usize, to: usize) -> bool {
    let (a, b) = (ring[from], ring[to]);
    let is_touched = |p: Corner| p != a && p != b && cross(a, b, a, p) == 0 && (a < p) == (p < b);
    let is_crossed = |(c, d)| {
        cross(a, b, a, c).signum() * cross(a, b, a, d).signum() < 0
            && cross(c, d, c, a).signum() * cross(c, d, c, b).signum() < 0
    };
    let area = |part: &[Corner]| edges(part).map(|(p, q)| cross(a, p, a, q)).sum::<i128>();
    !ring.iter().any(|&p| is_touched(p))
        && !edges(ring).any(is_crossed)
        && (1..area(ring)).contains(&area(&ring[from..=to]))
}

/// The fewest pieces and the least ink.
fn best(
    ring: &[Corner],
    is_piece: &dyn Fn(&[Corner]) -> bool,
    known: &mut HashMap<Vec<Corner>, (usize, f64)>,
) -> (usize, f64) {
    if is_piece(ring) {
        return (1, 0.0);
    }
    if let Some(&best) = known.get(ring) {
        return best;
    }
    let (mut count, mut ink) = (usize::MAX, f64::INFINITY);
    for [from, to] in (0..ring.len()).array_combinations().filter(|&[from, to]| is_diagonal(ring, from, to)) {
        let (behind, before) = (
            best(&ring[from..=to], is_piece, known),
            best(&[&ring[..=from], &ring[to..]].concat(), is_piece, known),
        );
        let [dx, dy] = [0, 1].map(|axis| (ring[to][axis] - ring[from][axis]) as f64);
        (count, ink) = (count.min(behind.0 + before.0), ink.min(behind.1 + before.1 + dx.hypot(dy)));
    }
    known.insert(ring.to_vec(), (count, ink));
    (count, ink)
}

fn assert_agrees(
    cases: u64,
    is_piece: impl Fn(&[Corner]) -> bool,
    solve: impl Fn(&Polygon, Objective, &Budget) -> Partition,
) {
    let mut most = 0;
    for seed in 0..cases {
        let corners = 7 + (seed / 4 % 6) as usize;
        let polygon = match seed % 4 {
            0 => generate::on_grid(corners, 4, seed),
            1 => generate::on_grid(corners + 2, 6, seed),
            2 => generate::random(corners + 2, seed),
            _ => generate::orthogonal(corners / 2, seed),
        };
        let ring =
            polygon.points().iter().map(|point| point.to_f64().map(|value| value as i128)).collect_vec();
        let (count, ink) = best(&ring, &is_piece, &mut HashMap::new());
        let [fewest, shortest] = [Objective::Count, Objective::Ink]
            .map(|minimize| solve(&polygon, minimize, &Budget::unlimited()));
        for partition in [&fewest, &shortest] {
            partition.check().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            assert!(partition.is_optimal() && partition.lower_bound <= count, "seed {seed}");
        }
        assert_eq!(fewest.count(), count, "seed {seed}");
        assert!(
            (shortest.ink().to_f64() - ink).abs() <= 1e-12 * ink,
            "seed {seed}: {} against {ink}",
            shortest.ink()
        );
        most = most.max(count);
    }
    assert!(most >= 3, "the cases are too easy");
}

#[test]
fn convex() {
    assert_agrees(
        2_000,
        |ring| is_convex(ring, usize::MAX),
        |polygon, minimize, budget| convex_partition(polygon, minimize, None, budget),
    );
}

#[test]
fn convex_with_a_cap() {
    for cap in [3, 4, 5] {
        assert_agrees(
            600,
            |ring| is_convex(ring, cap),
            |polygon, minimize, budget| convex_partition(polygon, minimize, Some(cap), budget),
        );
    }
}

#[test]
fn star() {
    assert_agrees(2_000, is_star, corner_star_partition);
}

#[test]
fn spiral() {
    assert_agrees(2_000, |ring| sign_changes(&bends(ring)) <= 2, spiral_partition);
}

#[test]
fn monotone() {
    assert_agrees(2_000, is_monotone, monotone_partition);
}
