//! What rounding costs, in a few lines for a whole polygon.

use itertools::Itertools;
use starcut_polygon::{Partition, Problem};

use crate::write::doubles::place;

/// How many pieces a warning names.
const MOST_NAMED: usize = 4;

/// What has happened to a piece, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Loss {
    Collapsed,
    Split,
    Mended,
    Kind,
}

impl Loss {
    /// What to say of one piece, and of several.
    fn words(self, problem: &Problem) -> [String; 2] {
        let kind = problem.terms().shape.predicate.unwrap_or_default();
        let [one, many] = match self {
            Self::Collapsed => [
                "is not a valid polygon once rounded, and is left out",
                "are not valid polygons once rounded, and are left out",
            ],
            Self::Split => [
                "falls apart once rounded, and is written in parts",
                "fall apart once rounded, and are written in parts",
            ],
            Self::Mended => [
                "crosses itself once rounded, and loses that sliver",
                "cross themselves once rounded, and lose those slivers",
            ],
            Self::Kind => {
                let no_longer = |verb, kind| format!("{verb} no longer exactly {kind} once rounded");
                return [no_longer("is", kind[0]), no_longer("are", kind[1])];
            }
        };
        [one, many].map(str::to_owned)
    }
}

/// A warning for each kind of loss among these pieces.
pub(super) fn warnings(partition: &Partition, mut losses: Vec<(Loss, usize)>) -> Vec<String> {
    losses.sort_unstable();
    let mut lines = Vec::new();
    if partition.polygon.points().iter().flat_map(place).any(|coordinate| coordinate.abs() == f64::MAX) {
        lines.push("coordinates beyond the range of doubles are written as the largest double".to_owned());
    }
    for alike in losses.chunk_by(|a, b| a.0 == b.0) {
        let [one, many] = alike[0].0.words(&partition.problem);
        let named = |pieces: &[(Loss, usize)]| pieces.iter().map(|(_, piece)| piece).join(", ");
        lines.push(match alike {
            [(_, piece)] => format!("piece {piece} {one}"),
            [others @ .., (_, last)] if others.len() <= MOST_NAMED => {
                format!("pieces {} and {last} {many}", named(others))
            }
            _ => {
                format!("pieces {} and {} more {many}", named(&alike[..MOST_NAMED]), alike.len() - MOST_NAMED)
            }
        });
    }
    lines.into_iter().map(|line| line + "; json is exact").collect()
}
