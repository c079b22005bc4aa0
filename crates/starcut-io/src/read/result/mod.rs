//! Reading the JSON result back.

mod problem;
mod values;

use starcut_check::Certificate;
use starcut_polygon::kinds::{Mark, Shape};
use starcut_polygon::{Neighbour, Objective, Partition, Piece, Polygon, Proof};
use starcut_tripod::Tripod;

use super::syntax::json::Parser;
use super::syntax::{Flaw, Node, Text, Value};
use crate::words::{excerpt, label};
use crate::{Metadata, RESULT_VERSION, Record, TextError};
use values::{boolean, each, points, variant, whole_number};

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
/// So is a certificate. Unknown fields are ignored.
///
/// # Errors
/// Fails if the bytes are not a well-formed result of version [`RESULT_VERSION`].
pub fn read_results(bytes: impl AsRef<[u8]>) -> Result<Vec<Record>, ResultError> {
    read(bytes.as_ref())
}

fn read(bytes: &[u8]) -> Result<Vec<Record>, ResultError> {
    let text = Text::decode(bytes).ok_or(ResultError::NotAResult)?;
    let mut parser = Parser::for_results(text.as_str());
    if parser.peek().ok_or(ResultError::Empty)? != '{' {
        return Err(ResultError::NotAResult);
    }
    let document = parser.only_document().map_err(|flaw| text.locate(flaw))?;
    match document.get("version").and_then(Node::text) {
        None => Err(ResultError::NotAResult),
        Some(version) if version.parse() != Ok(RESULT_VERSION) => {
            Err(ResultError::UnknownVersion(excerpt(version)))
        }
        Some(_) => Ok(records(&document).map_err(|flaw| text.locate(flaw))?),
    }
}

fn records(document: &Node) -> Result<Vec<Record>, Flaw> {
    if let Some(frames) = document.get("frames") {
        return Err(frames.flaw("these are the frames of a morph, which have no pieces to check"));
    }
    let results = document.require("results")?.list("a list of results")?;
    let read = |(result, place): (&Node, usize)| {
        let name = result.get("name").and_then(Node::text);
        record(result, name).map_err(|flaw| flaw.within(label("result", place, name)))
    };
    results.iter().zip(1..).map(read).collect()
}

fn record(result: &Node, name: Option<&str>) -> Result<Record, Flaw> {
    if let Some(estimate) = result.get("estimate") {
        return Err(estimate.flaw("this is an estimate, which has no pieces to check"));
    }
    let problem = problem::read(result)?;
    let shape = problem.terms().shape;
    let polygon = polygon(result.require("polygon")?)?;
    let listed = result.require("pieces")?.list("a list of pieces")?;
    let pieces = each("piece", listed, |node| piece(node, shape))?;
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
        listed_neighbours: neighbours(listed)?,
        listed_ink,
        lists_thinnest: result.get("thinnest").is_some(),
        certificate: result.get("certificate").map(certificate).transpose()?,
    })
}

fn certificate(node: &Node) -> Result<Certificate, Flaw> {
    let Value::Unread(text) = node.value else { return Err(node.expected("a certificate")) };
    // The error may quote the input, at any length.
    let shortened =
        |error: serde_json::Error| format!("{:.200}", error.to_string()).replace(char::is_control, " ");
    serde_json::from_str(text)
        .map_err(|error| node.flaw(format!("the certificate is malformed: {} of it", shortened(error))))
}

fn metadata(result: &Node) -> Result<Metadata, Flaw> {
    let properties = match result.get("properties") {
        Some(node) if !matches!(node.value, Value::Object(_)) => return Err(node.expected("an object")),
        node => node.map_or(&[][..], Node::members),
    };
    let lengths = |node: &Node| {
        let lengths = node.pair().map(|pair| [pair.x(), pair.y()])?;
        let is_positive = lengths.iter().all(|length| *length > 0.into());
        if is_positive {
            Ok(Box::new(lengths))
        } else {
            Err(node.flaw("the length of a unit must be positive"))
        }
    };
    Ok(Metadata {
        id: result.get("id").map(Node::to_json),
        properties: properties.iter().map(|(key, value)| (key.clone(), value.to_json())).collect(),
        crs: result.get("crs").and_then(Node::text).map(str::to_owned),
        unit: result.get("unit").map(whole_number).transpose()?,
        unit_mm: result.get("unit_mm").map(lengths).transpose()?,
        y_down: result.get("y_down").map(boolean).transpose()?.unwrap_or(false),
    })
}

fn polygon(node: &Node) -> Result<Polygon, Flaw> {
    let rings = node.list("a list of rings")?.iter().map(points).collect::<Result<_, _>>()?;
    Polygon::from_rings(rings).map_err(|error| node.flaw(format!("the polygon is invalid: {error}")))
}

fn piece(node: &Node, shape: Shape) -> Result<Piece, Flaw> {
    let mut piece = Piece::new(points(node.require("ring")?)?);
    if let Some(holes) = node.get("holes") {
        piece.holes = holes.list("a list of rings")?.iter().map(points).collect::<Result<_, _>>()?;
        if !piece.holes.is_empty() && !shape.is_any_region() {
            return Err(holes.flaw("a piece of this kind cannot have holes"));
        }
    }
    piece.touches_itself = node.get("touches_itself").map(boolean).transpose()?.unwrap_or(false);
    match shape.mark {
        Mark::None => {}
        Mark::Center => piece.center = Some(node.require("center")?.pair()?),
        Mark::Direction => piece.direction = Some(node.require("direction")?.pair()?),
    }
    Ok(piece)
}

/// The neighbours of all pieces, if any piece lists its own.
fn neighbours(pieces: &[Node]) -> Result<Option<Vec<Vec<Neighbour>>>, Flaw> {
    let of_piece = |piece: &Node| -> Result<_, Flaw> {
        piece.require("neighbours")?.list("a list of neighbours")?.iter().map(neighbour).collect()
    };
    let are_listed = pieces.iter().any(|piece| piece.get("neighbours").is_some());
    are_listed.then(|| each("piece", pieces, of_piece)).transpose()
}

fn neighbour(node: &Node) -> Result<Neighbour, Flaw> {
    let edge = |edge: &Node| points(edge)?.try_into().map_err(|_| edge.flaw("an edge needs 2 points"));
    let edges = node.require("edges")?.list("a list of edges")?.iter().map(edge).collect::<Result<_, _>>()?;
    Ok(Neighbour { piece: whole_number(node.require("piece")?)?, edges })
}

fn tripods(node: &Node) -> Result<Vec<Tripod>, Flaw> {
    each("tripod", node.list("a list of tripods")?, tripod)
}

fn tripod(node: &Node) -> Result<Tripod, Flaw> {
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

fn three<T>(node: &Node, read: fn(&Node) -> Result<T, Flaw>) -> Result<[T; 3], Flaw> {
    match node.list("a list")? {
        [a, b, c] => Ok([read(a)?, read(b)?, read(c)?]),
        other => Err(node.flaw(format!("a tripod has 3 legs, but this lists {}", other.len()))),
    }
}

/// The lower bound and the proof, if `count` and `optimal` agree with what they repeat.
fn claims(result: &Node, pieces: usize) -> Result<(usize, Option<Proof>), Flaw> {
    let count = whole_number::<usize>(result.require("count")?)?;
    let lower_bound = whole_number(result.require("lower_bound")?)?;
    let optimal = result.require("optimal")?;
    let is_optimal = boolean(optimal)?;
    let proof = result.get("proof").map(|node| variant(node, "the name of a known proof")).transpose()?;

    if count != pieces {
        return Err(result
            .require("count")?
            .flaw(format!("`count` is {count}, but `pieces` lists {pieces}")));
    }
    match proof {
        None if is_optimal => Err(optimal.flaw("`optimal` is true, but no `proof` is named")),
        Some(_) if !is_optimal => Err(optimal.flaw("`optimal` is false, but a `proof` is named")),
        _ => Ok((lower_bound, proof)),
    }
}
