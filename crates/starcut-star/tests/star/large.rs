//! Polygons that are large enough for spare centers, districts and threads.

use starcut_polygon::{Budget, Objective, Proof, generate};
use starcut_star::{fast_star_partition, minimum_star_partition};

#[test]
fn the_count_is_proven_in_every_guise_and_the_pieces_are_the_same_on_every_run() {
    for seed in 0..6 {
        let polygon =
            if seed % 2 == 0 { generate::random(500, seed) } else { generate::on_grid(400, 30, seed) };
        let partition = minimum_star_partition(&polygon, &Budget::unlimited());
        assert_eq!(partition, minimum_star_partition(&polygon, &Budget::unlimited()), "seed {seed}");
        for (guise, variant) in generate::variants(&polygon, seed) {
            let other = minimum_star_partition(&variant, &Budget::unlimited());
            other.check().unwrap();
            assert_eq!(
                (other.count(), other.is_optimal()),
                (partition.count(), true),
                "seed {seed}, {guise}"
            );
        }
    }
}

#[test]
fn bounds_hold_wherever_the_search_is_stopped() {
    let polygon = generate::random(600, 7);
    let minimum = minimum_star_partition(&polygon, &Budget::unlimited()).count();
    for steps in (0..16).map(|doublings| 8 << doublings) {
        let partition = minimum_star_partition(&polygon, &Budget::unlimited().with_step_limit(steps));
        partition.check().unwrap();
        assert!((partition.lower_bound..=partition.count()).contains(&minimum), "{steps} steps");
    }
}

#[test]
fn with_holes_districts_save_pieces_on_the_fast_mode() {
    let counts = |seed| {
        let polygon = generate::with_holes(&generate::random(330, seed), 4, seed);
        [minimum_star_partition, fast_star_partition].map(|solve| {
            let partition = solve(&polygon, &Budget::unlimited());
            partition.check().unwrap();
            partition.count()
        })
    };
    let counts: Vec<[usize; 2]> = (0..2).map(counts).collect();
    assert!(counts.iter().all(|[slow, fast]| slow <= fast), "{counts:?}");
    assert!(counts.iter().any(|[slow, fast]| slow < fast), "{counts:?}");
}

#[test]
fn the_fast_mode_keeps_its_guarantee_on_a_huge_polygon() {
    let partition = fast_star_partition(&generate::scattered(210_000, 1), &Budget::unlimited());
    partition.check().unwrap();
    assert!(partition.count() <= 70_000);
}

#[test]
fn without_steiner_points_the_short_cut_agrees_with_the_search_between_corners() {
    let budget = Budget::unlimited();
    let mut proofs = Vec::new();
    for seed in 0..6 {
        let polygon =
            if seed % 2 == 0 { generate::random(170, seed) } else { generate::on_grid(170, 18, seed) };
        let partition = starcut_star::star_partition_between_corners(&polygon, &budget);
        partition.check().unwrap();
        let searched = starcut_keil::corner_star_partition(&polygon, Objective::Count, &budget);
        assert_eq!((partition.count(), partition.is_optimal()), (searched.count(), true), "seed {seed}");
        proofs.extend(partition.proof);
    }
    assert!(proofs.contains(&Proof::BoundaryBound) && proofs.contains(&Proof::DynamicProgram), "{proofs:?}");
}

#[test]
fn two_hard_spots_far_apart_are_both_proven() {
    let partition = minimum_star_partition(&generate::random(1000, 36), &Budget::unlimited());
    partition.check().unwrap();
    assert_eq!((partition.count(), partition.proof), (135, Some(Proof::CrossingBound)));
}
