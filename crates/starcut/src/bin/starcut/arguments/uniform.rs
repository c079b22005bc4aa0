//! The arguments of `uniform`.

use clap::{Args, ValueEnum};
use starcut::{Number, Point, Steiner};

use super::Job;

#[derive(Args)]
pub struct Uniform {
    /// Where the corners of pieces may lie
    #[arg(long, value_name = "WHERE", default_value = "none")]
    steiner: SteinerRule,

    /// Take this direction, and not the best one
    ///
    /// Every line perpendicular to it meets each piece in one interval: 0,1 suits horizontal strokes.
    #[arg(long, value_name = "DX,DY", allow_hyphen_values = true, value_parser = parse_direction)]
    pub direction: Option<Point>,

    /// Settle for at most twice the fewest pieces, in O(n log n) time
    #[arg(long)]
    pub fast: bool,

    #[command(flatten)]
    pub job: Job,
}

#[derive(Clone, Copy, ValueEnum)]
enum SteinerRule {
    /// Only at corners of the polygon
    None,
    /// Anywhere on its boundary
    Boundary,
    /// Anywhere in it, so that cuts may bend
    Anywhere,
}

impl Uniform {
    pub fn steiner(&self) -> Steiner {
        match self.steiner {
            SteinerRule::None => Steiner::None,
            SteinerRule::Boundary => Steiner::Boundary,
            SteinerRule::Anywhere => Steiner::Anywhere,
        }
    }
}

fn parse_direction(text: &str) -> Result<Point, String> {
    let (dx, dy) =
        text.split_once(',').ok_or("expected two numbers with a comma between them, such as 0,1")?;
    let [dx, dy] = [dx, dy].map(|part| part.trim().parse::<Number>().map_err(|error| error.to_string()));
    Some(Point::new(dx?, dy?))
        .filter(|vector| *vector != Point::from([0, 0]))
        .ok_or(starcut::ZeroDirection.to_string())
}
