//! The polygons of GeoJSON objects.
//!
//! The `geojson` crate is of no use here: it can only parse coordinates into floats.

use super::collector::Collector;
use crate::Metadata;
use crate::read::harvest::About;
use crate::read::syntax::json::Parser;
use crate::read::syntax::{Flaw, Node};

/// Reads a stretch from the list of a collection's features.
pub(super) fn read_features(crs: Option<&str>, collector: &mut Collector) {
    let about = About::named_by(Metadata { crs: crs.map(str::to_owned), ..Metadata::default() });
    let mut parser = Parser::for_rings(collector.text.as_str(), 0);
    while let Some((start, feature)) = parser.next_entry() {
        match feature {
            Ok(feature) => add_object(&feature, &about, collector),
            Err(flaw) => return collector.fail(start, &about, flaw),
        }
    }
}

/// The reference system that a collection or a geometry names.
pub(super) fn crs_of(object: &Node) -> Option<String> {
    let crs = object.get("crs")?;
    let properties = crs.get("properties");
    let by_code = || Some(format!("EPSG:{}", properties?.get("code")?.text()?));
    crs.text().or_else(|| properties?.get("name")?.text()).map(str::to_owned).or_else(by_code)
}

/// Adds the polygons of a GeoJSON object that stands in one that is described by `outer`.
pub(super) fn add_object(object: &Node, outer: &About, collector: &mut Collector) {
    let mut metadata = outer.metadata.clone();
    metadata.crs = crs_of(object).or(metadata.crs);
    metadata.id = object.get("id").map(Node::to_json).or(metadata.id);
    if let Some(properties) = object.get("properties") {
        metadata.properties =
            properties.members().iter().map(|(key, value)| (key.clone(), value.to_json())).collect();
    }
    let about = About { has_degrees_by_default: true, ..About::named_by(metadata) };
    if let Err(flaw) = try_add_object(object, &about, collector) {
        collector.fail(object.offset, &about, flaw);
    }
}

fn try_add_object(object: &Node, about: &About, collector: &mut Collector) -> Result<(), Flaw> {
    let kind = object.require("type").map_err(|flaw| flaw.within("not GeoJSON"))?;
    match kind.text().unwrap_or_default().trim().to_ascii_lowercase().as_str() {
        "polygon" => collector.polygon(object.require("coordinates")?, about),
        "multipolygon" => collector.multipolygon(object.require("coordinates")?, about),
        "point" | "multipoint" => collector.skip(object.offset, "a point geometry"),
        "linestring" | "multilinestring" => collector.skip(object.offset, "a line geometry"),
        "feature" => match object.get("geometry") {
            Some(geometry) => add_object(geometry, about, collector),
            None => collector.skip(object.offset, "a feature without geometry"),
        },
        "featurecollection" => {
            let shared = About::named_by(Metadata { crs: about.metadata.crs.clone(), ..Metadata::default() });
            for feature in object.require("features")?.list("a list of features")? {
                add_object(feature, &shared, collector);
            }
        }
        "geometrycollection" => {
            let earlier = collector.harvest.count;
            for geometry in object.require("geometries")?.list("a list of geometries")? {
                add_object(geometry, about, collector);
            }
            collector.harvest.join_after(earlier);
        }
        "topology" => return Err(kind.flaw("this is TopoJSON, which cannot be read; convert it to GeoJSON")),
        _ => return Err(kind.expected("a GeoJSON type such as \"Polygon\"")),
    }
    Ok(())
}
