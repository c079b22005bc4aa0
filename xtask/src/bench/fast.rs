//! The fast modes beside the libraries that games use.

use anyhow::Result;
use starcut_polygon::generate;

use super::input::Input;
use super::programs::Programs;
use super::run::{Measured, measure, print_row, ratio, row};

const CONVEX_LIBRARIES: [&str; 2] = ["parry2d", "i_triangle"];
const TRIANGULATORS: [&str; 3] = ["i_triangle-triangles", "earcut", "spade"];

pub fn beside_convex_libraries(programs: &Programs, corpus: &[Input]) -> Result<()> {
    println!("\n== Fast convex partitions");
    let coastline = Input::generated("coastline", generate::coastline, 100_000, 1..2)?;
    for input in [Input::random(1000, 1)?, Input::random(10_000, 1)?, coastline] {
        compare(programs, &input.name, &[&input])?;
    }
    for (title, sizes) in [("outlines under 1,000 corners", 0..1000), ("larger outlines", 1000..usize::MAX)] {
        compare(
            programs,
            title,
            &corpus.iter().filter(|input| sizes.contains(&input.corners)).collect::<Vec<_>>(),
        )?;
    }
    Ok(())
}

/// Sums over the inputs on which a library does not fail.
fn compare(programs: &Programs, title: &str, inputs: &[&Input]) -> Result<()> {
    println!("{title}");
    let mut runs = Vec::new();
    for input in inputs {
        let ours = measure(programs.starcut("convex --fast", input))?;
        runs.push((
            ours,
            [
                measure(programs.peer(CONVEX_LIBRARIES[0], input))?,
                measure(programs.peer(CONVEX_LIBRARIES[1], input))?,
            ],
        ));
    }
    print_row("starcut convex --fast", runs.iter().filter_map(|run| run.0).reduce(Measured::and));
    for (place, library) in CONVEX_LIBRARIES.into_iter().enumerate() {
        let both: Vec<_> = runs.iter().filter_map(|(ours, theirs)| ours.zip(theirs[place])).collect();
        let [ours, theirs] =
            [0, 1].map(|side| both.iter().map(|&(ours, theirs)| [ours, theirs][side]).reduce(Measured::and));
        print_row(library, theirs);
        let worse = both.iter().filter(|(ours, theirs)| ours.pieces > theirs.pieces).count();
        println!(
            "    on the {} of {} that it solves: {} times its time, more pieces on {worse}",
            both.len(),
            runs.len(),
            ratio(ours, theirs)
        );
    }
    Ok(())
}

pub fn beside_triangulators(programs: &Programs) -> Result<()> {
    println!("\n== A million corners");
    for (family, make) in
        [("scattered", generate::scattered as fn(_, _) -> _), ("coastline", generate::coastline)]
    {
        let input = Input::generated(family, make, 1_000_000, 1..2)?;
        println!("{}", input.name);
        let mut right = Vec::new();
        for library in TRIANGULATORS {
            right.extend(row(library, Some(programs.peer(library, &input)))?);
        }
        let fastest = right.into_iter().min_by_key(|measured| measured.time);
        for arguments in ["convex --fast", "star --fast"] {
            let ours = row(&format!("starcut {arguments}"), Some(programs.starcut(arguments, &input)))?;
            println!("    {} times the fastest", ratio(ours, fastest));
        }
    }
    Ok(())
}
