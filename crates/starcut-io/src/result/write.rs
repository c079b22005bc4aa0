//! Writing the JSON result.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Point;
use starcut_polygon::{Neighbour, Piece};
use starcut_tripod::Tripod;

use crate::{Metadata, Record};

/// One entry of `results`.
pub(crate) fn entry(record: &Record) -> String {
    let partition = &record.partition;
    let source = [
        record.number.map(|number| format!("\"number\": {number}")),
        record.name.as_ref().map(|name| format!("\"name\": {}", json!(name))),
    ];
    let neighbours = record.neighbours();
    let pieces = partition.pieces.iter().zip(neighbours.iter()).map(piece);
    let lines = [
        source.iter().flatten().join(", "),
        metadata(&record.metadata),
        super::problem::write(record),
        format!("\"polygon\": [{}]", partition.polygon.rings().map(points).join(",\n    ")),
        format!(
            "\"count\": {}, \"lower_bound\": {}, \"optimal\": {}, \"proof\": {}, \"max_degree\": {}",
            partition.count(),
            partition.lower_bound,
            partition.is_optimal(),
            json!(partition.proof),
            record.max_degree
        ),
        record.listed_ink.as_ref().map(|ink| format!("\"ink\": {ink}")).unwrap_or_default(),
        format!("\"pieces\": {}", one_to_a_line(pieces)),
        if crate::record::has_tripods(&partition.problem) {
            format!("\"tripods\": {}", one_to_a_line(record.tripods().iter().map(tripod)))
        } else {
            String::new()
        },
    ];
    format!("{{\n  {}\n}}", lines.iter().filter(|line| !line.is_empty()).join(",\n  "))
}

fn metadata(metadata: &Metadata) -> String {
    let properties =
        metadata.properties.iter().map(|(key, value)| format!("{}: {value}", json!(key))).join(", ");
    let members = [
        metadata.id.as_ref().map(|id| format!("\"id\": {id}")),
        metadata.crs.as_ref().map(|crs| format!("\"crs\": {}", json!(crs))),
        metadata.unit.map(|unit| format!("\"unit\": {unit}")),
        metadata.y_down.then(|| "\"y_down\": true".to_owned()),
        (!properties.is_empty()).then(|| format!("\"properties\": {{{properties}}}")),
    ];
    members.iter().flatten().join(", ")
}

fn one_to_a_line(mut entries: impl Iterator<Item = String>) -> String {
    match entries.join(",\n    ").as_str() {
        "" => "[]".to_owned(),
        lines => format!("[\n    {lines}\n  ]"),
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

fn piece((piece, neighbours): (&Piece, &Vec<Neighbour>)) -> String {
    let fields = [("center", &piece.center), ("direction", &piece.direction)].into_iter();
    let holes = (!piece.holes.is_empty())
        .then(|| format!(", \"holes\": [{}]", piece.holes.iter().map(|hole| points(hole)).join(", ")));
    let touch = piece.touches_itself.then(|| ", \"touches_itself\": true".to_owned());
    let fields = fields.filter_map(|(name, value)| Some(format!(", \"{name}\": {}", point(value.as_ref()?))));
    let mut fields = holes.into_iter().chain(touch).chain(fields);
    let neighbours = neighbours.iter().map(neighbour).join(", ");
    format!("{{\"ring\": {}{},\n     \"neighbours\": [{neighbours}]}}", points(&piece.ring), fields.join(""))
}

fn neighbour(Neighbour { piece, edges }: &Neighbour) -> String {
    format!("{{\"piece\": {piece}, \"edges\": [{}]}}", edges.iter().map(|edge| points(edge)).join(", "))
}

pub(super) fn points(points: &[Point]) -> String {
    format!("[{}]", points.iter().map(point).join(", "))
}

pub(super) fn point(point: &Point) -> String {
    format!("[\"{}\", \"{}\"]", point.x(), point.y())
}
