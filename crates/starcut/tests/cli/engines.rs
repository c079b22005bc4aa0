//! Wide pieces, and `--engine`.

use serde_json::{Value, json};

use crate::Folder;

const LETTER_T: &str = "POLYGON ((0 0, 3 0, 3 1, 2 1, 2 4, 1 4, 1 1, 0 1, 0 0))";

#[test]
fn circles_get_the_fewest_pieces_and_the_widest() {
    let folder = Folder::with_testdata();
    // Some piece is cut off by one chord, which spans at most 7 edges. None can be wider than that.
    for (corners, count) in [(64, 11), (100, 17)] {
        let result = folder
            .run(&format!("convex testdata/faults/circle{corners}.json --max-vertices 8"))
            .results()
            .remove(0);
        assert_eq!((&result["count"], &result["optimal"]), (&json!(count), &json!(true)));
        let radius: f64 = result["polygon"][0][0][0].as_str().unwrap().parse().unwrap();
        let step = std::f64::consts::PI / f64::from(corners);
        let widest = radius * (step.cos() - (7.0 * step).cos());
        assert!(result["thinnest"]["width"].as_f64().unwrap() > 0.99 * widest, "{}", result["thinnest"]);
    }
}

#[test]
fn a_star_takes_more_than_the_spike_that_it_is_needed_for() {
    let hooked = "POLYGON ((0 0, 90 0, 90 90, 0 90, 0 60, -40 61, 0 59, 0 31, -40 29, 0 30, 0 0))";
    for steiner in ["anywhere", "none"] {
        let result = Folder::new().pipe(hooked, &format!("star - --steiner {steiner}")).results().remove(0);
        assert!(result["count"] == 2 && result["thinnest"]["width"].as_f64().unwrap() > 30.0, "{result}");
    }
}

#[test]
fn a_result_for_an_engine_is_proven_and_held_to_its_rules() {
    let folder = Folder::new();
    let run = folder.pipe(LETTER_T, "convex - --engine box2d --units-per-metre 2 --certificate");
    let verified = folder.pipe(&run.stdout, "verify - --require-proof");
    assert!(verified.status == 0 && verified.stdout.contains("Box2D takes it unchanged"), "{verified:?}");

    let mut result = run.results().remove(0);
    result["units_per_metre"] = json!("50");
    let forged = json!({"version": 1, "results": [result]}).to_string();
    folder.pipe(&forged, "verify -").assert_fails(1, "Box2D may drop the corner of piece 0");
}

#[test]
fn rounded_pieces_for_an_engine_get_no_straight_corners() {
    let run = Folder::new().pipe(LETTER_T, "convex - --engine box2d --format geojson");
    let features = serde_json::from_str::<Value>(&run.stdout).unwrap()["features"].take();
    let closed_ring = |feature: &Value| feature["geometry"]["coordinates"][0].as_array().unwrap().len();
    assert_eq!(Vec::from_iter(features.as_array().unwrap().iter().map(closed_ring)), [5, 5]);
}

#[test]
fn what_was_too_thin_is_said() {
    let folder = Folder::new();
    let run = folder.pipe("POLYGON ((0 0, 1 0, 1 0.005, 0 0.005, 0 0))", "convex - --engine box2d");
    assert!(
        run.status == 0 && run.stderr.contains("too thin for Box2D to keep as it is, and widened"),
        "{run:?}"
    );
    folder.run("convex u.wkt --units-per-metre 2").assert_fails(2, "--engine");
    folder.run("convex u.wkt --engine box2d --minimize ink").assert_fails(2, "--minimize ink");
    folder.run("convex u.wkt --engine box2d --units-per-metre 0.0001").assert_fails(1, "too large");
}
