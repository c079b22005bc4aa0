//! Writing the JSON result.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Point;
use starcut_polygon::{Piece, Problem, Steiner};
use starcut_tripod::Tripod;

use super::RESULT_VERSION;
use crate::Record;

/// The exact JSON result, with each ring, piece and tripod on a line of its own.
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
        format!("\"polygon\": [{}]", partition.polygon.rings().map(points).join(",\n    ")),
        format!(
            "\"count\": {}, \"lower_bound\": {}, \"optimal\": {}, \"proof\": {}, \"max_degree\": {}",
            partition.count(),
            partition.lower_bound,
            partition.is_optimal(),
            json!(partition.proof),
            record.max_degree
        ),
        format!("\"pieces\": {}", one_to_a_line(&partition.pieces, piece)),
        format!("\"tripods\": {}", one_to_a_line(&record.tripods(), tripod)),
    ];
    format!("{{\n  {}\n}}", lines.iter().filter(|line| !line.is_empty()).join(",\n  "))
}

/// The problem's name and the options that define it.
fn problem(problem: &Problem) -> String {
    let star = |steiner: Steiner| format!("\"problem\": \"star\", \"steiner\": {}", json!(steiner));
    match problem {
        Problem::Star { steiner } => star(*steiner),
        Problem::StarFromCenters { centers } => {
            format!("{},\n  \"centers\": {}", star(Steiner::Anywhere), points(centers))
        }
        // From a newer `starcut-polygon`. The reader refuses it, and so never checks the wrong thing.
        other => format!("\"problem\": {}", json!(format!("{other:?}"))),
    }
}

fn one_to_a_line<T>(entries: &[T], write: fn(&T) -> String) -> String {
    match entries {
        [] => "[]".to_owned(),
        _ => format!("[\n    {}\n  ]", entries.iter().map(write).join(",\n    ")),
    }
}

fn tripod(tripod: &Tripod) -> String {
    format!(
        "{{\"point\": {}, \"supports\": {}, \"pieces\": {:?}}}",
        point(&tripod.point),
        points(&tripod.supports),
        tripod.pieces
    )
}

fn piece(piece: &Piece) -> String {
    let center = piece.center.as_ref().map(|center| format!(", \"center\": {}", point(center)));
    format!("{{\"ring\": {}{}}}", points(&piece.ring), center.unwrap_or_default())
}

fn points(points: &[Point]) -> String {
    format!("[{}]", points.iter().map(point).join(", "))
}

fn point(point: &Point) -> String {
    format!("[\"{}\", \"{}\"]", point.x(), point.y())
}
