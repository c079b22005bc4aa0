//! The fast mode against the minimum.

use starcut_polygon::{Budget, generate};
use starcut_star::{fast_star_partition, minimum_star_partition};

#[test]
fn it_lies_between_its_bound_and_a_third_of_the_corners_and_near_the_minimum() {
    let budget = Budget::unlimited();
    let (mut fast_total, mut fewest_total, mut bound_total) = (0, 0, 0);
    for seed in 0..12 {
        let polygon =
            if seed % 2 == 0 { generate::random(240, seed) } else { generate::on_grid(150, 14, seed) };
        let (fast, fewest) =
            (fast_star_partition(&polygon, &budget), minimum_star_partition(&polygon, &budget).count());
        fast.check().unwrap();
        assert!(
            fast.lower_bound <= fewest && (fewest..=polygon.corner_count() / 3).contains(&fast.count()),
            "seed {seed}"
        );
        (fast_total, fewest_total) = (fast_total + fast.count(), fewest_total + fewest);
        bound_total += fast.lower_bound;
    }
    assert!(4 * fast_total <= 5 * fewest_total && 5 * bound_total >= 4 * fewest_total);
}

#[test]
fn with_holes_it_is_optimal_only_at_its_bound() {
    for seed in 0..40 {
        let polygon = generate::with_holes(&generate::on_grid(24, 12, seed), 3, seed);
        let partition = fast_star_partition(&polygon, &Budget::unlimited());
        partition.check().unwrap();
        assert_eq!(partition.is_optimal(), partition.lower_bound == partition.count(), "seed {seed}");
    }
}
