//! Cuts a comb into the fewest star-shaped pieces, and reports the bounds as they close in.

use std::time::Duration;

use starcut_polygon::{Budget, Polygon};
use starcut_star::minimum_star_partition;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let teeth = (0..4).rev().flat_map(|tooth| [[3, 1], [2, 6], [1, 1]].map(|[x, y]| [4 * tooth + x, y]));
    let comb = Polygon::new([[0, 0], [16, 0]].into_iter().chain(teeth))?;

    let budget = Budget::unlimited()
        .with_time_limit(Duration::from_secs(10))
        .with_progress(|progress| println!("between {} and {} pieces", progress.lower_bound, progress.count));
    let partition = minimum_star_partition(&comb, &budget);
    partition.check()?;

    for piece in &partition.pieces {
        println!("{:?} around {:?}", piece.ring, piece.center);
    }
    Ok(())
}
