//! Exact measures of points. Unlike the predicates, they always work in big numbers.

use crate::{Number, Point};

impl Point {
    /// The vector from here to `other`.
    pub fn offset_to(&self, other: &Self) -> [Number; 2] {
        [other.x() - self.x(), other.y() - self.y()]
    }

    /// The square of the distance to `other`.
    pub fn squared_distance(&self, other: &Self) -> Number {
        let [dx, dy] = self.offset_to(other);
        &dx * &dx + &dy * &dy
    }
}

/// Twice the area of a triangle: positive if it is counter-clockwise.
pub fn twice_area(a: &Point, b: &Point, c: &Point) -> Number {
    let ([ux, uy], [vx, vy]) = (a.offset_to(b), a.offset_to(c));
    ux * vy - uy * vx
}

/// The least and the greatest x, and the same for y; `None` if there are no points.
pub fn extents<'a>(points: impl IntoIterator<Item = &'a Point> + Clone) -> Option<[[Number; 2]; 2]> {
    let all = || points.clone().into_iter();
    let xs = [all().min_by(|p, q| p.cmp_x(q))?.x(), all().max_by(|p, q| p.cmp_x(q))?.x()];
    Some([xs, [all().min_by(|p, q| p.cmp_y(q))?.y(), all().max_by(|p, q| p.cmp_y(q))?.y()]])
}
