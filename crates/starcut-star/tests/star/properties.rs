//! What holds for every result, on seeded polygons of all kinds.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use itertools::{Itertools, iproduct};
use starcut_kernel::{ConvexRegion, Line, Point, orientation};
use starcut_polygon::seams::matched_rings;
use starcut_polygon::{Budget, Partition, Polygon, generate};
use starcut_star::minimum_star_partition;

fn polygons(seeds: u64) -> impl Iterator<Item = (String, Polygon)> {
    (0..seeds).flat_map(|seed| {
        let size = seed as usize % 6;
        [
            ("random", generate::random(10 + 4 * size, seed)),
            ("grid", generate::on_grid(8 + 2 * size, 6, seed)),
            ("orthogonal", generate::orthogonal(8 + 4 * size, seed)),
            ("room", generate::room(4 + size, seed)),
            ("pinwheel", generate::pinwheel(seed)),
        ]
        .map(|(family, polygon)| (format!("{family} {seed}"), polygon))
    })
}

fn solve(name: &str, polygon: &Polygon, budget: &Budget) -> Partition {
    let partition = minimum_star_partition(polygon, budget);
    assert_eq!(partition.check().err(), None, "{name}");
    partition
}

#[test]
fn a_proven_count_is_the_same_in_every_guise() {
    for ((name, polygon), seed) in polygons(18).zip(0..) {
        let count = solve(&name, &polygon, &Budget::unlimited()).count();
        for (guise, variant) in generate::variants(&polygon, seed) {
            let name = format!("{name}, {guise}");
            let partition = solve(&name, &variant, &Budget::unlimited());
            assert_eq!((partition.count(), partition.is_optimal()), (count, true), "{name}");
        }
    }
}

#[test]
fn centers_lie_strictly_inside_kernels_that_have_area() {
    for (name, polygon) in polygons(30) {
        for piece in solve(&name, &polygon, &Budget::unlimited()).pieces {
            let edges = piece.ring.iter().circular_tuple_windows().map(|(from, to)| Line::through(from, to));
            let edges = edges.collect_vec();
            let everything = ConvexRegion::bounding_box(&piece.ring).unwrap();
            let kernel = edges.iter().try_fold(everything, ConvexRegion::clip).unwrap();
            let center = piece.center.unwrap();
            let is_strictly_inside = edges.iter().all(|edge| edge.side(&center).is_left());
            assert_eq!(is_strictly_inside, kernel.has_area(), "{name}: {center}");
        }
    }
}

#[test]
fn some_piece_turns_at_every_steiner_point() {
    let mut met = 0;
    for (name, polygon) in polygons(30) {
        let partition = solve(&name, &polygon, &Budget::unlimited());
        let rings = matched_rings(&partition.pieces);
        let corners = rings.iter().flat_map(|ring| ring.iter().copied().circular_tuple_windows());
        let turning = corners.filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
        let turning: Vec<&Point> = turning.map(|(_, corner, _)| corner).collect();
        for point in partition.steiner_points() {
            assert!(turning.contains(&point), "{name}: {point}");
            met += 1;
        }
    }
    assert!(met >= 5, "only {met} Steiner points were met");
}

#[test]
fn a_spent_budget_still_gives_a_valid_partition_with_or_without_holes() {
    let cancelled = Budget::unlimited().with_cancellation(Arc::new(AtomicBool::new(true)));
    let budgets = [cancelled, Budget::unlimited().with_time_limit(Duration::ZERO)];
    let mut with_holes = 0;
    for ((name, polygon), seed) in polygons(12).zip(0..) {
        let pierced = generate::with_holes(&polygon, 3, seed);
        with_holes += usize::from(pierced.hole_count() > 0);
        let finished = [&polygon, &pierced]
            .map(|polygon| (polygon, solve(&name, polygon, &Budget::unlimited().with_step_limit(50_000))));
        for ((polygon, finished), budget) in iproduct!(&finished, &budgets) {
            let hurried = solve(&name, polygon, budget);
            assert!(
                hurried.lower_bound <= finished.count() && finished.lower_bound <= hurried.count(),
                "{name}"
            );
        }
    }
    assert!(with_holes >= 20, "only {with_holes} polygons got holes");
}

#[test]
fn bounds_hold_when_the_search_is_cancelled_midway() {
    for (name, polygon) in polygons(8) {
        let minimum = solve(&name, &polygon, &Budget::unlimited()).count();
        for last_report in 0..5 {
            let (flag, reports) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
            let budget = Budget::unlimited().with_cancellation(flag.clone()).with_progress(move |_| {
                flag.store(reports.fetch_add(1, Ordering::Relaxed) >= last_report, Ordering::Relaxed);
            });
            let partition = solve(&name, &polygon, &budget);
            assert!((partition.lower_bound..=partition.count()).contains(&minimum), "{name}, {last_report}");
        }
    }
}
