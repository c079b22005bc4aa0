//! GeoJSON and bare JSON lists, as one document or one to a line.

use super::Collector;
use crate::syntax::json::{Parser, RECORD_SEPARATOR};
use crate::syntax::{Fault, Node, Value};

/// The properties that commonly hold a feature's name, best first.
const NAME_KEYS: [&str; 7] = ["name", "Name", "NAME", "title", "label", "admin", "ADMIN"];

/// Fails only where broken syntax leaves no polygon to report.
pub(super) fn read(text: &str, collector: &mut Collector) -> Result<(), Fault> {
    let fault = match documents(Parser::new(text, 0)) {
        Ok(all) => {
            if let Some(result) =
                all.iter().find(|node| node.get("type").is_none() && node.get("results").is_some())
            {
                return Err(result.fault("this is a result, which `verify` reads, and not a polygon file"));
            }
            add_all(&all, collector);
            return Ok(());
        }
        Err(fault) => fault,
    };
    if !is_line_delimited(text) {
        return Err(fault);
    }
    let mut start = 0;
    for line in text.split('\n') {
        let end = start + line.len();
        match documents(Parser::new(&text[..end], start)) {
            Ok(all) => add_all(&all, collector),
            Err(fault) => collector.fail(start, None, fault),
        }
        start = end + 1;
    }
    Ok(())
}

fn documents(mut parser: Parser<'_>) -> Result<Vec<Node<'_>>, Fault> {
    std::iter::from_fn(|| parser.next_document()).collect()
}

/// Whether the lines are documents of their own, so that a broken one need not spoil the rest.
fn is_line_delimited(text: &str) -> bool {
    let lines = || text.lines().map(|line| line.trim_start_matches(RECORD_SEPARATOR).trim());
    let stands_alone = |line: &str| line.starts_with(['{', '[']) && !line.ends_with(',');
    let is_whole = |line: &str| Parser::new(line, 0).only_document().is_ok();
    // A line may be cut off after a comma, but in one long document most lines end that way.
    let filled = lines().filter(|line| !line.is_empty()).count();
    2 * lines().filter(|line| stands_alone(line) && is_whole(line)).count() >= filled
}

fn add_all(nodes: &[Node], collector: &mut Collector) {
    for node in nodes {
        match point_depth(node) {
            Some(0 | 1) => collector.rings(node.offset, std::slice::from_ref(node), None),
            Some(2) => collector.polygon(node, None),
            Some(_) => collector.multipolygon(node, None),
            None => match &node.value {
                Value::List(entries) => add_all(entries, collector),
                _ => add_object(node, None, collector),
            },
        }
    }
}

/// How many lists enclose the first point of a bare list, or `None` if it leads to GeoJSON.
fn point_depth(node: &Node) -> Option<usize> {
    match &node.value {
        Value::Object(_) => (node.get("x").is_some() && node.get("type").is_none()).then_some(0),
        Value::List(entries) => match entries.first() {
            None => Some(1),
            Some(first) if matches!(first.value, Value::List(_) | Value::Object(_)) => {
                point_depth(first).map(|depth| depth + 1)
            }
            Some(_) => Some(0),
        },
        _ => Some(0),
    }
}

fn add_object(object: &Node, name: Option<&str>, collector: &mut Collector) {
    let name = name_of(object).or(name);
    if let Err(fault) = try_add_object(object, name, collector) {
        collector.fail(object.offset, name, fault);
    }
}

fn try_add_object(object: &Node, name: Option<&str>, collector: &mut Collector) -> Result<(), Fault> {
    let kind = object.require("type").map_err(|fault| fault.within("not GeoJSON"))?;
    match kind.text().unwrap_or_default().to_ascii_lowercase().as_str() {
        "polygon" => collector.polygon(object.require("coordinates")?, name),
        "multipolygon" => collector.multipolygon(object.require("coordinates")?, name),
        "point" | "multipoint" => collector.skip(object.offset, "a point geometry"),
        "linestring" | "multilinestring" => collector.skip(object.offset, "a line geometry"),
        "feature" => match object.get("geometry") {
            Some(geometry) => add_object(geometry, name, collector),
            None => collector.skip(object.offset, "a feature without geometry"),
        },
        "featurecollection" => {
            for feature in object.require("features")?.list("a list of features")? {
                add_object(feature, None, collector);
            }
        }
        "geometrycollection" => {
            for geometry in object.require("geometries")?.list("a list of geometries")? {
                add_object(geometry, name, collector);
            }
        }
        _ => return Err(kind.expected("a GeoJSON type such as \"Polygon\"")),
    }
    Ok(())
}

fn name_of<'a>(feature: &'a Node) -> Option<&'a str> {
    let properties = NAME_KEYS.iter().filter_map(|key| feature.get("properties")?.get(key));
    properties.chain(feature.get("id")).filter_map(Node::text).find(|name| !name.trim().is_empty())
}
