//! Triangulates a building around a courtyard, checks the triangles as a partition, and shows what
//! the check says when one of them is lost.

use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Polygon, Problem, Steiner, Triangulation};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let building = Polygon::from_f64_rings([
        vec![[0.0, 0.0], [30.0, 0.0], [30.0, 12.5], [18.0, 20.0], [0.0, 20.0]],
        vec![[6.0, 6.0], [16.0, 6.0], [16.0, 14.0], [6.0, 14.0]],
    ])?;
    let triangulation = Triangulation::well_shaped(&building);
    println!("area {}, {} triangles", building.area(), triangulation.triangles().len());

    let pieces = triangulation.triangles().map(|triangle| {
        let ring: [Point; 3] = triangulation.corners(triangle).map(|corner| building.point(corner).clone());
        Piece::star(ring.to_vec(), ring[0].clone())
    });
    let problem = Problem::Star { steiner: Steiner::None };
    let mut partition = Partition::new(problem, building.clone(), pieces.collect());
    for sentence in partition.check()?.checked {
        println!("{sentence}");
    }

    partition.pieces.pop();
    if let Err(error) = partition.check() {
        println!("Without the last triangle: {error}");
    }
    Ok(())
}
