//! Every kind and objective against a search over all sets of diagonals, in plain integers.

use std::collections::HashMap;

use itertools::Itertools;
use starcut_keil::{convex_partition, corner_star_partition, monotone_partition, spiral_partition};
use starcut_oracle::{AllPieces, Shape, pierced_grid};
use starcut_polygon::{Budget, Objective, Partition, Polygon, Proof, generate};

type Corner = [i128; 2];

fn cross(a: Corner, b: Corner, c: Corner, d: Corner) -> i128 {
    (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
}

fn edges(ring: &[Corner]) -> impl Iterator<Item = (Corner, Corner)> + Clone + '_ {
    (0..ring.len()).map(|place| (ring[place], ring[(place + 1) % ring.len()]))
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

fn solve(polygon: &Polygon, shape: Shape, minimize: Objective) -> Partition {
    let budget = Budget::unlimited();
    let partition = match shape {
        Shape::Convex(cap) => convex_partition(polygon, minimize, (cap < usize::MAX).then_some(cap), &budget),
        Shape::Star => corner_star_partition(polygon, minimize, &budget),
        Shape::Spiral => spiral_partition(polygon, minimize, &budget),
        Shape::Monotone => monotone_partition(polygon, minimize, &budget),
    };
    partition.check().unwrap_or_else(|error| panic!("{shape:?} in {polygon:?}: {error}"));
    partition
}

fn assert_agrees(cases: u64, shape: Shape) {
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
        let (count, ink) = best(&ring, &|ring| shape.fits(ring), &mut HashMap::new());
        let [fewest, shortest] =
            [Objective::Count, Objective::Ink].map(|minimize| solve(&polygon, shape, minimize));
        for partition in [&fewest, &shortest] {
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

/// The greatest width of the thinnest piece among all partitions into `count` pieces.
fn widest(ring: &[Corner], shape: Shape, count: usize) -> f64 {
    if count == 1 {
        let height = |(a, b): (Corner, Corner)| {
            let length = ((b[0] - a[0]) as f64).hypot((b[1] - a[1]) as f64);
            ring.iter().map(|&corner| cross(a, b, a, corner)).max().unwrap() as f64 / length
        };
        return if shape.fits(ring) { edges(ring).map(height).fold(f64::INFINITY, f64::min) } else { 0.0 };
    }
    let diagonals = (0..ring.len()).array_combinations().filter(|&[from, to]| is_diagonal(ring, from, to));
    let least = |([from, to], behind): ([usize; 2], usize)| {
        let before = || widest(&[&ring[..=from], &ring[to..]].concat(), shape, count - behind);
        Some(widest(&ring[from..=to], shape, behind))
            .filter(|&width| width > 0.0)
            .map_or(0.0, |width| width.min(before()))
    };
    diagonals.cartesian_product(1..count).map(least).fold(0.0, f64::max)
}

#[test]
fn of_up_to_four_convex_pieces_the_thinnest_is_as_wide_as_can_be() {
    let mut compared = 0;
    for seed in 0..300 {
        let polygon = if seed % 2 == 0 { generate::on_grid(9, 6, seed) } else { generate::random(8, seed) };
        let shape = Shape::Convex([usize::MAX, 4, 5][seed as usize % 3]);
        let partition = solve(&polygon, shape, Objective::Count);
        if partition.count() <= 4 {
            let ring = polygon.points().iter().map(|at| at.to_f64().map(|value| value as i128)).collect_vec();
            let share = partition.thinnest().unwrap().1.to_f64() / widest(&ring, shape, partition.count());
            assert!((0.998..1.001).contains(&share), "seed {seed}: {share}");
            compared += 1;
        }
    }
    assert!(compared > 150, "{compared}");
}

#[test]
fn convex() {
    assert_agrees(2_000, Shape::Convex(usize::MAX));
}

#[test]
fn convex_with_a_cap() {
    [3, 4, 5].into_iter().for_each(|cap| assert_agrees(600, Shape::Convex(cap)));
}

#[test]
fn star() {
    assert_agrees(2_000, Shape::Star);
}

#[test]
fn spiral() {
    assert_agrees(2_000, Shape::Spiral);
}

#[test]
fn monotone() {
    assert_agrees(2_000, Shape::Monotone);
}

#[test]
fn with_holes_convex_and_star_pieces_are_proven_and_the_others_are_honest() {
    let mut by_weights = 0;
    for seed in 0..60 {
        let polygon = pierced_grid(9 + seed as usize % 4, seed);
        let mirror = polygon.map_points(generate::affine([[-1, 0, 0], [0, 1, 0]])).unwrap();
        let all = AllPieces::new(&polygon);
        let cap = Shape::Convex(3 + seed as usize % 3);
        for shape in [Shape::Convex(usize::MAX), cap, Shape::Star, Shape::Spiral, Shape::Monotone] {
            let best = all.best(shape);
            for image in [&polygon, &mirror] {
                let [fewest, shortest] =
                    [Objective::Count, Objective::Ink].map(|minimize| solve(image, shape, minimize));
                let case = format!("seed {seed}, {shape:?}");
                assert!((fewest.lower_bound..=fewest.count()).contains(&best.count), "{case}");
                assert!(shortest.lower_bound <= best.count, "{case}");
                assert!(
                    !shortest.is_optimal() || (shortest.ink().to_f64() - best.ink).abs() <= 1e-12 * best.ink,
                    "{case}"
                );
                let is_complete = matches!(shape, Shape::Convex(_) | Shape::Star);
                assert!(!is_complete || fewest.is_optimal() && shortest.is_optimal(), "{case}");
                by_weights += usize::from(fewest.proof == Some(Proof::WeightBound));
            }
        }
    }
    assert!(by_weights > 100, "the cases are too easy");
}
