//! Lower bounds that need no search. They hold with holes too, and for pieces of any shape.

use starcut_kernel::{Number, Point, edges, extents};
use starcut_polygon::size::{Bound, Fit, convex_hull};
use starcut_polygon::{Polygon, Proof};

use crate::construction::counts::by_area;
use crate::scaled::UNIT;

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
        (by_area(fit, &(polygon.area() / (size * size))), Proof::AreaBound),
    ];
    let best = bounds.into_iter().map(|(count, proof)| (count.ceil(), proof)).max_by(|a, b| a.0.cmp(&b.0));
    best.unwrap_or((Number::from(1), Proof::SinglePiece))
}

/// The most area that a scaled piece can have.
pub(super) fn rough_largest_area(fit: Fit) -> f64 {
    let unit = UNIT as f64;
    unit * unit
        * match fit {
            Fit::Disk => std::f64::consts::PI,
            Fit::Diameter | Fit::Geodesic => std::f64::consts::FRAC_PI_4,
            Fit::Perimeter => std::f64::consts::FRAC_1_PI / 4.0,
            _ => 1.0,
        }
}

/// Rounded down.
pub(super) fn perimeter(polygon: &Polygon) -> Number {
    polygon.rings().flat_map(edges).map(|(from, to)| from.squared_distance(to).sqrt_approx(40)).sum()
}

/// The polygon's extent, over that of a piece of size 1. A chain of pieces joins its furthest points.
fn spans(polygon: &Polygon, fit: Fit) -> Number {
    let hull = convex_hull(polygon.points());
    let furthest =
        |from: &Point| hull.iter().copied().max_by_key(|to| from.squared_distance(to)).unwrap_or(hull[0]);
    let one_end = furthest(furthest(hull[0]));
    let square = one_end.squared_distance(furthest(one_end));
    let [width, height] = extents(hull.iter().copied()).unwrap_or_default().map(|[low, high]| high - low);
    match fit {
        Fit::AlignedSquare => width.max(height),
        Fit::Square => (square / Number::from(2)).sqrt_approx(60),
        Fit::Disk => square.sqrt_approx(60) / Number::from(2),
        Fit::Perimeter => square.sqrt_approx(60) * Number::from(2),
        _ => square.sqrt_approx(60),
    }
}
