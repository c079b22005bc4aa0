//! `compatible` and `morph`.

use serde_json::{Value, json};

use crate::Folder;

/// The letter U, numbered from another corner. It needs Steiner points to match `u.wkt`.
const SHIFTED: &str = "POLYGON ((6 9, 6 3, 3 3, 3 9, 0 9, 0 0, 9 0, 9 9, 6 9))";
const LETTER_L: &str = "POLYGON ((0 0, 7 0, 7 3, 3 3, 3 9, 0 9, 0 0))";

#[test]
fn a_pair_verifies_only_as_a_whole() {
    let folder = Folder::new();
    let run = folder.pipe(SHIFTED, "compatible u.wkt -");
    let verify =
        |results: Value| folder.pipe(&json!({"version": 1, "results": results}).to_string(), "verify -");
    let mut results = run.results();
    assert!(verify(json!(results)).stdout.contains("correspond one to one"));
    verify(json!(results[..1])).assert_fails(1, "needs its partner");
    results[1]["pieces"][0]["ring"].as_array_mut().unwrap().rotate_left(1);
    assert!(verify(json!(results)).stderr.contains("does not match"));
}

#[test]
fn refusals_say_what_would_help() {
    let folder = Folder::new();
    folder.pipe(SHIFTED, "compatible u.wkt - --steiner none").assert_fails(1, "--steiner anywhere");
    folder.pipe(LETTER_L, "compatible u.wkt -").assert_fails(1, "A has 8 corners and B has 6");
    assert_eq!(folder.pipe(LETTER_L, "compatible u.wkt - --align").results().len(), 2);
    let holed = "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))";
    folder.pipe(holed, "morph u.wkt -").assert_fails(1, "it has 1 hole");
    folder.pipe(&format!("{LETTER_L}\n{SHIFTED}"), "morph u.wkt -").assert_fails(1, "there are 2 polygons");
    folder.run("morph u.wkt u.wkt --frames 1").assert_fails(2, "from 2 to 1000");
    let frames = folder.run("morph u.wkt u.wkt").stdout;
    folder.pipe(&frames, "verify -").assert_fails(1, "the frames of a morph");
}

#[test]
fn frames_can_be_read_back_from_every_format() {
    let folder = Folder::new();
    for format in ["wkt", "geojson"] {
        let written = folder.pipe(LETTER_L, &format!("morph u.wkt - --frames 5 --format {format}")).stdout;
        let frames = starcut::io::read_polygons(written).unwrap().items;
        let area = |frame: usize| frames[frame].polygon.as_ref().unwrap().area();
        assert_eq!((frames.len(), area(0), area(4)), (5, 63.into(), 39.into()), "{format}");
    }
    let drawing = folder.pipe(LETTER_L, "morph u.wkt - --frames 5 --format dxf").stdout;
    assert_eq!(drawing.matches("LWPOLYLINE").count(), 5);
    assert_eq!(folder.pipe(LETTER_L, "morph u.wkt - -o morph.svg").status, 0);
    assert!(folder.read("morph.svg").contains("<animate"));
}
