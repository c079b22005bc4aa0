//! `star --centers`.

use serde_json::json;
use starcut::Point;

use crate::{Folder, LETTER_U};

const WITH_CENTERS: &str = "star u.wkt --centers - --time-limit none";

#[test]
fn the_result_lists_the_points_and_verify_holds_it_to_them() {
    let folder = Folder::new();
    folder.write("lamps.csv", "x;y\r\n1;1\r\n\r\n8;0.1\r\n");
    let run = folder.run("star u.wkt --centers lamps.csv --time-limit none");
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    let mut result = run.results().remove(0);
    assert!(result["problem"] == "star" && result["count"] == 2 && result["optimal"] == true, "{result}");
    assert_eq!(result["centers"], json!([["1", "1"], ["8", "0.1"]]));

    let verified = folder.pipe(&run.stdout, "verify -");
    assert!(verified.status == 0 && verified.stdout.contains("one of the given points"), "{verified:?}");
    result["centers"][1][1] = "0.2".into();
    let forged = json!({"version": 1, "results": [result]}).to_string();
    folder.pipe(&forged, "verify -").assert_fails(1, "(8, 0.1), is not one of the given points");
}

#[test]
fn the_minimum_is_said_to_be_for_the_given_centers() {
    let folder = Folder::new();
    // The arms' centers cannot see the middle of the base, so it takes a third.
    let run = folder.pipe("MULTIPOINT (1 8, 8 8, 4.5 1, 2 8)", &format!("{WITH_CENTERS} -o out.svg"));
    assert!(run.stderr.contains("3 star-shaped pieces, proven minimum for the given centers"), "{run:?}");
    assert!(folder.read("out.svg").contains("proven minimum for the given centers"));
}

#[test]
fn an_earlier_result_gives_its_centers() {
    let folder = Folder::new();
    let earlier = folder.run("star u.wkt --time-limit none");
    let again = folder.pipe(&earlier.stdout, WITH_CENTERS).results().remove(0);
    let pieces = earlier.results()[0]["pieces"].as_array().unwrap().clone();
    assert_eq!(again["centers"], json!([pieces[0]["center"], pieces[1]["center"]]));
    assert_eq!(again["count"], 2);
}

#[test]
fn without_a_partition_the_error_names_a_place_that_is_not_served() {
    let folder = Folder::new();
    folder.write("out.json", "earlier");
    let run = folder.pipe("1 1", &format!("{WITH_CENTERS} -o out.json"));
    run.assert_fails(1, "u.wkt: polygon 1 (line 1): none of the centers sees ");
    assert_eq!(folder.read("out.json"), "earlier");

    let place = run.stderr.rsplit_once('(').unwrap().1.trim_end().trim_end_matches(')');
    let place = starcut::io::read_points(place).unwrap().points;
    let right_arm = starcut::Polygon::new([[6, 3], [9, 3], [9, 9], [6, 9]].map(Point::from)).unwrap();
    assert_eq!(starcut::points_inside(&right_arm, &place), [0], "{run:?}");
}

#[test]
fn seeing_everything_is_not_enough_if_the_pieces_would_cross() {
    let folder = Folder::new();
    // Each spike is seen only from the opposite wall, and the two lines of sight cross.
    folder.write("u.wkt", "POLYGON ((0 0, 4 0, 5 -20, 6 0, 10 0, 10 10, 0 10, 0 6, -20 5, 0 4))");
    folder.pipe("9 5\n5 9", WITH_CENTERS).assert_fails(1, "see all of the polygon, but cannot serve ");
}

#[test]
fn each_polygon_gets_its_own_points_and_strays_are_reported() {
    let folder = Folder::new();
    folder.write("u.wkt", &format!("{LETTER_U}POLYGON ((20 0, 24 0, 20 4))\nPOLYGON ((30 0, 34 0, 30 4))"));
    let run = folder.pipe("1 1\n8 1\n4.5 8\n20 0\n", WITH_CENTERS);
    assert_eq!(run.status, 1);
    assert!(run.stderr.contains("skipped 1 point in no polygon, (4.5, 8) on line 3"), "{run:?}");
    assert!(run.stderr.contains("since no point of standard input lies in the polygon\n"), "{run:?}");
    let results = run.results();
    assert_eq!((results.len(), &results[1]["centers"]), (2, &json!([["20", "0"]])));
}

#[test]
fn swapped_axes_are_noticed() {
    Folder::new().pipe("4.5 8", "star u.wkt --centers -").assert_fails(1, "are x and y swapped?");
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    let folder = Folder::new();
    folder.write("bad.csv", "1,1\n8,l\n");
    folder.write("good.wkt", "MULTIPOINT (1 1, 8 1)");
    folder.write("frame.wkt", "POLYGON ((0 0, 9 0, 9 9, 0 9), (3 3, 6 3, 6 6, 3 6))");
    for (arguments, status, message) in [
        ("u.wkt --centers bad.csv", 1, "bad.csv: line 2, column 3: `l` is not a number"),
        ("u.wkt --centers absent.csv", 1, "cannot read absent.csv"),
        ("u.wkt --centers u.wkt", 1, "u.wkt: the input holds no point"),
        ("u.wkt --centers good.wkt -o good.wkt", 1, "it is an input file"),
        ("u.wkt --centers good.wkt --time-limit 0", 1, "give a longer --time-limit"),
        ("frame.wkt --centers good.wkt", 1, "none of the centers sees"),
        ("- --centers -", 2, "cannot both come from standard input"),
    ] {
        folder.run(&format!("star {arguments}")).assert_fails(status, message);
    }
}
