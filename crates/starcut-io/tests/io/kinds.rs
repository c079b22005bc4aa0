//! Results with convex, spiral and monotone pieces, and with the least ink.

use serde_json::{Value, json};
use starcut_io::{Record, RecordError, read_results, to_geojson, to_json, to_svg};
use starcut_kernel::Point;
use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem, Proof};

const CAPPED: Problem = Problem::Convex { minimize: Objective::Ink, max_vertices: Some(3) };
const MONOTONE: Problem = Problem::Monotone { minimize: Objective::Count };

/// A unit square, cut along a diagonal.
fn halves(problem: Problem) -> Record {
    let pieces = [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]].map(|ring| {
        let ring = ring.map(Point::from).to_vec();
        match problem {
            Problem::StarByInk => Piece::star(ring, [0, 0].into()),
            Problem::Monotone { .. } => Piece::monotone(ring, [0, 5].into()),
            _ => Piece::new(ring),
        }
    });
    let square = Polygon::new([[0, 0], [1, 0], [1, 1], [0, 1]]).unwrap();
    let mut partition = Partition::new(problem, square, pieces.into());
    partition.proof = (partition.problem.objective() == Objective::Ink).then_some(Proof::DynamicProgram);
    partition.into()
}

#[test]
fn every_problem_survives_a_round_trip_and_only_least_ink_lists_it() {
    let kinds = |minimize| {
        [
            Problem::Convex { minimize, max_vertices: None },
            Problem::Spiral { minimize },
            Problem::Monotone { minimize },
        ]
    };
    for problem in
        [&kinds(Objective::Count)[..], &kinds(Objective::Ink), &[CAPPED, Problem::StarByInk]].concat()
    {
        let by_ink = problem.objective() == Objective::Ink;
        let records = [halves(problem)];
        records[0].check().unwrap();
        let text = to_json(&records);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["results"][0]["ink"].is_number(), by_ink);
        assert_eq!(read_results(text).unwrap(), records);
    }
}

#[test]
fn listed_ink_must_be_right_to_twelve_digits() {
    let text = to_json(&[halves(CAPPED)]);
    let check = |ink| read_results(text.replace("1.414213562373095", ink)).unwrap()[0].check();
    assert!(check("1.414213562373").is_ok());
    for wrong in ["1.4142135623", "0", "-1.414213562373095"] {
        assert!(matches!(check(wrong), Err(RecordError::WrongInk { .. })), "{wrong}");
    }
}

#[test]
fn options_that_do_not_fit_the_problem_are_refused() {
    for (problem, from, to, reason) in [
        (CAPPED, r#""max_vertices": 3"#, r#""max_vertices": 2"#, "at least 3"),
        (CAPPED, "convex", "spiral", "`max_vertices` is only for convex"),
        (CAPPED, r#""ink":"#, r#""length":"#, "`ink` is missing"),
        (CAPPED, r#""none""#, r#""anywhere""#, "`steiner` must be \"none\""),
        (CAPPED, r#""none""#, r#""none", "centers": []"#, "`centers` needs"),
        (MONOTONE, "direction", "way", "piece 0: `direction` is missing"),
    ] {
        let error = read_results(to_json(&[halves(problem)]).replacen(from, to, 1)).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn captions_say_what_is_least() {
    let mut record = halves(CAPPED);
    assert_eq!(record.describe_count(), "2 convex pieces of at most 3 corners");
    assert_eq!(record.describe_bound(), "ink 1.41421, proven least (dynamic-program)");
    record.partition.proof = None;
    assert_eq!(record.describe_bound(), "ink 1.41421, not proven least");
}

#[test]
fn a_picture_has_an_upright_arrow_in_each_half() {
    let picture = to_svg(&[halves(MONOTONE)]);
    let shaft = |line: &str| -> Vec<f64> {
        line.split('M').nth(1).unwrap().split([',', ' ']).map(|value| value.parse().unwrap()).collect()
    };
    let shafts: Vec<_> = picture.lines().filter(|line| line.contains("\"direction\"")).map(shaft).collect();
    // The diagonal is x + y = 640 on the page, and the third arrow is the legend's.
    let [lower, upper, _] = &shafts[..] else { panic!("{picture}") };
    assert!(lower[0] == lower[2] && lower[0] + lower[1].min(lower[3]) > 640.0, "{lower:?}");
    assert!(upper[0] == upper[2] && upper[0] + upper[1].max(upper[3]) < 640.0, "{upper:?}");
}

#[test]
fn features_carry_direction_and_ink() {
    let features: Value = serde_json::from_str(&to_geojson(&[halves(MONOTONE), halves(CAPPED)])).unwrap();
    let [monotone, capped] = [0, 2].map(|index| &features["features"][index]["properties"]);
    assert_eq!((&monotone["direction"], &monotone["ink"]), (&json!([0.0, 1.0]), &Value::Null));
    assert_eq!((&capped["problem"], &capped["max_vertices"]), (&json!("convex"), &json!(3)));
    assert!((capped["ink"].as_f64().unwrap() - 2f64.sqrt()).abs() < 1e-14);
}
