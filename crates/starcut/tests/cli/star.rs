//! `star` and `verify`: formats, failures and exit statuses.

use std::fs;

use serde_json::Value;

use crate::{Folder, LETTER_U, finish};

const BOW_TIE: &str = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\n";

#[test]
fn a_pipe_gets_json_that_verify_accepts() {
    let folder = Folder::new();
    let run = folder.pipe(LETTER_U, "star - --steiner anywhere --minimize count --time-limit none");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let result = &run.results()[0];
    assert!(result["count"] == 2 && result["lower_bound"] == 2 && result["optimal"] == true, "{result}");
    assert_eq!(folder.run("star u.wkt").stdout, run.stdout);

    let verified = folder.pipe(&run.stdout, "verify -");
    assert!(verified.status == 0 && verified.stdout.contains("tile the polygon"), "{verified:?}");
}

#[test]
fn the_extension_picks_the_format_unless_one_is_given() {
    let folder = Folder::new();
    for (options, start) in [
        ("out.json", "{\"version\": 1"),
        ("out.SVG", "<svg"),
        ("out.geojson", "{\"type\":\"FeatureCollection\""),
        ("out.wkt", "GEOMETRYCOLLECTION"),
        ("out.json --format svg", "<svg"),
    ] {
        let run = folder.run(&format!("star u.wkt -o {options}"));
        assert!(run.status == 0 && run.stdout.is_empty(), "{run:?}");
        assert!(run.stderr.contains("2 star-shaped pieces, proven minimum"), "{run:?}");
        assert!(folder.read(options.split(' ').next().unwrap()).starts_with(start), "{options}");
    }
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 5, "no draft is left behind");
    assert!(folder.run("star u.wkt --format wkt").stdout.starts_with("GEOMETRYCOLLECTION"));
}

#[test]
fn no_time_at_all_still_gives_a_valid_partition() {
    let folder = Folder::new();
    assert_eq!(folder.run("star u.wkt --time-limit 0 -o out.json").status, 0);
    assert_eq!(folder.run("verify out.json").status, 0);
}

#[test]
fn a_bad_polygon_is_reported_and_the_rest_are_written() {
    let folder = Folder::new();
    folder.write("many.wkt", &[LETTER_U, BOW_TIE, "POINT (1 1)\n", LETTER_U].concat());
    let run = folder.run("star many.wkt");
    assert_eq!(run.status, 1);
    assert!(run.stderr.contains("warning: many.wkt: skipped a point geometry on line 3"), "{run:?}");
    assert!(run.stderr.contains("error: many.wkt: polygon 2 (line 2): "), "{run:?}");
    assert!(run.stderr.contains("at (1, 1)"), "{run:?}");
    assert_eq!(run.results().iter().map(|result| &result["number"]).collect::<Vec<_>>(), [1, 3]);
}

#[test]
fn bad_input_leaves_an_earlier_output_alone() {
    let folder = Folder::new();
    folder.write("out.json", "earlier");
    for (input, message) in [
        ("", "standard input: the input is empty"),
        ("hello", "is not WKT, GeoJSON"),
        ("{\"version\": 1, \"results\": []}", "standard input: line 1, column 1: this is a result"),
        (BOW_TIE, "crosses"),
        ("POLYGON ((0 0, 1 1, 2 2))", "no area"),
        ("[[0, 0],\n[1, Infinity], [0, 1]]", "line 2, column 5: `Infinity` is not a finite number"),
    ] {
        folder.pipe(input, "star - -o out.json").assert_fails(1, message);
    }
    folder.run("star absent.wkt -o out.json").assert_fails(1, "cannot read absent.wkt");
    assert_eq!(folder.read("out.json"), "earlier");
}

#[test]
fn an_unwritable_target_is_reported_before_the_input_is_touched() {
    let folder = Folder::new();
    folder.run("star absent.wkt -o nowhere/out.svg").assert_fails(1, "cannot write nowhere/out.svg");
    folder.run("star absent.wkt -o . --format svg").assert_fails(1, "it is a folder");
    folder.run("star u.wkt -o ./u.wkt").assert_fails(1, "it is an input file");
    assert_eq!(folder.read("u.wkt"), LETTER_U);
}

#[test]
fn wrong_usage_has_status_2() {
    let folder = Folder::new();
    for (arguments, message) in [
        ("", "Usage"),
        ("star", "<IN>"),
        ("u.wkt", "run `starcut star u.wkt`"),
        ("star u.wkt --steiner sometimes", "anywhere"),
        ("star u.wkt --time-limit -1", "a number of seconds"),
        ("star u.wkt --time-limit NaN", "a number of seconds"),
        ("star u.wkt --format png", "svg"),
        ("star u.wkt -o out.png", "give --format"),
    ] {
        folder.run(arguments).assert_fails(2, message);
    }
}

#[test]
fn verify_rejects_what_was_tampered_with() {
    let folder = Folder::new();
    let honest: Value = serde_json::from_str(&folder.run("star u.wkt").stdout).unwrap();
    for (place, value, message) in [
        (
            "/results/0/pieces/0/center",
            serde_json::json!(["4", "8"]),
            "result 1: the center of piece 0, (4, 8)",
        ),
        ("/results/0/pieces/0", honest["results"][0]["pieces"][1].clone(), "result 1: "),
        ("/results/0/lower_bound", 3.into(), "lower bound 3"),
        ("/results/0/lower_bound", 1.into(), "does not fit"),
        ("/results/0/count", 1.into(), "`count` is 1"),
        ("/results", serde_json::json!([]), "no result"),
    ] {
        let mut forged = honest.clone();
        *forged.pointer_mut(place).unwrap() = value;
        folder.pipe(&forged.to_string(), "verify -").assert_fails(1, message);
    }
    folder.run("verify -").assert_fails(1, "the input is empty");
    folder.run("verify u.wkt").assert_fails(1, "u.wkt: not a JSON result");
}

#[test]
fn rounding_that_spoils_a_piece_is_a_warning() {
    let tiny = "[[1, 1], [1.00000000000000000001, 1], [1, 2]]";
    let run = Folder::new().pipe(tiny, "star - --format geojson");
    assert!(run.status == 0 && run.stderr.contains("piece 0 is not a valid polygon once rounded"), "{run:?}");
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let folder = Folder::new();
    let mut child = folder.start("star -");
    drop(child.stdout.take());
    let run = finish(child, LETTER_U);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
}

#[test]
fn a_place_with_long_coordinates_is_rounded() {
    let bow_tie = "[[0, 0], [2.0000001, 2], [2, 0], [0, 2.0000003]]";
    Folder::new().pipe(bow_tie, "star -").assert_fails(1, "crosses edge 2 at about (1.0000001, 1.00000005)");
}

#[test]
fn a_forced_tripod_is_listed_checked_and_counted() {
    let folder = Folder::new();
    folder.write("pinwheel.wkt", include_str!("../../../../testdata/pinwheels/exact.wkt"));
    let run = folder.run("star pinwheel.wkt --time-limit none -o out.json");
    assert!(run.status == 0 && run.stderr.contains("1 tripod"), "{run:?}");
    assert!(folder.run("verify out.json").stdout.contains("exactly the 1 tripod listed"));

    let mut forged: Value = serde_json::from_str(&folder.read("out.json")).unwrap();
    forged["results"][0]["tripods"] = serde_json::json!([]);
    folder.pipe(&forged.to_string(), "verify -").assert_fails(1, "a tripod at (0, 0)");
}

#[test]
fn the_memory_limit_ends_the_search_with_the_best_so_far() {
    let folder = Folder::new();
    let run = folder.run("star u.wkt --memory-limit 0");
    assert_eq!((run.status, folder.pipe(&run.stdout, "verify -").status), (0, 0));
    let room = starcut_polygon::generate::room(9, 1);
    folder.write("room.json", &serde_json::to_string(room.points()).unwrap());
    let is_optimal =
        |limit| folder.run(&format!("star room.json --memory-limit {limit}")).results()[0]["optimal"] == true;
    assert_eq!(["0", "500", "none"].map(is_optimal), [false, true, true]);
    folder.run("star u.wkt --memory-limit 1GB").assert_fails(2, "mebibytes");
}
