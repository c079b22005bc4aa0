//! The points of GeoJSON, of bare JSON lists and of a JSON result.

use super::list::{Collector, nested_entries};
use crate::read::syntax::json::Parser;
use crate::read::syntax::{Flaw, Node};

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<(), Flaw> {
    let mut parser = Parser::new(text, 0);
    std::iter::from_fn(|| parser.next_document()).try_for_each(|document| add(&document?, collector))
}

fn add(node: &Node, collector: &mut Collector) -> Result<(), Flaw> {
    if let Some(entries) = nested_entries(node) {
        add_all(entries, collector)
    } else if let Some(results) = node.get("results") {
        add_centers(results, collector)
    } else if let Some(kind) = node.get("type").filter(|_| node.get("x").is_none()) {
        add_geojson(node, kind, collector)
    } else {
        collector.point(node)
    }
}

fn add_all(nodes: &[Node], collector: &mut Collector) -> Result<(), Flaw> {
    nodes.iter().try_for_each(|node| add(node, collector))
}

fn add_centers(results: &Node, collector: &mut Collector) -> Result<(), Flaw> {
    for result in results.list("a list of results")? {
        for piece in result.require("pieces")?.list("a list of pieces")? {
            collector.point(piece.require("center")?)?;
        }
    }
    Ok(())
}

fn add_geojson(object: &Node, kind: &Node, collector: &mut Collector) -> Result<(), Flaw> {
    match kind.text().unwrap_or_default().to_ascii_lowercase().as_str() {
        "point" | "multipoint" => collector.coordinates(object.require("coordinates")?)?,
        "linestring" | "multilinestring" => collector.skip(object.offset, "a line geometry"),
        "polygon" | "multipolygon" => collector.skip(object.offset, "a polygon"),
        "feature" => match object.get("geometry") {
            Some(geometry) => add(geometry, collector)?,
            None => collector.skip(object.offset, "a feature without geometry"),
        },
        "featurecollection" => add_all(object.require("features")?.list("a list of features")?, collector)?,
        "geometrycollection" => {
            add_all(object.require("geometries")?.list("a list of geometries")?, collector)?;
        }
        _ => return Err(kind.expected("a GeoJSON type such as \"Point\"")),
    }
    Ok(())
}
