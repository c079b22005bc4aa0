//! The last resort for a place that can be neither widened nor cut off, as the sharp bend of a hairline: it is cut out.

use itertools::Itertools;
use starcut_kernel::{Number, Point, extents};
use starcut_polygon::{FillRule, Polygon, fill, intersection};

/// The largest part of `polygon` outside squares that reach so far around the `places`, and a point of each other part.
pub fn without(polygon: &Polygon, places: &[Point], reach: &Number) -> Option<(Polygon, Vec<Point>)> {
    let around = |[[left, right], [low, high]]: [[Number; 2]; 2], by: &Number| {
        let [left, low, right, high] = [left - by, low - by, right + by, high + by];
        let corners = [(&left, &low), (&right, &low), (&right, &high), (&left, &high)];
        corners.map(|(x, y)| Point::new(x.clone(), y.clone())).to_vec()
    };
    let squares = places.iter().map(|at| around([[at.x(), at.x()], [at.y(), at.y()]], reach)).collect_vec();
    let notches = fill(&squares, FillRule::NonZero).ok()?;
    let holes = notches.iter().flat_map(Polygon::rings).map(|ring| ring.iter().rev().cloned().collect());
    let mask = holes.chain([around(extents(polygon.points())?, reach)]).collect_vec();
    let mut parts = intersection(&polygon.rings().map(<[Point]>::to_vec).collect_vec(), &mask).ok()?;
    let largest = parts.swap_remove(parts.iter().map(Polygon::area).position_max()?);
    Some((largest, parts.iter().map(|part| part.points()[0].clone()).collect()))
}
