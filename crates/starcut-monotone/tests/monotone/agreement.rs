//! The solver against slow versions, on seeded polygons.

use crate::slow;
use starcut_kernel::Point;
use starcut_monotone::{fast_uniform_partition, uniform_partition};
use starcut_polygon::{Budget, Partition, Polygon, Steiner, generate};

const RULES: [Steiner; 3] = [Steiner::None, Steiner::Boundary, Steiner::Anywhere];

fn checked(polygon: &Polygon, steiner: Steiner, direction: Option<&Point>) -> Partition {
    let partition = uniform_partition(polygon, steiner, direction, &Budget::unlimited()).unwrap();
    assert_eq!(partition.check().err(), None, "{steiner:?} {direction:?} {polygon:?}");
    partition
}

fn fewest(polygon: &Polygon, steiner: Steiner, direction: Option<&Point>) -> usize {
    let partition = checked(polygon, steiner, direction);
    assert!(partition.is_optimal(), "{steiner:?} {direction:?} {polygon:?}");
    partition.count()
}

/// Random, on a small grid, or orthogonal with a straight corner in some edges.
fn sample(corners: usize, seed: u64) -> Polygon {
    match seed % 4 {
        0 => generate::random(corners, seed),
        1 => generate::on_grid(corners, corners.isqrt() as u32 + 2, seed),
        2 => generate::on_grid(corners, 2 * corners.isqrt() as u32 + 2, seed),
        _ => {
            let plain = generate::orthogonal(corners * corners / 14, seed)
                .map_points(generate::affine([[2, 0, 0], [0, 2, 0]]))
                .unwrap();
            let with_middle = |corner: starcut_polygon::CornerId| {
                let middle = plain.point(corner).midpoint(plain.point(plain.next(corner)));
                [
                    Some(plain.point(corner).clone()),
                    (corner.index() as u64 + seed).is_multiple_of(5).then_some(middle),
                ]
            };
            Polygon::new(plain.corners().flat_map(with_middle).flatten()).unwrap()
        }
    }
}

fn grid_directions() -> [Point; 5] {
    [[0, 1], [-1, 0], [1, 1], [2, -1], [17, 101]].map(Point::from)
}

#[test]
fn without_steiner_points_it_agrees_with_brute_force_in_every_direction() {
    let polygons = (0..1200).map(|seed| sample(7 + seed as usize % 7, seed));
    for polygon in polygons.filter(|polygon| polygon.corner_count() <= 16) {
        let (brute_force, directions) = (slow::BruteForce::new(&polygon), slow::all_directions(&polygon));
        let counts: Vec<usize> = directions.iter().map(|direction| brute_force.fewest(direction)).collect();
        assert_eq!(Some(&fewest(&polygon, Steiner::None, None)), counts.iter().min(), "{polygon:?}");
        for (direction, &count) in directions.iter().zip(&counts).rev().step_by(9) {
            assert_eq!(fewest(&polygon, Steiner::None, Some(direction)), count, "{direction} {polygon:?}");
        }
    }
}

#[test]
fn with_steiner_points_it_agrees_with_the_slow_versions() {
    let mut savings = [0, 0];
    for seed in 0..600 {
        let polygon = sample(16 + seed as usize % 17, seed);
        for direction in &grid_directions() {
            let rings = slow::upright(&polygon, direction);
            let [none, boundary, anywhere] = RULES.map(|steiner| fewest(&polygon, steiner, Some(direction)));
            assert_eq!(
                [boundary, anywhere],
                [slow::on_boundary(&rings[0]), slow::anywhere(&rings)],
                "{direction} {polygon:?}"
            );
            savings = [savings[0] + none - boundary, savings[1] + boundary - anywhere];
        }
    }
    assert!(savings.iter().all(|&saved| saved > 5), "the variants should differ: {savings:?}");
}

#[test]
fn the_best_direction_is_the_best_of_all() {
    for seed in 0..120 {
        let polygon = sample(20 + seed as usize % 13, seed);
        let directions = slow::all_directions(&polygon);
        for steiner in RULES {
            let least = directions.iter().map(|direction| fewest(&polygon, steiner, Some(direction))).min();
            assert_eq!(Some(fewest(&polygon, steiner, None)), least, "{steiner:?} {polygon:?}");
        }
    }
}

/// The total extent of the pieces along their direction.
fn passes(partition: &Partition) -> f64 {
    let [dx, dy] = partition.pieces[0].direction.as_ref().unwrap().to_f64();
    let extent = |ring: &Vec<[f64; 2]>| {
        let heights = ring.iter().map(|[x, y]| (x * dx + y * dy) / dx.hypot(dy));
        heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min)
    };
    partition.to_f64().iter().map(extent).sum()
}

#[test]
fn no_direction_with_as_few_pieces_needs_fewer_passes() {
    for seed in 0..40 {
        let polygon = sample(6 + seed as usize % 11, seed);
        let directions = slow::all_directions(&polygon);
        for steiner in RULES {
            let best = checked(&polygon, steiner, None);
            for direction in &directions {
                let other = checked(&polygon, steiner, Some(direction));
                assert!(
                    other.count() > best.count() || passes(&best) <= passes(&other) * 1.000_001,
                    "{steiner:?} {direction} {polygon:?}"
                );
            }
        }
    }
}

#[test]
fn the_passes_are_near_the_fewest_of_all_partitions() {
    let polygons = (0..200).map(|seed| sample(7 + seed as usize % 6, seed));
    let excess = |polygon: Polygon| {
        let (brute_force, found) = (slow::BruteForce::new(&polygon), checked(&polygon, Steiner::None, None));
        let directions = slow::all_directions(&polygon);
        let all = directions.iter().map(|direction| brute_force.best(direction, true));
        let least = all.filter(|best| best.0 == found.count()).map(|best| best.1).fold(f64::MAX, f64::min);
        passes(&found) / least - 1.0
    };
    let excesses: Vec<f64> = polygons.filter(|polygon| polygon.corner_count() <= 12).map(excess).collect();
    let misses = excesses.iter().filter(|excess| excess.abs() > 1e-6).count();
    assert!(
        excesses.iter().all(|excess| (-1e-6..0.1).contains(excess)) && 50 * misses < excesses.len(),
        "{excesses:?}"
    );
}

#[test]
fn passes_run_along_a_strip_however_it_lies() {
    for [dx, dy] in [[1, 0], [0, 1], [3, 4], [-12, 5]] {
        let corner = |[along, across]: [i32; 2]| [along * dx - across * dy, along * dy + across * dx];
        let strip = Polygon::new([[0, 0], [1000, 0], [1000, 10], [0, 10]].map(corner)).unwrap();
        let width = 10.0 * f64::from(dx).hypot(dy.into());
        for steiner in RULES {
            for found in
                [checked(&strip, steiner, None), fast_uniform_partition(&strip, steiner, None).unwrap()]
            {
                assert!((passes(&found) - width).abs() < 1e-6, "{dx} {dy} {steiner:?}");
            }
        }
    }
}

#[test]
fn counts_survive_mirroring_and_skewing_and_bound_the_fast_mode() {
    for seed in 0..60 {
        let polygon = sample(80, seed);
        for steiner in RULES {
            let least = fewest(&polygon, steiner, None);
            for (name, variant) in generate::variants(&polygon, seed) {
                assert_eq!(fewest(&variant, steiner, None), least, "{steiner:?} {name} {polygon:?}");
            }
            let fast = fast_uniform_partition(&polygon, steiner, None).unwrap();
            assert!(
                fast.check().is_ok() && fast.lower_bound <= least && fast.count() <= 2 * least,
                "{polygon:?}"
            );
        }
    }
}

#[test]
fn holes_get_valid_pieces_and_the_minimum_with_steiner_points_anywhere() {
    for seed in 0..400 {
        let polygon = generate::with_holes(&generate::on_grid(6 + seed as usize % 9, 10, seed), 6, seed);
        for direction in grid_directions().iter().map(Some).chain([None]) {
            let least = match direction {
                Some(direction) => slow::anywhere(&slow::upright(&polygon, direction)),
                None if seed < 60 => {
                    let each = |direction: &Point| fewest(&polygon, Steiner::Anywhere, Some(direction));
                    slow::all_directions(&polygon).iter().map(each).min().unwrap()
                }
                None => continue,
            };
            assert_eq!(fewest(&polygon, Steiner::Anywhere, direction), least, "{direction:?} {polygon:?}");
            for steiner in [Steiner::None, Steiner::Boundary] {
                assert_eq!(
                    checked(&polygon, steiner, direction).lower_bound,
                    least,
                    "{direction:?} {polygon:?}"
                );
            }
        }
    }
}

#[test]
fn no_time_at_all_still_gives_a_valid_partition() {
    let budget = Budget::unlimited().with_time_limit(std::time::Duration::ZERO);
    let polygon = generate::random(100, 1);
    for steiner in RULES {
        let rushed = uniform_partition(&polygon, steiner, None, &budget).unwrap();
        assert!(
            rushed.check().is_ok()
                && !rushed.is_optimal()
                && rushed.lower_bound <= fewest(&polygon, steiner, None)
        );
    }
}
