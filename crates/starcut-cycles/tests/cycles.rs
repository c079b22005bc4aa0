//! The search against the table of `starcut-keil`, and the cover against all choices of sets.

use itertools::Itertools;
use starcut_cycles::{Cover, Family, Known, Search};
use starcut_keil::{convex_partition, corner_star_partition};
use starcut_polygon::{Budget, Objective, Partition, Polygon, Triangulation, generate};

/// Parts are too small to help much, so the weights and the branches must find the partition.
fn assert_agrees(
    cases: u64,
    family: impl for<'a> Fn(&'a Triangulation) -> Family<'a>,
    table: impl Fn(&Polygon) -> Partition + Sync,
) {
    for seed in 0..cases {
        let polygon = match seed % 3 {
            0 => generate::on_grid(14, 5, seed),
            1 => generate::orthogonal(9, seed),
            _ => generate::random(22, seed),
        };
        let (budget, solve_part) = (Budget::unlimited(), |part: &Polygon| Ok(Some(table(part).pieces)));
        let search =
            Search { minimize: Objective::Count, solve_part: &solve_part, part_size: 5, budget: &budget };
        let mut known = Known::new(Vec::new(), 1);
        search.prove(&family(&Triangulation::new(&polygon)), &mut known).unwrap();
        let expected = table(&polygon);
        assert_eq!([known.lower_bound, known.pieces.len()], [expected.count(); 2], "seed {seed}");
        let weighing = family(&Triangulation::new(&polygon)).weigh(known.lower_bound, &budget).unwrap();
        assert_eq!(weighing.bound, known.lower_bound, "seed {seed}");
    }
}

#[test]
fn convex_pieces_agree_with_the_table() {
    let budget = Budget::unlimited();
    for cap in [None, Some(4)] {
        assert_agrees(
            90,
            |triangulation| Family::convex(triangulation, cap, &budget).unwrap(),
            |polygon| convex_partition(polygon, Objective::Count, cap, &budget),
        );
    }
}

#[test]
fn star_pieces_agree_with_the_table() {
    let budget = Budget::unlimited();
    assert_agrees(
        45,
        |triangulation| Family::stars(triangulation, &budget).unwrap(),
        |polygon| corner_star_partition(polygon, Objective::Count, &budget),
    );
}

#[test]
fn a_cover_holds_all_elements_and_its_bound_is_true() {
    let mut tight = 0;
    for seed in 0..200 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let sets =
            (0..10).map(|own| (0..10).filter(|&other| other == own || rng.u32(..4) == 0).collect_vec());
        let sets = sets.collect_vec();
        let covers = |chosen: &Vec<usize>| chosen.iter().flat_map(|&set| &sets[set]).unique().count() == 10;
        let fewest = (0..10).powerset().find(covers).unwrap().len();
        let cover = Cover::new(10, &sets, &Budget::unlimited()).unwrap();
        assert!(covers(&cover.chosen) && cover.lower_bound <= fewest, "seed {seed}");
        tight += usize::from(cover.lower_bound == fewest);
    }
    assert!(tight > 170, "{tight}");
}
