//! Widths, against the strips along all pairs of corners.

use itertools::Itertools;
use starcut_kernel::{Number, Point, twice_area};
use starcut_polygon::Piece;

use crate::support::simple_polygons;

#[test]
fn a_width_is_that_of_the_narrowest_strip_at_any_magnitude_and_place() {
    for (seed, polygon) in simple_polygons(100).enumerate() {
        let ring = polygon.points();
        let strip = |[a, b]: [&Point; 2]| {
            let (low, high) = ring.iter().map(|at| twice_area(a, b, at)).minmax().into_option().unwrap();
            (high - low).to_f64() / a.rough_distance(b)
        };
        let expected = ring.iter().array_combinations().map(strip).fold(f64::INFINITY, f64::min);
        for [scale, shift] in [["1", "0"], ["1e400", "0"], ["1e-400", "0"], ["1", "1e30"]] {
            let [scale, shift] = [scale, shift].map(|text| text.parse::<Number>().unwrap());
            let moved = ring.iter().map(|at| Point::new(at.x() * &scale + &shift, at.y() * &scale));
            let width = (Piece::new(moved.collect()).width() / &scale).to_f64();
            assert!((width / expected - 1.0).abs() < 1e-5, "seed {seed}: {width} against {expected}");
        }
    }
}
