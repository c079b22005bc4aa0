//! Cuts a comb into the fewest star-shaped pieces, and prints them.
//!
//! ```text
//! cargo run -p starcut --example star
//! ```

use std::time::Duration;

use starcut::{Options, Star, solve};

const COMB: &str = "POLYGON ((0 0, 10 0, 10 6, 8 6, 8 2, 6 2, 6 6, 4 6, 4 2, 2 2, 2 6, 0 6, 0 0))";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let polygon = starcut::io::read_polygon(COMB)?;
    let options = Options::default().with_time_limit(Duration::from_secs(2));
    let partition = solve(&polygon, Star::new(), &options)?;

    println!("{} pieces; no partition has fewer than {}", partition.count(), partition.lower_bound);
    for piece in &partition.pieces {
        if let Some(center) = &piece.center {
            println!("{center} sees all of {:?}", piece.ring);
        }
    }
    Ok(())
}
