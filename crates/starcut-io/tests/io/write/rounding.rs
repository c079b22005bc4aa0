//! What becomes of pieces as doubles.

use hashbrown::HashMap;
use itertools::Itertools;
use serde_json::Value;
use starcut_io::{Format, Record, to_geojson, to_wkt};
use starcut_kernel::{Number, Point};
use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem, Triangulation, generate};

use super::samples::{CONVEX, STAR, bricks, points, record};

const SPIRAL: Problem = Problem::Spiral { minimize: Objective::Count };

/// Moves a point to where doubles are the integers.
fn coarse(point: &Point) -> Point {
    let shift = Number::from(3i64 << 51);
    Point::new(point.x() + &shift, point.y() + &shift)
}

/// Pieces of no particular kind, moved to where doubles are the integers.
fn coarse_record(outline: &str, rings: &[&str]) -> Record {
    let ring = |text: &str| points(text).iter().map(coarse).collect_vec();
    let pieces = rings.iter().map(|text| Piece::new(ring(text))).collect();
    Partition::new(SPIRAL, Polygon::new(ring(outline)).unwrap(), pieces).into()
}

fn warnings(record: &Record) -> Vec<String> {
    Format::Wkt.render(record, 1).warnings().iter().map(|text| text.replace("; json is exact", "")).collect()
}

/// The index and the shape of each feature, which must be valid and counter-clockwise.
fn written(record: &Record) -> Vec<(u64, Polygon)> {
    let file: Value = serde_json::from_str(&to_geojson(std::slice::from_ref(record))).unwrap();
    let read = |feature: &Value| {
        let rings: Vec<Vec<[f64; 2]>> =
            serde_json::from_value(feature["geometry"]["coordinates"].clone()).unwrap();
        let shape = Polygon::from_f64_rings(&rings).unwrap();
        assert_eq!(shape.points()[1].to_f64(), rings[0][1]);
        (feature["properties"]["piece"].as_u64().unwrap(), shape)
    };
    file["features"].as_array().unwrap().iter().map(read).collect()
}

fn areas(record: &Record) -> String {
    written(record).iter().map(|(piece, shape)| format!("{piece}: {}", shape.area())).join(", ")
}

#[test]
fn nothing_is_said_where_nothing_is_lost() {
    let thirds = record(CONVEX, "0 0, 1/3 0, 0 1/7", &["0 0, 1/3 0, 0 1/7"]);
    assert!(warnings(&bricks()).is_empty() && warnings(&thirds).is_empty());
}

#[test]
fn a_flipped_sliver_is_left_out_and_its_neighbours_close_up() {
    let record = coarse_record(
        "0 0, 10 0, 10 3, 10 9, 0 9, 0 1",
        &["0 0, 10 0, 10 3, 0 1", "0 1, 10 3, 6 2.3", "0 1, 6 2.3, 10 3, 10 9, 0 9"],
    );
    assert_eq!(areas(&record), "0: 19, 2: 71");
    assert_eq!(warnings(&record)[0], "piece 1 is not a valid polygon once rounded, and is left out");
}

#[test]
fn a_piece_whose_neck_closes_is_written_in_parts() {
    let ring = "0 1, 10 3, 10 9, 6 2.3, 0 9";
    let record = coarse_record(ring, &[ring]);
    assert_eq!(areas(&record), "0: 24, 0: 12");
    assert_eq!(warnings(&record), ["piece 0 falls apart once rounded, and is written in parts"]);
}

#[test]
fn a_gap_that_closes_leaves_a_hole() {
    let ring = "0 0, 9 0, 9 9, 4.1 9, 6 3, 2 3, 3.9 9, 0 9";
    let shapes = written(&coarse_record(ring, &[ring]));
    assert_eq!((shapes.len(), shapes[0].1.hole_count(), shapes[0].1.area()), (1, 1, Number::from(69)));
}

#[test]
fn a_polygon_that_doubles_cannot_hold_says_so() {
    let [speck, giant] =
        ["1 1, 1.00000000000000000001 1, 1 2", "0 0, 1e400 0, 0 1"].map(|ring| record(STAR, ring, &[ring]));
    assert_eq!(to_wkt(&[speck]), "GEOMETRYCOLLECTION EMPTY\n");
    assert!(warnings(&giant)[0].contains("beyond the range of doubles"));
}

#[test]
fn straight_corners_that_bend_make_one_warning_for_the_polygon() {
    let row = |y: i32| format!("0 {y}, 1 {}/3, 3 {}", 3 * y + 1, y + 1);
    let back = |y: i32| row(y).split(", ").collect_vec().iter().rev().join(", ");
    let strips = (0..12).map(|y| format!("{}, {}", row(y), back(y + 1))).collect_vec();
    let right = (2..13).map(|y| format!("3 {y}")).join(", ");
    let left = (1..12).rev().map(|y| format!("0 {y}")).join(", ");
    let pieces = strips.iter().map(|ring| Piece::new(points(ring))).collect();
    let outline = Polygon::new(points(&format!("{}, {right}, {}, {left}", row(0), back(12)))).unwrap();
    let [warning] = &warnings(&Partition::new(CONVEX, outline, pieces).into())[..] else { panic!() };
    assert!(warning.ends_with(" more are no longer exactly convex once rounded"), "{warning}");
}

#[test]
fn a_center_that_slips_out_of_the_kernel_is_put_back_unless_it_was_given() {
    let mut triangle = record(STAR, "0 0, 3 1, 0 1", &["0 0, 3 1, 0 1"]);
    let center = points("1 1/3").remove(0);
    triangle.partition.pieces[0].center = Some(center.clone());
    assert!(warnings(&triangle).is_empty());
    let file: Value = serde_json::from_str(&to_geojson(&[triangle.clone()])).unwrap();
    let [x, y] = [0, 1].map(|axis| file["features"][0]["properties"]["center"][axis].as_f64().unwrap());
    assert!([x, y] != center.to_f64() && (x - 1.0).hypot(y - 1.0 / 3.0) < 1e-14);

    triangle.partition.problem = Problem::StarFromCenters { centers: vec![center] };
    assert_eq!(
        warnings(&triangle),
        ["piece 0 is no longer exactly star-shaped around its center once rounded"]
    );
}

/// Valid pieces whose edges cancel down to the four of a square tile that square.
#[test]
fn on_a_coarse_grid_the_pieces_still_tile() {
    for seed in 0..200 {
        let inner = generate::on_grid(30, 300, seed);
        let inner = inner
            .map_points(|point| coarse(&Point::new(point.x() / Number::from(7), point.y() / Number::from(7))))
            .unwrap();
        let square = points("-9 -9, 61 -9, 61 61, -9 61").iter().map(coarse).collect_vec();
        let frame = Polygon::from_rings(vec![square.clone(), inner.points().to_vec()]).unwrap();
        let mesh = Triangulation::new(&frame);
        let triangle = |id| Piece::new(mesh.corners(id).map(|corner| frame.point(corner).clone()).into());
        let pieces = mesh.triangles().map(triangle).chain([Piece::new(inner.points().to_vec())]).collect();
        let shapes = written(&Partition::new(SPIRAL, Polygon::new(square).unwrap(), pieces).into());

        let mut unmatched: HashMap<[&Point; 2], i32> = HashMap::new();
        for (from, to) in shapes
            .iter()
            .flat_map(|(_, shape)| shape.rings())
            .flat_map(|ring| ring.iter().circular_tuple_windows())
        {
            *unmatched.entry([from.min(to), from.max(to)]).or_default() += if from < to { 1 } else { -1 };
        }
        assert_eq!(unmatched.values().map(|count| count.abs()).sum::<i32>(), 4, "seed {seed}");
    }
}
