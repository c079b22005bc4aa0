//! Polygons from tables, as people save them.

use itertools::Itertools;
use starcut_io::{DecimalMark, ReadOptions, read_polygon, read_polygons, read_polygons_with};

fn corners(text: &str) -> Result<String, String> {
    read_polygon(text).map(|polygon| polygon.points().iter().join(" ")).map_err(|error| error.to_string())
}

#[test]
fn every_way_to_save_a_table_gives_the_same_polygon() {
    for text in [
        "0,0\n1234.5,0\n-0.25,3",
        "0,0\n1234.5,0\n-0.25,3\n0,0\n",
        "Plot 7\n\nx,y\n0,0\n\n,\n1234.5,0\n-0.25,3\n\nSurveyed in May",
        "Plot 7\n0 0\n1234.5\t0\n-0.25   3",
        "Sheet 1 of 2\nx y\n0 0\n1234.5 0\n-0.25 3",
        "Plot, north;;\nX (mm);Y (mm);\n0;0;\n1234,5;0;\n-0,25;3;",
        "sep=;\n0;0\n1.234,5;0\n−0,25;3",
        "0\t0\n1\u{a0}234,5\t0\n-0,25\t3",
        "0 0\n1234,5 0\n-0,25 3",
        "\"0\",\"0\"\n\"1,234.5\",\"0\"\n\"-0.25\",\"3\"",
        "x,y\n0,0\n\"1234,5\",0\n\"-0,25\",3",
        "0|0\n1'234.5|0\n-.25|3",
        "#,note,POINT_Y,POINT_X\n1,\"two\nlines, \"\"quoted\"\"\",0,0\n2,,0,1.2345E+03\n3,,3,-0.25",
        "1,0,0\n2,1234.5,0\n3,-0.25,3",
        "0,0,7\n1234.5,0,7\n-0.25,3,7",
        "A;0;0\nB;1234,5;0\nC;-0,25;3",
        "id,x,y,z\n1,0,0,5\n2,1234.5,0,6\n3,-0.25,3,7",
    ] {
        assert_eq!(corners(text).as_deref(), Ok("(0, 0) (1234.5, 0) (-0.25, 3)"), "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_broken_is_named() {
    for (text, message) in [
        ("0\t0\n1,250\t0\n0\t3", "line 2, column 1: `1,250` may mean 1.250 or 1250; give --decimal-mark"),
        (
            "x,y\n0,0\n1,5,0\n0,3",
            "line 3, column 1: the header has 2 columns, but this line has 3; decimal commas",
        ),
        ("0,5,0,5\n4,5,1,5\n0,5,3,5", "decimal commas need semicolons"),
        ("5,0,1\n0,4,2\n1,1,8", "need a header that names `x` and `y`"),
        ("x,y\n0,0\n4,#N/A\n0,3", "line 3, column 3: `#N/A` is not a number"),
        ("x,y\n#N/A,0\n4,0\n4,3\n0,3", "line 2, column 1: `#N/A` is not a number"),
        ("name,x,y\na,,0\na,4,0\na,4,3\na,0,3", "line 2, column 3: a coordinate is missing"),
        ("n/a,0\n4,0\n4,3\n0,3", "line 1, column 1: `n/a` is not a number"),
        ("x;y\n0;0\n4.000;0\n0;3.000", "`4.000` may mean 4.000 or 4000"),
        ("x,y\n", "no row of numbers follows this header"),
        ("0,O\n4,0\n4,3\n0,3", "line 1, column 3: `O` is not a number"),
    ] {
        let error = corners(text).unwrap_err();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn the_decimal_mark_is_given_or_assumed_aloud() {
    let text = "0;0\n1,250;0\n0;3";
    let assumed = read_polygons(text).unwrap();
    assert_eq!(assumed.notes, ["`1,250` was read as 1.250 and not as 1250; see --decimal-mark"]);
    let given =
        read_polygons_with(text, &ReadOptions::default().with_decimal_mark(DecimalMark::Point)).unwrap();
    assert_eq!(given.items[0].polygon.as_ref().unwrap().points()[1].to_string(), "(1250, 0)");
}

#[test]
fn rows_are_grouped_into_polygons_with_their_properties() {
    let by_column =
        "name,crop,x,y\nNorth,rye,0,0\n,,4,0\n,,0,3\nSouth,007,0,0\nSouth,007,4,0\nSouth,007,0,-3";
    let by_wkt = "Fields\nname;WKT;crop\nNorth;POLYGON ((0 0, 4 0, 0 3));rye\nSouth;\"POLYGON ((0 0, 4 0, 0 -3))\";007";
    for text in [by_column, by_wkt] {
        let describe = |item: &starcut_io::Item| {
            let corners = item.polygon.as_ref().unwrap().corner_count();
            format!("{} {} {corners}", item.name.as_ref().unwrap(), item.metadata.properties[1].1)
        };
        let items = read_polygons(text).unwrap().items;
        assert_eq!(
            items.iter().map(describe).collect_vec(),
            [r#"North "rye" 3"#, r#"South "007" 3"#],
            "{text}"
        );
    }
    assert_eq!(read_polygons("0 0\n4 0\n0 3\n0 0\n\n5 0\n9 0\n5 3\n5 0").unwrap().items.len(), 2);
}

#[test]
fn a_name_that_changes_in_the_middle_of_a_ring_is_named() {
    let table = |names: &str, corners: &str| {
        let rows = names.chars().zip(corners.split(' ')).map(|(name, corner)| format!("{name},{corner}\n"));
        read_polygons(format!("name,x,y\n{}", rows.collect::<String>())).unwrap()
    };
    let squares = "0,0 4,0 4,4 0,4 9,0 12,0 12,4 9,4";
    let letter_u = "0,0 9,0 9,9 6,9 6,3 3,3 3,9 0,9 0,0";
    for (names, corners, line) in [
        ("aabacccc", squares, 4),
        ("aaabcccc", squares, 5),
        ("aaaaaaabb", letter_u, 9),
        ("aaaabaaaa", letter_u, 6),
        ("aaaabbbb", "9,9 6,9 6,3 3,3 3,9 0,9 0,0 9,0", 6),
    ] {
        let items = table(names, corners).items;
        let errors = items.iter().filter_map(|item| item.polygon.as_ref().err()).join("\n");
        let change = "the column `name` changes from `a` to `b` in the middle of a ring";
        let advice = "all rows of a polygon need the same value there";
        assert_eq!(errors, format!("line {line}, column 1: {change}; {advice}"), "{names}");
    }
    let halves = table("aaabbb", "0,0 4,0 4,4 4,4 0,4 0,0");
    assert!(
        halves.items.iter().all(|item| item.polygon.is_ok()) && halves.notes[0].contains("middle of a ring")
    );
    let bow_tie = table("abcd", "0,0 4,4 4,0 0,4").items.remove(0);
    assert!(bow_tie.polygon.unwrap_err().to_string().contains("crosses"));
}
