//! Points and rings in doubles.

use std::fmt;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::Polygon;

/// A point in doubles.
pub(crate) type Place = [f64; 2];

/// The nearest doubles.
pub(crate) fn place(point: &Point) -> Place {
    // Adding zero turns -0 into 0.
    point.to_f64().map(|coordinate| coordinate + 0.0)
}

/// The rings of a polygon in doubles, without a repeated first point.
pub(crate) fn rings(polygon: &Polygon) -> Vec<Vec<Place>> {
    polygon.rings().map(|ring| ring.iter().map(place).dedup().collect()).collect()
}

/// The corners of a ring, and the first once more.
pub(crate) fn closed(ring: &[Place]) -> impl Iterator<Item = &Place> {
    ring.iter().chain(ring.first())
}

/// The lowest and the highest coordinates.
pub(crate) fn bounds(places: impl IntoIterator<Item = Place>) -> Option<[Place; 2]> {
    let widen = |[low, high]: [Place; 2], [least, most]: [Place; 2]| {
        [[0, 1].map(|axis| low[axis].min(least[axis])), [0, 1].map(|axis| high[axis].max(most[axis]))]
    };
    places.into_iter().map(|place| [place; 2]).reduce(widen)
}

/// The fewest digits that read back as this double, with an exponent only in place of many zeros.
pub(crate) struct Decimal(pub f64);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.0 + 0.0;
        if value == 0.0 || (1e-7..1e16).contains(&value.abs()) {
            write!(f, "{value}")
        } else {
            write!(f, "{value:e}")
        }
    }
}
