//! From an outline in doubles to exact coordinates.

use std::f64::consts::LOG10_2;

use starcut_kernel::{Number, Point};

use crate::plane::{Gauge, Vector, boundary_center, exact};

/// Corners are rounded to about this many digits of the frame's width and height.
const DIGITS: i32 = 10;

/// Puts `outline` a `share` of the way from A to B: its center moves in a line, and its unit of
/// length changes evenly.
pub fn placed(outline: &[Vector], [a, b]: &[Gauge; 2], share: &Number) -> Vec<Point> {
    let between = |from: &Number, to: &Number| (to - from) * share + from;
    let origin = [0, 1].map(|axis| between(&a.origin[axis], &b.origin[axis]));
    let gauge = Gauge { origin, unit: between(&a.unit, &b.unit) };
    let exponent = |coordinate: fn(&Vector) -> f64| {
        let values = || outline.iter().map(coordinate);
        let extent = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
        let bits = (exact(extent) * &gauge.unit).floor_log2().or(gauge.unit.floor_log2()).unwrap_or(0);
        (bits as f64 * LOG10_2).floor() as i32 - DIGITS
    };
    let exponents = [exponent(|place| place.0), exponent(|place| place.1)];
    let center = boundary_center(outline);
    let point = |&place: &Vector| {
        let [x, y] = gauge.coordinates(place - center);
        Point::new(x.round_to_power_of_ten(exponents[0]), y.round_to_power_of_ten(exponents[1]))
    };
    outline.iter().map(point).collect()
}
