//! GeoJSON and WKT for other tools, which read coordinates as doubles.
//!
//! A corner that lies inside a neighbour's edge is added to that edge first. Both pieces then round
//! alike, and no gap opens between them.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::{Number, Point};
use starcut_polygon::{Partition, Polygon};

use crate::Record;
use crate::approximate::unit_vector;
use starcut_polygon::seams::matched_rings;

pub(super) fn features(record: &Record, place: usize) -> String {
    let mut features = Vec::new();
    let partition = &record.partition;
    let ink = record.listed_ink.as_ref().map(Number::to_f64);
    for (index, (ring, piece)) in rounded_rings(partition).iter().zip(&partition.pieces).enumerate() {
        let properties = json!({
            "polygon": record.number.unwrap_or(place),
            "name": record.name,
            "piece": index,
            "center": piece.center.as_ref().map(Point::to_f64),
            "direction": piece.direction.as_ref().and_then(|way| unit_vector([way.x(), way.y()])),
            "problem": record.problem_name(),
            "steiner": partition.problem.steiner(),
            "minimize": partition.problem.objective(),
            "max_vertices": record.max_vertices(),
            "ink": ink,
            "count": partition.count(),
            "lower_bound": partition.lower_bound,
            "optimal": partition.is_optimal(),
            "given_centers": record.given_centers().is_some(),
        });
        let geometry = format!(r#"{{"type":"Polygon","coordinates":{}}}"#, json!([ring]));
        features.push(format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#));
    }
    features.join(",\n")
}

pub(super) fn line(record: &Record) -> String {
    let polygon = |ring: &Vec<[f64; 2]>| {
        format!("POLYGON (({}))", ring.iter().map(|[x, y]| format!("{x} {y}")).join(", "))
    };
    format!("GEOMETRYCOLLECTION ({})\n", rounded_rings(&record.partition).iter().map(polygon).join(", "))
}

/// The indices of the pieces that collapse or cross themselves when rounded to doubles.
pub fn pieces_spoiled_by_rounding(partition: &Partition) -> Vec<usize> {
    let is_valid = |ring: &Vec<[f64; 2]>| {
        let points: Result<Vec<Point>, _> = ring.iter().map(|&point| Point::try_from(point)).collect();
        points.is_ok_and(|points| Polygon::new(points).is_ok())
    };
    rounded_rings(partition).iter().positions(|ring| !is_valid(ring)).collect()
}

/// The pieces' rings, closed as both formats want them.
fn rounded_rings(partition: &Partition) -> Vec<Vec<[f64; 2]>> {
    let round =
        |ring: &Vec<&Point>| ring.iter().chain(ring.first()).map(|point| point.to_f64()).dedup().collect();
    matched_rings(&partition.pieces).iter().map(round).collect()
}
