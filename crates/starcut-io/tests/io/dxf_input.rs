//! DXF files give the parts that a cutter cuts.

use std::f64::consts::PI;

use crate::drawings::dxf::{dxf, file, lines, square, square_of_lines};
use crate::drawings::{areas, assert_area, corners, fault, fuzz, read, read_within, skipped, within};
use starcut_io::{ReadOptions, read_polygons, read_polygons_with};

#[test]
fn polylines_keep_their_decimals_units_and_layers() {
    let entity = r"0 LWPOLYLINE 8 T\U+00FCr 10 0 20 0 10 0,3 20 0 10 0 20 0.12345678901234567891 10 0 20 0";
    let input = read(file(&[("HEADER", "9 $INSUNITS 70 4"), ("ENTITIES", entity)]));
    assert_eq!(corners(&input, 0), "[(0, 0), (0.3, 0), (0, 0.12345678901234567891)]");
    let metadata = &input.items[0].metadata;
    assert_eq!((metadata.unit, metadata.y_down, input.items[0].line), (Some(4), false, 16));
    assert_eq!(
        (metadata.properties[0].0.as_str(), metadata.properties[0].1.plain().as_str()),
        ("layer", "Tür")
    );
}

#[test]
fn curves_have_their_areas() {
    assert_area(&dxf("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 1"), 8.0 + PI);
    assert_area(&dxf("0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 4 20 0 42 -1 0 SEQEND"), 4.0 * PI);
    assert_area(&dxf("0 ELLIPSE 10 1 20 1 11 3 21 4 40 0.2 41 0 42 6.283185"), 5.0 * PI);
    let base = lines(&[[0., 2.], [0., 0.], [4., 0.]]);
    assert_area(
        &dxf(&format!("{base} 0 ELLIPSE 10 0 20 0 11 4 21 0 40 0.5 41 0 42 1.570796326795")),
        2.0 * PI,
    );
    assert_area(&dxf("0 ARC 10 0 20 0 40 2 50 33 51 213 0 ARC 10 0 20 0 40 2 50 213 51 33"), 4.0 * PI);
}

#[test]
fn splines_have_their_areas() {
    let quarter =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 2 20 0 10 2 20 2 10 0 20 2";
    assert_area(&dxf(&(lines(&[[0., 2.], [0., 0.], [2., 0.]]) + quarter)), PI);
    // The uniform periodic splines of a square have 5/6 and 61/90 of its area.
    let frame = "10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6";
    assert_area(&dxf(&format!("0 SPLINE 70 3 71 2 {frame}")), 30.0);
    let knots: String = (0..11).map(|knot| format!("40 {knot} ")).collect();
    assert_area(&dxf(&format!("0 SPLINE 70 3 71 3 {knots} {frame} 10 0 20 0 10 6 20 0 10 6 20 6")), 24.4);
    // Fitted to the corners of a square, it is the cubic one of a square that is 3/2 as large.
    assert_area(&dxf("0 SPLINE 70 1 71 3 11 0 21 0 11 4 21 0 11 4 21 4 11 0 21 4"), 24.4);
    let arch = "0 SPLINE 71 3 12 0 22 1 13 0 23 -1 11 0 21 0 11 6 21 0";
    assert_area(&dxf(&(lines(&[[0., 0.], [6., 0.]]) + arch)), 7.2);
}

#[test]
fn entities_that_face_down_are_mirrored() {
    let input = read(dxf(&(square(1, 0, 2) + "210 0 220 0 230 -1")));
    assert_eq!(corners(&input, 0), "[(-1, 0), (-1, 2), (-3, 2), (-3, 0)]");
    let sides = lines(&[[-5., 2.], [-5., 0.], [-7., 0.]]);
    assert_area(&dxf(&format!("{sides} 0 ARC 10 5 20 0 40 2 50 0 51 90 230 -1")), PI);
}

#[test]
fn loops_nest_unless_they_cross() {
    let all = [square(4, 4, 1), square(0, 0, 10), square(2, 2, 6), square(9, 9, 3)].concat();
    assert_eq!(areas(&read(dxf(&all))), ["1", "64 with 1", "9"]);
    let overlapping_holes = [square(0, 0, 10), square(2, 2, 2), square(3, 3, 2)].concat();
    assert_eq!(areas(&read(dxf(&overlapping_holes))), ["93 with 1"]);
    assert_eq!(areas(&read(dxf(&[square(0, 0, 10), square(0, 2, 2)].concat()))), ["96"]);
    let bow_tie = read(dxf("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 2 10 4 20 0 10 0 20 2"));
    assert_eq!(areas(&bow_tie), ["edge 0 crosses edge 2 at (2, 1)"]);
}

#[test]
fn stray_lines_do_not_spoil_a_loop() {
    let plate = square_of_lines(0., 0., 10.) + &square_of_lines(4., 4., 2.);
    let strays = [
        lines(&[[10., 10.], [12., 15.], [20., 15.]]),
        lines(&[[-1., 5.], [11., 5.]]),
        lines(&[[0., 0.], [10., 10.]]) + &lines(&[[0., 10.], [10., 0.]]),
        lines(&[[0., 0.], [4., 4.]]),
        lines(&[[0., 0.], [4., 4.], [6., 6.], [10., 10.]]),
        lines(&[[0., 0.], [4., 4.]]) + &lines(&[[10., 10.], [6., 6.]]),
        lines(&[[10., 0.], [0., 0.00001]]),
        lines(&[[0., 0.], [3., 0.], [10., 0.]]),
        lines(&[[2., 0.], [7., 0.]]),
        square(4, 4, 2),
        "0 CIRCLE 6 Center2 10 5 20 5 40 4".to_owned(),
    ];
    for stray in strays {
        let input = read(dxf(&(plate.clone() + &stray)));
        assert_eq!(areas(&input), ["96 with 1"], "{stray}");
        assert!(!input.skipped.is_empty());
    }
    let cells = (0..9).map(|cell| square_of_lines(f64::from(cell % 3), f64::from(cell / 3), 1.));
    assert_eq!(areas(&read(dxf(&cells.collect::<String>()))), ["9"]);
    let overlapping = lines(&[[3., 0.], [9., 0.], [9., 9.], [0., 0.], [6., 0.]]);
    assert_eq!(areas(&read(dxf(&overlapping))), ["40.5"]);
    let twice = "0 CIRCLE 10 0 20 0 40 2 0 ARC 10 0 20 0 40 2 50 33 51 213 0 ARC 10 0 20 0 40 2 50 213 51 33";
    assert_eq!(skipped(&read(dxf(twice))), ["1 × a loop that is drawn twice"]);
}

#[test]
fn a_gap_is_closed_or_placed() {
    let file = dxf(&(lines(&[[0., 0.], [10., 0.], [10., 10.], [0., 10.], [0., 0.5]]) + &square(4, 4, 2)));
    assert_eq!(skipped(&read(&file)), ["1 × an outline with a gap of 0.5 at (0, 0) (the tolerance is 0.01)"]);
    assert_eq!(areas(&read_within(&file, "0.5")), ["96 with 1"]);
    let detail = square_of_lines(0., 0., 10.) + &square_of_lines(4., 4., 0.01);
    assert_eq!(areas(&read_within(&dxf(&detail), "5")), ["99.9999 with 1"]);
}

#[test]
fn ten_thousand_holes_are_joined_and_nested() {
    let holes =
        (0..10_000).map(|index| square_of_lines(f64::from(index % 100 * 3), f64::from(index / 100 * 3), 1.));
    assert_eq!(areas(&read(dxf(&(holes.collect::<String>() + &square(-1, -1, 400))))), ["150000 with 10000"]);
}

#[test]
fn blocks_are_placed() {
    let blocks = format!(
        "0 BLOCK 2 Inner 10 1 20 1 {} 0 ENDBLK 0 BLOCK 2 outer 0 INSERT 2 INNER 41 2 0 ENDBLK",
        square(1, 1, 1)
    );
    let insert = "0 INSERT 8 cut 2 outer 10 0.1 20 0 42 3 50 90 70 2 44 5";
    let input = read(file(&[("BLOCKS", &blocks), ("ENTITIES", insert)]));
    assert_eq!(corners(&input, 0), "[(0.1, 0), (0.1, 2), (-2.9, 2), (-2.9, 0)]");
    assert_eq!(corners(&input, 1), "[(0.1, 5), (0.1, 7), (-2.9, 7), (-2.9, 5)]");
    assert_eq!(input.items[1].metadata.properties[0].1.plain(), "cut");
}

#[test]
fn blocks_cannot_loop_or_multiply_without_end() {
    let with = |blocks: &str, insert| file(&[("BLOCKS", blocks), ("ENTITIES", insert)]);
    let looping = format!("0 BLOCK 2 b {} 0 INSERT 2 b 0 ENDBLK", square(0, 0, 1));
    let found = areas(&read(with(&looping, "0 INSERT 2 b")));
    assert!(found[0] == "1" && found[1].ends_with("the block `b` contains itself"));
    let refusal = |file| read_polygons(file).unwrap_err().to_string();
    assert!(
        refusal(with(&looping, "0 INSERT 2 b 70 30000 71 30000 44 1 45 1")).contains("more than 2000000")
    );
    let doubling = |level| format!("0 BLOCK 2 b{level} 0 INSERT 2 b{0} 0 INSERT 2 b{0} 0 ENDBLK ", level + 1);
    assert!(
        refusal(with(&(0..60).map(doubling).collect::<String>(), "0 INSERT 2 b0"))
            .contains("more than 2000000")
    );
    assert!(refusal(with(&(0..200).map(doubling).collect::<String>(), "0 INSERT 2 b0")).contains("nested"));
    let circles = dxf(&"0 CIRCLE 10 0 20 0 40 9 ".repeat(1000));
    assert!(
        read_polygons_with(circles, &within("1e-7"))
            .unwrap_err()
            .to_string()
            .ends_with("raise the tolerance")
    );
}

#[test]
fn what_is_not_cut_is_reported() {
    let hidden = ["8 OFF", "8 frozen", "8 DEFPOINTS", "67 1", "210 1 230 0"]
        .map(|groups| square(1, 1, 1) + groups + " ");
    let entities = square(0, 0, 9) + &hidden.concat() + "0 MTEXT 1 a 0 HATCH 0 REGION 0 INSERT 2 x";
    let input =
        read(file(&[("TABLES", "0 LAYER 2 off 62 -7 0 LAYER 2 Frozen 70 1"), ("ENTITIES", &entities)]));
    assert_eq!(areas(&input), ["81"]);
    let kinds = "2 × an entity on a layer that is off or frozen, 1 × an entity on the layer Defpoints, \
        1 × an entity in paper space, 1 × an entity that is not parallel to the XY plane, 1 × text, 1 × a hatch, \
        1 × an entity of type REGION, 1 × the missing block `x`";
    assert_eq!(skipped(&input).join(", "), kinds);
}

#[test]
fn a_bad_entity_costs_only_itself() {
    let entities =
        format!("0 CIRCLE 10 0 20 0 40 nan 0 LINE 10 0 oops 0 MTEXT 1 two lines {}", square(0, 0, 2));
    let errors = [
        "line 12, column 1: CIRCLE: `nan` is not a finite number",
        "line 17, column 1: expected a group code, found `oops`",
    ];
    assert_eq!(areas(&read(dxf(&entities))), [errors[0], errors[1], "4"]);
    let whole = dxf(&(square(0, 0, 2) + &square(5, 5, 2)));
    let found = areas(&read(&whole[..whole.len() - 20]));
    assert!(found[0] == "4" && found[1].ends_with("the file ends in the middle of its entities"));
}

#[test]
fn hatches_are_regions_unless_an_outline_bounds_them() {
    assert_eq!(areas(&fault("gdal-polygon.dxf")), ["3"]);
    let path = |flags, low, high| {
        format!(
            "92 {flags} 72 0 73 1 93 4 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} 97 0"
        )
    };
    let nested = |style| {
        format!(
            "0 HATCH 10 0 20 0 91 3 {} {} {} 75 {style} 98 1 10 99 20 99 ",
            path(3, 0, 9),
            path(18, 1, 8),
            path(2, 2, 7)
        )
    };
    assert_eq!(
        [0, 1, 2].map(|style| areas(&read(dxf(&nested(style)))).join(", ")),
        ["32 with 1, 25", "32 with 1", "81"]
    );
    let section = read(dxf(&(square(0, 0, 9) + &nested(1))));
    assert_eq!(
        (areas(&section), skipped(&section)),
        (vec!["81".into()], vec!["1 × a hatch inside an outline".into()])
    );
    assert_eq!(areas(&read(dxf(&(square(20, 0, 1) + &nested(2))))), ["1", "81"]);

    let of_edges = |edges: &str| dxf(&format!("0 HATCH 91 1 92 1 93 2 {edges} 97 0 75 0"));
    assert_area(&of_edges("72 2 10 5 20 5 40 2 50 0 51 360 73 1"), 4.0 * PI);
    assert_area(
        &of_edges("72 2 10 0 20 1 40 2 50 270 51 360 73 0 72 1 10 2 20 1 11 0 21 1 72 1 10 0 20 1 11 0 21 3"),
        PI,
    );
    // The angle is that of the end itself, which is a third of the way round the circle that the ellipse is an image of.
    let sector = "72 1 10 0 20 0 11 4 21 0 72 3 10 0 20 0 11 4 21 0 40 0.5 50 0 51 139.10660535 73 1";
    assert_area(&of_edges(sector), 8.0 * PI / 3.0);
    let arch = "72 1 10 6 20 0 11 0 21 0 72 4 94 2 73 0 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 6 20 0 10 3 20 4 10 0 20 0";
    assert_area(&of_edges(arch), 8.0);
}

#[test]
fn what_a_block_has_on_its_own_layers_follows_those() {
    assert_eq!(areas(&fault("insert-on-off-layer.dxf")), ["96 with 1"]);
    let tables = "0 LAYER 2 off 62 -7 0 LAYER 2 frozen 70 1";
    let blocks = format!("0 BLOCK 2 b {} {} 8 cut 0 ENDBLK", square(0, 0, 1), square(2, 0, 2));
    let on = |layer: &str| {
        let entities = format!("{} 0 INSERT 2 b 8 {layer}", square(9, 9, 3));
        areas(&read(file(&[("TABLES", tables), ("BLOCKS", &blocks), ("ENTITIES", &entities)]))).join(" ")
    };
    assert_eq!(["cut", "off", "frozen"].map(on), ["9 1 4", "9 4", "9"]);
}

#[test]
fn chosen_layers_are_read_even_if_they_are_off() {
    let entities =
        format!("{} 8 Frame {} 8 Cut {} 8 off", square(0, 0, 20), square(1, 1, 9), square(2, 2, 2));
    let text = file(&[("TABLES", "0 LAYER 2 off 62 -7"), ("ENTITIES", &entities)]);
    let only = |layers: &[&str]| {
        read_polygons_with(&text, &ReadOptions::default().with_layers(layers.iter().copied()))
    };
    assert_eq!(
        [&[][..], &["cut"], &["CUT", "Off"]].map(|layers| areas(&only(layers).unwrap()).join(" ")),
        ["319 with 1", "81", "77 with 1"]
    );
    assert_eq!(
        only(&["cat"]).unwrap_err().to_string(),
        "nothing is on the layer `cat`; in use are `Cut`, `Frame`, `off`"
    );
}

#[test]
fn a_clipped_block_is_cut_to_its_boundary() {
    let clipped = fault("xclip.dxf");
    assert!(clipped.items.len() == 1 && skipped(&clipped)[0].contains("outside the clip"));
    let blocks = format!("0 BLOCK 2 b {} 0 ENDBLK", square(0, 0, 10));
    let with = |groups: &str| {
        let rows = "40 1 40 0 40 0 40 -100 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0 ".repeat(2);
        let objects = format!(
            "0 DICTIONARY 5 a1 3 ACAD_FILTER 360 A2 0 DICTIONARY 5 A2 3 SPATIAL 360 A3 \
             0 SPATIAL_FILTER 5 A3 10 99 20 -1 10 104 20 5 {groups} {rows}"
        );
        read(file(&[
            ("BLOCKS", &blocks),
            ("ENTITIES", "0 INSERT 360 A1 2 b 10 7 20 0 41 2"),
            ("OBJECTS", &objects),
        ]))
    };
    assert_eq!(corners(&with("71 1"), 0), "[(7, 0), (15, 0), (15, 5), (7, 5)]");
    assert_eq!((areas(&with("71 0")), skipped(&with("71 0")).len()), (vec!["200".to_owned()], 0));
    assert!(skipped(&with("71 1 360 B0"))[0].contains("inverted"));
}

#[test]
fn names_are_in_the_declared_code_page() {
    let layer = |input: starcut_io::Input| input.items[0].metadata.properties[0].1.plain();
    assert_eq!(layer(fault("bin-1251.dxf")), "Контур");
    let cases: [(&str, &str, &[u8], &str); 6] = [
        ("AC1015", "ANSI_1251", b"\xca\xee\xed", "Кон"),
        ("AC1015", "ANSI_1251", b"\xd0\xb8", "Рё"),
        ("AC1015", "DOS866", b"\x8a", "К"),
        ("AC1015", "ANSI_1251", "Контур".as_bytes(), "Контур"),
        ("AC1015", "ANSI_1252", "ü".as_bytes(), "ü"),
        ("AC1021", "ANSI_1251", "и".as_bytes(), "и"),
    ];
    for (version, page, name, expected) in cases {
        let header = format!("999 {} 9 $ACADVER 1 {version} 9 $DWGCODEPAGE 3 {page}", "x".repeat(9000));
        let text = file(&[("HEADER", &header), ("ENTITIES", &(square(0, 0, 1) + "8 @"))]);
        let (before, after) = text.split_once('@').unwrap();
        assert_eq!(layer(read([before.as_bytes(), name, after.as_bytes()].concat())), expected);
    }
}

fn binary(version: ::dxf::enums::AcadVersion, text: &str) -> Vec<u8> {
    let (mut drawing, mut bytes) = (::dxf::Drawing::new(), Vec::new());
    drawing.header.version = version;
    for entity in ::dxf::Drawing::load(&mut text.as_bytes()).unwrap().entities() {
        drawing.add_entity(entity.clone());
    }
    drawing.save_binary(&mut bytes).unwrap();
    bytes
}

#[test]
fn binary_files_read_like_text() {
    let text = dxf(&(square_of_lines(0.1, 0.1, 9.) + "0 CIRCLE 10 4 20 4 40 1.1"));
    for version in [::dxf::enums::AcadVersion::R12, ::dxf::enums::AcadVersion::R2018] {
        let input = read(binary(version, &text));
        assert_eq!((corners(&input, 0), input.items[0].line), (corners(&read(&text), 0), 0));
    }
}

#[test]
fn mutated_files_never_panic() {
    let blocks = format!("0 BLOCK 2 b 10 1 20 1 {} 0 CIRCLE 10 1 20 1 40 1 0 ENDBLK", square(0, 0, 3));
    let entities = square_of_lines(0., 0., 20.)
        + "0 INSERT 2 b 10 2 20 2 41 2 50 30 70 2 44 8 0 ARC 10 0 20 10 40 10 50 90 51 270 230 1
        0 ELLIPSE 10 9 20 9 11 4 21 1 40 0.5 41 1 42 7 0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 4 20 0 0 SEQEND
        0 SPLINE 70 1 71 2 40 0 40 1 40 2 40 3 41 1 41 2 41 1 10 2 20 0 10 2 20 2 10 0 20 2
        0 SPLINE 70 0 71 3 12 1 22 1 11 0 21 0 11 4 21 -3 11 20 21 0
        0 HATCH 91 2 92 1 93 4 72 1 10 30 20 0 11 34 21 0 72 2 10 34 20 1 40 1 50 90 51 270 73 0
        72 3 10 32 20 2 11 2 21 0 40 0.5 50 0 51 180 73 1 72 4 94 1 73 0 74 0 40 0 40 0 40 1 40 1 10 30 20 2 10 30 20 0
        92 2 72 1 73 1 93 2 10 31 20 1 42 1 10 32 20 1 42 1 97 0 75 0
        0 LINE 10 49 20 0 11 55 21 0 0 LINE 10 54 20 -1 11 54 21 5 0 LINE 10 49 20 -1 11 55 21 5";
    let text = file(&[("BLOCKS", &blocks), ("ENTITIES", &entities)]);
    let words = ["\n", "0\nVERTEX\n", "0\nINSERT\n2\nb\n", "42\n9\n", "0\nENDBLK\n", "-", "8\n\\U+é\n"];
    fuzz(text.as_bytes(), &words);
    fuzz(&binary(::dxf::enums::AcadVersion::R12, &dxf(&entities)), &words);
}
