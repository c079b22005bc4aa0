//! Project chores, run as `cargo xtask`.

mod audit;
mod bench;
mod campaign;
mod expected;
mod families;
mod files;
mod gallery;
mod morphs;
mod python;
mod sizes;
mod snapshots;
mod test;
mod verify;

use std::process::ExitCode;

use clap::Parser;

/// Project chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    /// Run all tests: those in Rust, and those in Python, in a virtual environment of their own
    Test(test::Arguments),
    /// Solve every polygon under the folders, check it exactly, and compare with EXPECTED.tsv
    Verify(verify::Arguments),
    /// Compare partitions with their snapshots, and write a page with old and new pictures
    Snapshots(snapshots::Arguments),
    /// Solve seeded small polygons and their mirror images, and compare with the oracle
    Campaign(campaign::Arguments),
    /// Measure time, memory and pieces beside other libraries, whole process against whole process
    Bench(bench::Arguments),
    /// Run one program for `bench`
    #[command(hide = true)]
    Time(bench::Timed),
    /// Run `area` and `small` on every polygon, and print how compact and how many the pieces are
    Sizes(sizes::Arguments),
    /// Count the frames of morphs that cross themselves, beside linear interpolation
    Morphs(morphs::Arguments),
    /// Write the generated polygons of testdata/families, and their rows in EXPECTED.tsv
    Families,
    /// Draw the pictures of docs/gallery.md
    Gallery,
}

fn main() -> ExitCode {
    let passed = match Chore::parse() {
        Chore::Test(arguments) => test::run(&arguments),
        Chore::Verify(arguments) => verify::run(&arguments),
        Chore::Snapshots(arguments) => snapshots::run(&arguments),
        Chore::Campaign(arguments) => campaign::run(&arguments),
        Chore::Bench(arguments) => bench::run(&arguments),
        Chore::Time(timed) => timed.run(),
        Chore::Sizes(arguments) => sizes::run(&arguments),
        Chore::Morphs(arguments) => morphs::run(&arguments),
        Chore::Families => families::run(),
        Chore::Gallery => gallery::run(),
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
