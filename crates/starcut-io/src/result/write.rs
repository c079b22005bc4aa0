//! Writing the JSON result.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Point;
use starcut_polygon::{Piece, Problem};

use super::RESULT_VERSION;
use crate::Record;

/// The exact JSON result, with each ring and each piece on a line of its own.
pub fn to_json(records: &[Record]) -> String {
    format!("{{\"version\": {RESULT_VERSION}, \"results\": [{}]}}\n", records.iter().map(result).join(", "))
}

fn result(record: &Record) -> String {
    let partition = &record.partition;
    let source = [
        record.number.map(|number| format!("\"number\": {number}")),
        record.name.as_ref().map(|name| format!("\"name\": {}", json!(name))),
    ];
    let lines = [
        source.iter().flatten().join(", "),
        problem(&partition.problem),
        format!("\"polygon\": [{}]", partition.polygon.rings().map(ring).join(",\n    ")),
        format!(
            "\"count\": {}, \"lower_bound\": {}, \"optimal\": {}, \"proof\": {}, \"max_degree\": {}",
            partition.count(),
            partition.lower_bound,
            partition.is_optimal(),
            json!(partition.proof),
            record.max_degree
        ),
        format!("\"pieces\": [\n    {}\n  ]", partition.pieces.iter().map(piece).join(",\n    ")),
    ];
    format!("{{\n  {}\n}}", lines.iter().filter(|line| !line.is_empty()).join(",\n  "))
}

/// The problem's name and the options that define it.
fn problem(problem: &Problem) -> String {
    match problem {
        Problem::Star { steiner } => format!("\"problem\": \"star\", \"steiner\": {}", json!(steiner)),
        // From a newer `starcut-polygon`. The reader refuses it, and so never checks the wrong thing.
        other => format!("\"problem\": {}", json!(format!("{other:?}"))),
    }
}

fn piece(piece: &Piece) -> String {
    let center = piece.center.as_ref().map(|center| format!(", \"center\": {}", point(center)));
    format!("{{\"ring\": {}{}}}", ring(&piece.ring), center.unwrap_or_default())
}

fn ring(points: &[Point]) -> String {
    format!("[{}]", points.iter().map(point).join(", "))
}

fn point(point: &Point) -> String {
    format!("[\"{}\", \"{}\"]", point.x(), point.y())
}
