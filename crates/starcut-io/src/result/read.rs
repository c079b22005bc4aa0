//! Reading the JSON result back.

use std::str::FromStr;

use serde::de::DeserializeOwned;
use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Polygon, Problem, Proof, Steiner};
use starcut_tripod::Tripod;

use super::RESULT_VERSION;
use crate::syntax::json::Parser;
use crate::syntax::{Fault, Node, Text, TextError, Value, excerpt};
use crate::{Record, label};

/// Why a file is not a JSON result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResultError {
    /// There is nothing but white space.
    #[error("the input is empty")]
    Empty,
    /// The file is something else altogether.
    #[error("not a JSON result, which starts with {{\"version\": {RESULT_VERSION}, \"results\": [")]
    NotAResult,
    /// The file is of this version, which cannot be read.
    #[error("the result is of version {0}, and only version {RESULT_VERSION} can be read")]
    UnknownVersion(String),
    /// Something is malformed, or disagrees with the rest.
    #[error(transparent)]
    Text(#[from] TextError),
}

/// Reads a JSON result, and makes sure that `count` fits the pieces and `optimal` fits `proof`.
///
/// The pieces, the tripods and the bound are taken as they are: [`Record::check`] judges them.
/// Unknown fields are ignored.
pub fn read_results(bytes: impl AsRef<[u8]>) -> Result<Vec<Record>, ResultError> {
    let text = Text::decode(bytes.as_ref()).ok_or(ResultError::NotAResult)?;
    let mut parser = Parser::new(text.as_str(), 0);
    if parser.peek().ok_or(ResultError::Empty)? != '{' {
        return Err(ResultError::NotAResult);
    }
    let document = parser.only_document().map_err(|fault| text.locate(fault))?;
    match document.get("version").and_then(Node::text) {
        None => Err(ResultError::NotAResult),
        Some(version) if version.parse() != Ok(RESULT_VERSION) => {
            Err(ResultError::UnknownVersion(excerpt(version)))
        }
        Some(_) => Ok(records(&document).map_err(|fault| text.locate(fault))?),
    }
}

fn records(document: &Node) -> Result<Vec<Record>, Fault> {
    let results = document.require("results")?.list("a list of results")?;
    let read = |(result, place): (&Node, usize)| {
        let name = result.get("name").and_then(Node::text);
        record(result, name).map_err(|fault| fault.within(label("result", place, name)))
    };
    results.iter().zip(1..).map(read).collect()
}

fn record(result: &Node, name: Option<&str>) -> Result<Record, Fault> {
    let problem = problem(result)?;
    let polygon = polygon(result.require("polygon")?)?;
    let pieces = result.require("pieces")?.list("a list of pieces")?.iter().enumerate();
    let pieces =
        pieces.map(|(index, node)| piece(node).map_err(|fault| fault.within(format!("piece {index}"))));
    let mut partition = Partition::new(problem, polygon, pieces.collect::<Result<_, _>>()?);
    (partition.lower_bound, partition.proof) = claims(result, partition.count())?;
    Ok(Record {
        partition,
        name: name.map(str::to_owned),
        number: result.get("number").map(whole_number).transpose()?,
        max_degree: result.get("max_degree").map(whole_number).transpose()?.unwrap_or(0),
        listed_tripods: result.get("tripods").map(tripods).transpose()?,
    })
}

fn problem(result: &Node) -> Result<Problem, Fault> {
    let name = result.require("problem")?;
    if name.text() != Some("star") {
        return Err(name.expected("a problem that this version can check (\"star\")"));
    }
    if let Some(objective) = result.get("minimize").filter(|objective| objective.text() != Some("count")) {
        return Err(objective.expected("an objective that this version can check (\"count\")"));
    }
    let steiner = result.get("steiner").map(|node| variant(node, "\"anywhere\" or \"none\"")).transpose()?;
    match (steiner.unwrap_or_default(), result.get("centers")) {
        (steiner, None) => Ok(Problem::Star { steiner }),
        (Steiner::Anywhere, Some(centers)) => Ok(Problem::StarFromCenters { centers: points(centers)? }),
        (_, Some(centers)) => Err(centers.fault("`centers` needs `steiner` to be \"anywhere\"")),
    }
}

fn polygon(node: &Node) -> Result<Polygon, Fault> {
    let rings = node.list("a list of rings")?.iter().map(points).collect::<Result<_, _>>()?;
    Polygon::from_rings(rings).map_err(|error| node.fault(format!("the polygon is invalid: {error}")))
}

fn piece(node: &Node) -> Result<Piece, Fault> {
    if let Some(holes) = node.get("holes")
        && !holes.list("a list of rings")?.is_empty()
    {
        return Err(holes.fault("a star-shaped piece cannot have holes"));
    }
    Ok(Piece::star(points(node.require("ring")?)?, node.require("center")?.pair()?))
}

fn tripods(node: &Node) -> Result<Vec<Tripod>, Fault> {
    let read = |(index, node)| tripod(node).map_err(|fault| fault.within(format!("tripod {index}")));
    node.list("a list of tripods")?.iter().enumerate().map(read).collect()
}

fn tripod(node: &Node) -> Result<Tripod, Fault> {
    let pieces = three(node.require("pieces")?, whole_number)?;
    let supports = three(node.require("supports")?, |support| support.pair())?;
    // A file may list the legs in any order.
    let mut legs = [0, 1, 2];
    legs.sort_by_key(|&leg| pieces[leg]);
    Ok(Tripod {
        point: node.require("point")?.pair()?,
        pieces: legs.map(|leg| pieces[leg]),
        supports: legs.map(|leg| supports[leg].clone()),
    })
}

fn three<T>(node: &Node, read: fn(&Node) -> Result<T, Fault>) -> Result<[T; 3], Fault> {
    match node.list("a list")? {
        [a, b, c] => Ok([read(a)?, read(b)?, read(c)?]),
        other => Err(node.fault(format!("a tripod has 3 legs, but this lists {}", other.len()))),
    }
}

fn points(node: &Node) -> Result<Vec<Point>, Fault> {
    node.list("a list of points")?.iter().map(Node::pair).collect()
}

/// The lower bound and the proof, if `count` and `optimal` agree with what they repeat.
fn claims(result: &Node, pieces: usize) -> Result<(usize, Option<Proof>), Fault> {
    let count = whole_number::<usize>(result.require("count")?)?;
    let lower_bound = whole_number(result.require("lower_bound")?)?;
    let optimal = result.require("optimal")?;
    let Value::Bool(is_optimal) = optimal.value else { return Err(optimal.expected("true or false")) };
    let proof = result.get("proof").map(|node| variant(node, "the name of a known proof")).transpose()?;

    if count != pieces {
        return Err(result
            .require("count")?
            .fault(format!("`count` is {count}, but `pieces` lists {pieces}")));
    }
    match proof {
        None if is_optimal => Err(optimal.fault("`optimal` is true, but no `proof` is named")),
        Some(_) if !is_optimal => Err(optimal.fault("`optimal` is false, but a `proof` is named")),
        _ => Ok((lower_bound, proof)),
    }
}

fn whole_number<T: FromStr>(node: &Node) -> Result<T, Fault> {
    node.text().and_then(|text| text.parse().ok()).ok_or_else(|| node.expected("a whole number"))
}

/// The variant of an enum that a string names.
fn variant<T: DeserializeOwned>(node: &Node, wanted: &str) -> Result<T, Fault> {
    let variant = node.text().and_then(|name| serde_json::from_value(name.into()).ok());
    variant.ok_or_else(|| node.expected(wanted))
}
