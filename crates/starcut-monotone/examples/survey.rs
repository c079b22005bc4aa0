//! Finds the direction in which a field takes the fewest sweeps.
//!
//! ```text
//! cargo run -p starcut-monotone --example survey
//! ```

use starcut_monotone::uniform_partition;
use starcut_polygon::{Budget, Steiner, generate};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = generate::random(200, 1);
    for steiner in [Steiner::None, Steiner::Boundary, Steiner::Anywhere] {
        let partition = uniform_partition(&field, steiner, None, &Budget::unlimited())?;
        partition.check()?;
        println!(
            "{steiner:?}: {} pieces in the direction {:?}",
            partition.count(),
            partition.pieces[0].direction
        );
    }
    Ok(())
}
