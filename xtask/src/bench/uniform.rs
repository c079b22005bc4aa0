//! `uniform` beside CGAL's `y_monotone_partition_2`.

use anyhow::Result;

use super::input::Input;
use super::programs::Programs;
use super::run::{Measured, measure, print_row};

const OURS: [&str; 5] = [
    "uniform --direction 0,1",
    "uniform --direction 0,1 --fast",
    "uniform",
    "uniform --steiner anywhere",
    "uniform --fast",
];

pub fn run(programs: &Programs, corpus: &[Input]) -> Result<()> {
    println!("\n== Monotone pieces");
    for input in [Input::random(1000, 1)?, Input::random(10_000, 1)?] {
        compare(programs, &input.name, &[&input])?;
    }
    let small: Vec<&Input> = corpus.iter().filter(|input| input.corners <= 1000).collect();
    compare(programs, "the corpus up to 1,000 corners", &small)
}

/// Sums over the inputs that CGAL, if it is there, does not fail on.
fn compare(programs: &Programs, title: &str, inputs: &[&Input]) -> Result<()> {
    let (mut theirs, mut ours, mut solved) = (None, [Some(Measured::default()); OURS.len()], 0);
    for input in inputs {
        if let Some(cgal) = programs.cgal("monotone", input) {
            let Some(measured) = measure(cgal)? else { continue };
            theirs = Some(measured.and(theirs.unwrap_or_default()));
        }
        for (sum, arguments) in ours.iter_mut().zip(OURS) {
            *sum = sum.zip(measure(programs.starcut(arguments, input))?).map(|(sum, one)| sum.and(one));
        }
        solved += 1;
    }
    println!("{title} ({solved} of {} polygons)", inputs.len());
    theirs.into_iter().for_each(|theirs| print_row("CGAL y_monotone_partition_2", Some(theirs)));
    for (sum, arguments) in ours.into_iter().zip(OURS) {
        print_row(&format!("starcut {arguments}"), sum);
    }
    Ok(())
}
