//! Cuts a polygon of `geo-types` into convex pieces, and takes them back.
//!
//! ```text
//! cargo run -p starcut --example geo
//! ```

use starcut::geo_types::polygon;
use starcut::{Convex, Options, solve};

fn main() -> Result<(), starcut::Error> {
    let field = polygon![(x: 0.0, y: 0.0), (x: 4.5, y: 0.0), (x: 2.0, y: 1.25), (x: 2.0, y: 4.0)];
    let partition = solve(&field, Convex::new(), &Options::default())?;
    for piece in partition.to_geo() {
        println!("{piece:?}");
    }
    Ok(())
}
