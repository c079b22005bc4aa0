//! Reading point files, good and bad.

use fastrand::Rng;
use itertools::Itertools;
use starcut_io::read_points;

const SPELLINGS: [&str; 23] = [
    "POINT (0.1 2)\nPOINT (-3 4)",
    "SRID=4326;MultiPoint (0.1 2, -3 4)",
    "MULTIPOINT Z ((0.1 2 9), EMPTY, (-3 4 9))",
    "id,WKT\n1,\"GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 0 1)), POINT (1e-1 2))\"\n2,POINT(-3 4)",
    r#"{"type": "MultiPoint", "coordinates": [[0.1, 2], [-3, 4]]}"#,
    r#"{"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [0.1, 2, 7]}},
        {"type": "Feature", "geometry": null},
        {"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": [
            {"type": "LineString", "coordinates": [[0, 0], [1, 1]]},
            {"type": "Point", "coordinates": [-3, 4]}]}}]}"#,
    r#"[["1/10", "2"], [-3, 4]]"#,
    "[0.1, 2]\n[-3, 4]\n",
    r#"[{"x": 0.1, "y": 2, "type": "lamp"}, {"y": 4, "x": -3}]"#,
    r#"{"version": 1, "results": [{"pieces": [{"center": ["0.1", "2"]}]}, {"pieces": [{"center": ["-3", "4"]}]}]}"#,
    "0.1,2\n-3,4",
    "\n  .1   2 \n\n# the second\n-3\t4\n\n",
    "1/10; 2;\n;;\n-3 ;\t+4;\n",
    "0.1,\t2\n-3, 4",
    "\"0.1\",\"2\"\n\"-3\",\"4\"",
    "x;y\n0,1;2\n-3;4",
    "x,y\n0.1 2\n-3 4",
    "across up\n0.1 2\n-3 4",
    "Y\tX\n2\t0.1\n4\t-3",
    "sep=;\nLat;Lon\n2;0.1\n4;-3",
    "name,x,y,note\n\"Paris, Texas\",0.1,2,\nÅs; north,-3,4,new",
    ",x,y\n0,0.1,2\n1,-3,4",
    "name\tx\ty\nold well\t0.1\t2\n\t-3\t4",
];

fn points(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    read_points(bytes).map(|list| list.points.iter().join(" ")).map_err(|error| error.to_string())
}

#[test]
fn every_spelling_gives_the_same_points() {
    for text in SPELLINGS {
        let from_a_spreadsheet = format!("\u{feff}{text}").replace('\n', "\r\n");
        let utf16 = from_a_spreadsheet.encode_utf16().flat_map(u16::to_le_bytes).collect_vec();
        for bytes in [text.as_bytes(), from_a_spreadsheet.as_bytes(), &utf16] {
            assert_eq!(points(bytes).as_deref(), Ok("(0.1, 2) (-3, 4)"), "{text}");
        }
    }
}

#[test]
fn lines_and_skipped_content_are_reported() {
    let list = read_points("POINT Z (1 2 3)\nPOLYGON ((0 0, 1 0, 0 1))\n\nPOINT (4 5)").unwrap();
    assert_eq!(list.lines, [1, 4]);
    assert_eq!(
        list.skipped.iter().join("; "),
        "skipped the Z or M values of a point on line 1; skipped a polygon on line 2"
    );
}

#[test]
fn one_bad_point_fails_the_file_with_its_place() {
    for (text, message) in [
        ("", "the input holds no point"),
        ("x,y\n", "no row of numbers follows this header"),
        ("POLYGON ((0 0, 1 0, 0 1))", "holds no point; skipped a polygon on line 1"),
        ("PK\u{3}\u{4}\0\0\u{8}", "not text"),
        ("1,2\n\n3, four", "line 3, column 4: `four` is not a number"),
        ("1O,2O\n3,4", "line 1, column 1: `1O` is not a number"),
        ("nan,nan\n3,4", "line 1, column 1: `nan` is not a finite number"),
        ("1,2\nx,y", "line 2, column 1: `x` is not a number"),
        ("1,2\n3", "line 2, column 1: a point needs 2 numbers, but this line has 1"),
        ("7,1,2", "need a header that names `x` and `y`"),
        ("1,,2", "line 1, column 1: a point needs 2 numbers, but this line has 3"),
        ("x;y\n1,5;2.5", "line 2, column 5: expected a number with `,` as its decimal mark"),
        ("id,x,y\n1,2,3,4", "line 2, column 1: the header has 3 columns, but this line has 4"),
        ("id,x,y\n1,,3", "line 2, column 3: a coordinate is missing"),
        ("POINT (1 2)\nPOINT (1,2)", "line 2, column 8: a point needs two numbers"),
        ("POINT (1 2)\nPONT (3 4)", "line 2, column 1: expected a geometry type such as POINT"),
        ("[[1, 2],\n[3]]", "line 2, column 1: a point needs 2 coordinates"),
        ("[[1, 2],\n{\"x\": 3}]", "line 2, column 1: `y` is missing"),
        ("[[1, 2], 3]", "line 1, column 10: expected a point"),
        ("[[1, 2]", "the text ends here"),
        ("{\"type\": \"Dot\"}", "expected a GeoJSON type"),
    ] {
        let error = points(text).unwrap_err();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn damaged_files_give_points_or_a_one_line_error() {
    let mut rng = Rng::with_seed(1);
    for text in SPELLINGS.iter().cycle().take(5000) {
        let mut bytes = text.as_bytes().to_vec();
        let place = rng.usize(..bytes.len());
        match rng.u8(..3) {
            0 => bytes.truncate(place),
            1 => bytes[place] = rng.u8(..),
            _ => bytes.insert(place, bytes[rng.usize(..bytes.len())]),
        }
        match points(&bytes) {
            Ok(points) => assert!(!points.is_empty()),
            Err(error) => assert!(!error.contains('\n'), "{error}"),
        }
    }
}
