//! Aligning keeps the shapes, whatever they are, and finds the plain correspondences.

use itertools::Itertools;
use starcut_kernel::{Number, Point, on_segment};
use starcut_morph::{CompatibleError, Which, align};
use starcut_polygon::{Polygon, generate};

/// `aligned` has all corners of `given`, and between them only points on its edges.
#[track_caller]
fn assert_traces(aligned: &Polygon, given: &Polygon) {
    let start = aligned.points().iter().position(|point| *point == given.points()[0]).unwrap();
    let mut walk = aligned.points().iter().cycle().skip(start + 1).take(aligned.corner_count());
    for (from, to) in given.points().iter().circular_tuple_windows() {
        assert_eq!(walk.find(|&point| point == to || !on_segment(from, to, point)), Some(to));
    }
    assert_eq!(walk.next(), None);
}

#[track_caller]
fn checked_align(a: &Polygon, b: &Polygon) -> [Polygon; 2] {
    let aligned = align(a, b).unwrap();
    assert_eq!(aligned[0].corner_count(), aligned[1].corner_count());
    assert_eq!(aligned[0].points()[0], a.points()[0]);
    assert_traces(&aligned[0], a);
    assert_traces(&aligned[1], b);
    aligned
}

fn scaling(x: &str, y: &str, shift: &str) -> impl Fn(&Point) -> Point {
    let [x, y, shift] = [x, y, shift].map(|text| text.parse::<Number>().unwrap());
    move |point| Point::new(point.x() * &x + &shift, point.y() * &y - &shift)
}

#[test]
fn the_shapes_stay_exactly_the_same() {
    for seed in 0..20 {
        let corners = 3 + seed as usize;
        checked_align(&generate::random(corners, seed), &generate::random(3 + corners * 7 % 40, seed + 1));
        checked_align(&generate::on_grid(3 + corners % 9, 5, seed), &generate::orthogonal(corners, seed));
    }
}

#[test]
fn moving_and_scaling_change_nothing() {
    let (a, b) = (generate::random(17, 1), generate::room(4, 2));
    let [plain_a, plain_b] = checked_align(&a, &b);
    for map in [scaling("1e-500", "1e-500", "7"), scaling("3e400", "3e400", "1e900")] {
        let aligned = checked_align(&a, &b.map_points(&map).unwrap());
        assert_eq!(aligned, [plain_a.clone(), plain_b.map_points(&map).unwrap()]);
    }
}

#[test]
fn shapes_that_doubles_cannot_hold_are_kept() {
    let comb = generate::orthogonal(12, 3);
    for flatness in ["1e-17", "1e-200", "1e-900"] {
        let flat = comb.map_points(scaling("1", flatness, "0")).unwrap();
        checked_align(&flat, &generate::random(9, 4));
        checked_align(&comb, &flat);
    }
}

#[test]
fn a_turned_copy_gains_no_points() {
    for seed in 0..10 {
        let a = generate::random(8 + 5 * seed as usize, seed);
        let turned = a.map_points(generate::affine([[-3, -4, 50], [4, -3, 9]])).unwrap();
        let restarted = Polygon::new([&turned.points()[5..], &turned.points()[..5]].concat()).unwrap();
        assert_eq!(checked_align(&a, &restarted), [a, turned]);
    }
}

#[test]
fn thousands_of_corners_find_partners() {
    let saw = |teeth: i64| {
        let top = (0..=2 * teeth).map(|x| [x, teeth + x % 2]).rev();
        Polygon::new([[0, 0], [2 * teeth, 0]].into_iter().chain(top)).unwrap()
    };
    let [aligned, _] = checked_align(&saw(4000), &saw(3000));
    assert!(aligned.corner_count() < 10_000, "{}", aligned.corner_count());
    checked_align(&generate::random(3, 0), &saw(4000));
}

#[test]
fn corners_go_to_corners() {
    let thin = Polygon::new([[0, 0], [9, 0], [9, 9], [7, 9], [7, 2], [2, 2], [2, 9], [0, 9]]).unwrap();
    let round = [[7, 10], [7, 4], [3, 4], [3, 10], [0, 10], [0, 1], [1, 0], [9, 0], [10, 1], [10, 10]];
    let [a, b] = checked_align(&thin, &Polygon::new(round).unwrap());
    insta::assert_snapshot!(a.points().iter().zip(b.points()).map(|(a, b)| format!("{a} to {b}")).join("\n"));
}

#[test]
fn holes_are_refused() {
    let square = Polygon::new([[0, 0], [9, 0], [9, 9], [0, 9]]).unwrap();
    let hole = [[1, 1], [2, 1], [1, 2]].map(Point::from);
    let holed = Polygon::from_rings(vec![square.points().to_vec(), hole.into()]).unwrap();
    assert_eq!(align(&square, &holed), Err(CompatibleError::Holes(Which::B)));
}
