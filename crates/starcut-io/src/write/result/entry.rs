//! One result as JSON.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::push_double;
use starcut_polygon::{Neighbour, Piece, parallel};
use starcut_tripod::Tripod;

use super::values::{point, points, push_list, push_point, push_points};
use crate::{Metadata, Record};

/// What stands before, between and after the results.
pub(crate) const ENVELOPE: [&str; 3] = ["{\"version\": 1, \"results\": [", ", ", "]}\n"];

/// One entry of `results`, in parts.
pub(crate) fn entry(record: &Record) -> Vec<String> {
    let (partition, terms) = (&record.partition, record.terms());
    let source = [
        record.number.map(|number| format!("\"number\": {number}")),
        record.name.as_ref().map(|name| format!("\"name\": {}", json!(name))),
    ];
    let lines = [
        source.iter().flatten().join(", "),
        metadata(&record.metadata),
        super::problem::write(&terms),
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
        record
            .lists_thinnest
            .then(|| record.thinnest())
            .flatten()
            .map_or_else(String::new, |(piece, width)| {
                format!("\"thinnest\": {{\"piece\": {piece}, \"width\": {width}}}")
            }),
    ];
    let mut text = vec!["{".to_owned()];
    lines
        .into_iter()
        .filter(|line| !line.is_empty())
        .for_each(|line| text.extend(["\n  ".to_owned(), line, ",".to_owned()]));
    text.push("\n  \"pieces\": [".to_owned());
    let neighbours = record.neighbours();
    text.extend(parallel::map_stretches(partition.count(), |stretch| {
        let mut text = String::new();
        for index in stretch {
            text.push_str(if index == 0 { "\n    " } else { ",\n    " });
            push_piece(&mut text, &partition.pieces[index], record.share_of(index), &neighbours[index]);
        }
        text
    }));
    text.push(if partition.pieces.is_empty() { "]" } else { "\n  ]" }.to_owned());
    if terms.has_tripods {
        text.push(format!(",\n  \"tripods\": {}", one_to_a_line(record.tripods().iter().map(tripod))));
    }
    if let Some(certificate) = &record.certificate {
        let json = serde_json::to_string(certificate).expect("a certificate is plain data");
        text.extend([",\n  \"certificate\": ".to_owned(), json]);
    }
    text.push("\n}".to_owned());
    text
}

fn metadata(metadata: &Metadata) -> String {
    let properties =
        metadata.properties.iter().map(|(key, value)| format!("{}: {value}", json!(key))).join(", ");
    let members = [
        metadata.id.as_ref().map(|id| format!("\"id\": {id}")),
        metadata.crs.as_ref().map(|crs| format!("\"crs\": {}", json!(crs))),
        metadata.unit.map(|unit| format!("\"unit\": {unit}")),
        metadata.unit_mm.as_deref().map(|[x, y]| format!("\"unit_mm\": [\"{x}\", \"{y}\"]")),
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

fn push_piece(text: &mut String, piece: &Piece, share: Option<usize>, neighbours: &[Neighbour]) {
    text.push('{');
    text.extend(share.map(|share| format!("\"share\": {share}, ")));
    text.push_str("\"ring\": ");
    push_points(text, &piece.ring);
    if !piece.holes.is_empty() {
        text.push_str(", \"holes\": ");
        push_list(text, &piece.holes, |text, hole| push_points(text, hole));
    }
    if piece.touches_itself {
        text.push_str(", \"touches_itself\": true");
    }
    for (key, value) in [(", \"center\": ", &piece.center), (", \"direction\": ", &piece.direction)] {
        if let Some(value) = value {
            text.push_str(key);
            push_point(text, value);
        }
    }
    text.push_str(",\n     \"neighbours\": ");
    push_list(text, neighbours, |text, Neighbour { piece, edges }| {
        text.push_str("{\"piece\": ");
        push_double(text, *piece as f64);
        text.push_str(", \"edges\": ");
        push_list(text, edges, |text, edge| push_points(text, edge));
        text.push('}');
    });
    text.push('}');
}
