//! Simplifying, against distances in plain fractions.

use starcut_kernel::{Number, Point};
use starcut_polygon::{Polygon, generate};

use crate::support::{edges, polygon, polygons_with_holes, simple_polygons};

fn squared_distance(point: &Point, (from, to): (&Point, &Point)) -> Number {
    let ([ux, uy], [vx, vy]) = (from.offset_to(to), from.offset_to(point));
    let share = (ux * vx + uy * vy) / from.squared_distance(to);
    point.squared_distance(&from.towards(to, &share.clamp(0.into(), 1.into())))
}

/// Tries the corners of `ring`, and two points inside each edge.
fn is_near(ring: &[Point], other: &[Point], distance: &Number) -> bool {
    let thirds = [0, 1, 2].map(|count| Number::from(count) / Number::from(3));
    let mut points = edges(ring).flat_map(|(from, to)| thirds.iter().map(|share| from.towards(to, share)));
    points.all(|point| edges(other).any(|edge| squared_distance(&point, edge) <= distance * distance))
}

#[test]
fn each_ring_stays_within_the_distance_and_the_polygon_valid() {
    let mut dropped = 0;
    for (seed, before) in (0..).zip(simple_polygons(200).chain(polygons_with_holes(400))) {
        let diagonal =
            before.points().iter().min().unwrap().rough_distance(before.points().iter().max().unwrap());
        let distance = Number::from((diagonal * [0.0, 0.1, 0.3, 0.5, 9.0][seed % 5]).ceil() as i64);
        let after = before.simplified(&distance);
        assert_eq!(after.hole_count(), before.hole_count(), "seed {seed}");
        for (old, new) in before.rings().zip(after.rings()) {
            assert!(is_near(old, new, &distance) && is_near(new, old, &distance), "seed {seed}");
            // In the same order, so no ring has turned over, and no corner was added where rings now touch.
            assert!(old.iter().filter(|corner| new.contains(corner)).eq(new), "seed {seed}");
        }
        dropped += before.corner_count() - after.corner_count();
    }
    assert!(dropped > 2000, "{dropped}");
}

#[test]
fn the_distance_is_exact_at_any_magnitude() {
    for scale in ["1", "0.1", "1e-400", "1e400"].map(|text| text.parse::<Number>().unwrap()) {
        let dented = polygon("0 0, 50 3, 100 0, 100 60, 0 60");
        let dented = dented.map_points(|at| Point::new(at.x() * &scale, at.y() * &scale)).unwrap();
        let corners = |distance: &str| {
            dented.simplified(&(distance.parse::<Number>().unwrap() * &scale)).corner_count()
        };
        assert_eq!([corners("3"), corners("2.999999999999999999999999")], [4, 5]);
    }
}

#[test]
fn a_distance_of_zero_drops_all_straight_corners() {
    let slope = (0..2000).map(|step| [7 * step, 3 * step]).chain([[0, 5]]);
    assert_eq!(Polygon::new(slope).unwrap().simplified(&0.into()).corner_count(), 3);
}

#[test]
fn a_bulge_that_holds_a_hole_stays() {
    let bulging = polygon("0 0, 50 -4, 100 0, 100 60, 0 60 | 49 -2, 51 -2, 50 -1");
    assert_eq!(bulging.simplified(&5.into()), bulging);
}

#[test]
fn a_circle_keeps_under_twice_the_corners_that_it_needs() {
    // An edge that strays by a thousandth of the radius spans at most a 71st of the circle.
    let corners = generate::regular(3000).simplified(&1_000_000_000.into()).corner_count();
    assert!((71..142).contains(&corners), "{corners}");
}

#[test]
fn corners_that_correspond_go_together() {
    let (a, b) = (polygon("0 0, 5 0, 9 0, 9 5, 9 9, 0 9"), polygon("0 0, 5 0, 9 0, 5 5, 9 9, 0 9"));
    let expected = [polygon("0 0, 9 0, 9 5, 9 9, 0 9"), polygon("0 0, 9 0, 5 5, 9 9, 0 9")];
    assert_eq!(Polygon::simplified_alike([&a, &b], &1.into()), expected);
}
