//! The arguments that several commands share.

pub mod job;
pub mod limits;

use std::process::ExitCode;

use crate::Steiner;
use clap::error::ErrorKind;
use clap::{ArgMatches, Args, Command, ValueEnum};

pub use self::job::{Job, Messages, Output, parse_positive};

pub const EXAMPLES: &str = "\
Examples:
  starcut star outline.wkt                    Print a summary
  starcut star outline.svg -o outline.html    Explore the pieces in a browser
  starcut star part.dxf -o pieces.dxf         Pieces and centers for CAM
  starcut star map.geojson -o result.json     Write the exact result for each polygon
  starcut star room.wkt --centers lamps.csv   Take the centers from a list of points
  starcut convex level.wkt --max-vertices 8   Convex pieces for a physics engine
  starcut monotone part.wkt --minimize ink    Monotone pieces with the shortest cuts
  starcut uniform field.geojson -o field.svg  The fewest sweeps, and their direction
  starcut area field.wkt --parts 8            Eight compact plots of equal area
  starcut small part.dxf --fit disk --size 5  Few pieces that each fit in a disk
  starcut morph a.svg b.svg -o morph.svg      Blend one outline into another
  starcut verify result.json                  Check that result again
  echo '[[0,0],[4,0],[2,1],[2,4]]' | starcut star - --format wkt

Exit status:
    0  Done, even if the time limit came first
    1  Bad input, no such partition, or `verify` failed
    2  Wrong usage
  130  Ctrl-C came before the last polygon";

/// A command's grammar, and how to run what it has matched.
pub struct Subcommand {
    pub name: &'static str,
    pub grammar: fn(Command) -> Command,
    pub run: fn(&ArgMatches) -> anyhow::Result<ExitCode>,
}

impl Subcommand {
    pub fn of<A: Run>(name: &'static str) -> Self {
        Self { name, grammar: A::augment_args, run: |matches| A::from_arg_matches(matches)?.run() }
    }
}

/// The arguments of a command.
pub trait Run: Args {
    fn run(&self) -> anyhow::Result<ExitCode>;
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SteinerRule {
    /// Anywhere in the polygon
    Anywhere,
    /// Only at corners of the polygon
    None,
}

impl From<SteinerRule> for Steiner {
    fn from(rule: SteinerRule) -> Self {
        if matches!(rule, SteinerRule::None) { Self::None } else { Self::Anywhere }
    }
}

/// Ends with status 2, as for any other wrong usage.
pub fn exit_with_usage_error(message: &str) -> ! {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n")).exit()
}
