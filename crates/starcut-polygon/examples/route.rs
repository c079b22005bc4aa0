//! Finds the way through a navigation mesh: the pieces to cross, and the portal into each.

use std::error::Error;

use starcut_kernel::Point;
use starcut_polygon::petgraph::algo::astar;
use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem};

fn main() -> Result<(), Box<dyn Error>> {
    let hall = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
    let rooms = [
        [[0, 0], [3, 3], [3, 9], [0, 9]],
        [[9, 0], [9, 9], [6, 9], [6, 3]],
        [[0, 0], [9, 0], [6, 3], [3, 3]],
    ];
    let pieces = rooms.map(|ring| Piece::new(ring.map(Point::from).into()));
    let mesh = Partition::new(
        Problem::Convex { minimize: Objective::Count, max_vertices: None },
        hall,
        pieces.into(),
    );
    mesh.check()?;

    let graph = mesh.neighbour_graph();
    let (_, route) =
        astar(&graph, 0.into(), |node| graph[node] == 1, |_| 1, |_| 0).ok_or("there is no way")?;
    for step in route.windows(2) {
        let (here, next) = (graph[step[0]], graph[step[1]]);
        let border = graph.edges_connecting(step[0], step[1]).next().ok_or("there is no portal")?.weight();
        let [start, end] = &border.segments[0];
        // Whoever leaves the left piece has the segment's end on their left hand.
        let (left, right) = if here == border.left { (end, start) } else { (start, end) };
        println!("from piece {here} to piece {next}, with {left} on the left and {right} on the right");
    }
    Ok(())
}
