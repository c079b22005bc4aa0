//! `cargo xtask campaign`: hunts for wrong answers among seeded small polygons.
//!
//! Each is solved together with its mirror image. Then the oracle solves it for the solver's own
//! centers and for other sets, as far as its work cap allows, and both solvers must agree with it.

mod draw;
mod tally;
mod trial;

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use clap::ValueEnum;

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
    let next = AtomicU64::new(0);
    let mut tally = Tally::default();
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..arguments.jobs.get() {
            let (sender, next) = (sender.clone(), &next);
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                indices.take_while(|&index| index < arguments.count).try_for_each(|index| {
                    let family = families[(index % families.len() as u64) as usize];
                    let draw = Draw::new(family, arguments.seed.wrapping_add(index));
                    let outcome = trial::run(&draw, arguments.time_limit);
                    sender.send((draw, outcome)).ok()
                })
            });
        }
        drop(sender);
        receiver.into_iter().try_for_each(|(draw, outcome)| {
            tally.count(&draw, &outcome);
            keep_evidence(&draw, &outcome)
        })
    })?;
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
