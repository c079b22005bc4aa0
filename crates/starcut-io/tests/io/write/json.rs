//! Neighbours and metadata in the JSON result.

use serde_json::{Value, json};
use starcut_io::{read_results, to_json};

use super::samples::{bricks, hostile, property};

/// Reads and checks the bricks, after `change` has been at their pieces.
fn verdict(change: impl FnOnce(&mut Vec<Value>)) -> Result<String, String> {
    let mut file: Value = serde_json::from_str(&to_json(&[bricks()])).unwrap();
    change(file["results"][0]["pieces"].as_array_mut().unwrap());
    let records = read_results(file.to_string()).map_err(|error| error.to_string())?;
    records[0].check().map(|report| report.checked.join(" ")).map_err(|error| error.to_string())
}

#[test]
fn metadata_is_read_back_with_every_digit() {
    let mut record = hostile();
    (record.metadata.unit, record.metadata.y_down) = (Some(4), true);
    let properties =
        [("pieces", "1.10000000000000000000001e400"), ("gap", "null"), ("deep", r#"{"a":[true]}"#)];
    record.metadata.properties.extend(properties.map(|(key, json)| property(key, json)));
    let records = [record, bricks()];
    assert_eq!(read_results(to_json(&records)).unwrap(), records);
}

#[test]
fn an_edge_is_shared_out_at_a_t_junction() {
    let report = verdict(|pieces| {
        let expected = json!([
            {"piece": 1, "edges": [[["1", "1"], ["0", "1"]]]},
            {"piece": 2, "edges": [[["2", "1"], ["1", "1"]]]},
        ]);
        assert_eq!(pieces[0]["neighbours"], expected);
    });
    assert!(report.unwrap().contains("neighbours"));
}

#[test]
fn neighbours_may_come_in_any_order_or_not_at_all() {
    assert!(verdict(|pieces| pieces[0]["neighbours"].as_array_mut().unwrap().reverse()).is_ok());
    let silent = verdict(|pieces| pieces.iter_mut().for_each(|piece| piece["neighbours"] = Value::Null));
    assert!(!silent.unwrap().contains("neighbours"));
}

#[test]
fn false_neighbours_are_refused() {
    let edge = json!([["1", "1"], ["0", "1"]]);
    let right = json!({"piece": 2, "edges": [[["2", "1"], ["1", "1"]]]});
    for (listed, reason) in [
        (json!([right]), "piece 0: `neighbours` is wrong about what it shares with piece 1"),
        (json!([right, {"piece": 1, "edges": [[edge[1], edge[0]]]}]), "with piece 1"),
        (json!([right, {"piece": 1, "edges": [edge, edge]}]), "with piece 1"),
        (json!([right, {"piece": 1, "edges": [edge]}, {"piece": 9, "edges": []}]), "with piece 9"),
        (json!([right, {"piece": 1, "edges": [[edge[0]]]}]), "piece 0: an edge needs 2 points"),
        (Value::Null, "piece 0: `neighbours` is missing"),
    ] {
        let error = verdict(|pieces| pieces[0]["neighbours"] = listed).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}
