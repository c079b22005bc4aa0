//! Checks a JSON result with nothing but this crate: `cargo run --release -p starcut-check --example check < result.json`.

use starcut_check::{Claim, check};

#[derive(serde::Deserialize)]
struct File {
    results: Vec<Claim>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file: File = serde_json::from_reader(std::io::stdin().lock())?;
    for claim in &file.results {
        println!("{:?}", check(claim, &|| true)?);
    }
    Ok(())
}
