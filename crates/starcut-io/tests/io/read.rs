//! Reading polygon files, good and bad.

use starcut_io::{ReadError, ReadOptions, read_polygon, read_polygons, read_polygons_with};
use starcut_polygon::Polygon;

const WKT: &str = "POLYGON ((0 0,\n4 0,\n0 3,\n0 0))\n";

fn triangle() -> Polygon {
    Polygon::new([[0, 0], [4, 0], [0, 3]]).unwrap()
}

/// Each item as messages name it, with its number of corners or its error.
fn items(text: &str) -> Vec<String> {
    let describe = |item: &starcut_io::Item| match &item.polygon {
        Ok(polygon) => format!("{item}: {}", polygon.corner_count()),
        Err(error) => format!("{item}: {error}"),
    };
    read_polygons(text).unwrap().items.iter().map(describe).collect()
}

fn skipped(text: &str) -> Vec<String> {
    read_polygons(text).unwrap().skipped.iter().map(ToString::to_string).collect()
}

#[test]
fn every_spelling_gives_the_same_polygon() {
    for text in [
        WKT,
        "polygon((0 0,4 0,0 3))",
        "SRID=4326;Polygon Z ((0 0 1, 4 0 1, 0 3 1, 0 0 1));",
        "POLYGONZM((0 0 1 NaN,4.0 0 1 2,0 +3e0 1 2))",
        "# (a comment)\nMULTIPOLYGON (EMPTY, ((0 0, 4 0, 0 3, 0 0)))",
        "id,WKT\n7,\"GEOMETRYCOLLECTION (POINT (1 1), GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 3))))\"",
        "[[0, 0], [4, 0], [0, 3]]",
        "// rings\n[[[0, 0], [4, 0], [0, 3], [0, 0],]]",
        r#"[[[["0", "0"], ["8/2", "0"], ["0", "3"]]]]"#,
        r#"[{"x": 0, "y": 0}, {"x": 4, "y": 0}, {"y": 3, "x": 0}]"#,
        r#"{"coordinates": [[[0, 0, 9], [4, 0], [0, 3], [0, 0]]], "type": "Polygon"}"#,
        r#"[{"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[[0,0],[4,0],[0,3]]]]}}]"#,
        r#"[{"Lat": 0, "Lng": 0}, {"lat": 0, "lon": 4}, {"Y": 3, "X": 0}]"#,
        r#"{"name": "a", "vertices": [[0, 0], [4, 0], [0, 3]]}"#,
        r#"{"x": [0, 4, 0], "y": [0, 0, 3]}"#,
        r#"{"type": "CGSHOP2023_Instance", "outer_boundary": [{"x":0,"y":0},{"x":4,"y":0},{"x":0,"y":3}], "holes": []}"#,
        r#"{"points_x": [4, 1, 0, 0], "points_y": [0, 1, 3, 0], "region_boundary": [3, 0, 2]}"#,
        "My plot\n[[0, 0], [4, 0], [0, 3]]",
        "[(0, 0), (4, 0), (0, 3)]",
        "(0,0),(4,0),(0,3)",
        "((0.0, 0.0), (4.0, 0.0), (0.0, 3.0),)",
        "Plot 7\n(0, 0)\n(4, 0)\n(0, 3)\n",
        "points = [\n  (0, 0),\n  (4, 0),\n  (0, 3),\n];",
        "Polygon([(0, 0), (4, 0), (0, 3)])",
        "ring = np.array([[0., 0.], [4., 0.], [0., 3.]])",
        "[Point(0, 0), Point(np.float64(4.0), 0), Point(0, 3)]",
        "{'type': 'Polygon', 'bbox': None, 'coordinates': (((0.0, 0.0), (4.0, 0.0), (0.0, 3.0)),)}",
        "3 0/1 0/1 8/2 0/1 0/1 3/1",
        "3 0/1 0/1 8/2 0/1 0/1 3/1 0\n\n",
        "A gallery\n3\n0 0\n4 0\n0 3\n",
        "1\n3\n0\n0 0\n4 0\n0 3\n",
    ] {
        assert_eq!(read_polygon(text), Ok(triangle()), "{text}");
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_polygon_and_lines() {
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{WKT}{WKT}").replace('\n', line_end);
            for bytes in [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ] {
                let second = &read_polygons(bytes).unwrap().items[1];
                assert_eq!((second.line, &second.polygon), (5, &Ok(triangle())));
            }
        }
    }
}

#[test]
fn a_legacy_code_page_is_guessed_aloud_or_given() {
    let feature = |name: &[u8]| {
        let geometry = br#"", "type": "Polygon", "coordinates": [[[0,0],[4,0],[0,3]]]}"#;
        [br#"{"id": ""#, name, geometry].concat()
    };
    let guessed = read_polygons(feature(b"Z\xfcrich")).unwrap();
    assert_eq!(guessed.items[0].name.as_deref(), Some("Zürich"));
    assert!(guessed.notes[0].contains("read as windows-1252"), "{:?}", guessed.notes);

    // The second byte of this character is a backslash.
    let options = ReadOptions::default().with_encoding("shift_jis").unwrap();
    let given = read_polygons_with(feature(b"\x95\x5c"), &options).unwrap();
    assert_eq!((given.items[0].name.as_deref(), given.notes.len()), (Some("表"), 0));
}

#[test]
fn numbers_mean_exactly_what_is_written() {
    let x = "0.1000000000000000000000001";
    for text in [format!("POLYGON ((0 0, {x} 0, 0 1e-2))"), format!("[[0, 0], [{x}, 0], [0, 1e-2]]")] {
        let points = format!("{:?}", read_polygon(text).unwrap().points());
        assert_eq!(points, format!("[(0, 0), ({x}, 0), (0, 0.01)]"));
    }
}

#[test]
fn later_rings_are_holes() {
    let wkt = read_polygon("POLYGON ((0 0, 9 0, 0 9), (1 1, 1 2, 2 1))").unwrap();
    assert_eq!(wkt.hole_count(), 1);
    for text in [
        "[[[0,0],[9,0],[0,9]], [[1,1],[1,2],[2,1]]]",
        r#"{"outer_boundary": [[0,0],[9,0],[0,9]], "holes": [[[1,1],[1,2],[2,1]]]}"#,
        "3 0 0 9 0 0 9 1 3 1 1 1 2 2 1",
        "2\n3\n0\n0 0\n9 0\n0 9\n3\n1\n1 1\n1 2\n2 1",
        "0,0\n9,0\n0,9\n0,0\n\n1,1\n1,2\n2,1\n1,1",
        "ring,x,y\n0,0,0\n0,9,0\n0,0,9\n1,1,1\n1,1,2\n1,2,1",
    ] {
        assert_eq!(read_polygon(text).as_ref(), Ok(&wkt), "{text}");
    }
}

#[test]
fn a_counted_list_that_falls_short_says_so() {
    assert_eq!(
        items("4 0 0 9 0 0 9\n"),
        ["polygon 1 (line 1): line 1, column 14: expected 4 corners, but the text ends here"]
    );
    assert!(items("99999999999999 0 0 9 0 0 9")[0].contains("but the text ends here"));
}

#[test]
fn properties_ids_and_reference_systems_are_kept() {
    let feature = r#"{"type": "Feature", "id": 12345678901234567890123, "geometry":
        {"type": "MultiPolygon", "coordinates": [[[[0,0],[4,0],[0,3]]], [[[5,0],[9,0],[5,3]]]]},
        "properties": {"z": 0.10, "a": {"b": [null, NaN, "\""]}}}"#;
    let crs = r#""crs": {"type": "name", "properties": {"name": "EPSG:3857"}}"#;
    for text in [
        format!(r#"{{"type": "FeatureCollection", {crs}, "features": [{feature}]}}"#),
        format!(r#"{{"features": [{feature}], "type": "FeatureCollection", {crs}}}"#),
    ] {
        let metadata = read_polygons(text).unwrap().items.remove(1).metadata;
        let properties: Vec<_> =
            metadata.properties.iter().map(|(key, value)| format!("{key}={value}")).collect();
        assert_eq!(properties, ["z=0.10", r#"a={"b":[null,"NaN","\""]}"#]);
        assert_eq!(metadata.id.unwrap().as_json(), "12345678901234567890123");
        assert_eq!(metadata.crs.as_deref(), Some("EPSG:3857"));
    }
    let wkt = read_polygons(format!("SRID=4326;{WKT}{WKT}")).unwrap();
    assert_eq!([0, 1].map(|at| wkt.items[at].metadata.crs.as_deref()), [Some("EPSG:4326"), None]);
}

#[test]
fn a_repair_yields_each_part_and_says_what_it_did() {
    let text = "POLYGON ((0 0, 4 2, 4 0, 0 2))\nPOLYGON ((0 0, 1 1, 2 2))";
    let items = read_polygons_with(text, &ReadOptions::default().with_repair(true)).unwrap().items;
    assert_eq!(
        items[0].repair.as_deref().unwrap(),
        "edge 0 crosses edge 2 at (2, 1); the repair split it into 2 polygons; added 1 corner where edges cross"
    );
    assert_eq!(items[1].polygon, Ok(Polygon::new([[2, 1], [4, 0], [4, 2]]).unwrap()));
    assert!(items[2].polygon.clone().unwrap_err().to_string().ends_with("nothing to repair"));
}

#[test]
fn a_bad_wkt_polygon_spoils_only_itself() {
    let text = "POLYGON ((0 0, 4 0, 0 3)\n\
                MULTIPOLYGON (((0 0, inf 0, 0 3)), ((0 0, 4 0, 0 3)))\n\
                POLYGN ((0 0, 4 0, 0 3))\n\
                POLYGON ((0 0, 4 0 4 4, 0 3))\n\
                LINESTRING (0 0, 1 1\n\
                POLYGON ((0 0, 4 0, 0 3))\n\
                POLYGON ((0 0, 4";
    assert_eq!(
        items(text),
        [
            "polygon 1 (line 1): line 2, column 1: expected `,` or `)`, found `MULTIPOLYGON`",
            "polygon 2 (line 2): line 2, column 22: `inf` is not a finite number",
            "polygon 3 (line 2): 3",
            "polygon 4 (line 3): line 3, column 1: expected a geometry type such as POLYGON, found `POLYGN`",
            "polygon 5 (line 4): line 4, column 16: this point has 4 numbers and the first has 2; is a comma missing?",
            "polygon 6 (line 5): line 6, column 1: expected `)`, found `POLYGON`",
            "polygon 7 (line 6): 3",
            "polygon 8 (line 7): line 7, column 17: expected a number, but the text ends here",
        ]
    );
}

#[test]
fn features_keep_their_names_and_the_rest_is_reported() {
    let text = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"NAME": "C\u00f4te"}, "geometry": {"type": "Polygon", "coordinates": [[[0,0],[4,0],[0,3]]]}},
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}},
{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": []}},
{"type": "Feature", "geometry": null},
{"type": "Feature", "id": 7, "geometry": {"type": "Polygon", "coordinates": [[[0,0],
[NaN,0],[0,3]]]}}]}"#;
    assert_eq!(
        items(text),
        [
            "polygon 1 \"Côte\" (line 2): 3",
            "polygon 2 \"7\" (line 6): line 7, column 2: `NaN` is not a finite number"
        ]
    );
    assert_eq!(
        skipped(text),
        ["skipped a point geometry on line 3, and 1 more", "skipped a feature without geometry on line 5"]
    );
}

#[test]
fn a_broken_line_of_line_delimited_json_spoils_only_itself() {
    let good = r#"{"type": "Polygon", "coordinates": [[[0,0],[4,0],[0,3]]]}"#;
    assert_eq!(
        items(&format!("{good}\n{{\"type\": \"Polygon\",\n\x1e{good}\n")),
        [
            "polygon 1 (line 1): 3",
            "polygon 2 (line 2): line 2, column 20: expected a key in double quotes, but the text ends here",
            "polygon 3 (line 3): 3",
        ]
    );
}

#[test]
fn files_without_a_polygon_say_why() {
    for (text, message) in [
        (" \n", "the input is empty"),
        ("<gpx><trk/></gpx>", "the format is unknown: <gpx> starts no SVG, KML or GML"),
        ("GIF89a", "the input is a GIF image, which cannot be read; save it as PNG"),
        (
            "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3",
            "the input is an OBJ mesh, which cannot be read; save it as DXF",
        ),
        ("(0, 0), (4, 0), (0 3)", "line 1, column 20: expected `,` or `)`, found `3`"),
        ("AC1032\0\0", "the input is a DWG drawing, which cannot be read; save it as DXF"),
        ("POINT (1 2)", "the input holds no polygon; skipped a point geometry on line 1"),
        ("[[0, 0],\n[4, 0]\n[0, 3]]", "line 3, column 1: expected `,` or `]`, found `[`"),
    ] {
        assert_eq!(read_polygons(text).unwrap_err().to_string(), message);
    }
    for text in [
        "Dear all",
        "Dear all,\nplots 3 and 4\nare for sale.\nPlease call.\nBest wishes\nAnn",
        "1 2\x01\x02\x03\x04",
    ] {
        assert_eq!(read_polygon(text), Err(ReadError::UnknownFormat), "{text}");
    }
    assert_eq!(read_polygon(WKT.repeat(2)), Err(ReadError::SeveralPolygons(2)));
}

#[test]
fn deep_nesting_is_refused() {
    for (start, opening) in
        [("", "["), ("", "{\"a\":"), ("POLYGON", "("), ("[", "f("), ("", "GEOMETRYCOLLECTION(")]
    {
        let text = start.to_owned() + &opening.repeat(100_000);
        let error = match read_polygons(text) {
            Ok(input) => input.items[0].polygon.clone().unwrap_err().to_string(),
            Err(error) => error.to_string(),
        };
        assert!(error.contains("nested more than 100 deep"), "{error}");
    }
}
