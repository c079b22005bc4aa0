//! What features carry.

use serde_json::{Value, json};
use starcut_io::{Record, to_geojson, to_wkt};

use super::samples::{HOSTILE, bricks, hostile, property};

fn collection(records: &[Record]) -> Value {
    serde_json::from_str(&to_geojson(records)).unwrap()
}

#[test]
fn a_feature_lists_its_neighbours_and_the_edges_shared_with_each() {
    let properties = &collection(&[bricks()])["features"][0]["properties"];
    assert_eq!(properties["neighbours"], json!([1, 2]));
    assert_eq!(properties["shared_edges"], json!([[[[1.0, 1.0], [0.0, 1.0]]], [[[2.0, 1.0], [1.0, 1.0]]]]));
}

#[test]
fn the_properties_of_the_input_keep_their_keys_and_digits() {
    let mut record = bricks().with_name("Lot");
    let long = "12345678901234567890.1234567890";
    record.metadata.properties =
        [("count", long), ("piece", "null"), ("starcut_piece", "[7]"), ("name", "\"Lot\"")]
            .map(|(key, json)| property(key, json))
            .into();
    let records = [record];
    assert_eq!(to_geojson(&records).matches(&format!("\"count\":{long},")).count(), 3);
    let properties = &collection(&records)["features"][2]["properties"];
    let found = ["starcut_count", "piece", "starcut_piece", "starcut_starcut_piece", "name"]
        .map(|key| &properties[key]);
    assert_eq!(json!(found), json!([3, null, [7], 2, "Lot"]));
    assert_eq!(properties.get("starcut_name"), None);
}

#[test]
fn the_collection_names_the_first_crs_and_features_any_other() {
    let mut projected = bricks();
    projected.metadata.crs = Some("EPSG:3857".to_owned());
    let records = [projected, hostile()];
    let file = collection(&records);
    assert_eq!(file["crs"], json!({"type": "name", "properties": {"name": "EPSG:3857"}}));
    assert_eq!(file["features"][0].get("crs"), None);
    assert_eq!(file["features"][3]["crs"]["properties"]["name"], HOSTILE);
    assert_eq!(collection(&[bricks()]).get("crs"), None);
    assert_eq!(to_wkt(&records), to_wkt(&[bricks(), bricks()]));
}

#[test]
fn text_stays_text() {
    let feature = &collection(&[hostile()])["features"][1];
    assert_eq!(
        [&feature["id"], &feature["properties"]["name"], &feature["properties"][HOSTILE]],
        [HOSTILE; 3]
    );
}
