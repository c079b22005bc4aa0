//! Project chores, run as `cargo xtask`.

mod expected;
mod files;
mod snapshots;
mod verify;

use std::process::ExitCode;

use clap::Parser;

/// Project chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Solve every polygon under the folders, check it exactly, and compare with EXPECTED.tsv
    Verify(verify::Arguments),
    /// Compare partitions with their snapshots, and write a page with old and new pictures
    Snapshots(snapshots::Arguments),
}

fn main() -> ExitCode {
    let passed = match Chore::parse() {
        Chore::Verify(arguments) => verify::run(&arguments),
        Chore::Snapshots(arguments) => snapshots::run(&arguments),
    };
    match passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
