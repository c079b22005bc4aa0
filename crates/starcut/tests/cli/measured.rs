//! `area` and `small`.

use serde_json::json;

use crate::Folder;

const FRAME: &str = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (4 4, 4 5, 5 5, 5 4, 4 4))";

#[test]
fn results_record_their_options_and_verify_holds_them_to_those() {
    let folder = Folder::new();
    for (command, key, honest, forged) in [
        ("area - --parts 3", "parts", json!(3), json!(4)),
        (
            "area - --shares 1,2.5,1/3 --fast",
            "shares",
            json!(["1", "2.5", "1/3"]),
            json!(["2.5", "1", "1/3"]),
        ),
        ("area - --max-area 30", "max_area", json!("30"), json!("26")),
        ("small - --fit disk --size 2.5", "size", json!("2.5"), json!("1.5")),
        ("small - --fit square --size 4", "fit", json!("square"), json!("perimeter")),
    ] {
        let run = folder.pipe(FRAME, command);
        assert_eq!(folder.pipe(&run.stdout, "verify -").status, 0, "{command}");
        let mut result = run.results().remove(0);
        assert_eq!(std::mem::replace(&mut result[key], forged), honest);
        assert_eq!(
            folder.pipe(&json!({"version": 1, "results": [result]}).to_string(), "verify -").status,
            1,
            "{command}"
        );
    }
}

#[test]
fn a_piece_keeps_its_hole_in_every_format() {
    let folder = Folder::new();
    let command = "small - --fit aligned-square --size 9";
    assert_eq!(folder.pipe(FRAME, command).results()[0]["pieces"][0]["holes"][0][0], json!(["4", "4"]));
    for format in ["wkt", "geojson", "dxf"] {
        let written = folder.pipe(FRAME, &format!("{command} --format {format}")).stdout;
        assert_eq!(starcut::io::read_polygon(written).unwrap().area(), 80.into(), "{format}");
    }
}

#[test]
fn too_many_pieces_are_refused_but_can_be_estimated() {
    let folder = Folder::new();
    folder.run("small u.wkt --fit aligned-square --size 1e-4").assert_fails(1, "about 6300120000 pieces");
    folder.run("area u.wkt --max-area 1e-9").assert_fails(1, "63000000000");
    let run = folder.run("small u.wkt --fit aligned-square --size 1e-4 --estimate");
    let result = &run.results()[0];
    assert!(
        result["lower_bound"] == 6_300_000_000u64
            && result["upper_bound"].as_u64() > result["expected"].as_u64()
    );
    folder.pipe(&run.stdout, "verify -").assert_fails(1, "this is an estimate");
}

#[test]
fn wrong_usage_has_status_2() {
    for (arguments, message) in [
        ("area u.wkt", "--parts"),
        ("area u.wkt --parts 2 --max-area 1", "cannot be used with"),
        ("area u.wkt --shares 1,-2", "above 0"),
        ("small u.wkt --fit disk --size 0", "above 0"),
        ("small u.wkt --fit disk --size 1 --estimate --format svg", "only be json"),
    ] {
        Folder::new().run(arguments).assert_fails(2, message);
    }
}

#[test]
fn area_pieces_keep_holes_on_request() {
    let holes = |option: &str| {
        let run = Folder::new().pipe(FRAME, &format!("area - --shares 1,30 {option}"));
        run.results()[0]["pieces"][1].get("holes").is_some()
    };
    assert_eq!(["", "--keep-holes"].map(holes), [false, true]);
}
