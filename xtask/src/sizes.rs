//! `cargo xtask sizes`: `area` and `small` on folders of polygons, each sized to its own area.

use std::f64::consts::PI;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use indicatif::ProgressIterator;
use starcut::{
    Area, Areas, Fit, Number, Options, Partition, Piece, Polygon, Request, Small, map_in_order, solve,
};

use crate::files;

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders to search for polygons, or single files [default: testdata]
    #[arg(value_name = "DIR")]
    roots: Vec<PathBuf>,
    /// For `small`: the size is chosen so that the area alone needs this many pieces
    #[arg(long, default_value_t = 300)]
    bound: usize,
    /// For `area`: the number of pieces
    #[arg(long, default_value_t = 8)]
    parts: usize,
}

type Case<'a> = (&'a str, &'a Polygon);

/// Returns whether every polygon got a result that passed the exact check.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let roots = if arguments.roots.is_empty() { &[files::testdata()][..] } else { &arguments.roots };
    let cases = files::cases(roots)?;
    let valid = cases.iter().filter_map(|case| Some((case.name.as_str(), case.polygon.as_ref().ok()?)));
    let cases: Vec<Case> = valid.filter(|(_, polygon)| polygon.area().to_f64().is_normal()).collect();
    ensure!(!cases.is_empty(), "found no polygon to solve");
    let (parts, bound) = (Area::new(Areas::Parts(arguments.parts)), arguments.bound);

    println!("{} polygons\n\n| Command | Measure | Median | Least | Most | Slowest |", cases.len());
    println!("| --- | --- | --- | --- | --- | --- |");
    let shapes = |partition: &Partition| partition.pieces.iter().map(compactness).collect();
    let area = |title, request: Area| row(title, &cases, |_| request.clone().into(), shapes);
    let mut failures =
        area("`area` | Compactness", parts.clone())? + area("`area --fast` | Compactness", parts.fast())?;
    for fit in Fit::ALL {
        failures += row(
            &format!("`small --fit {}` | Pieces over {bound}", fit.name()),
            &cases,
            |one| Small::new(fit, size_for(one, fit, bound)).into(),
            |partition| vec![partition.count() as f64 / bound as f64],
        )?;
    }
    Ok(failures == 0)
}

/// Prints one line of the table, and each failure. Returns the number of those.
fn row(
    title: &str,
    cases: &[Case],
    request: impl Fn(&Polygon) -> Request + Sync,
    measure: impl Fn(&Partition) -> Vec<f64> + Sync,
) -> Result<usize> {
    let (mut values, mut slowest, mut failures) = (Vec::new(), Duration::ZERO, 0);
    let work = |&(name, polygon): &Case| {
        let start = Instant::now();
        let result =
            solve(polygon, request(polygon), &Options::default()).map_err(|error| format!("{name}: {error}"));
        (start.elapsed(), result.map(|partition| measure(&partition)))
    };
    map_in_order(cases.iter().progress(), None, work, |(time, result)| -> Result<()> {
        slowest = slowest.max(time);
        failures += usize::from(result.is_err());
        values.extend(result.inspect_err(|error| eprintln!("{error}")).unwrap_or_default());
        Ok(())
    })?;
    values.sort_by(f64::total_cmp);
    if let (Some(least), Some(most)) = (values.first(), values.last()) {
        println!("| {title} | {:.2} | {least:.2} | {most:.2} | {slowest:.1?} |", values[values.len() / 2]);
    }
    Ok(failures)
}

/// A short size at which the polygon has the area of just under `count` of the largest pieces.
pub fn size_for(polygon: &Polygon, fit: Fit, count: usize) -> Number {
    let largest = match fit {
        Fit::Disk => PI,
        Fit::Diameter | Fit::Geodesic => PI / 4.0,
        Fit::Perimeter => 1.0 / (4.0 * PI),
        _ => 1.0,
    };
    let size = (polygon.area().to_f64() / largest / (count as f64 - 0.01)).sqrt();
    format!("{size:.7e}").parse().unwrap_or_default()
}

/// 1 for a disk, and near 0 for a sliver.
fn compactness(piece: &Piece) -> f64 {
    let edges = piece.rings().flat_map(starcut_kernel::edges);
    let perimeter: f64 = edges.map(|(from, to)| from.squared_distance(to).to_f64().sqrt()).sum();
    4.0 * PI * piece.area().to_f64() / (perimeter * perimeter)
}
