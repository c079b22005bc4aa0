//! Exact maps from degrees to metres that scale each axis. They keep lines straight, and so every kind of piece.

use starcut_kernel::{Number, Point};

use super::ellipsoid::metres_per_degree;
use crate::{Piece, Polygon};

/// A range of latitudes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Latitudes {
    pub south: f64,
    pub north: f64,
}

impl Latitudes {
    /// The range of some points.
    pub fn of<'a>(points: impl IntoIterator<Item = &'a Point>) -> Self {
        points.into_iter().map(|point| point.to_f64()[1]).fold(
            Self { south: 90.0, north: -90.0 },
            |all, at| Self { south: all.south.min(at), north: all.north.max(at) },
        )
    }

    /// The least distance from the equator, in degrees.
    pub fn lowest(self) -> f64 {
        self.south.max(-self.north).max(0.0)
    }

    /// The greatest distance from the equator, in degrees.
    pub fn highest(self) -> f64 {
        self.north.max(-self.south).min(90.0)
    }
}

/// The metres that stand for a degree of longitude, and for one of latitude.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch([Number; 2]);

impl Stretch {
    /// True in the middle of the range.
    pub fn amid(range: Latitudes) -> Self {
        Self::rounded(metres_per_degree(range.south.midpoint(range.north)), f64::ceil)
    }

    /// No path within the range is longer on the ground than in this plane.
    pub fn above(range: Latitudes) -> Self {
        Self::rounded(
            [metres_per_degree(range.lowest())[0], metres_per_degree(range.highest())[1]],
            f64::ceil,
        )
    }

    /// No path within the range is shorter on the ground than in this plane. There is none at a pole.
    pub fn below(range: Latitudes) -> Option<Self> {
        let least = [metres_per_degree(range.highest())[0], metres_per_degree(range.lowest())[1]];
        (least[0] >= 1.0).then(|| Self::rounded(least, f64::floor))
    }

    fn rounded(metres: [f64; 2], round: fn(f64) -> f64) -> Self {
        Self(metres.map(|metres| Number::from(round(metres * 100.0).max(1.0) as i64) / Number::from(100)))
    }

    /// The two factors.
    pub fn factors(&self) -> &[Number; 2] {
        &self.0
    }

    /// The way back.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self(self.0.each_ref().map(|factor| Number::from(1) / factor))
    }

    /// The image of a point.
    pub fn point(&self, point: &Point) -> Point {
        Point::new(point.x() * &self.0[0], point.y() * &self.0[1])
    }

    /// The direction in which the image of a piece is monotone, if the piece is in `direction`.
    pub fn direction(&self, direction: &Point) -> Point {
        let [x, y] = [direction.x() / &self.0[0], direction.y() / &self.0[1]];
        if y.is_zero() {
            return Point::from([i32::from(!x.is_zero()), 0]);
        }
        let (numerator, denominator) = (x / y).to_fraction();
        Point::new(numerator, denominator)
    }

    /// The image of a polygon.
    pub fn polygon(&self, polygon: &Polygon) -> Polygon {
        polygon.map_points(|point| self.point(point)).expect("a stretched polygon is as valid")
    }

    /// The image of a piece and its center. Its direction stays.
    pub fn piece(&self, piece: &Piece) -> Piece {
        let ring = |ring: &Vec<Point>| ring.iter().map(|point| self.point(point)).collect();
        Piece {
            ring: ring(&piece.ring),
            holes: piece.holes.iter().map(ring).collect(),
            touches_itself: piece.touches_itself,
            center: piece.center.as_ref().map(|center| self.point(center)),
            direction: piece.direction.clone(),
        }
    }
}
