//! Which pieces border each other.

use starcut_kernel::Point;
use starcut_polygon::{Border, Partition, Piece, Polygon, Problem, Steiner};

fn partition(rings: &[&[[i32; 2]]]) -> Partition {
    let pieces = rings.iter().map(|ring| Piece::new(ring.iter().copied().map(Point::from).collect()));
    let polygon = Polygon::new([[0, 0], [9, 0], [9, 9], [0, 9]]).unwrap();
    Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon, pieces.collect())
}

fn segments(ends: &[[[i32; 2]; 2]]) -> Vec<[Point; 2]> {
    ends.iter().map(|segment| segment.map(Point::from)).collect()
}

#[test]
fn bricks_that_share_no_corner_are_neighbours_and_those_that_share_only_one_are_not() {
    let bricks = partition(&[
        &[[0, 0], [4, 0], [4, 1], [0, 1]],
        &[[2, 1], [6, 1], [6, 2], [2, 2]],
        &[[6, 2], [7, 2], [7, 3], [6, 3]],
    ]);
    let listed: Vec<Vec<_>> = (bricks.neighbours().into_iter())
        .map(|neighbours| neighbours.into_iter().map(|other| (other.piece, other.edges)).collect())
        .collect();
    assert_eq!(
        listed,
        [vec![(1, segments(&[[[4, 1], [2, 1]]]))], vec![(0, segments(&[[[2, 1], [4, 1]]]))], vec![]]
    );
    assert_eq!(bricks.neighbour_graph().node_count(), 3);
}

#[test]
fn pieces_that_meet_on_both_sides_of_a_third_have_one_border() {
    let graph = partition(&[
        &[[0, 0], [9, 0], [9, 3], [0, 3]],
        &[[0, 3], [3, 3], [4, 5], [6, 3], [9, 3], [9, 9], [0, 9]],
        &[[3, 3], [6, 3], [4, 5]],
    ])
    .neighbour_graph();
    let border = |left, right, ends| Border { left, right, segments: segments(ends) };
    let expected = [
        border(0, 1, &[[[9, 3], [6, 3]], [[3, 3], [0, 3]]]),
        border(0, 2, &[[[6, 3], [3, 3]]]),
        border(1, 2, &[[[3, 3], [4, 5]], [[4, 5], [6, 3]]]),
    ];
    assert!(graph.edge_weights().eq(&expected), "{graph:?}");
}
