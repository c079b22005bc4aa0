//! How `area` and `small` grow with the number of pieces.

use anyhow::Result;
use starcut::Fit;
use starcut_polygon::generate;

use super::input::Input;
use super::programs::Programs;
use super::run::{memory_ratio, ratio, row};
use crate::sizes::size_for;

const COUNTS: [usize; 3] = [1000, 10_000, 100_000];

pub fn run(programs: &Programs) -> Result<()> {
    println!("\n== Many pieces of a coastline with 300 corners");
    let polygon = generate::coastline(300, 1);
    let input = Input::new("coastline 300", &polygon)?;
    let areas = ["area", "area --fast"].map(|area| COUNTS.map(|count| format!("{area} --parts {count}")));
    let sizes = Fit::ALL.map(|fit| {
        COUNTS.map(|count| format!("small --fit {} --size {}", fit.name(), size_for(&polygon, fit, count)))
    });
    for commands in areas.into_iter().chain(sizes) {
        let mut runs = Vec::new();
        for command in commands {
            runs.push(row(
                &command,
                Some(programs.starcut(&format!("{command} --time-limit none --format json"), &input)),
            )?);
        }
        for step in runs.windows(2) {
            let (time, memory) = (ratio(step[1], step[0]), memory_ratio(step[1], step[0]));
            println!("    ten times the pieces take {time} times the time and {memory:.1} times the memory");
        }
    }
    Ok(())
}
