//! Lower bounds that need no search. They hold with holes too, and for pieces of any shape.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::{Bound, Fit, convex_hull};
use starcut_polygon::{Polygon, Proof};

/// The best of the bounds from the area, the extent and the length of the boundary.
pub(super) fn simple_bound(polygon: &Polygon, bound: &Bound) -> (Number, Proof) {
    let (fit, size) = (bound.fit(), bound.size());
    let by_length = match fit {
        Fit::Perimeter => perimeter(polygon) / size,
        _ => Number::default(),
    };
    let bounds = [
        (by_length, Proof::BoundaryBound),
        (spans(polygon, fit) / size, Proof::ExtentBound),
        (polygon.area() / (largest_area(fit) * size * size), Proof::AreaBound),
    ];
    let best = bounds.into_iter().map(|(count, proof)| (count.ceil(), proof)).max_by(|a, b| a.0.cmp(&b.0));
    best.unwrap_or((Number::from(1), Proof::SinglePiece))
}

/// At least the area of any piece of size 1. No shape of a given diameter or perimeter beats the disk.
pub(super) fn largest_area(fit: Fit) -> Number {
    let [pi_below, pi_above] =
        [(103_993, 33_102), (104_348, 33_215)].map(|(p, q)| Number::from(p) / Number::from(q));
    match fit {
        Fit::Disk => pi_above,
        Fit::Diameter | Fit::Geodesic => pi_above / Number::from(4),
        Fit::Perimeter => Number::from(1) / (Number::from(4) * pi_below),
        _ => Number::from(1),
    }
}

/// Rounded down.
pub(super) fn perimeter(polygon: &Polygon) -> Number {
    let edges = polygon.rings().flat_map(|ring| ring.iter().circular_tuple_windows());
    edges.map(|(from, to)| from.squared_distance(to).sqrt_approx(40)).sum()
}

/// The polygon's extent, over that of a piece of size 1. A chain of pieces joins its furthest points.
fn spans(polygon: &Polygon, fit: Fit) -> Number {
    let hull = convex_hull(polygon.points());
    let furthest =
        |from: &Point| hull.iter().copied().max_by_key(|to| from.squared_distance(to)).unwrap_or(hull[0]);
    let one_end = furthest(furthest(hull[0]));
    let square = one_end.squared_distance(furthest(one_end));
    let extent = |coordinate: fn(&Point) -> Number| {
        hull.iter()
            .map(|corner| coordinate(corner))
            .minmax()
            .into_option()
            .map(|(low, high)| high - low)
            .unwrap_or_default()
    };
    match fit {
        Fit::AlignedSquare => extent(Point::x).max(extent(Point::y)),
        Fit::Square => (square / Number::from(2)).sqrt_approx(60),
        Fit::Disk => square.sqrt_approx(60) / Number::from(2),
        Fit::Perimeter => square.sqrt_approx(60) * Number::from(2),
        _ => square.sqrt_approx(60),
    }
}
