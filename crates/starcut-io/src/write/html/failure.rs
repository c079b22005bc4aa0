//! What the page's script is told about a polygon that has no result.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Point;
use starcut_polygon::PolygonError;

use super::site::Site;
use crate::{Item, ItemError};

pub(super) fn json(item: &Item, message: &str) -> String {
    let rings = match &item.polygon {
        Ok(polygon) => polygon.rings().collect_vec(),
        Err(_) => item.invalid_rings.iter().map(Vec::as_slice).filter(|ring| !ring.is_empty()).collect(),
    };
    let (metadata, corners) = (&item.metadata, rings.iter().copied().flatten());
    let site = Site::around(corners.clone(), metadata.y_down);
    let fault = item.polygon.as_ref().err().and_then(place_of_fault);
    let places = site.iter().flat_map(|site| corners.clone().chain(fault).map(|point| site.place(point)));
    let mut indices = 0..;
    let outline = rings.iter().map(|ring| indices.by_ref().take(ring.len()).collect_vec()).collect_vec();
    json!({
        "status": "failed",
        "number": item.number,
        "title": item.name.clone().unwrap_or_else(|| format!("Polygon {}", item.number)),
        "summary": message,
        "facts": [
            ["Label", item.to_string()],
            ["CRS", metadata.crs],
            ["Id", metadata.id.as_ref().map(|id| id.plain())],
        ],
        "properties": metadata.properties.iter().map(|(key, value)| (key, value.plain())).collect_vec(),
        "site": site.as_ref().map(Site::json),
        "size": site.as_ref().map_or([0; 2], Site::size),
        "outline": outline,
        "fault": fault.and(site.as_ref()).and(indices.next()),
        "places": places.collect_vec(),
    })
    .to_string()
}

fn place_of_fault(error: &ItemError) -> Option<&Point> {
    let (ItemError::Shape(flaw) | ItemError::NothingToRepair(flaw)) = error else { return None };
    match flaw {
        PolygonError::Spike { at, .. }
        | PolygonError::Crossing { at, .. }
        | PolygonError::CrossingAtCorner { at, .. }
        | PolygonError::SelfTouching { at, .. }
        | PolygonError::Overlap { from: at, .. }
        | PolygonError::HoleOutside { at, .. }
        | PolygonError::NestedHole { at, .. }
        | PolygonError::SplitInterior { at, .. } => Some(at),
        _ => None,
    }
}
