//! What must hold on polygons too large for brute force, with holes, and without time.

use std::time::Duration;

use itertools::Itertools;
use starcut_keil::{
    convex_partition, corner_star_partition, fast_convex_partition, fast_corner_star_partition,
    monotone_partition, spiral_partition,
};
use starcut_kernel::{Number, Point};
use starcut_polygon::{Budget, Objective, Partition, Polygon, generate};

/// Checked partitions of every kind.
fn all_kinds(polygon: &Polygon, minimize: Objective, budget: &Budget) -> [Partition; 5] {
    let partitions = [
        convex_partition(polygon, minimize, None, budget),
        convex_partition(polygon, minimize, Some(4), budget),
        corner_star_partition(polygon, minimize, budget),
        spiral_partition(polygon, minimize, budget),
        monotone_partition(polygon, minimize, budget),
    ];
    partitions.map(checked)
}

fn checked(partition: Partition) -> Partition {
    partition.check().unwrap_or_else(|error| panic!("{:?}: {error}", partition.problem));
    partition
}

fn polygon(corners: usize, seed: u64) -> Polygon {
    match seed % 3 {
        0 => generate::on_grid(corners, corners.isqrt() as u32 + 2, seed),
        1 => generate::random(corners, seed),
        _ => generate::orthogonal(corners, seed),
    }
}

#[test]
fn counts_do_not_depend_on_how_the_polygon_is_given() {
    let counts = |polygon: &Polygon| {
        all_kinds(polygon, Objective::Count, &Budget::unlimited()).map(|partition| partition.count())
    };
    for seed in 0..45 {
        let polygon = polygon(32, seed);
        let expected = counts(&polygon);
        for (name, variant) in generate::variants(&polygon, seed) {
            assert_eq!(counts(&variant), expected, "seed {seed}, {name}");
        }
    }
}

#[test]
fn ink_does_not_depend_on_the_first_corner() {
    let inks = |polygon: &Polygon| {
        all_kinds(polygon, Objective::Ink, &Budget::unlimited()).map(|partition| partition.ink())
    };
    for seed in 0..45 {
        let polygon = polygon(32, seed);
        let mut ring = polygon.points().to_vec();
        ring.rotate_left(5);
        assert_eq!(inks(&Polygon::new(ring).unwrap()), inks(&polygon), "seed {seed}");
    }
}

#[test]
fn ink_is_told_apart_far_beyond_doubles() {
    let hair: Number = "1e-60".parse().unwrap();
    for shift in [hair.clone(), -hair] {
        // The notch needs one cut, to either of the two inner corners of the floor.
        let notch = Point::new(shift.clone(), 4);
        let ring = [[-9, 1], [-1, 0], [1, 0], [9, 1], [9, 7]]
            .map(Point::from)
            .into_iter()
            .chain([notch, [-9, 7].into()]);
        let partition = checked(convex_partition(
            &Polygon::new(ring).unwrap(),
            Objective::Ink,
            None,
            &Budget::unlimited(),
        ));
        let nearer = Point::from([if shift > Number::default() { 1 } else { -1 }, 0]);
        assert!(partition.count() == 2 && partition.pieces.iter().all(|piece| piece.ring.contains(&nearer)));
    }
}

#[test]
fn polygons_with_holes_get_valid_pieces_and_honest_bounds() {
    for seed in 0..18 {
        let polygon = generate::with_holes(&polygon(20, seed), 3, seed);
        let [fewest, shortest] = [Objective::Count, Objective::Ink]
            .map(|minimize| all_kinds(&polygon, minimize, &Budget::unlimited()));
        for (fewest, shortest) in fewest.iter().zip(&shortest).filter(|_| polygon.hole_count() > 0) {
            assert_eq!(fewest.is_optimal(), fewest.lower_bound == fewest.count(), "seed {seed}");
            assert!(shortest.lower_bound <= fewest.count(), "seed {seed}");
            assert!(!shortest.is_optimal() || shortest.ink() <= fewest.ink(), "seed {seed}");
        }
        assert!(fewest[..3].iter().chain(&shortest[..3]).all(Partition::is_optimal), "seed {seed}");
    }
}

#[test]
fn the_angle_bound_counts_the_holes_and_the_points_where_rings_touch() {
    // Three reflex corners need two cuts, and one of those only opens the hole. Two need one cut.
    for hole in [[[5, 4], [7, 4], [6, 6]], [[6, 0], [7, 4], [5, 4]]] {
        let rings = [[[0, 0], [12, 0], [6, 12]], hole].map(|ring| ring.map(Point::from).to_vec());
        let polygon = Polygon::from_rings(rings.to_vec()).unwrap();
        assert_eq!(checked(fast_convex_partition(&polygon, None, &Budget::unlimited())).lower_bound, 2);
    }
    // Two square holes have eight, which need four cuts.
    let square = |x: i32, side: i32| {
        [[0, 0], [side, 0], [side, side], [0, side]].map(|[dx, dy]| Point::from([x + dx, x + dy])).to_vec()
    };
    let polygon = Polygon::from_rings(vec![square(0, 9), square(1, 2), square(5, 2)]).unwrap();
    assert_eq!(checked(fast_convex_partition(&polygon, None, &Budget::unlimited())).lower_bound, 3);
}

#[test]
fn fast_modes_keep_their_guarantees() {
    let budget = Budget::unlimited();
    for seed in 0..9 {
        let polygon = polygon(400, seed);
        let fast = checked(fast_convex_partition(&polygon, None, &budget));
        let fewest = convex_partition(&polygon, Objective::Count, None, &budget).count();
        assert!(fast.lower_bound <= fewest && (fewest..=4 * fewest).contains(&fast.count()), "seed {seed}");

        let fast = checked(fast_corner_star_partition(&polygon, &budget));
        let fewest = corner_star_partition(&polygon, Objective::Count, &budget).count();
        assert!(
            fast.lower_bound <= fewest && (fewest..=polygon.corner_count() / 3).contains(&fast.count()),
            "seed {seed}"
        );
    }
}

#[test]
fn without_time_the_pieces_are_valid_and_unproven() {
    let polygon = generate::random(120, 7);
    for minimize in [Objective::Count, Objective::Ink] {
        for partition in all_kinds(&polygon, minimize, &Budget::unlimited().with_time_limit(Duration::ZERO)) {
            assert!(!partition.is_optimal() && partition.lower_bound > 1, "{:?}", partition.problem);
        }
    }
}

#[test]
fn partitions_of_a_small_grid_polygon() {
    let polygon = generate::on_grid(18, 7, 4);
    let partitions = [Objective::Count, Objective::Ink]
        .map(|minimize| all_kinds(&polygon, minimize, &Budget::unlimited()));
    let describe = |partition: &Partition| {
        let rings = partition.pieces.iter().map(|piece| piece.ring.iter().join(" ")).join("\n  ");
        format!("{:?}, ink {}\n  {rings}", partition.problem, partition.ink())
    };
    insta::assert_snapshot!(partitions.iter().flatten().map(describe).join("\n"));
}

#[test]
fn with_holes_bounds_hold_wherever_the_search_is_stopped() {
    let polygon = generate::with_holes(&generate::random(90, 3), 8, 3);
    let solve = |budget: Budget| checked(convex_partition(&polygon, Objective::Count, None, &budget));
    let (fewest, fast) =
        (solve(Budget::unlimited()), fast_convex_partition(&polygon, None, &Budget::unlimited()));
    assert!(fewest.is_optimal() && fast.lower_bound < fewest.count());
    for steps in (0..14).map(|doublings| 8 << doublings) {
        let stopped = solve(Budget::unlimited().with_step_limit(steps));
        assert!((stopped.lower_bound..=stopped.count()).contains(&fewest.count()), "{steps} steps");
        assert!(stopped.count() <= fast.count(), "{steps} steps");
    }
}

#[test]
fn partitions_of_a_square_ring() {
    let square = |low: i32, high: i32| [[low, low], [high, low], [high, high], [low, high]];
    let ring =
        Polygon::from_rings([square(0, 9), square(2, 5)].map(|ring| ring.map(Point::from).to_vec()).to_vec())
            .unwrap();
    let partitions =
        [Objective::Count, Objective::Ink].map(|minimize| all_kinds(&ring, minimize, &Budget::unlimited()));
    let describe = |partition: &Partition| {
        let (bound, count) = (partition.lower_bound, partition.count());
        format!("{:?}: {bound} to {count}, ink {}, {:?}", partition.problem, partition.ink(), partition.proof)
    };
    insta::assert_snapshot!(partitions.iter().flatten().map(describe).join("\n"));
}

#[test]
fn regular_polygons_need_a_piece_for_every_six_corners() {
    for corners in [9, 14, 15, 50, 99, 100, 161] {
        let polygon = generate::regular(corners);
        let partition = checked(convex_partition(&polygon, Objective::Count, Some(8), &Budget::unlimited()));
        assert_eq!((partition.count(), partition.is_optimal()), ((corners - 2).div_ceil(6), true));
    }
}

#[test]
fn on_curves_counts_do_not_depend_on_how_the_polygon_is_given() {
    let (budget, minimize) = (Budget::unlimited(), Objective::Count);
    let counts = |polygon: &Polygon| {
        let [free, capped] = [None, Some(5)].map(|cap| convex_partition(polygon, minimize, cap, &budget));
        [free, capped, spiral_partition(polygon, minimize, &budget)]
            .map(|partition| checked(partition).count())
    };
    for seed in 0..3 {
        let polygon = generate::wavy(140, seed);
        let expected = counts(&polygon);
        for (name, variant) in generate::variants(&polygon, seed) {
            assert_eq!(counts(&variant), expected, "seed {seed}, {name}");
        }
    }
}
