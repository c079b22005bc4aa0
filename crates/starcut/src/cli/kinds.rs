//! The commands that cut: their help, their arguments, and the request that each builds.

use std::process::ExitCode;

use crate::{Areas, Engine, Fit, Number, Objective, Point, Steiner};
use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use starcut_polygon::kinds::Kind;

use crate::cli::arguments::{EXAMPLES, Job, Run, SteinerRule, Subcommand, parse_positive};
use crate::cli::compatible::Compatible;
use crate::cli::source::Source;
use crate::cli::{centers, estimate, solve};

pub fn subcommand(kind: Kind) -> Subcommand {
    let of = match kind {
        Kind::Star => Subcommand::of::<Star>,
        Kind::Convex => Subcommand::of::<Convex>,
        Kind::Spiral => Subcommand::of::<Spiral>,
        Kind::Monotone => Subcommand::of::<Monotone>,
        Kind::Uniform => Subcommand::of::<Uniform>,
        Kind::Area => Subcommand::of::<Area>,
        Kind::Small => Subcommand::of::<Small>,
        Kind::Compatible => Subcommand::of::<Compatible>,
    };
    of(kind.name())
}

/// Cut each polygon of a file into the fewest star-shaped pieces
///
/// A piece is star-shaped if one point, its center, sees all of it. Every result is checked
/// exactly, and is either proven minimum or comes with a lower bound. A bad polygon is reported,
/// and the others are still written.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Star {
    #[command(flatten)]
    cut: Cut,

    /// Take the centers from the points in FILE; - for standard input
    ///
    /// FILE is WKT, GeoJSON, a JSON list of points, lines of two numbers such as CSV, or an earlier
    /// JSON result. The answer is the fewest pieces for those centers, or a place that they cannot
    /// serve. Not with --steiner none, --minimize ink or --fast.
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    centers: Option<Source>,

    /// Where the corners of pieces may lie [default: anywhere; none with --minimize ink]
    #[arg(long, value_name = "WHERE")]
    steiner: Option<SteinerRule>,

    /// Settle for few pieces, in near-linear time
    ///
    /// The result still has a lower bound. Without holes, there is at most one piece for every three
    /// corners. Not with --minimize ink.
    #[arg(long)]
    fast: bool,
}

impl Run for Star {
    fn run(&self) -> Result<ExitCode> {
        let request = when(self.fast, crate::Star::new().minimize(self.cut.objective()), crate::Star::fast);
        let request = self.steiner.map(Steiner::from).into_iter().fold(request, crate::Star::steiner);
        match &self.centers {
            Some(source) => centers::run(&self.cut.job, request, source),
            None => solve::each(&self.cut.job, request.into()),
        }
    }
}

/// Cut each polygon of a file into the fewest convex pieces
///
/// Cuts run between corners of the polygon, and a piece may have straight angles. Given the time,
/// the result is proven optimal, with holes too; otherwise it comes with a lower bound.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Convex {
    #[command(flatten)]
    cut: Cut,

    /// Give no piece more than K corners; at least 3
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = parse_max_vertices)]
    max_vertices: Option<usize>,

    /// Give pieces that this physics engine takes unchanged, once rounded to 32 bits
    ///
    /// For Box2D: at most 8 corners, no two within 2 cm, and none within 1 cm of the line through its
    /// neighbours. The outline moves by at most 4 cm, and a warning says what was too thin to keep.
    #[arg(long, ignore_case = true, value_parser = engine_parser())]
    engine: Option<Engine>,

    /// How many units of the input make a metre in the engine; the output stays in them [default: 1]
    #[arg(long, alias = "units-per-meter", value_name = "U", requires = "engine", allow_negative_numbers = true, value_parser = parse_positive)]
    units_per_metre: Option<Number>,

    /// Settle for few pieces, in near-linear time
    ///
    /// The result still has a lower bound. Without holes or --max-vertices, it has at most four times
    /// the fewest pieces. Not with --minimize ink.
    #[arg(long)]
    fast: bool,
}

impl Run for Convex {
    fn run(&self) -> Result<ExitCode> {
        let request = crate::Convex::new().minimize(self.cut.objective()).max_vertices(self.max_vertices);
        let request = self
            .units_per_metre
            .clone()
            .into_iter()
            .fold(request.engine(self.engine), crate::Convex::units_per_metre);
        solve::each(&self.cut.job, when(self.fast, request, crate::Convex::fast).into())
    }
}

/// Cut each polygon of a file into the fewest spiral pieces
///
/// A piece is a spiral if its reflex corners follow each other, straight ones aside. Cuts run
/// between corners of the polygon. Without holes, and given the time, the result is proven
/// optimal; otherwise it comes with a lower bound.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Spiral {
    #[command(flatten)]
    cut: Cut,
}

impl Run for Spiral {
    fn run(&self) -> Result<ExitCode> {
        solve::each(&self.cut.job, crate::Spiral::new().minimize(self.cut.objective()).into())
    }
}

/// Cut each polygon of a file into the fewest monotone pieces
///
/// Each piece has a direction of its own, and every line perpendicular to that meets the piece in
/// one interval. Cuts run between corners of the polygon. Without holes, and given the time, the
/// result is proven optimal; otherwise it comes with a lower bound.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Monotone {
    #[command(flatten)]
    cut: Cut,
}

impl Run for Monotone {
    fn run(&self) -> Result<ExitCode> {
        solve::each(&self.cut.job, crate::Monotone::new().minimize(self.cut.objective()).into())
    }
}

/// Cut each polygon of a file into the fewest pieces that are monotone in one direction
///
/// The best direction is found too, unless one is given. Given the time, the result is proven
/// minimum without holes, and with --steiner anywhere; otherwise it comes with a lower bound.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Uniform {
    /// Where the corners of pieces may lie
    #[arg(long, value_name = "WHERE", default_value = "none")]
    steiner: UniformSteiner,

    /// Take this direction, and not the best one
    ///
    /// Every line perpendicular to it meets each piece in one interval: 0,1 suits horizontal strokes.
    #[arg(long, value_name = "DX,DY", allow_hyphen_values = true, value_parser = parse_direction)]
    direction: Option<Point>,

    /// Settle for at most twice the fewest pieces, in O(n log n) time
    #[arg(long)]
    fast: bool,

    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, ValueEnum)]
enum UniformSteiner {
    /// Only at corners of the polygon
    None,
    /// Anywhere on its boundary
    Boundary,
    /// Anywhere in it, so that cuts may bend
    Anywhere,
}

impl Run for Uniform {
    fn run(&self) -> Result<ExitCode> {
        let request = crate::Uniform::new().direction(self.direction.clone()).steiner(match self.steiner {
            UniformSteiner::None => Steiner::None,
            UniformSteiner::Boundary => Steiner::Boundary,
            UniformSteiner::Anywhere => Steiner::Anywhere,
        });
        solve::each(&self.job, when(self.fast, request, crate::Uniform::fast).into())
    }
}

/// Cut each polygon of a file into connected pieces of exact areas
///
/// The areas are exact fractions, or with --lon-lat within 0.01% on the ground. A heuristic keeps the pieces compact.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Area {
    #[command(flatten)]
    areas: AreaChoice,

    /// What is shared out
    #[arg(long, ignore_case = true, default_value = "polygon")]
    per: Per,

    /// Settle for long, thin pieces, in near-linear time
    #[arg(long)]
    fast: bool,

    /// Let pieces have holes, so that their borders need not wind through them
    #[arg(long, conflicts_with = "fast")]
    keep_holes: bool,

    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, ValueEnum)]
enum Per {
    /// Each polygon on its own
    Polygon,
    /// The islands of a feature together; a share may have a piece on several
    Feature,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct AreaChoice {
    /// K pieces of equal area
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = parse_parts)]
    parts: Option<usize>,

    /// A piece for each share, in this order and in proportion to it
    #[arg(long, value_name = "1,2,3", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_positive)]
    shares: Vec<Number>,

    /// The fewest pieces of at most this area
    #[arg(long, value_name = "A", allow_negative_numbers = true, value_parser = parse_positive)]
    max_area: Option<Number>,
}

impl Run for Area {
    fn run(&self) -> Result<ExitCode> {
        let request = crate::Area::new(match (self.areas.parts, &self.areas.max_area) {
            (Some(parts), _) => Areas::Parts(parts),
            (_, Some(most)) => Areas::MaxArea(most.clone()),
            _ => Areas::Shares(self.areas.shares.clone()),
        });
        let request = when(self.keep_holes, request, crate::Area::keep_holes);
        let request = when(self.fast, request, crate::Area::fast);
        match self.per {
            Per::Polygon => solve::each(&self.job, request.into()),
            Per::Feature => solve::each_feature(&self.job, request),
        }
    }
}

/// Cut each polygon of a file into few pieces of bounded size
///
/// Every piece is within the bound, exactly. The count comes with a lower bound, and without holes
/// it is within a constant factor of the minimum.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
struct Small {
    /// What each piece must fit, or stay within
    #[arg(long, value_parser = fit_parser())]
    fit: Fit,

    /// The side, the disk's radius, the diameter or the perimeter, in the units of the input, or metres with --lon-lat
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = parse_positive)]
    size: Number,

    /// Only bound the count, without building the pieces
    #[arg(long)]
    estimate: bool,

    #[command(flatten)]
    job: Job,
}

impl Run for Small {
    fn run(&self) -> Result<ExitCode> {
        match self.estimate {
            true => estimate::run(&self.job, self.fit, &self.size),
            false => solve::each(&self.job, crate::Small::new(self.fit, self.size.clone()).into()),
        }
    }
}

// A job with a choice of objective. A doc comment here would replace the help of the commands.
#[derive(Args)]
struct Cut {
    /// What to make as small as possible
    #[arg(long, value_name = "WHAT", default_value = "count")]
    minimize: Minimize,

    #[command(flatten)]
    job: Job,
}

#[derive(Clone, Copy, ValueEnum)]
enum Minimize {
    /// The number of pieces
    Count,
    /// The total length of the cuts, which then run between corners
    Ink,
}

impl Cut {
    fn objective(&self) -> Objective {
        if matches!(self.minimize, Minimize::Ink) { Objective::Ink } else { Objective::Count }
    }
}

fn when<T>(flag: bool, request: T, option: fn(T) -> T) -> T {
    if flag { option(request) } else { request }
}

fn parse_max_vertices(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&most| most >= 3).ok_or("expected a whole number, at least 3")
}

fn parse_direction(text: &str) -> Result<Point, String> {
    let (dx, dy) =
        text.split_once(',').ok_or("expected two numbers with a comma between them, such as 0,1")?;
    let [dx, dy] = [dx, dy].map(|part| part.trim().parse::<Number>().map_err(|error| error.to_string()));
    Some(Point::new(dx?, dy?))
        .filter(|vector| *vector != Point::from([0, 0]))
        .ok_or(crate::ZeroDirection.to_string())
}

fn parse_parts(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&parts| parts > 0).ok_or("expected a whole number, at least 1")
}

fn engine_parser() -> impl TypedValueParser<Value = Engine> {
    let named =
        |name: String| Engine::ALL.into_iter().find(|engine| engine.name().eq_ignore_ascii_case(&name));
    PossibleValuesParser::new(Engine::ALL.map(Engine::name))
        .try_map(move |name| named(name).ok_or("unknown engine"))
}

fn fit_parser() -> impl TypedValueParser<Value = Fit> {
    let names = Fit::ALL.map(|fit| PossibleValue::new(fit.name()).help(format!("Within {} S", fit.phrase())));
    PossibleValuesParser::new(names)
        .try_map(|name| Fit::ALL.into_iter().find(|fit| fit.name() == name).ok_or("unknown fit"))
}
