//! What features carry.

use serde_json::{Value, json};
use starcut_io::{ReadOptions, Record, read_polygon_file, to_geojson, to_wkt};

use super::samples::{HOSTILE, bricks, hostile, property};
use crate::maps::testdata;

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

/// The id and the properties of a polygon, as JSON.
type Source<'a> = (Option<&'a str>, &'a [(&'a str, &'a str)]);

/// The id and the keys of the last feature of each result, up to the first of ours.
fn columns(inputs: &[Source]) -> Vec<String> {
    let record = |(id, properties): &Source| {
        let mut record = bricks();
        record.metadata.id = id.map(|id| property("", id).1);
        record.metadata.properties = properties.iter().map(|(key, json)| property(key, json)).collect();
        record
    };
    let text = to_geojson(&inputs.iter().map(record).collect::<Vec<_>>());
    let start = |line: &str| {
        line[18..line.find("polygon\":").unwrap()].replace("\"properties\":", "").replace('"', "'")
    };
    text.lines().step_by(3).skip(1).map(start).collect()
}

#[test]
fn keys_and_ids_fit_the_columns_of_a_geopackage() {
    let reserved = [("fid", "1"), ("Geom", "2"), ("a", "3"), ("A", "4"), ("a", "5"), ("input_fid", "6")];
    assert_eq!(
        columns(&[(None, &reserved), (None, &[("A", "7"), ("Polygon", "8")])]),
        [
            "{'input_fid_2':1,'input_Geom':2,'a':3,'input_A':4,'input_a_2':5,'input_fid':6,'",
            "{'input_A':7,'input_Polygon':8,'"
        ]
    );
    assert_eq!(columns(&[(None, &[("Polygon", "8")])]), ["{'Polygon':8,'starcut_"]);
    let seven: &[_] = &[("id", "7")];
    assert_eq!(columns(&[(None, seven), (None, seven)]), ["'id':3,{'id':7,'", "'id':6,{'id':7,'"]);
    assert_eq!(columns(&[(Some("7"), seven)]), ["'id':7,{'id':7,'"]);
    assert_eq!(
        columns(&[(Some("-7"), &[("id", "7"), ("ID", "8")])]),
        ["'id':'-7',{'input_id':7,'input_ID_2':8,'"]
    );
}

#[test]
fn a_name_in_capitals_is_not_repeated_in_another_case() {
    let item = read_polygon_file(testdata("faults/prop-NAME.geojson"), &ReadOptions::default())
        .unwrap()
        .items
        .remove(0);
    let mut record = bricks().with_name(item.name.unwrap());
    record.metadata = item.metadata;
    let file = collection(&[record]);
    let keys = file["features"][0]["properties"].as_object().unwrap().keys();
    assert_eq!(keys.filter(|key| key.to_lowercase().contains("name")).collect::<Vec<_>>(), ["NAME"]);
}
