//! Both solvers against a direct version of the published algorithm.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_oracle::{
    SteinerSet, contains, crossing_beams, fewest_pieces, pinwheel_core, planted, random_centers, sees,
};
use starcut_polygon::{Budget, Polygon, generate};
use starcut_star::{CentersError, minimum_star_partition, star_partition_with_centers};

/// A few cases would take the oracle a thousand times longer than most. They are left out.
const WORK_CAP: u64 = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Answer {
    Pieces(usize),
    Unseen,
    Crossing,
    TooHardForOracle,
}

/// What the solver says about given centers, once the oracle has agreed.
fn agreed_answer(polygon: &Polygon, centers: &[Point], set: SteinerSet) -> Answer {
    let case = format!("{polygon:?} with {centers:?}");
    let is_seen = |point: &Point| centers.iter().any(|center| sees(polygon, center, point));
    let (answer, count) = match star_partition_with_centers(polygon, centers, &Budget::unlimited()) {
        Ok(partition) => {
            assert_eq!((partition.check().err(), partition.is_optimal()), (None, true), "{case}");
            (Answer::Pieces(partition.count()), Some(partition.count()))
        }
        Err(CentersError::Unseen(point)) => {
            assert!(contains(polygon, &point) && !is_seen(&point), "{point} in {case}");
            (Answer::Unseen, None)
        }
        Err(CentersError::Crossing(point)) => {
            assert!(is_seen(&point) && polygon.points().iter().all(is_seen), "{point} in {case}");
            (Answer::Crossing, None)
        }
        Err(error) => panic!("{error}: {case}"),
    };
    let Ok(oracle) = fewest_pieces(polygon, centers, set, WORK_CAP) else { return Answer::TooHardForOracle };
    assert_eq!(count, oracle, "{case}");
    answer
}

/// Compares all cases, and makes sure that they were varied enough to give each `expected` answer.
fn compare(cases: impl Iterator<Item = (Polygon, Vec<Point>)>, set: SteinerSet, expected: &[Answer]) {
    let answers = cases.map(|(polygon, centers)| agreed_answer(&polygon, &centers, set)).counts();
    assert!(expected.iter().all(|answer| answers.contains_key(answer)), "{answers:?}");
    let left_out = answers.get(&Answer::TooHardForOracle).unwrap_or(&0);
    assert!(4 * left_out <= answers.values().sum::<usize>(), "{answers:?}");
}

fn with_centers(polygon: Polygon, count: u64, seed: u64) -> (Polygon, Vec<Point>) {
    let centers = random_centers(&polygon, count as usize, seed);
    (polygon, centers)
}

#[test]
fn given_centers_on_tiny_grids_over_all_steiner_points() {
    let cases = (0..60).map(|seed| with_centers(generate::on_grid(9, 5, seed), 2 + seed % 2, seed));
    compare(cases, SteinerSet::Full, &[Answer::Pieces(1), Answer::Pieces(2), Answer::Unseen]);
}

#[test]
fn given_centers_on_small_grids() {
    let cases = (0..150).map(|seed| with_centers(generate::on_grid(14, 6, seed), 3 + seed % 3, seed));
    compare(cases, SteinerSet::Sighted, &[Answer::Pieces(2), Answer::Pieces(4), Answer::Unseen]);
}

#[test]
fn given_centers_in_orthogonal_polygons() {
    let cases = (0..60).map(|seed| with_centers(generate::orthogonal(10, seed), 3 + seed % 2, seed));
    compare(cases, SteinerSet::Sighted, &[Answer::Pieces(2), Answer::Pieces(3), Answer::Unseen]);
}

#[test]
fn given_centers_around_pinwheel_cores() {
    let expected = [Answer::Pieces(3), Answer::Pieces(4), Answer::Unseen];
    compare((0..200).map(pinwheel_core), SteinerSet::Sighted, &expected);
}

#[test]
fn given_centers_with_crossing_beams() {
    let expected = [Answer::Pieces(2), Answer::Pieces(3), Answer::Crossing];
    compare((0..150).map(crossing_beams), SteinerSet::Sighted, &expected);
}

#[test]
fn the_unseen_point_is_off_sight_lines_without_width() {
    let zigzag = Polygon::new([[-6, 0], [15, -3], [9, 2], [5, 0], [-13, 2], [-14, -2]]).unwrap();
    assert_eq!(agreed_answer(&zigzag, &[Point::from([10, 0])], SteinerSet::Full), Answer::Unseen);
}

#[test]
fn free_centers_are_as_good_as_any_and_no_better_than_their_own() {
    let mut compared = 0;
    for seed in 0..80 {
        let (polygon, tried) = match seed % 4 {
            0 => with_centers(generate::on_grid(12, 6, seed), 4, seed),
            1 => with_centers(generate::room(5, seed), 2, seed),
            2 => pinwheel_core(seed),
            _ => crossing_beams(seed),
        };
        let partition = minimum_star_partition(&polygon, &Budget::unlimited());
        let own = partition.pieces.iter().filter_map(|piece| piece.center.clone()).collect_vec();
        let oracle = |centers: &[Point]| fewest_pieces(&polygon, centers, SteinerSet::Sighted, WORK_CAP);
        if let (Ok(with_own), Ok(with_tried)) = (oracle(&own), oracle(&tried)) {
            assert_eq!(with_own, Some(partition.count()), "seed {seed}");
            assert!(with_tried.is_none_or(|count| partition.count() <= count), "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared >= 60, "the oracle solved only {compared} cases");
}

#[test]
fn neither_solver_misses_a_planted_partition() {
    for seed in 0..30 {
        let (polygon, centers) = planted(1 + seed as usize % 3, seed);
        let given = star_partition_with_centers(&polygon, &centers, &Budget::unlimited()).unwrap();
        let free = minimum_star_partition(&polygon, &Budget::unlimited());
        assert_eq!((given.check().err(), free.check().err()), (None, None), "seed {seed}");
        assert!(free.count() <= given.count() && given.count() <= centers.len(), "seed {seed}");
    }
}
