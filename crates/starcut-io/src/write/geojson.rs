//! GeoJSON: a feature for each piece.

use std::io::{self, Write};

use hashbrown::HashSet;
use itertools::Itertools;
use serde_json::{Value, json};
use starcut_kernel::Number;
use starcut_polygon::kinds::Field;

use super::doubles::{closed, place};
use super::rounded::Rounded;
use crate::{JsonText, Record};

/// Put before one of our keys until the input's properties do not have it.
const PREFIX: &str = "starcut_";

/// The features of one result.
#[derive(Clone, Debug)]
pub(super) struct Features {
    crs: Option<String>,
    /// The members of each, without its type.
    members: Vec<String>,
}

impl Features {
    pub fn new(record: &Record, number: usize, rounded: &Rounded) -> Self {
        let metadata = &record.metadata;
        let taken: HashSet<&str> = metadata.properties.iter().map(|(key, _)| key.as_str()).collect();
        let ours = |(key, value): (&str, Value)| {
            let mut key = key.to_owned();
            while taken.contains(key.as_str()) {
                key.insert_str(0, PREFIX);
            }
            format!("\"{key}\":{value}")
        };
        let theirs =
            metadata.properties.iter().map(|(key, value)| format!("{}:{value},", json!(key))).join("");
        let of_polygon = polygon_properties(record, number).map(ours).join(",");
        let id = metadata.id.as_ref().map(|id| format!("\"id\":{id},")).unwrap_or_default();

        let mut members = Vec::new();
        for (index, (piece, neighbours)) in rounded.pieces.iter().zip(record.neighbours().iter()).enumerate()
        {
            let shared_edges = neighbours
                .iter()
                .map(|other| other.edges.iter().map(|edge| edge.each_ref().map(place)).collect_vec());
            let of_piece = [
                ("piece", json!(index)),
                ("center", json!(piece.center)),
                ("direction", json!(piece.direction)),
                ("neighbours", neighbours.iter().map(|other| other.piece).collect()),
                ("shared_edges", json!(shared_edges.collect_vec())),
            ];
            let properties = format!("{{{theirs}{of_polygon},{}}}", of_piece.map(ours).join(","));
            for rings in &piece.parts {
                let coordinates = json!(rings.iter().map(|ring| closed(ring).collect_vec()).collect_vec());
                let geometry = format!(r#"{{"type":"Polygon","coordinates":{coordinates}}}"#);
                members.push(format!(r#"{id}"properties":{properties},"geometry":{geometry}"#));
            }
        }
        Self { crs: metadata.crs.clone(), members }
    }
}

fn polygon_properties(record: &Record, number: usize) -> impl Iterator<Item = (&'static str, Value)> {
    let terms = record.terms();
    let partition = &record.partition;
    let is_our_name = |value: &JsonText| record.name.as_ref().is_none_or(|name| *name == value.plain());
    let has_name = record.metadata.properties.iter().any(|(key, value)| key == "name" && is_our_name(value));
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
    properties.into_iter().filter(move |&(key, _)| key != "name" || !has_name)
}

/// A feature collection as it is being written.
#[derive(Debug, Default)]
pub(super) struct Collection {
    has_begun: bool,
    has_features: bool,
    crs: Option<String>,
}

impl Collection {
    /// The first result gives the collection its `crs`. Features in another one name their own.
    pub fn add(&mut self, features: &Features, sink: &mut impl Write) -> io::Result<()> {
        self.begin(features.crs.as_deref(), sink)?;
        let crs = if features.crs == self.crs { String::new() } else { crs_member(features.crs.as_deref()) };
        for members in &features.members {
            let comma = if std::mem::replace(&mut self.has_features, true) { "," } else { "" };
            write!(sink, "{comma}\n{{\"type\":\"Feature\",{crs}{members}}}")?;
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
