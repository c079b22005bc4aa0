//! Cuts an island into pieces within each of the six bounds.
//!
//! ```text
//! cargo run -p starcut-small --example small
//! ```

use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, generate};
use starcut_small::small_partition;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let island = generate::coastline(100, 1);
    for fit in Fit::ALL {
        let partition = small_partition(&island, fit, &20.into(), &Budget::unlimited())?;
        partition.check()?;
        println!("{} 20: {} pieces, at least {}", fit.phrase(), partition.count(), partition.lower_bound);
    }
    Ok(())
}
