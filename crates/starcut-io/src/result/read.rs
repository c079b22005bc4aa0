//! Reading the JSON result back.

use std::str::FromStr;

use serde::de::DeserializeOwned;
use starcut_kernel::Point;
use starcut_polygon::size::Fit;
use starcut_polygon::{Neighbour, Objective, Partition, Piece, Polygon, Problem, Proof};
use starcut_tripod::Tripod;

use super::RESULT_VERSION;
use crate::syntax::json::Parser;
use crate::syntax::{Fault, Node, Text, TextError, Value, excerpt};
use crate::{Metadata, Record, label};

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
/// The pieces, the neighbours, the tripods, the ink and the bound are taken as they are: [`Record::check`] judges them.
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
    if let Some(frames) = document.get("frames") {
        return Err(frames.fault("these are the frames of a morph, which have no pieces to check"));
    }
    let results = document.require("results")?.list("a list of results")?;
    let read = |(result, place): (&Node, usize)| {
        let name = result.get("name").and_then(Node::text);
        record(result, name).map_err(|fault| fault.within(label("result", place, name)))
    };
    results.iter().zip(1..).map(read).collect()
}

fn record(result: &Node, name: Option<&str>) -> Result<Record, Fault> {
    if let Some(estimate) = result.get("estimate") {
        return Err(estimate.fault("this is an estimate, which has no pieces to check"));
    }
    let problem = super::problem::read(result)?;
    let polygon = polygon(result.require("polygon")?)?;
    let pieces = result.require("pieces")?.list("a list of pieces")?.iter().enumerate();
    let pieces = pieces
        .map(|(index, node)| piece(node, &problem).map_err(|fault| fault.within(format!("piece {index}"))));
    let pieces = pieces.collect::<Result<_, _>>()?;
    let listed_ink =
        (problem.objective() == Objective::Ink).then(|| result.require("ink")?.number()).transpose()?;
    let mut partition = Partition::new(problem, polygon, pieces);
    (partition.lower_bound, partition.proof) = claims(result, partition.count())?;
    Ok(Record {
        partition,
        name: name.map(str::to_owned),
        number: result.get("number").map(whole_number).transpose()?,
        metadata: metadata(result)?,
        max_degree: result.get("max_degree").map(whole_number).transpose()?.unwrap_or(0),
        listed_tripods: result.get("tripods").map(tripods).transpose()?,
        listed_neighbours: neighbours(result.require("pieces")?.list("a list of pieces")?)?,
        listed_ink,
    })
}

fn metadata(result: &Node) -> Result<Metadata, Fault> {
    let properties = match result.get("properties") {
        Some(node) if !matches!(node.value, Value::Object(_)) => return Err(node.expected("an object")),
        node => node.map_or(&[][..], Node::members),
    };
    Ok(Metadata {
        id: result.get("id").map(Node::to_json),
        properties: properties.iter().map(|(key, value)| (key.clone(), value.to_json())).collect(),
        crs: result.get("crs").and_then(Node::text).map(str::to_owned),
        unit: result.get("unit").map(whole_number).transpose()?,
        y_down: result.get("y_down").map(boolean).transpose()?.unwrap_or(false),
    })
}

fn polygon(node: &Node) -> Result<Polygon, Fault> {
    let rings = node.list("a list of rings")?.iter().map(points).collect::<Result<_, _>>()?;
    Polygon::from_rings(rings).map_err(|error| node.fault(format!("the polygon is invalid: {error}")))
}

fn piece(node: &Node, problem: &Problem) -> Result<Piece, Fault> {
    let mut piece = Piece::new(points(node.require("ring")?)?);
    if let Some(holes) = node.get("holes") {
        piece.holes = holes.list("a list of rings")?.iter().map(points).collect::<Result<_, _>>()?;
        if !piece.holes.is_empty() && !problem.allows_holes() {
            return Err(holes.fault("a piece of this kind cannot have holes"));
        }
    }
    piece.touches_itself = node.get("touches_itself").map(boolean).transpose()?.unwrap_or(false);
    match problem {
        Problem::Monotone { .. } | Problem::Uniform { .. } | Problem::Small { fit: Fit::Square, .. } => {
            piece.direction = Some(node.require("direction")?.pair()?);
        }
        _ if problem.is_star() || matches!(problem, Problem::Small { fit: Fit::Disk, .. }) => {
            piece.center = Some(node.require("center")?.pair()?);
        }
        _ => {}
    }
    Ok(piece)
}

/// The neighbours of all pieces, if any piece lists its own.
fn neighbours(pieces: &[Node]) -> Result<Option<Vec<Vec<Neighbour>>>, Fault> {
    let of_piece = |piece: &Node| -> Result<_, Fault> {
        piece.require("neighbours")?.list("a list of neighbours")?.iter().map(neighbour).collect()
    };
    let read = |(index, piece)| of_piece(piece).map_err(|fault| fault.within(format!("piece {index}")));
    let are_listed = pieces.iter().any(|piece| piece.get("neighbours").is_some());
    are_listed.then(|| pieces.iter().enumerate().map(read).collect()).transpose()
}

fn neighbour(node: &Node) -> Result<Neighbour, Fault> {
    let edge = |edge: &Node| points(edge)?.try_into().map_err(|_| edge.fault("an edge needs 2 points"));
    let edges = node.require("edges")?.list("a list of edges")?.iter().map(edge).collect::<Result<_, _>>()?;
    Ok(Neighbour { piece: whole_number(node.require("piece")?)?, edges })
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

pub(super) fn points(node: &Node) -> Result<Vec<Point>, Fault> {
    node.list("a list of points")?.iter().map(Node::pair).collect()
}

/// The lower bound and the proof, if `count` and `optimal` agree with what they repeat.
fn claims(result: &Node, pieces: usize) -> Result<(usize, Option<Proof>), Fault> {
    let count = whole_number::<usize>(result.require("count")?)?;
    let lower_bound = whole_number(result.require("lower_bound")?)?;
    let optimal = result.require("optimal")?;
    let is_optimal = boolean(optimal)?;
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

fn boolean(node: &Node) -> Result<bool, Fault> {
    let Value::Bool(value) = node.value else { return Err(node.expected("true or false")) };
    Ok(value)
}

pub(super) fn whole_number<T: FromStr>(node: &Node) -> Result<T, Fault> {
    node.text().and_then(|text| text.parse().ok()).ok_or_else(|| node.expected("a whole number"))
}

/// The variant of an enum that a string names.
pub(super) fn variant<T: DeserializeOwned>(node: &Node, wanted: &str) -> Result<T, Fault> {
    let variant = node.text().and_then(|name| serde_json::from_value(name.into()).ok());
    variant.ok_or_else(|| node.expected(wanted))
}
