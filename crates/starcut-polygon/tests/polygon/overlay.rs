//! Filling and repairing tangled rings, against winding numbers counted directly.

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_polygon::{FillRule, Polygon, TooTangled, fill, repair};

fn ring(corners: &[[i32; 2]]) -> Vec<Point> {
    corners.iter().copied().map(Point::from).collect()
}

fn winding<'a>(rings: impl IntoIterator<Item = &'a [Point]>, at: &Point) -> i32 {
    let edges = rings.into_iter().flat_map(|ring| ring.iter().circular_tuple_windows());
    let below = edges.filter(|&(a, b)| (a < at) != (b < at) && orientation(a.min(b), a.max(b), at).is_left());
    below.map(|(from, to)| if from < to { 1 } else { -1 }).sum()
}

fn cover(polygons: &[Polygon], at: &Point) -> i32 {
    winding(polygons.iter().flat_map(Polygon::rings), at)
}

/// Points that lie on no line through two points of a small grid.
fn probes(side: i32) -> Vec<Point> {
    let shifted =
        |at: i32, prime: i32| Number::from(at) / Number::from(3) + Number::from(7) / Number::from(prime);
    (0..3 * side)
        .cartesian_product(0..3 * side)
        .map(|(x, y)| Point::new(shifted(x, 101), shifted(y, 103)))
        .collect()
}

fn tangle(random: &mut Rng, side: i32) -> Vec<Vec<Point>> {
    let mut ring =
        |_| (0..random.usize(0..10)).map(|_| [0; 2].map(|_| random.i32(0..=side)).into()).collect();
    (0..3).map(&mut ring).collect()
}

#[test]
fn fills_cover_exactly_what_their_rule_says() {
    let mut random = Rng::with_seed(1);
    for round in 0..900 {
        let side = 2 + round % 5;
        let rings = tangle(&mut random, side);
        let [even_odd, non_zero] =
            [FillRule::EvenOdd, FillRule::NonZero].map(|rule| fill(&rings, rule).unwrap());
        for at in probes(side) {
            let turns = winding(rings.iter().map(Vec::as_slice), &at);
            assert_eq!(cover(&even_odd, &at), turns.rem_euclid(2), "{rings:?} at {at}");
            assert_eq!(cover(&non_zero, &at), i32::from(turns != 0), "{rings:?} at {at}");
        }
    }
}

#[test]
fn a_repair_covers_the_outer_ring_without_the_holes() {
    let mut random = Rng::with_seed(2);
    for round in 0..500 {
        let side = 2 + round % 5;
        let rings = tangle(&mut random, side);
        let repair = repair(&rings).unwrap();
        let inside = &repair.polygons[..repair.polygons.len() - repair.stray_holes];
        for at in probes(side) {
            let is_in = rings.iter().map(|ring| winding([&ring[..]], &at) != 0).collect_vec();
            assert_eq!(cover(inside, &at), i32::from(is_in == [true, false, false]), "{rings:?} at {at}");
        }
    }
}

#[test]
fn repairs_say_what_they_changed() {
    let square = ring(&[[0, 0], [4, 0], [4, 4], [0, 4]]);
    let keyhole = ring(&[[0, 0], [2, 0], [1, 2], [3, 2], [2, 0], [4, 0], [4, 4], [0, 4]]);
    let spike = ring(&[[0, 0], [4, 0], [9, 0], [4, 0], [0, 4]]);
    for (rings, expected) in [
        (vec![keyhole], "made it 1 valid polygon with 1 hole"),
        (vec![spike], "made it 1 valid polygon; dropped 1 corner on no boundary"),
        (vec![square.clone(), square.clone()], "found no area in it"),
        (
            vec![square, ring(&[[5, 0], [6, 0], [6, 1]])],
            "split it into 2 polygons; took 1 hole outside the outer ring for area",
        ),
    ] {
        assert_eq!(repair(&rings).unwrap().to_string(), expected);
    }
}

#[test]
fn a_hopeless_tangle_is_refused() {
    let mut random = Rng::with_seed(3);
    let ring = (0..20_000).map(|_| [0; 2].map(|_| random.i32(0..1 << 30)).into()).collect();
    assert_eq!(fill(&[ring], FillRule::EvenOdd), Err(TooTangled));
}
