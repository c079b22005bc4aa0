//! Reads a polygon, cuts it by hand, checks the cut, and prints its picture.
//!
//! ```text
//! cargo run -p starcut-io --example draw > cut.svg
//! ```

use starcut_io::{Record, read_polygon, to_svg};
use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Problem, Steiner};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let polygon = read_polygon("POLYGON ((0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9, 0 0))")?;

    let piece = |ring: &[[i32; 2]], center: [i32; 2]| {
        Piece::star(ring.iter().copied().map(Point::from).collect(), center.into())
    };
    let pieces = vec![
        piece(&[[0, 0], [5, 0], [3, 3], [3, 9], [0, 9]], [1, 2]),
        piece(&[[5, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3]], [8, 2]),
    ];
    let partition = Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon, pieces);
    partition.check()?;

    print!("{}", to_svg(&[Record::new(partition).with_name("The letter U")]));
    Ok(())
}
