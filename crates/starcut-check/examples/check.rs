//! Checks a JSON result with nothing but this crate: `cargo run --release -p starcut-check --example check < result.json`.

use starcut_check::{Claim, check};

#[derive(serde::Deserialize)]
struct File {
    results: Vec<Claim>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file: File = serde_json::from_reader(std::io::stdin().lock())?;
    for claim in &file.results {
        let verdict = check(claim, &|| true)?;
        println!("{verdict:?}");
        if !verdict.is_minimum || !verdict.has_judged_pieces {
            return Err("this checker alone does not show that the result is minimum".into());
        }
    }
    Ok(())
}
