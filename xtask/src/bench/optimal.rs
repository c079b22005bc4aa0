//! The proven minima beside CGAL's `optimal_convex_partition_2`.

use std::cmp::Ordering;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};
use starcut_polygon::generate;

use super::input::Input;
use super::programs::Programs;
use super::run::{Measured, measure, measure_within, memory_ratio, print_row, ratio, row};
use crate::files;

const COMMANDS: [&str; 2] = ["convex", "star"];

pub fn on_random(programs: &Programs) -> Result<()> {
    println!("\n== Optimal partitions of random polygons: 40 of 1,000 corners, and 10 of 10,000");
    let inputs =
        |corners, seeds| (1..=seeds).map(|seed| Input::random(corners, seed)).collect::<Result<Vec<_>>>();
    let [small, large] = [inputs(1000, 40)?, inputs(10_000, 10)?];
    let (mut cgal, mut ours) = (Vec::new(), [[Vec::new(), Vec::new()], [Vec::new(), Vec::new()]]);
    // The programs take turns, so that a slow spell of the machine hits them alike.
    for (size, inputs) in [small, large].iter().enumerate() {
        for input in inputs {
            if let Some(command) = programs.cgal("convex", input).filter(|_| size == 0) {
                cgal.push(measure(command)?.context("CGAL failed")?);
            }
            for (command, runs) in COMMANDS.into_iter().zip(&mut ours) {
                runs[size].push(with_bound(programs, command, input)?);
            }
        }
    }
    print_row("CGAL, 1,000 corners, median", median(&cgal));
    for (command, sizes) in COMMANDS.into_iter().zip(ours) {
        let medians = [("1,000", &sizes[0]), ("10,000", &sizes[1])].map(|(corners, runs)| {
            let proven = runs.iter().filter(|(measured, bound)| measured.pieces == *bound).count();
            let runs: Vec<_> = runs.iter().map(|&(measured, _)| measured).collect();
            print_row(&format!("starcut {command}, {corners} corners, median"), median(&runs));
            let slowest = runs.iter().map(|run| run.time).max().unwrap_or_default();
            println!("    {proven} of {} proven; the slowest takes {slowest:.1?}", runs.len());
            median(&runs)
        });
        let speeds =
            cgal.iter().zip(&sizes[0]).map(|(theirs, (ours, _))| theirs.time.div_duration_f64(ours.time));
        if let Some(least) = speeds.clone().reduce(f64::min) {
            let mean = (speeds.map(f64::ln).sum::<f64>() / cgal.len() as f64).exp();
            println!("    {mean:.1} times CGAL's speed in the geometric mean, and {least:.1} at least");
        }
        let (time, memory) = (ratio(medians[1], medians[0]), memory_ratio(medians[1], medians[0]));
        println!("    ten times the corners take {time} times the time and {memory:.1} times the memory");
    }
    Ok(())
}

/// A run, and the lower bound that it found. Like the peers, the timed run writes WKT.
fn with_bound(programs: &Programs, arguments: &str, input: &Input) -> Result<(Measured, usize)> {
    let measured = measure(programs.starcut(arguments, input))?.context("starcut failed")?;
    let json = programs.starcut(&format!("{arguments} --format json"), input).output()?.stdout;
    Ok((measured, starcut::io::read_results(json)?.iter().map(|record| record.partition.lower_bound).sum()))
}

/// The run with the median time.
fn median(runs: &[Measured]) -> Option<Measured> {
    let mut runs = runs.to_vec();
    runs.sort_by_key(|run| run.time);
    runs.get(runs.len() / 2).copied()
}

pub fn on_curves_and_holes(programs: &Programs) -> Result<()> {
    println!("\n== Curves and holes");
    let pierced = |corners, seed| generate::with_holes(&generate::random(corners, seed), corners / 20, seed);
    let mut inputs = Vec::new();
    for case in files::cases(&[files::testdata().join("smooth")])? {
        inputs.extend(case.polygon.ok().map(|polygon| Input::new(&case.name, &polygon)).transpose()?);
    }
    let curves = inputs.len();
    for corners in [200, 1000] {
        inputs.push(Input::generated("with holes", pierced, corners, 1..2)?);
    }
    for (place, input) in inputs.iter().enumerate() {
        let is_curve = place < curves;
        let commands = ["convex", "star", "convex --fast", "convex --max-vertices 8", "spiral"];
        let commands = &commands[..if is_curve { 5 } else { 3 }];
        println!("{}", input.name);
        for command in commands {
            let (measured, bound) = with_bound(programs, command, input)?;
            print_row(&format!("starcut {command}, bound {bound}"), Some(measured));
        }
        row("i_triangle", Some(programs.peer("i_triangle", input)))?;
        row("CGAL", programs.cgal("convex", input).filter(|_| is_curve))?;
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
