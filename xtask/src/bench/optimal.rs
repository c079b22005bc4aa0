//! The proven minima beside CGAL's `optimal_convex_partition_2`.

use std::cmp::Ordering;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use starcut_polygon::generate;

use super::input::Input;
use super::programs::Programs;
use super::run::{Measured, last_lower_bound, measure, measure_within, memory_ratio, print_row, ratio, row};

pub fn on_random(programs: &Programs) -> Result<()> {
    println!("\n== Optimal partitions of random polygons");
    for seed in 1..=6 {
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
        let ours = measure(programs.starcut("convex", input))?.context("starcut failed")?;
        match measure_within(cgal, ours.time + Duration::from_secs(3))? {
            Some(theirs) => pairs.push((theirs, ours, &input.name)),
            None => failures += 1,
        }
    }
    println!("{} outlines, and {failures} more on which CGAL failed or was over 2 s slower", pairs.len());
    let count =
        |order| pairs.iter().filter(|(theirs, ours, _)| theirs.pieces.cmp(&ours.pieces) == order).count();
    let [fewer, more] = [Ordering::Less, Ordering::Greater].map(count);
    println!("CGAL has more pieces than the minimum on {more}, and fewer, so not all convex, on {fewer}");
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
        let arguments = |threads| format!("{command} --threads {threads} --format json");
        let times = [
            row(
                &format!("starcut {command}, one core"),
                Some(on_one_core(programs.starcut(&arguments(1), &input))),
            )?,
            row(&format!("starcut {command}, two cores"), Some(programs.starcut(&arguments(2), &input)))?,
        ];
        println!("    {} times as fast", ratio(times[0], times[1]));
    }
    Ok(())
}

/// With one solver, reading and writing would still use a second core. Where it can, this forbids that.
fn on_one_core(command: Command) -> Command {
    let pinned = || {
        let mut pinned = Command::new("taskset");
        pinned.args(["-c", "0"]);
        pinned
    };
    if !pinned().arg("true").output().is_ok_and(|output| output.status.success()) {
        return command;
    }
    let mut pinned = pinned();
    pinned.arg(command.get_program()).args(command.get_args());
    pinned
}
