//! Finds the tripod in a partition of a pinwheel, and its tree.

use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Polygon, Problem, Steiner};
use starcut_tripod::{TripodTree, tripods};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // One arm, and the map that turns each arm into the next.
    let arm = [[2, 0], [6, -2], [6, 3]];
    let turned =
        |[x, y]: [i32; 2], times: usize| Point::from((0..times).fold([x, y], |[x, y], _| [-y, x - y]));
    let polygon = Polygon::new((0..3).flat_map(|times| arm.map(|corner| turned(corner, times))))?;

    let piece = |times| {
        let ring = [[0, 0]].into_iter().chain(arm).chain([[0, 2]]).map(|corner| turned(corner, times));
        Piece::star(ring.collect(), turned([4, 0], times))
    };
    let partition =
        Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon, (0..3).map(piece).collect());
    partition.check()?;

    for tripod in tripods(&partition) {
        println!("pieces {:?} meet at {}, past {:?}", tripod.pieces, tripod.point, tripod.supports);
    }
    println!("depth of the tripod tree: {:?}", TripodTree::new(&partition).map(|tree| tree.depth()));
    Ok(())
}
