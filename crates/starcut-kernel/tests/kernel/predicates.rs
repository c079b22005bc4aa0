//! Every predicate against plain rational arithmetic.

use crate::support::{Known, cross, families, number, pick, turn_of};
use fastrand::Rng;
use starcut_kernel::{
    Number, Orientation, Point, compare_directions, on_segment, orientation, segments_cross, turn,
};

/// Orders directions by half-plane and slope, from just after straight down.
fn bearing(from: &Known, to: &Known) -> (u8, Number) {
    let [x, y] = [0, 1].map(|axis| &to.xy[axis] - &from.xy[axis]);
    let zero = Number::from(0);
    match (x.is_zero(), x > zero, y > zero) {
        (false, true, _) => (0, y / x),
        (true, _, true) => (1, zero),
        (false, false, _) => (2, y / x),
        (true, _, false) => (3, zero),
    }
}

fn assert_predicates_agree(known: [&Known; 4]) {
    let [a, b, c, d] = known;
    let [p, q, r, s] = known.map(|known| &known.point);
    let side = turn_of([a, b, a, c]);
    assert_eq!(orientation(p, q, r), side, "{known:?}");
    assert_eq!(turn(p, q, r, s), turn_of(known), "{known:?}");

    let is_between =
        |axis: usize| (&c.xy[axis] - &a.xy[axis]) * (&c.xy[axis] - &b.xy[axis]) <= Number::from(0);
    assert_eq!(on_segment(p, q, r), side.is_collinear() && is_between(0) && is_between(1), "{known:?}");

    let divisor = cross(known);
    let is_inner = |share: Number| Number::from(0) < share && share < Number::from(1);
    let crosses =
        !divisor.is_zero() && [[a, c, c, d], [a, c, a, b]].iter().all(|&to| is_inner(cross(to) / &divisor));
    assert_eq!(segments_cross(p, q, r, s), crosses, "{known:?}");

    if a.xy != b.xy && c.xy != d.xy {
        assert_eq!(compare_directions(p, q, r, s), bearing(a, b).cmp(&bearing(c, d)), "{known:?}");
    }
}

#[test]
fn points_of_one_scale() {
    let mut rng = Rng::with_seed(1);
    for family in families(&mut rng) {
        (0..200).for_each(|_| assert_predicates_agree(pick(&family, &mut rng)));
    }
}

#[test]
fn points_of_mixed_scales() {
    let mut rng = Rng::with_seed(2);
    let all = families(&mut rng).concat();
    (0..1_500).for_each(|_| assert_predicates_agree(pick(&all, &mut rng)));
}

#[test]
fn crossings_lie_on_their_lines_however_those_are_named() {
    let mut rng = Rng::with_seed(3);
    for family in families(&mut rng) {
        for _ in 0..20 {
            let [a, b, c, d] = pick(&family, &mut rng);
            let Some(crossing) = Known::crossing([a, b, c, d]) else { continue };
            for (from, to) in [(a, b), (d, c)] {
                // A copy shares nothing with the point that the crossing was built from.
                let copy = Known::new(from.xy.clone());
                for from in [&from.point, &copy.point, &from.point.midpoint(&to.point)] {
                    assert_eq!(orientation(from, &to.point, &crossing.point), Orientation::Collinear);
                    assert_eq!(turn(from, &to.point, &crossing.point, from), Orientation::Collinear);
                }
            }
            assert_predicates_agree([a, c, &crossing, d]);
        }
    }
}

/// The determinant is ±2^k, which arithmetic modulo 2^128 or 2^256 can mistake for zero or negate.
#[test]
fn determinants_at_the_limits_of_fixed_width_integers() {
    let mut length = Number::from(1);
    for _ in 0..300 {
        for (lift, side) in [("1", Orientation::Left), ("-1", Orientation::Right)] {
            let (a, b) = (Point::from([0, 0]), Point::new(length.clone(), length.clone()));
            let c = Point::new(&length * number("3"), &length * number("3") + number(lift));
            assert_eq!([orientation(&a, &b, &c), turn(&a, &b, &b, &c)], [side; 2], "{c}");
        }
        length = length * Number::from(2);
    }
}

/// The classroom example of Kettner et al., on which plain doubles give all three answers wrongly.
#[test]
fn doubles_next_to_the_diagonal() {
    let [q, r] = [[12, 12], [24, 24]].map(Point::from);
    for (i, j) in (0..64u32).flat_map(|i| (0..64u32).map(move |j| (i, j))) {
        let p = Point::try_from([i, j].map(|steps| 0.5 + f64::from(steps) * f64::EPSILON / 2.0)).unwrap();
        let side = orientation(&p, &q, &r);
        assert_eq!((side.is_left(), side.is_right()), (j > i, j < i));
    }
}
