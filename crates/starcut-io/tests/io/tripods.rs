//! Tripods in results and pictures.

use serde_json::{Value, json};
use starcut_io::{Record, read_results, to_json, to_svg};
use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Polygon, Problem, Steiner};

/// Three arms, whose centers each see the origin past a reflex corner.
fn pinwheel() -> Record {
    let ring = |corners: &[[i32; 2]]| corners.iter().copied().map(Point::from).collect::<Vec<_>>();
    let polygon =
        Polygon::new([[2, 0], [5, -2], [5, 3], [0, 2], [2, 7], [-3, 2], [-2, -2], [-7, -5], [-2, -5]]);
    let pieces = vec![
        Piece::star(ring(&[[0, 0], [2, 0], [5, -2], [5, 3], [0, 2]]), [4, 0].into()),
        Piece::star(ring(&[[0, 0], [0, 2], [2, 7], [-3, 2], [-2, -2]]), [0, 4].into()),
        Piece::star(ring(&[[0, 0], [-2, -2], [-7, -5], [-2, -5], [2, 0]]), [-4, -4].into()),
    ];
    Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.unwrap(), pieces).into()
}

fn listed() -> Value {
    json!({"point": ["0", "0"], "supports": [["2", "0"], ["0", "2"], ["-2", "-2"]], "pieces": [0, 1, 2]})
}

fn written() -> Value {
    serde_json::from_str(&to_json(&[pinwheel()])).unwrap()
}

/// What checking says of the pinwheel's result with these `tripods`.
fn verdict(tripods: Value) -> Result<String, String> {
    let mut result = written();
    result["results"][0]["tripods"] = tripods;
    let record = read_results(result.to_string()).map_err(|error| error.to_string())?.remove(0);
    assert!(to_svg(std::slice::from_ref(&record)).starts_with("<svg"), "even a false list can be drawn");
    record.check().map(|report| report.checked.join(" ")).map_err(|error| error.to_string())
}

#[test]
fn a_result_lists_its_tripods() {
    assert_eq!(written()["results"][0]["tripods"], json!([listed()]));
    assert_eq!(read_results(written().to_string()).unwrap(), [pinwheel()]);
}

#[test]
fn a_true_list_in_any_order_passes_and_so_does_none() {
    let mut turned = listed();
    for field in ["supports", "pieces"] {
        turned[field].as_array_mut().unwrap().rotate_left(1);
    }
    assert!(verdict(json!([turned])).unwrap().contains("exactly the 1 tripod listed"));
    assert!(!verdict(Value::Null).unwrap().contains("tripod"));
}

#[test]
fn a_false_list_fails() {
    let with = |field: &str, value: Value| {
        let mut tripod = listed();
        tripod[field] = value;
        json!([tripod])
    };
    for (tripods, message) in [
        (json!([]), "a tripod at (0, 0), which `tripods` does not list"),
        (json!([listed(), listed()]), "tripod 1, at (0, 0), is repeated"),
        (with("point", json!([0, 1])), "tripod 0, at (0, 1)"),
        (with("pieces", json!([1, 0, 2])), "not one that the pieces form"),
        (with("pieces", json!([0, 1, 99])), "not one that the pieces form"),
        (with("supports", json!([[2, 0]])), "tripod 0: a tripod has 3 legs"),
    ] {
        let error = verdict(tripods).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_picture_shows_legs_and_lines_of_sight() {
    let mut record = pinwheel();
    record.max_degree = 2;
    let picture = to_svg(&[record]);
    let (drawing, legend) = picture.split_once("class=\"legend\"").unwrap();
    let count = |class: &str| drawing.matches(&format!("class=\"{class}\"")).count();
    assert_eq!(["leg", "sight-line", "tripod-points", "steiner-points"].map(count), [3, 3, 1, 0]);
    assert!(drawing.contains(">1 tripod, largest degree 2<") && legend.contains(">tripod<"), "{picture}");
}
