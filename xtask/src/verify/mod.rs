//! `cargo xtask verify`: solves folders of polygons and looks for regressions.

mod judge;
mod problem;
mod table;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use indicatif::ProgressBar;
use starcut::io::{Record, to_svg};
use starcut::{Options, Request, map_in_order};

use crate::audit::Audit;
use crate::files::{self, Case};
use judge::{Outcome, Verdict};
use table::Table;

#[derive(clap::Args)]
pub struct Arguments {
    /// Folders to search for wkt, geojson and json files, or single files [default: testdata]
    #[arg(value_name = "DIR")]
    roots: Vec<PathBuf>,
    /// What to solve. The star columns of EXPECTED.tsv apply to star, and convex_cgal to convex
    #[arg(long, default_value = "star", value_parser = problem::parser())]
    problem: Request,
    /// How long to search, for each polygon
    #[arg(long, value_name = "SECONDS|none", default_value = "10", value_parser = parse_time_limit)]
    time_limit: Duration,
    /// Leave out polygons with more corners
    #[arg(long, value_name = "N")]
    max_corners: Option<usize>,
    /// Leave out polygons with fewer corners
    #[arg(long, value_name = "N")]
    min_corners: Option<usize>,
    /// How many polygons to solve at once; more than there are free cores distorts the times
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// Write an SVG of each partition into this folder
    #[arg(long, value_name = "DIR")]
    pictures: Option<PathBuf>,
    /// Print only the rows that are open, slow or failing
    #[arg(short, long)]
    quiet: bool,
    /// List invalid input without failing
    #[arg(long)]
    allow_invalid: bool,
    /// Neither find certificates nor check them, which takes far longer than solving
    #[arg(long)]
    no_certificates: bool,
    /// How long the check of one certificate may take. One that takes longer is counted as unchecked
    #[arg(long, value_name = "SECONDS|none", default_value = "30", value_parser = parse_time_limit)]
    check_time_limit: Duration,
}

pub fn parse_time_limit(text: &str) -> Result<Duration> {
    Ok(if text == "none" { Duration::MAX } else { Duration::try_from_secs_f64(text.parse()?)? })
}

/// Returns whether there was no regression.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let roots = if arguments.roots.is_empty() { &[files::testdata()][..] } else { &arguments.roots };
    let sizes = arguments.min_corners.unwrap_or(0)..=arguments.max_corners.unwrap_or(usize::MAX);
    let mut cases = files::cases(roots)?;
    cases
        .retain(|case| case.polygon.as_ref().map_or(true, |polygon| sizes.contains(&polygon.corner_count())));
    ensure!(!cases.is_empty(), "found no polygon to solve");
    for case in &mut cases {
        case.expected = case.expected.map(|row| problem::expected(&arguments.problem, row));
    }

    let mut stdout = io::stdout();
    let mut table = Table::new(&cases, arguments.allow_invalid);
    writeln!(stdout, "{}", table.header())?;
    let bar = if arguments.quiet { ProgressBar::new(cases.len() as u64) } else { ProgressBar::hidden() };
    let work = |case| {
        let mut outcome = solve(case, &arguments.problem, arguments.time_limit);
        if let Some(partition) = outcome.partition.as_ref().filter(|_| !arguments.no_certificates) {
            match Audit::new(partition, [arguments.time_limit, arguments.check_time_limit]) {
                Ok(audit) => outcome.audit = Some(audit),
                Err(reason) => outcome.verdict = Verdict::Regression(reason),
            }
        }
        (case, outcome)
    };
    map_in_order(bar.wrap_iter(cases.iter()), Some(arguments.jobs), work, |(case, outcome)| {
        table.count(case, &outcome);
        if !arguments.quiet || table.is_notable(&outcome) {
            bar.suspend(|| writeln!(stdout, "{}", table.row(case, &outcome)))?;
        }
        if let (Some(folder), Some(partition)) = (&arguments.pictures, outcome.partition) {
            let picture = to_svg(&[Record::new(partition).with_name(&case.name)]);
            files::write(&folder.join(case.flat_name() + ".svg"), &picture)?;
        }
        anyhow::Ok(())
    })?;
    writeln!(stdout, "\n{}", table.totals())?;
    Ok(table.has_passed())
}

fn solve(case: &Case, request: &Request, limit: Duration) -> Outcome {
    let start = Instant::now();
    let without_partition =
        |verdict| Outcome { partition: None, elapsed: start.elapsed(), verdict, audit: None };
    let polygon = match &case.polygon {
        Ok(polygon) => polygon,
        Err(reason) => return without_partition(Verdict::InvalidInput(reason.clone())),
    };
    let options = Options::default().with_time_limit(limit);
    match catch_unwind(AssertUnwindSafe(|| starcut::solve(polygon, request.clone(), &options))) {
        Ok(Ok(partition)) => {
            let elapsed = start.elapsed();
            let verdict =
                judge::judge(&(&partition).into(), case.expected.unwrap_or_default(), elapsed, limit);
            Outcome { partition: Some(partition), elapsed, verdict, audit: None }
        }
        Ok(Err(error)) => without_partition(Verdict::Regression(error.to_string())),
        Err(_) => without_partition(Verdict::Regression("the solver panicked".to_owned())),
    }
}
