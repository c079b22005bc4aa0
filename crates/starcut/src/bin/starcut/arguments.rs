//! The command line's grammar and help.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, Subcommand, ValueEnum};
use starcut::Objective;
use starcut::io::Format;

use crate::source::Source;

const EXAMPLES: &str = "\
Examples:
  starcut star outline.wkt                    Print a summary
  starcut star outline.wkt -o outline.svg     Draw the pieces
  starcut star map.geojson -o result.json     Write the exact result for each polygon
  starcut star room.wkt --centers lamps.csv   Take the centers from a list of points
  starcut convex level.wkt --max-vertices 8   Convex pieces for a physics engine
  starcut monotone part.wkt --minimize ink    Monotone pieces with the shortest cuts
  starcut verify result.json                  Check that result again
  echo '[[0,0],[4,0],[2,1],[2,4]]' | starcut star - --format wkt

Exit status:
  0  Done, even if the time limit came first
  1  Bad input, no such partition, or `verify` failed
  2  Wrong usage";

/// Cuts polygons into the fewest simple pieces, exactly, and proves it
#[derive(Parser)]
#[command(name = "starcut", version, max_term_width = 100, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    /// Parses as clap does, with a tip for a file that stands where the command should.
    pub fn from_command_line() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
                && Path::new(word).is_file()
            {
                let tip = format!("to cut the polygons of this file, run `starcut star {word}`");
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Cut each polygon of a file into the fewest star-shaped pieces
    ///
    /// A piece is star-shaped if one point, its center, sees all of it. Every result is checked
    /// exactly, and is either proven minimum or comes with a lower bound. A bad polygon is reported,
    /// and the others are still written.
    #[command(after_help = EXAMPLES)]
    Star(Star),

    /// Cut each polygon of a file into the fewest convex pieces
    ///
    /// Cuts run between corners of the polygon, and a piece may have straight angles. Without holes,
    /// and given the time, the result is proven optimal; otherwise it comes with a lower bound.
    #[command(after_help = EXAMPLES)]
    Convex(Convex),

    /// Cut each polygon of a file into the fewest spiral pieces
    ///
    /// A piece is a spiral if its reflex corners follow each other, straight ones aside. Cuts run
    /// between corners of the polygon. Without holes, and given the time, the result is proven
    /// optimal; otherwise it comes with a lower bound.
    #[command(after_help = EXAMPLES)]
    Spiral(Cut),

    /// Cut each polygon of a file into the fewest monotone pieces
    ///
    /// Each piece has a direction of its own, and every line perpendicular to that meets the piece in
    /// one interval. Cuts run between corners of the polygon. Without holes, and given the time, the
    /// result is proven optimal; otherwise it comes with a lower bound.
    #[command(after_help = EXAMPLES)]
    Monotone(Cut),

    /// Check a JSON result exactly, and say what was checked
    ///
    /// The pieces must tile the polygon and be of the kind that the result names, and its ink
    /// and tripods must be theirs. The lower bound must agree with the count; it is not derived again.
    Verify {
        /// A JSON result, or - for standard input
        result: Source,
    },
}

#[derive(Args)]
pub struct Star {
    #[command(flatten)]
    pub cut: Cut,

    /// Take the centers from the points in FILE; - for standard input
    ///
    /// FILE is WKT, GeoJSON, a JSON list of points, lines of two numbers such as CSV, or an earlier
    /// JSON result. The answer is the fewest pieces for those centers, or a place that they cannot
    /// serve. The polygon may not have holes. Not with --steiner none, --minimize ink or --fast.
    #[arg(long, value_name = "FILE")]
    pub centers: Option<Source>,

    /// Where the corners of pieces may lie [default: anywhere; none with --minimize ink]
    #[arg(long, value_name = "WHERE")]
    pub steiner: Option<SteinerRule>,

    /// Settle for few pieces, in near-linear time
    ///
    /// The result still has a lower bound. Without holes, there is at most one piece for every three
    /// corners. Not with --minimize ink.
    #[arg(long)]
    pub fast: bool,
}

#[derive(Args)]
pub struct Convex {
    #[command(flatten)]
    pub cut: Cut,

    /// Give no piece more than K corners; at least 3
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = parse_max_vertices)]
    pub max_vertices: Option<usize>,

    /// Settle for few pieces, in near-linear time
    ///
    /// The result still has a lower bound. Without holes or --max-vertices, it has at most four times
    /// the fewest pieces. Not with --minimize ink.
    #[arg(long)]
    pub fast: bool,
}

/// A job with a choice of objective.
#[derive(Args)]
pub struct Cut {
    #[command(flatten)]
    pub job: Job,

    /// What to make as small as possible
    #[arg(long, value_name = "WHAT", default_value = "count")]
    minimize: Minimize,
}

impl Cut {
    pub fn objective(&self) -> Objective {
        match self.minimize {
            Minimize::Count => Objective::Count,
            Minimize::Ink => Objective::Ink,
        }
    }

    /// For a command that was given `--fast`.
    pub fn refuse_ink_with_fast(&self) {
        if self.objective() == Objective::Ink {
            exit_with_usage_error("--fast aims at few pieces, and cannot be used with --minimize ink");
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SteinerRule {
    /// Anywhere in the polygon
    Anywhere,
    /// Only at corners of the polygon
    None,
}

#[derive(Clone, Copy, ValueEnum)]
enum Minimize {
    /// The number of pieces
    Count,
    /// The total length of the cuts, which then run between corners
    Ink,
}

/// What every command that cuts polygons takes.
#[derive(Args)]
pub struct Job {
    /// WKT, GeoJSON, or a JSON list of points or rings; - for standard input
    ///
    /// The format is told from the content. A file may hold many polygons. A number means exactly
    /// the decimal that is written.
    #[arg(value_name = "IN")]
    pub input: Source,

    /// Write to FILE, in the format that its extension names
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// The output format, whatever the extension
    ///
    /// json is exact, and `verify` reads it. geojson and wkt hold the pieces rounded to doubles.
    /// svg is a picture. Without this and --output, a terminal gets a summary and a pipe gets json.
    #[arg(long, ignore_case = true, value_parser = format_parser())]
    pub format: Option<Format>,

    /// How long to search, for each polygon
    ///
    /// At the limit, the answer is the best partition so far and its lower bound.
    #[arg(long, value_name = "SECONDS|none", allow_negative_numbers = true)]
    #[arg(default_value = "10", value_parser = parse_time_limit)]
    pub time_limit: TimeLimit,
}

#[derive(Clone, Copy)]
pub struct TimeLimit(pub Option<Duration>);

/// Ends with status 2, as for any other wrong usage.
pub fn exit_with_usage_error(message: &str) -> ! {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n")).exit()
}

fn parse_time_limit(text: &str) -> Result<TimeLimit, &'static str> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(TimeLimit(None));
    }
    match text.parse::<f64>() {
        // A limit too long to represent is none.
        Ok(seconds) if seconds >= 0.0 => Ok(TimeLimit(Duration::try_from_secs_f64(seconds).ok())),
        _ => Err("expected a number of seconds, such as 2.5, or `none`"),
    }
}

fn parse_max_vertices(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&most| most >= 3).ok_or("expected a whole number, at least 3")
}

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()));
    names.try_map(|name| Format::from_name(&name).ok_or("unknown format"))
}
