//! `cargo xtask campaign`: hunts for wrong answers among seeded small polygons.
//!
//! Each is solved together with its mirror image. Then the oracle solves it for the solver's own
//! centers and for other sets, as far as its work cap allows, and both solvers must agree with it.
//! With holes, a brute force over cuts between corners and the planted centers take its place.

mod corners;
mod draw;
mod tally;
mod trial;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::Result;
use clap::ValueEnum;
use indicatif::ProgressIterator;
use starcut::map_in_order;

use crate::files;
use crate::verify::parse_time_limit;
use draw::{Draw, Family};
use tally::Tally;
use trial::Outcome;

#[derive(clap::Args)]
pub struct Arguments {
    /// How many polygons to try
    #[arg(long, value_name = "N", default_value = "10000")]
    count: u64,
    /// The first polygon's seed. To repeat rooms-7: --family rooms --seed 7 --count 1
    #[arg(long, default_value = "0")]
    seed: u64,
    /// The families that take turns [default: all]
    #[arg(long = "family", value_name = "FAMILY", value_delimiter = ',')]
    families: Vec<Family>,
    /// How many polygons to try at once
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// How long the solver may search, each time
    #[arg(long, value_name = "SECONDS|none", default_value = "10", value_parser = parse_time_limit)]
    time_limit: Duration,
}

/// Returns whether no answer was wrong. An unproven one is not.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let families = if arguments.families.is_empty() { Family::value_variants() } else { &arguments.families };
    let mut tally = Tally::default();
    let work = |index: u64| {
        let draw =
            Draw::new(families[(index % families.len() as u64) as usize], arguments.seed.wrapping_add(index));
        (trial::run(&draw, arguments.time_limit), draw)
    };
    map_in_order(
        (0..arguments.count).progress_count(arguments.count),
        Some(arguments.jobs),
        work,
        |(outcome, draw)| {
            tally.count(&draw, &outcome);
            keep_evidence(&draw, &outcome)
        },
    )?;
    write!(io::stdout(), "{tally}")?;
    Ok(tally.has_passed())
}

/// Reports an offender at once, and writes offenders and unproven polygons to files.
fn keep_evidence(draw: &Draw, outcome: &Outcome) -> Result<()> {
    let folder = files::target_folder().join("campaign");
    let path = |kind: &str, extension: &str| folder.join(kind).join(draw.name()).with_extension(extension);
    if outcome.open.is_some() {
        files::write(&path("unproven", "wkt"), &files::polygon_wkt(&draw.polygon))?;
    }
    if let Some(offence) = &outcome.offence {
        let file = path("offenders", "wkt");
        files::write(&file, &files::polygon_wkt(&draw.polygon))?;
        if !offence.centers.is_empty() {
            files::write(&path("offenders", "centers"), &files::points_wkt(&offence.centers))?;
        }
        writeln!(io::stdout(), "{}: {}", file.display(), offence.reason)?;
    }
    Ok(())
}
