//! What the commands on two polygons share: their arguments, and reading one polygon from each input.

use crate::io::Item;
use crate::{Options, Polygon, Progress};
use anyhow::{Result, anyhow, bail, ensure};
use clap::{Args, ValueHint};

use crate::cli::arguments::exit_with_usage_error;
use crate::cli::arguments::job::Reading;
use crate::cli::arguments::limits::{Limits, Threads};
use crate::cli::console::{self, counted};
use crate::cli::feed::Feed;
use crate::cli::source::Source;
use crate::cli::{interrupt, solve};

#[derive(Args)]
pub struct Pair {
    /// A file with one polygon without holes, in any format that `star` reads; - for standard input
    #[arg(value_name = "A", value_hint = ValueHint::FilePath)]
    pub a: Source,

    /// The other polygon, likewise
    #[arg(value_name = "B", value_hint = ValueHint::FilePath)]
    pub b: Source,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    limits: Limits,

    #[command(flatten)]
    threads: Threads,
}

/// The one polygon of an input, and what its file says about it.
pub struct Input {
    pub item: Item,
    pub polygon: Polygon,
}

impl Pair {
    pub fn sources(&self) -> [&Source; 2] {
        [&self.a, &self.b]
    }

    /// Reads A and B. From then on, Ctrl-C ends the search and not the program.
    pub fn load(&self) -> Result<[Input; 2]> {
        if let [Source::StandardInput, Source::StandardInput] = self.sources() {
            exit_with_usage_error("only one of A and B can be standard input");
        }
        self.threads.limit();
        let [a, b] = self.sources().map(|source| move || self.load_one(source));
        let inputs = [a()?, b()?];
        interrupt::listen();
        Ok(inputs)
    }

    /// The limits, Ctrl-C and the words beside the progress bar.
    pub fn options(&self) -> Options {
        let show = |Progress { lower_bound, count, .. }| {
            console::status(format_args!("{lower_bound} to {count} pieces"));
        };
        self.reading.added_to(self.limits.options()).with_progress(show)
    }

    /// For a command that pairs the corners by their numbers, which a turned ring changes.
    pub fn warn_of_opposite_directions(&self, [a, b]: &[Input; 2]) {
        let (turned, kept) = match (a.item.was_clockwise, b.item.was_clockwise) {
            (true, false) => (&self.a, &self.b),
            (false, true) => (&self.b, &self.a),
            _ => return,
        };
        console::warning(format_args!(
            "{turned} runs clockwise and {kept} does not, so the corners of {turned} are counted \
             backwards from its first; --align chooses a correspondence instead"
        ));
    }

    fn load_one(&self, source: &Source) -> Result<Input> {
        let mut feed = Feed::open(source, self.reading.options())?;
        let first = feed.next();
        let others = feed.by_ref().count();
        feed.warn(source, first.iter().count());
        feed.finish(source)?;
        let Some(item) = first else { bail!("{source}: there is no polygon") };
        item.repair.iter().for_each(|repair| console::warning(format_args!("{source}: {repair}")));
        ensure!(
            others == 0,
            "{source}: there are {}, and this command takes one from each input; put the one you mean \
             in a file of its own",
            counted(others + 1, "polygon")
        );
        let invalid = |error| anyhow!("{source}: {item}: {}", solve::invalid(error, self.reading.repair));
        let polygon = item.polygon.as_ref().map_err(invalid)?.clone();
        ensure!(
            polygon.hole_count() == 0,
            "{source}: {item}: it has {}, and this command needs polygons without any",
            counted(polygon.hole_count(), "hole")
        );
        Ok(Input { item, polygon })
    }
}
