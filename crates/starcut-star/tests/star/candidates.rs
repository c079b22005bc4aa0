//! The solver against searches that share none of its lower bounds.

use itertools::Itertools;
use starcut_dp::Outline;
use starcut_keil::corner_star_partition;
use starcut_kernel::{Line, Point};
use starcut_polygon::{Budget, Objective, Polygon, Triangulation, generate};
use starcut_star::{minimum_star_partition, star_partition_with_centers};
use starcut_tripod::{Candidates, tripods};

fn fewest_with(polygon: &Polygon, centers: &[Point]) -> usize {
    let partition = star_partition_with_centers(polygon, centers, &Budget::unlimited()).unwrap();
    partition.check().unwrap();
    partition.count()
}

fn polygon(seed: u64) -> Polygon {
    match seed % 4 {
        0 => generate::on_grid(16, 6, seed),
        1 => generate::random(16, seed),
        2 => generate::orthogonal(14, seed),
        _ => generate::room(5, seed),
    }
}

/// The search over the candidates uses neither witnesses nor the crossing bound.
#[test]
fn the_candidates_without_legs_give_the_minimum_unless_it_has_a_tripod() {
    let budget = Budget::unlimited();
    for seed in 0..240 {
        let polygon = polygon(seed);
        let minimum = minimum_star_partition(&polygon, &budget);
        let candidates =
            Candidates::new(&Triangulation::new(&polygon), &budget).unwrap().centers(&budget).unwrap();
        let fewest = fewest_with(&polygon, &candidates.into_iter().map(|center| center.point).collect_vec());
        assert!(
            fewest == minimum.count() || fewest > minimum.count() && !tripods(&minimum).is_empty(),
            "seed {seed}"
        );
    }
}

#[test]
fn other_crossings_never_beat_a_proven_minimum() {
    let budget = Budget::unlimited();
    for seed in 0..60 {
        let polygon = generate::pinwheel(seed);
        let minimum = minimum_star_partition(&polygon, &budget);
        let triangulation = Triangulation::new(&polygon);
        let outline = Outline::corners(&triangulation).unwrap().canonical(&budget).unwrap();

        // Crossings of edges' lines with each other and with random chords, and the centers found.
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut any_point = || outline.point(rng.usize(..outline.size()));
        let chords = (0..10).map(|_| Line::through(any_point(), any_point()));
        let lines = polygon.corners().map(|corner| polygon.edge_line(corner)).chain(chords).collect_vec();
        let crossings = lines.iter().array_combinations().filter_map(|[a, b]| a.crossing(b));
        let found = minimum.pieces.iter().filter_map(|piece| piece.center.clone());
        assert_eq!(
            fewest_with(&polygon, &found.chain(crossings).collect_vec()),
            minimum.lower_bound,
            "seed {seed}"
        );
    }
}

#[test]
fn steiner_points_appear_exactly_where_they_save_a_piece() {
    let budget = Budget::unlimited();
    let mut saved = 0;
    for seed in 0..120 {
        let polygon = if seed % 2 == 0 { generate::pinwheel(seed) } else { generate::room(9, seed) };
        let minimum = minimum_star_partition(&polygon, &budget);
        let by_corners = corner_star_partition(&polygon, Objective::Count, &budget).count();
        assert!(minimum.count() <= by_corners, "seed {seed}");
        assert_eq!(minimum.steiner_points().is_empty(), minimum.count() == by_corners, "seed {seed}");
        saved += by_corners - minimum.count();
    }
    assert!(saved > 0, "the cases are too easy");
}
