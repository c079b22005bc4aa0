//! The command line's grammar and help.

pub mod job;
pub mod limits;
mod uniform;

use std::path::Path;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use starcut::Objective;

pub use self::job::{Job, Output, parse_positive};
pub use self::uniform::Uniform;
use crate::measured::{Area, Small};
use crate::source::Source;

const EXAMPLES: &str = "\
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

    /// Cut each polygon of a file into the fewest pieces that are monotone in one direction
    ///
    /// The best direction is found too, unless one is given. Given the time, the result is proven
    /// minimum without holes, and with --steiner anywhere; otherwise it comes with a lower bound.
    #[command(after_help = EXAMPLES)]
    Uniform(Uniform),

    /// Cut each polygon of a file into connected pieces of exact areas
    ///
    /// The areas are exact fractions. A heuristic keeps the pieces compact.
    #[command(after_help = EXAMPLES)]
    Area(Area),

    /// Cut each polygon of a file into few pieces of bounded size
    ///
    /// Every piece is within the bound, exactly. The count comes with a lower bound, and without holes
    /// it is within a constant factor of the minimum.
    #[command(after_help = EXAMPLES)]
    Small(Small),

    /// Cut two polygons into corresponding star-shaped pieces
    ///
    /// Corner i of A corresponds to corner i of B, counted counter-clockwise from the first. There are
    /// two results, A's and B's, whose pieces correspond corner by corner and have their centers at
    /// the same corner. Steiner points are used only if the polygons need them.
    Compatible(crate::compatible::Arguments),

    /// Blend one polygon into another, as an animation or as polygons
    ///
    /// Corner i of A goes to corner i of B. If their counts differ, or with --align, a heuristic adds
    /// points on the edges and chooses which correspond. svg and html play the morph; the other formats
    /// hold its frames. The first and last are the inputs, and each that crosses itself gets a warning.
    Morph(crate::morph::Arguments),

    /// Check a JSON result exactly, and say what was checked
    ///
    /// The pieces must tile the polygon and be of the kind that the result names, and its ink
    /// and tripods must be theirs. The lower bound must agree with the count; it is not derived again.
    Verify {
        /// A JSON result, or - for standard input
        #[arg(value_hint = ValueHint::FilePath)]
        result: Source,
    },

    /// Print a script that completes commands and options in a shell
    ///
    /// For bash, add `source <(starcut completions bash)` to ~/.bashrc.
    Completions {
        /// The shell
        shell: Shell,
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
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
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
    /// What to make as small as possible
    #[arg(long, value_name = "WHAT", default_value = "count")]
    minimize: Minimize,

    #[command(flatten)]
    pub job: Job,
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

/// Ends with status 2, as for any other wrong usage.
pub fn exit_with_usage_error(message: &str) -> ! {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n")).exit()
}

fn parse_max_vertices(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&most| most >= 3).ok_or("expected a whole number, at least 3")
}

/// The script that completes commands and options in `shell`.
pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "starcut", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
