//! The members of a result that say what was asked for.

use serde_json::json;
use starcut_polygon::{Areas, Objective, Problem, Steiner};

use super::values::{points, variant, whole_number};
use crate::read::syntax::{Flaw, Node};

const NAMES: &str = "star, convex, spiral, monotone, uniform, compatible, area or small";

pub(super) fn read(result: &Node) -> Result<Problem, Flaw> {
    let name = result.require("problem")?;
    let minimize = result.get("minimize").map(|node| variant(node, "\"count\" or \"ink\"")).transpose()?;
    let minimize = minimize.unwrap_or_default();
    let steiner = result
        .get("steiner")
        .map(|node| variant(node, "\"anywhere\", \"boundary\" or \"none\""))
        .transpose()?;
    let cap = result.get("max_vertices");
    let problem = match name.text().unwrap_or_default() {
        "star" if minimize == Objective::Ink => Problem::StarByInk,
        "star" => Problem::Star { steiner: steiner.unwrap_or_default() },
        "convex" => Problem::Convex { minimize, max_vertices: cap.map(max_vertices).transpose()? },
        "spiral" => Problem::Spiral { minimize },
        "monotone" => Problem::Monotone { minimize },
        "uniform" => Problem::Uniform {
            steiner: steiner.unwrap_or(Steiner::None),
            direction: result.get("direction").map(Node::pair).transpose()?,
        },
        "compatible" => Problem::Compatible { steiner: steiner.unwrap_or_default() },
        "area" => Problem::Area(areas(result)?),
        "small" => Problem::Small {
            fit: variant(result.require("fit")?, "a fit such as \"disk\"")?,
            size: result.require("size")?.number()?,
        },
        _ => return Err(name.expected(&format!("a problem that this version can check ({NAMES})"))),
    };
    if steiner.is_some_and(|steiner: Steiner| steiner != problem.steiner()) {
        let message = format!("`steiner` must be {} for this problem", json!(problem.steiner()));
        return Err(result.require("steiner")?.flaw(message));
    }
    if minimize != problem.objective() {
        return Err(result.require("minimize")?.flaw("`minimize` must be \"count\" for this problem"));
    }
    if let Some(cap) = cap.filter(|_| !matches!(problem, Problem::Convex { .. })) {
        return Err(cap.flaw("`max_vertices` is only for convex pieces"));
    }
    match (&problem, result.get("centers")) {
        (_, None) => Ok(problem),
        (Problem::Star { steiner: Steiner::Anywhere }, Some(centers)) => {
            Ok(Problem::StarFromCenters { centers: points(centers)? })
        }
        (_, Some(centers)) => {
            Err(centers.flaw("`centers` needs `steiner` to be \"anywhere\", and star-shaped pieces"))
        }
    }
}

fn areas(result: &Node) -> Result<Areas, Flaw> {
    Ok(match ["parts", "shares", "max_area"].map(|key| result.get(key)) {
        [Some(parts), None, None] => Areas::Parts(whole_number(parts)?),
        [None, Some(shares), None] => Areas::Shares(
            shares.list("a list of shares")?.iter().map(Node::number).collect::<Result<_, _>>()?,
        ),
        [None, None, Some(most)] => Areas::MaxArea(most.number()?),
        _ => return Err(result.flaw("expected exactly one of `parts`, `shares` and `max_area`")),
    })
}

fn max_vertices(node: &Node) -> Result<usize, Flaw> {
    whole_number(node)
        .ok()
        .filter(|&most| most >= 3)
        .ok_or_else(|| node.expected("a whole number, at least 3"))
}
