//! A point's order, equality, hash and coordinates depend on its position alone.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::support::{Known, families, number};
use fastrand::Rng;
use starcut_kernel::{Line, Number, Point};

fn hash(point: &Point) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(point)
}

#[test]
fn order_and_equality_follow_the_coordinates() {
    for family in families(&mut Rng::with_seed(1)) {
        for (a, b) in family.iter().flat_map(|a| family.iter().map(move |b| (a, b))) {
            assert_eq!(a.point.cmp_x(&b.point), a.xy[0].cmp(&b.xy[0]), "{a:?}, {b:?}");
            assert_eq!(a.point.cmp_y(&b.point), a.xy[1].cmp(&b.xy[1]), "{a:?}, {b:?}");
            assert_eq!(a.point.cmp(&b.point), a.xy.cmp(&b.xy), "{a:?}, {b:?}");
            assert_eq!(a.point == b.point, a.xy == b.xy, "{a:?}, {b:?}");
        }
    }
}

#[test]
fn a_crossing_is_the_same_as_the_point_given_there() {
    for known in (0..4).flat_map(|seed| families(&mut Rng::with_seed(seed)).concat()) {
        let given = Known::new(known.xy.clone()).point;
        assert_eq!(known.point, given);
        assert!(known.point.cmp(&given).is_eq());
        assert_eq!(hash(&known.point), hash(&given), "{given}");
        assert_eq!([known.point.x(), known.point.y()], known.xy);
        assert_eq!(known.point.to_f64(), known.xy.each_ref().map(Number::to_f64));
        let json = serde_json::to_string(&known.point).unwrap();
        assert_eq!(serde_json::from_str::<Point>(&json).unwrap(), given);
    }
}

#[test]
fn hashes_differ_at_every_scale() {
    for scale in ["1", "0.1", "1e400", "1e-400"].map(number) {
        let point =
            |index: i32| Point::new(Number::from(index % 10) * &scale, Number::from(index / 10) * &scale);
        assert_eq!((0..100).map(|index| hash(&point(index))).collect::<HashSet<_>>().len(), 100, "{scale}");
    }
}

#[test]
fn conversions_are_exact() {
    for value in [0, -1, (1 << 53) - 1, 1 << 53, (1 << 53) + 1, -(1 << 53) - 1, i64::MAX, i64::MIN] {
        let point = Point::from([value, 7]);
        assert_eq!((point.x(), point.y()), (Number::from(value), Number::from(7)));
        assert_eq!(hash(&point), hash(&Point::new(value, 7)));
    }
    assert_eq!(Point::try_from([-0.0, 2.0]).unwrap(), Point::from([0, 2]));
    assert_ne!(Point::try_from([0.1, 0.0]).unwrap(), Point::new(number("0.1"), 0));
    assert!(Point::try_from([0.0, f64::NAN]).is_err());
}

#[test]
fn degree_counts_rounds_of_crossing() {
    let [a, b, c, d] = [[0, 0], [4, 0], [4, 4], [0, 4]].map(Point::from);
    let middle = Line::through(&a, &c).crossing(&Line::through(&b, &d)).unwrap();
    let foot = Line::new(middle.clone(), Point::from([2, 9])).crossing(&Line::through(&a, &b)).unwrap();
    assert_eq!([a.degree(), middle.degree(), foot.degree()], [0, 1, 2]);
    assert_eq!(foot, a.midpoint(&b));
    assert_eq!(a.towards(&c, &number("1/3")).to_string(), "(4/3, 4/3)");
}

#[test]
fn messages_get_short_coordinates_exactly_and_long_ones_rounded() {
    for (x, y, brief) in [
        ("1", "-22/7", "(1, -22/7)"),
        ("-33.963392794971185", "1e20", "(-33.963392794971185, 100000000000000000000)"),
        ("1/3", "1000000001/3000000000", "about (1/3, 0.333333333667)"),
        ("-2e400/3", "1.5e-400", "about (-6.66666666667e399, 1.5e-400)"),
    ] {
        assert_eq!(Point::new(number(x), number(y)).brief(), brief);
    }
}
