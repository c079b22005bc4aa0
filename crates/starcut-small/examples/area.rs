//! Shares a field with a pond among three farmers, in the ratio 1 : 2 : 3.

use starcut_kernel::{Number, Point};
use starcut_polygon::{Areas, Budget, Polygon};
use starcut_small::area_partition;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let outline = [[0, 0], [12, 0], [14, 8], [2, 10]].map(Point::from);
    let pond = [[5, 4], [8, 4], [7, 6]].map(Point::from);
    let field = Polygon::from_rings(vec![outline.into(), pond.into()])?;

    let shares = Areas::Shares([1, 2, 3].map(Number::from).into());
    let partition = area_partition(&field, &shares, &Budget::unlimited())?;
    partition.check()?;
    for piece in &partition.pieces {
        let corners: Vec<String> = piece.ring.iter().map(Point::brief).collect();
        println!("area {}: {}", piece.area(), corners.join(", "));
    }
    Ok(())
}
