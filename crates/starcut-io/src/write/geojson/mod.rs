//! GeoJSON: a feature for each piece.

mod columns;

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::{Value, json};
use starcut_kernel::Number;
use starcut_polygon::kinds::Field;

use self::columns::{Columns, Keys};
use super::doubles::{closed, place};
use super::rounded::Rounded;
use crate::{JsonText, Metadata, Record};

/// The last is only for a feature that was shared out as a whole.
const PIECE_KEYS: [&str; 6] = ["piece", "center", "direction", "neighbours", "shared_edges", "share"];

/// The features of one result. Their keys depend on the rest of the file, and are chosen as they are written.
#[derive(Clone, Debug)]
pub(super) struct Features {
    metadata: Metadata,
    of_polygon: Vec<(&'static str, Value)>,
    piece_keys: &'static [&'static str],
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
struct Piece {
    /// The JSON for each of the [`PIECE_KEYS`].
    values: [String; 6],
    /// The coordinates of each part that rounding leaves of it.
    parts: Vec<String>,
}

impl Features {
    pub fn new(record: &Record, number: usize, rounded: &Rounded) -> Self {
        let mut pieces = Vec::new();
        for (index, (piece, neighbours)) in rounded.pieces.iter().zip(record.neighbours().iter()).enumerate()
        {
            let shared_edges = neighbours
                .iter()
                .map(|other| other.edges.iter().map(|edge| edge.each_ref().map(place)).collect_vec());
            let values = [
                json!(index),
                json!(piece.center),
                json!(piece.direction),
                neighbours.iter().map(|other| other.piece).collect(),
                json!(shared_edges.collect_vec()),
                json!(record.share_of(index)),
            ];
            let parts = piece.parts.iter().map(|rings| {
                json!(rings.iter().map(|ring| closed(ring).collect_vec()).collect_vec()).to_string()
            });
            pieces.push(Piece { values: values.map(|value| value.to_string()), parts: parts.collect() });
        }
        Self {
            metadata: record.metadata.clone(),
            of_polygon: polygon_properties(record, number).collect(),
            piece_keys: &PIECE_KEYS[..PIECE_KEYS.len() - usize::from(record.partition.shares().is_none())],
            pieces,
        }
    }
}

fn polygon_properties(record: &Record, number: usize) -> impl Iterator<Item = (&'static str, Value)> {
    let terms = record.terms();
    let partition = &record.partition;
    let is_our_name = |value: &JsonText| record.name.as_ref().is_none_or(|name| *name == value.plain());
    let has_name = record
        .metadata
        .properties
        .iter()
        .any(|(key, value)| key.eq_ignore_ascii_case("name") && is_our_name(value));
    let properties = [
        ("polygon", json!(number)),
        ("name", json!(record.name)),
        ("problem", json!(terms.name)),
        ("steiner", json!(terms.steiner)),
        ("minimize", json!(terms.minimize.unwrap_or_default())),
        (
            "max_vertices",
            json!(if let Some(Field::Count(most)) = terms.field("max_vertices") { Some(most) } else { None }),
        ),
        ("given_centers", json!(terms.field("centers").is_some())),
        ("count", json!(partition.count())),
        ("lower_bound", json!(partition.lower_bound)),
        ("optimal", json!(partition.is_optimal())),
        ("ink", json!(record.listed_ink.as_ref().map(Number::to_f64))),
    ];
    let lon_lat = partition.problem.is_lon_lat().then_some(("lon_lat", json!(true)));
    properties.into_iter().filter(move |&(key, _)| key != "name" || !has_name).chain(lon_lat)
}

/// A feature collection as it is being written.
#[derive(Debug, Default)]
pub(super) struct Collection {
    has_begun: bool,
    /// How many features are written.
    count: usize,
    columns: Columns,
    crs: Option<String>,
}

impl Collection {
    /// The first result gives the collection its `crs`. Features in another one name their own.
    pub fn add(&mut self, features: &Features, sink: &mut impl Write) -> io::Result<()> {
        let Metadata { id, properties, crs, .. } = &features.metadata;
        self.begin(crs.as_deref(), sink)?;
        let crs = if *crs == self.crs { String::new() } else { crs_member(crs.as_deref()) };
        let ours = features.of_polygon.iter().map(|&(key, _)| key).chain(features.piece_keys.iter().copied());
        let Keys { id, is_numbered, theirs, ours } = self.columns.keys(id.clone(), properties.clone(), ours);
        let (polygon_keys, piece_keys) = ours.split_at(features.of_polygon.len());
        let theirs = theirs.iter().map(|(key, value)| format!("{}:{value}", json!(key)));
        let of_polygon = polygon_keys.iter().zip(&features.of_polygon);
        let shared = theirs.chain(of_polygon.map(|(key, (_, value))| format!("\"{key}\":{value}"))).join(",");
        let mut id = id.map(|id| format!("\"id\":{id},")).unwrap_or_default();
        for piece in &features.pieces {
            let own = piece_keys
                .iter()
                .zip(&piece.values)
                .map(|(key, value)| format!("\"{key}\":{value}"))
                .join(",");
            for coordinates in &piece.parts {
                let comma = if self.count > 0 { "," } else { "" };
                self.count += 1;
                if is_numbered {
                    id = format!("\"id\":{},", self.count);
                }
                write!(sink, "{comma}\n{{\"type\":\"Feature\",{crs}{id}\"properties\":{{{shared},{own}}},")?;
                write!(sink, r#""geometry":{{"type":"Polygon","coordinates":{coordinates}}}}}"#)?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self, sink: &mut impl Write) -> io::Result<()> {
        self.begin(None, sink)?;
        sink.write_all(b"\n]}\n")
    }

    fn begin(&mut self, crs: Option<&str>, sink: &mut impl Write) -> io::Result<()> {
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        self.crs = crs.map(str::to_owned);
        let crs = if crs.is_some() { crs_member(crs) } else { String::new() };
        write!(sink, "{{\"type\":\"FeatureCollection\",{crs}\"features\":[")
    }
}

pub(super) fn crs_member(name: Option<&str>) -> String {
    match name {
        Some(name) => format!(r#""crs":{{"type":"name","properties":{{"name":{}}}}},"#, json!(name)),
        None => r#""crs":null,"#.to_owned(),
    }
}
