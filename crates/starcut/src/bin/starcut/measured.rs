//! The `area` and `small` commands.

use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use starcut::{Areas, Fit, Number};

use crate::arguments::{Job, parse_positive};
use crate::{estimate, solve};

#[derive(Args)]
pub struct Area {
    #[command(flatten)]
    areas: AreaChoice,

    /// Settle for long, thin pieces, in near-linear time
    #[arg(long)]
    fast: bool,

    /// Let pieces have holes, so that their borders need not wind through them
    #[arg(long, conflicts_with = "fast")]
    keep_holes: bool,

    #[command(flatten)]
    job: Job,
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

#[derive(Args)]
pub struct Small {
    /// What each piece must fit, or stay within
    #[arg(long, value_parser = fit_parser())]
    pub fit: Fit,

    /// The side, the disk's radius, the diameter or the perimeter, in the units of the input
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = parse_positive)]
    pub size: Number,

    /// Only bound the count, without building the pieces
    #[arg(long)]
    estimate: bool,

    #[command(flatten)]
    pub job: Job,
}

pub fn area(Area { areas, fast, keep_holes, job }: &Area) -> Result<ExitCode> {
    let areas = match (areas.parts, &areas.max_area) {
        (Some(parts), _) => Areas::Parts(parts),
        (_, Some(most)) => Areas::MaxArea(most.clone()),
        _ => Areas::Shares(areas.shares.clone()),
    };
    solve::each(job, |polygon, options| match (fast, keep_holes) {
        (true, _) => starcut::fast_area(polygon, &areas, options),
        (_, true) => starcut::holed_area(polygon, &areas, options),
        _ => starcut::area(polygon, &areas, options),
    })
}

pub fn small(arguments: &Small) -> Result<ExitCode> {
    if arguments.estimate {
        return estimate::run(arguments);
    }
    solve::each(&arguments.job, |polygon, options| {
        starcut::small(polygon, arguments.fit, &arguments.size, options)
    })
}

fn parse_parts(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&parts| parts > 0).ok_or("expected a whole number, at least 1")
}

fn fit_parser() -> impl TypedValueParser<Value = Fit> {
    let names = Fit::ALL.map(|fit| PossibleValue::new(fit.name()).help(format!("Within {} S", fit.phrase())));
    PossibleValuesParser::new(names)
        .try_map(|name| Fit::ALL.into_iter().find(|fit| fit.name() == name).ok_or("unknown fit"))
}
