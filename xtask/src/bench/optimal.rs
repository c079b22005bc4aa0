//! The proven minima beside CGAL's `optimal_convex_partition_2`.

use anyhow::Result;
use starcut_polygon::generate;

use super::Input;
use super::programs::Programs;
use super::run::{Measured, last_lower_bound, measure, memory_ratio, print_row, ratio, row};

pub fn on_random(programs: &Programs) -> Result<()> {
    println!("\n== Optimal partitions of random polygons");
    for seed in 1..=3 {
        let [small, large] = [Input::random(1000, seed)?, Input::random(10_000, seed)?];
        println!("seed {seed}");
        let cgal = row("CGAL, 1,000 corners", programs.cgal("convex", &small))?;
        for command in ["convex", "star"] {
            let mut sizes = Vec::new();
            for (input, size) in [(&small, "1,000"), (&large, "10,000")] {
                let measured = measure(programs.starcut(&format!("{command} --format json"), input))?;
                let is_proven =
                    measured.is_some_and(|ours| last_lower_bound().is_ok_and(|bound| bound == ours.pieces));
                print_row(
                    &format!(
                        "starcut {command}, {size} corners, {}",
                        if is_proven { "proven" } else { "open" }
                    ),
                    measured,
                );
                sizes.push(measured);
            }
            let memory = memory_ratio(sizes[1], sizes[0]);
            println!(
                "    {} times CGAL's speed; ten times the corners take {} times the time and {memory:.1} times the memory",
                ratio(cgal, sizes[0]),
                ratio(sizes[1], sizes[0])
            );
        }
    }
    Ok(())
}

pub fn on_corpus(programs: &Programs, corpus: &[Input]) -> Result<()> {
    println!("\n== Optimal convex partitions of outlines with 100 corners or more");
    let (mut pairs, mut failures) = (Vec::new(), 0);
    for input in corpus.iter().filter(|input| input.corners >= 100) {
        let Some(cgal) = programs.cgal("convex", input) else { return Ok(()) };
        match measure(cgal)?.zip(measure(programs.starcut("convex", input))?) {
            Some((theirs, ours)) => pairs.push((theirs, ours, &input.name)),
            None => failures += 1,
        }
    }
    println!("{} outlines, and {failures} more on which one of the two failed or took too long", pairs.len());
    print_row("CGAL", pairs.iter().map(|pair| pair.0).reduce(Measured::and));
    print_row("starcut convex", pairs.iter().map(|pair| pair.1).reduce(Measured::and));
    pairs.sort_by_key(|(theirs, ours, _)| theirs.time.div_duration_f64(ours.time).to_bits());
    println!(
        "    slower than CGAL on {}",
        pairs.iter().filter(|(theirs, ours, _)| ours.time > theirs.time).count()
    );
    for (theirs, ours, name) in pairs.into_iter().take(5) {
        println!(
            "    {} times CGAL's speed on {name}, in {:.1?}",
            ratio(Some(theirs), Some(ours)),
            ours.time
        );
    }
    Ok(())
}

pub fn in_batch(programs: &Programs) -> Result<()> {
    println!("\n== Batches");
    for (command, corners, count) in [("star", 200, 200), ("convex", 20, 20_000)] {
        let input = Input::generated("random", generate::random, corners, 0..count)?;
        println!("{count} polygons, {}", input.name);
        let mut times = Vec::new();
        for threads in [1, 2] {
            let arguments = format!("{command} --threads {threads} --format json");
            times.push(row(&format!("starcut {arguments}"), Some(programs.starcut(&arguments, &input)))?);
        }
        println!("    {} times as fast", ratio(times[0], times[1]));
    }
    Ok(())
}
