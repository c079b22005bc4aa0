//! JSON, as one document or one to a line: GeoJSON, bare lists of points or rings, objects that hold
//! them, and CG:SHOP instances.

use itertools::Itertools;
use starcut_kernel::Point;

use super::collector::Collector;
use super::geojson::add_object;
use crate::Metadata;
use crate::read::harvest::About;
use crate::read::syntax::json::{Parser, RECORD_SEPARATOR};
use crate::read::syntax::{Flaw, Node, Value};

/// The members that hold an outline, or a list of rings.
const OUTLINE_KEYS: [&str; 9] =
    ["outer_boundary", "exterior", "outer", "shell", "outline", "polygon", "polygons", "vertices", "points"];
const HOLES_KEYS: [&str; 2] = ["holes", "interiors"];

/// Reads the documents from `start` on. Fails only where broken syntax leaves no polygon to report.
pub(super) fn read(start: usize, collector: &mut Collector) -> Result<(), Flaw> {
    let text = collector.text.as_str();
    let flaw = match Parser::for_rings(text, start).documents() {
        Ok(all) => {
            let is_result = |node: &&Node| node.get("type").is_none() && node.get("results").is_some();
            if let Some(result) = all.iter().find(is_result) {
                return Err(result.flaw("this is a result, which `verify` reads, and not a polygon file"));
            }
            add_all(&all, collector);
            return Ok(());
        }
        Err(flaw) => flaw,
    };
    if !is_line_delimited(&text[start..]) {
        return Err(flaw);
    }
    let mut start = start;
    for line in text[start..].split('\n') {
        let end = start + line.len();
        match Parser::for_rings(&text[..end], start).documents() {
            Ok(all) => add_all(&all, collector),
            Err(flaw) => collector.fail(start, &About::default(), flaw),
        }
        start = end + 1;
    }
    Ok(())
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

pub(super) fn add_all(nodes: &[Node], collector: &mut Collector) {
    nodes.iter().for_each(|node| add(node, &About::default(), collector));
}

fn add(node: &Node, about: &About, collector: &mut Collector) {
    match (point_depth(node), &node.value) {
        (Some(0 | 1), _) => collector.rings(node.offset, node, &[], about),
        (Some(2), _) => collector.polygon(node, about),
        (Some(_), _) => collector.multipolygon(node, about),
        (None, Value::List(entries)) => add_all(entries, collector),
        (None, _) if ["coordinates", "geometry", "features"].iter().any(|key| node.get(key).is_some()) => {
            add_object(node, about, collector);
        }
        (None, _) => {
            let about = described(node);
            if let Err(flaw) = add_holder(node, &about, collector) {
                collector.fail(node.offset, &about, flaw);
            }
        }
    }
}

/// How many lists enclose the first point of a bare list, or `None` if it leads to some other object.
fn point_depth(node: &Node) -> Option<usize> {
    match &node.value {
        Value::Object(_) => {
            let holds_more =
                OUTLINE_KEYS.iter().chain(&["geometry", "coordinates"]).any(|key| node.get(key).is_some());
            (node.coordinate(0).and_then(Node::text).is_some() && !holds_more).then_some(0)
        }
        Value::Ring(..) => Some(1),
        Value::List(entries) => match entries.first() {
            None => Some(1),
            Some(first) if is_plain(first) => Some(0),
            Some(first) => point_depth(first).map(|depth| depth + 1),
        },
        _ => Some(0),
    }
}

fn is_plain(node: &Node) -> bool {
    !matches!(node.value, Value::List(_) | Value::Object(_) | Value::Ring(..))
}

/// The plain members of an object are the properties of the polygon that it holds.
fn described(object: &Node) -> About {
    let plain = object.members().iter().filter(|(_, value)| is_plain(value));
    let properties = plain.map(|(key, value)| (key.clone(), value.to_json())).collect();
    let id =
        ["id", "instance_uid", "instance_name"].iter().find_map(|key| object.get(key)).map(Node::to_json);
    About::named_by(Metadata { id, properties, ..Metadata::default() })
}

fn add_holder(object: &Node, about: &About, collector: &mut Collector) -> Result<(), Flaw> {
    let first_of = |keys: &[&str]| keys.iter().find_map(|key| object.get(key));
    if let Some(outline) = first_of(&OUTLINE_KEYS) {
        if let Some(kind) = object.get("type").filter(|kind| kind.text() == Some("Instance")) {
            return Err(kind.flaw("this CG:SHOP instance is a set of points, and not a polygon"));
        }
        match first_of(&HOLES_KEYS) {
            Some(holes) => collector.rings(object.offset, outline, holes.list("a list of holes")?, about),
            None => add(outline, about, collector),
        }
    } else if let Some(boundary) = object.get("region_boundary") {
        // CG:SHOP 2025.
        let points = zipped(object.require("points_x")?, object.require("points_y")?)?;
        let corner = |index: &Node| {
            let point = index.text().and_then(|text| points.get(text.parse::<usize>().ok()?));
            point.cloned().ok_or_else(|| index.expected("the index of a point"))
        };
        let ring: Vec<Point> = boundary.list("a list of indices")?.iter().map(corner).try_collect()?;
        if ring.len() < points.len() {
            collector.skip(object.offset, "the inner points and constraints of an instance");
        }
        collector.add(object.offset, about, Ok(vec![ring]));
    } else if let Some(container) = object.get("container") {
        // CG:SHOP 2024.
        add(container, about, collector);
        add_all(object.require("items")?.list("a list of items")?, collector);
    } else if let (Some(xs), Some(ys)) = (object.coordinate(0), object.coordinate(1)) {
        collector.add(object.offset, about, Ok(vec![zipped(xs, ys)?]));
    } else {
        add_object(object, &About::default(), collector);
    }
    Ok(())
}

fn zipped(xs: &Node, ys: &Node) -> Result<Vec<Point>, Flaw> {
    let (xs, ys_list) = (xs.list("a list of numbers")?, ys.list("a list of numbers")?);
    if xs.len() != ys_list.len() {
        return Err(ys.flaw(format!("there are {} values of x, but {} of y", xs.len(), ys_list.len())));
    }
    xs.iter().zip(ys_list).map(|(x, y)| Ok(Point::new(x.number()?, y.number()?))).collect()
}
