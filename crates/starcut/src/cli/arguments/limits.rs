//! The arguments that limit time, memory and threads.

use std::time::Duration;

use crate::Options;
use clap::Args;

use crate::cli::interrupt;

const EFFORT: &str = "Effort";

#[derive(Args)]
pub struct Limits {
    /// How long to search, for each polygon
    ///
    /// At the limit, and after Ctrl-C, the answer is the best partition so far and its lower bound.
    #[arg(long, value_name = "SECONDS|none", allow_negative_numbers = true, help_heading = EFFORT)]
    #[arg(default_value = "10", value_parser = parse_time_limit)]
    time_limit: Limit<Duration>,

    /// By how much the process may grow during a search, which then ends as at the time limit
    #[arg(long, value_name = "MIB|none", allow_negative_numbers = true, help_heading = EFFORT)]
    #[arg(default_value = "2048", value_parser = parse_memory_limit)]
    memory_limit: Limit<usize>,
}

impl Limits {
    /// Both limits, and Ctrl-C.
    pub fn options(&self) -> Options {
        let options = Options::default().with_time_limit(self.time_limit.0);
        options.with_memory_limit(self.memory_limit.0).with_cancellation(interrupt::STOP.clone())
    }
}

#[derive(Args)]
pub struct Threads {
    /// How many threads may compute at a time [default: all cores]
    #[arg(short = 'j', long, alias = "jobs", value_name = "N", value_parser = parse_threads, help_heading = EFFORT)]
    threads: Option<usize>,
}

impl Threads {
    /// To be called before any input is read, since reading uses threads too.
    pub fn limit(&self) {
        self.threads.into_iter().for_each(crate::limit_threads);
    }
}

fn parse_threads(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|count| (1..=1024).contains(count)).ok_or("expected a number from 1 to 1024")
}

/// A limit too large to represent is none.
#[derive(Clone, Copy)]
pub struct Limit<T>(pub Option<T>);

pub fn parse_time_limit(text: &str) -> Result<Limit<Duration>, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Limit(Duration::try_from_secs_f64(seconds).ok())),
        _ if text.eq_ignore_ascii_case("none") => Ok(Limit(None)),
        _ => Err("expected a number of seconds, such as 2.5, or `none`"),
    }
}

fn parse_memory_limit(text: &str) -> Result<Limit<usize>, &'static str> {
    match text.parse::<usize>() {
        Ok(mebibytes) => Ok(Limit(mebibytes.checked_mul(1 << 20))),
        _ if text.eq_ignore_ascii_case("none") => Ok(Limit(None)),
        _ => Err("expected a whole number of mebibytes, such as 500, or `none`"),
    }
}
