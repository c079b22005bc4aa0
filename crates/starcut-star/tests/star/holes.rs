//! Polygons with holes, against the brute force between corners and against planted partitions.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_oracle::{AllPieces, Shape, pierced_grid, planted_with_holes};
use starcut_polygon::{Budget, Partition, Polygon, generate};
use starcut_star::{
    CentersError, fast_star_partition, minimum_star_partition, star_partition_between_corners,
    star_partition_with_centers,
};

fn checked(partition: Partition) -> Partition {
    partition.check().unwrap_or_else(|error| panic!("{:?}: {error}", partition.polygon));
    partition
}

fn mirrored(polygon: &Polygon) -> Polygon {
    polygon.map_points(generate::affine([[-1, 0, 0], [0, 1, 0]])).unwrap()
}

fn square(low: [i32; 2], side: i32) -> [[i32; 2]; 4] {
    [[0, 0], [side, 0], [side, side], [0, side]].map(|[x, y]| [low[0] + x, low[1] + y])
}

fn pierced<const N: usize, const M: usize, const H: usize>(
    outer: [[i32; 2]; N],
    holes: [[[i32; 2]; M]; H],
) -> Polygon {
    let holes = holes.map(|hole| hole.map(Point::from).to_vec());
    Polygon::from_rings([outer.map(Point::from).to_vec()].into_iter().chain(holes).collect()).unwrap()
}

#[test]
fn degenerate_grids_and_their_mirror_images_agree_with_the_brute_force() {
    let budget = Budget::unlimited();
    // The last three elude the centers of the bounds.
    for seed in (0..120).chain([6386, 7220, 8959]) {
        let polygon = pierced_grid(fastrand::Rng::with_seed(seed).fork().u32(9..=14) as usize, seed);
        let fewest = AllPieces::new(&polygon).best(Shape::Star).count;
        let counts = [mirrored(&polygon), polygon].map(|image| {
            let between = checked(star_partition_between_corners(&image, &budget));
            assert_eq!([between.lower_bound, between.count()], [fewest; 2], "seed {seed}");
            let free = checked(minimum_star_partition(&image, &budget));
            assert!(free.is_optimal() && free.count() <= fewest, "seed {seed}");
            free.count()
        });
        assert_eq!(counts[0], counts[1], "seed {seed}");
    }
}

#[test]
fn no_bound_exceeds_a_planted_partition() {
    let (budget, mut proven) = (Budget::unlimited(), 0);
    for seed in 0..24 {
        let (polygon, centers) = planted_with_holes(1 + seed as usize % 2, 2, seed);
        let free = checked(minimum_star_partition(&polygon, &budget));
        assert!(free.lower_bound <= centers.len(), "seed {seed}");
        proven += usize::from(free.is_optimal());
        match star_partition_with_centers(&polygon, &centers, &budget) {
            Ok(given) => {
                assert!((free.lower_bound..=centers.len()).contains(&checked(given).count()), "seed {seed}")
            }
            Err(error) => assert_eq!(error, CentersError::Undecided, "seed {seed}"),
        }
    }
    assert!(proven >= 21, "{proven}");
}

#[test]
fn steiner_points_save_pieces_round_holes_too() {
    let saves = |seed| {
        let (polygon, _) = planted_with_holes(2, 1, seed);
        let [free, between] = [minimum_star_partition, star_partition_between_corners]
            .map(|solve| checked(solve(&polygon, &Budget::unlimited())));
        polygon.hole_count() > 0 && free.count() < between.lower_bound
    };
    assert!((0..20).any(saves));
}

#[test]
fn the_bounds_of_long_outlines_are_close_and_hold_for_their_mirror_images() {
    for seed in 0..4 {
        let polygon = generate::with_holes(&generate::random(150, seed), 1 + seed as usize, seed);
        let [own, theirs] = [mirrored(&polygon), polygon]
            .map(|image| checked(minimum_star_partition(&image, &Budget::unlimited())));
        assert!(own.lower_bound <= theirs.count() && theirs.lower_bound <= own.count(), "seed {seed}");
        assert!(own.count() <= own.lower_bound + 1, "seed {seed}");
    }
}

#[test]
fn bounds_hold_wherever_the_search_is_stopped() {
    let polygon = generate::with_holes(&generate::random(60, 2), 4, 2);
    let fewest = minimum_star_partition(&polygon, &Budget::unlimited());
    let fast = fast_star_partition(&polygon, &Budget::unlimited());
    assert!(fewest.is_optimal() && fewest.count() <= fast.count());
    for steps in (0..16).map(|doublings| 8 << doublings) {
        let stopped = checked(minimum_star_partition(&polygon, &Budget::unlimited().with_step_limit(steps)));
        assert!((stopped.lower_bound..=stopped.count()).contains(&fewest.count()), "{steps} steps");
    }
}

#[test]
fn given_centers_serve_a_ring_or_are_refused_with_a_point() {
    let ring = pierced(square([0, 0], 9), [square([3, 3], 3)]);
    let solve = |centers: &[[i32; 2]]| {
        star_partition_with_centers(
            &ring,
            &centers.iter().copied().map(Point::from).collect_vec(),
            &Budget::unlimited(),
        )
    };
    let opposite = checked(solve(&[[1, 1], [8, 1], [8, 8]]).unwrap());
    assert_eq!((opposite.count(), opposite.is_optimal()), (2, true));
    assert!(matches!(solve(&[[1, 1], [8, 1]]), Err(CentersError::Unseen(_))));
}

#[test]
fn known_shapes() {
    let four = [[6, 0], [8, 0], [8, 3], [10, 3], [10, 5], [8, 5], [8, 13], [6, 13], [0, 5], [0, 3], [6, 3]];
    let panes = [[1, 1], [4, 1], [1, 4], [4, 4]].map(|low| square(low, 2));
    let shapes = [
        ("square ring", pierced(square([0, 0], 9), [square([3, 3], 3)])),
        ("digit 4", pierced(four, [[[2, 5], [6, 5], [6, 10]]])),
        ("window", pierced(square([0, 0], 7), panes)),
        ("holes that touch", pierced(square([0, 0], 6), [square([1, 1], 2), square([3, 3], 2)])),
    ];
    let describe = |(name, polygon): (&str, Polygon)| {
        let partition = checked(minimum_star_partition(&polygon, &Budget::unlimited()));
        format!("{name}: {} to {}, {:?}", partition.lower_bound, partition.count(), partition.proof)
    };
    insta::assert_snapshot!(shapes.into_iter().map(describe).join("\n"));
}
