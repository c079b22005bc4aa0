//! Coordinates in which the size is [`UNIT`] and the polygon starts at the origin.

use hashbrown::HashMap;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Interrupted, Piece, Polygon};

use super::ConstructionError;

/// The size, in the frame.
pub(super) const UNIT: i64 = 1_000_000;

pub(super) fn unit_bound(fit: Fit) -> Bound {
    Bound::new(fit, &Number::from(UNIT))
}

pub(super) struct Frame {
    origin: [Number; 2],
    step: Number,
    pub polygon: Polygon,
}

impl Frame {
    pub fn new(polygon: &Polygon, size: &Number) -> Result<Self, ConstructionError> {
        if *size <= Number::default() {
            return Err(ConstructionError::NotPositive);
        }
        let origin = extents(polygon.points()).map(|[low, _]| low);
        let step = size / Number::from(UNIT);
        let moved =
            polygon.map_points(|at| Point::new((at.x() - &origin[0]) / &step, (at.y() - &origin[1]) / &step));
        Ok(Self { origin, step, polygon: moved.expect("a similar polygon is as valid") })
    }

    /// The polygon's area, in squares of the size.
    pub fn area(&self) -> Number {
        self.polygon.area() / Number::from(UNIT * UNIT)
    }

    /// The pieces in the polygon's own coordinates.
    pub fn restore(&self, mut pieces: Vec<Piece>, budget: &Budget) -> Result<Vec<Piece>, Interrupted> {
        let mut originals: HashMap<Point, Point> = HashMap::new();
        for piece in &mut pieces {
            budget.check()?;
            for point in piece.ring.iter_mut().chain(&mut piece.center) {
                let original = originals.entry(point.clone()).or_insert_with_key(|at| {
                    Point::new(at.x() * &self.step + &self.origin[0], at.y() * &self.step + &self.origin[1])
                });
                *point = original.clone();
            }
        }
        Ok(pieces)
    }
}

/// The least and the greatest x, and the same for y.
pub(super) fn extents(points: &[Point]) -> [[Number; 2]; 2] {
    let (by_x, by_y) = (|a: &&Point, b: &&Point| a.cmp_x(b), |a: &&Point, b: &&Point| a.cmp_y(b));
    [
        [points.iter().min_by(by_x), points.iter().max_by(by_x)].map(|end| end.map(Point::x)),
        [points.iter().min_by(by_y), points.iter().max_by(by_y)].map(|end| end.map(Point::y)),
    ]
    .map(|ends| ends.map(Option::unwrap_or_default))
}
