//! The JSON result, and the other formats in which results are written.

use starcut_io::{Record, read_polygons, read_results};
use starcut_io::{to_geojson, to_json, to_svg, to_wkt};
use starcut_kernel::{Line, Number, Point};
use starcut_polygon::{Partition, Piece, Polygon, Problem};

/// The example that defines version 1.
const LETTER_U: &str = r#"{"version": 1, "results": [{
  "problem": "star",
  "polygon": [[["0", "0"], ["9", "0"], ["9", "9"], ["6", "9"], ["6", "3"], ["3", "3"], ["3", "9"], ["0", "9"]]],
  "count": 2, "lower_bound": 2, "optimal": true, "proof": "boundary-bound",
  "pieces": [
    {"ring": [["0", "0"], ["9", "0"], ["3", "3"], ["3", "9"], ["0", "9"]], "center": ["3/2", "3/2"]},
    {"ring": [["9", "0"], ["9", "9"], ["6", "9"], ["6", "3"], ["3", "3"]], "center": ["15/2", "3/2"]}
  ]
}]}
"#;

fn letter_u() -> Record {
    read_results(LETTER_U).unwrap().remove(0)
}

/// The letter with `x * scale[0] + shift` for x, and likewise for y.
fn transformed(scale: [&str; 2], shift: &str) -> Record {
    let [across, up, shift] = [scale[0], scale[1], shift].map(|text| text.parse::<Number>().unwrap());
    let map = |point: &Point| Point::new(point.x() * &across + &shift, point.y() * &up + &shift);
    let mut partition = letter_u().partition;
    partition.polygon = Polygon::new(partition.polygon.points().iter().map(map)).unwrap();
    for piece in &mut partition.pieces {
        *piece = Piece::star(piece.ring.iter().map(map).collect(), map(piece.center.as_ref().unwrap()));
    }
    partition.into()
}

/// A rectangle cut into three, with a corner of two pieces inside the edge of the third.
fn t_junction() -> Record {
    let piece =
        |ring: &[[i32; 2]]| Piece::star(ring.iter().copied().map(Point::from).collect(), ring[0].into());
    let pieces = vec![
        piece(&[[0, 0], [2, 0], [2, 1], [0, 1]]),
        piece(&[[0, 1], [1, 1], [1, 2], [0, 2]]),
        piece(&[[1, 1], [2, 1], [2, 2], [1, 2]]),
    ];
    let square = Polygon::new([[0, 0], [2, 0], [2, 2], [0, 2]]).unwrap();
    Partition::new(letter_u().partition.problem, square, pieces).into()
}

#[test]
fn the_defining_example_passes_the_check() {
    let partition = letter_u().partition;
    assert!(partition.check().is_ok() && partition.is_optimal());
}

#[test]
fn the_layout_is_that_of_the_defining_example() {
    let with_neighbour = |x, piece, edge| {
        format!("[\"{x}\", \"1.5\"],\n     \"neighbours\": [{{\"piece\": {piece}, \"edges\": [[{edge}]]}}]")
    };
    let expected = LETTER_U
        .replace(r#""star","#, r#""star", "steiner": "anywhere","#)
        .replace(r#"-bound","#, r#"-bound", "max_degree": 0,"#)
        .replace("  ]\n}", "  ],\n  \"tripods\": []\n}")
        .replace(r#"["15/2", "3/2"]"#, &with_neighbour("7.5", 0, r#"["3", "3"], ["9", "0"]"#))
        .replace(r#"["3/2", "3/2"]"#, &with_neighbour("1.5", 1, r#"["9", "0"], ["3", "3"]"#));
    assert_eq!(to_json(&[letter_u()]), expected);
}

#[test]
fn results_survive_a_round_trip() {
    let mut partition = letter_u().partition;
    let line = |from: [i32; 2], to: [i32; 2]| Line::new(from.into(), to.into());
    partition.pieces[0].center = line([0, 0], [3, 1]).crossing(&line([1, 0], [1, 5]));
    let records = [Record::new(partition).with_name("\"U\"\n\\"), t_junction()];
    assert_eq!(records[0].max_degree, 1);

    let json = to_json(&records);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["results"][0]["max_degree"], 1);
    assert_eq!(read_results(json).unwrap(), records);
}

#[test]
fn given_centers_are_written_read_back_and_drawn() {
    let mut partition = letter_u().partition;
    let used = partition.pieces.iter().flat_map(|piece| piece.center.clone());
    partition.problem = Problem::StarFromCenters { centers: used.chain([[1, 8].into()]).collect() };
    let records = [Record::new(partition)];

    let json = to_json(&records);
    assert!(json.contains(r#""centers": [["1.5", "1.5"], ["7.5", "1.5"], ["1", "8"]]"#), "{json}");
    assert_eq!(read_results(json).unwrap(), records);
    let picture = to_svg(&records);
    assert!(picture.contains("proven minimum for the given centers") && picture.contains("unused point"));
}

#[test]
fn faulty_results_are_refused_with_the_reason() {
    for (from, to, reason) in [
        (r#""version": 1"#, r#""version": 2"#, "the result is of version 2"),
        (r#""version": 1,"#, "", "not a JSON result"),
        (r#""star""#, r#""oval""#, "line 2, column 14: result 1: expected a problem that"),
        (r#""star""#, r#""star", "steiner": "some""#, "found \"some\""),
        (r#""star""#, r#""star", "minimize": "area""#, "found \"area\""),
        (r#""star""#, r#""star", "steiner": "none", "centers": []"#, "`centers` needs `steiner`"),
        (r#""count": 2"#, r#""count": 1"#, "`count` is 1, but `pieces` lists 2"),
        (r#""lower_bound": 2"#, r#""lower_bound": -2"#, "expected a whole number"),
        ("true", "false", "`optimal` is false, but a `proof` is named"),
        (r#""boundary-bound""#, "null", "no `proof` is named"),
        ("boundary-bound", "trust-me", "the name of a known proof"),
        ("15/2", "15/0", "piece 1: `15/0` divides by zero"),
        (r#""center""#, r#""middle""#, "piece 0: `center` is missing"),
        (r#""center""#, r#""holes": [[]], "center""#, "cannot have holes"),
        (r#"["6", "9"]"#, r#"["-6", "5"]"#, "the polygon is invalid"),
        ("}]}", "}]} {}", "expected the end of the text"),
    ] {
        let error = read_results(LETTER_U.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn rounded_pieces_read_back_without_t_junctions() {
    for text in [to_wkt(&[t_junction()]), to_geojson(&[t_junction()])] {
        let items = read_polygons(&text).unwrap().items;
        let corners: Vec<usize> =
            items.iter().map(|item| item.polygon.as_ref().unwrap().corner_count()).collect();
        assert_eq!(corners, [5, 4, 4], "{text}");
    }
}

#[test]
fn a_picture_has_y_up_and_does_not_depend_on_scale_or_place() {
    let picture = to_svg(&[letter_u()]);
    assert!(picture.contains("d=\"M0,640 640,640 640,0 "), "{picture}");
    for (scale, shift) in [("1e500", "0"), ("1e-500", "0"), ("1e-30", "-1e30")] {
        assert_eq!(to_svg(&[transformed([scale, scale], shift)]), picture);
    }
}

#[test]
fn a_picture_of_a_flat_shape_says_that_it_is_stretched() {
    assert!(to_svg(&[transformed(["2500", "1"], "0")]).contains("y stretched 1000 times"));
    assert!(to_svg(&[transformed(["1e-90", "1"], "0")]).contains("x stretched 1e90 times"));
}

#[test]
fn a_picture_escapes_names_and_lists_only_the_marks_in_use() {
    let picture = to_svg(&[letter_u().with_name("<b>&\u{1}")]);
    assert!(picture.contains(">&lt;b&gt;&amp; <") && !picture.contains("Steiner point"), "{picture}");
    let grid = to_svg(&[letter_u(), t_junction()]);
    assert!(grid.contains("polygon 2") && grid.contains("Steiner point") && grid.contains("lower bound 1"));
}
