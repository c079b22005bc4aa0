//! Polygons whose minima are known.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_monotone::{ZeroDirection, uniform_partition};
use starcut_polygon::{Budget, CheckError, Partition, Polygon, Problem, Steiner};

fn solve(polygon: &Polygon, steiner: Steiner, direction: [i32; 2]) -> Partition {
    let partition =
        uniform_partition(polygon, steiner, Some(&direction.into()), &Budget::unlimited()).unwrap();
    assert!(partition.check().is_ok() && partition.is_optimal());
    partition
}

/// Two level edges see each other only through a slit, and two tips only around two bends.
fn three_counts() -> Polygon {
    let text = include_str!("../../../../testdata/shapes/three-uniform-counts.wkt");
    let numbers =
        text.split(|c: char| c != '-' && !c.is_ascii_digit()).filter_map(|word| word.parse::<i32>().ok());
    Polygon::new(numbers.tuples().map(|(x, y)| [x, y])).unwrap()
}

#[test]
fn each_freedom_saves_a_piece() {
    let partitions = [Steiner::None, Steiner::Boundary, Steiner::Anywhere]
        .map(|rule| solve(&three_counts(), rule, [0, 1]));
    assert_eq!(partitions.each_ref().map(Partition::count), [5, 4, 3]);
    let rings =
        |partition: &Partition| partition.pieces.iter().map(|piece| piece.ring.iter().join(" ")).join("\n");
    insta::assert_snapshot!(partitions.iter().map(rings).join("\n\n"));
}

/// The geodesic from (2, 3) to (12, -3) is monotone, but level between two peaks, and no cut gets through.
#[test]
fn a_level_stretch_of_a_geodesic_is_no_way_for_a_cut() {
    let floor = [[0, -5], [7, -5], [8, 0], [9, -5], [11, -5], [12, -3], [13, -5], [14, -5]];
    let ceiling = [[14, 5], [7, 5], [6, 0], [5, 5], [3, 5], [2, 3], [1, 5], [0, 5]];
    let polygon = Polygon::new(floor.into_iter().chain(ceiling)).unwrap();
    assert_eq!(
        [[-1, 50], [0, 1], [1, 50]].map(|way| solve(&polygon, Steiner::Anywhere, way).count()),
        [3, 4, 5]
    );
}

#[test]
fn the_check_holds_pieces_to_their_rule_and_their_direction() {
    let mut partition = solve(&three_counts(), Steiner::Anywhere, [0, 1]);
    partition.problem = Problem::Uniform { steiner: Steiner::Boundary, direction: None };
    assert!(matches!(partition.check(), Err(CheckError::InnerPoint { .. })));
    partition.problem = Problem::Uniform { steiner: Steiner::Anywhere, direction: Some([1, 1].into()) };
    assert!(matches!(partition.check(), Err(CheckError::OtherDirection { piece: 0, .. })));
}

#[test]
fn the_zero_vector_is_no_direction() {
    let zero = Point::from([0, 0]);
    assert_eq!(
        uniform_partition(&three_counts(), Steiner::None, Some(&zero), &Budget::unlimited()),
        Err(ZeroDirection)
    );
}
