//! A region that is cut from a polygon.

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

use crate::Polygon;

/// One piece of a partition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Piece {
    /// The corners, counter-clockwise, without a repeated first point.
    pub ring: Vec<Point>,
    /// The clockwise rings of its holes, where the problem [allows](crate::Problem::allows_holes) any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Vec<Point>>,
    /// Whether its rings pass through some point more than once, where the problem allows that.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub touches_itself: bool,
    /// For a star-shaped piece, a point that sees all of it; for one in a disk, the center of that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub center: Option<Point>,
    /// For a monotone piece, a vector: every line perpendicular to it meets the piece in one interval.
    /// For a piece in a turned square, a vector along one side of that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub direction: Option<Point>,
}

impl Piece {
    /// A piece that is all seen from `center`.
    pub fn star(ring: Vec<Point>, center: Point) -> Self {
        Self { center: Some(center), ..Self::new(ring) }
    }

    /// A piece that is monotone in `direction`.
    pub fn monotone(ring: Vec<Point>, direction: Point) -> Self {
        Self { direction: Some(direction), ..Self::new(ring) }
    }

    /// A piece whose kind shows in its ring alone.
    pub fn new(ring: Vec<Point>) -> Self {
        Self { ring, holes: Vec::new(), touches_itself: false, center: None, direction: None }
    }

    /// The outer ring, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> + Clone {
        std::iter::once(&self.ring).chain(&self.holes).map(Vec::as_slice)
    }

    /// The exact area, without that of the holes.
    pub fn area(&self) -> Number {
        let corners = self.rings().flat_map(|ring| ring.iter().circular_tuple_windows());
        corners.map(|(before, at, after)| at.x() * (after.y() - before.y())).sum::<Number>() / Number::from(2)
    }
}

impl From<&Polygon> for Piece {
    fn from(polygon: &Polygon) -> Self {
        let mut rings = polygon.rings().map(<[Point]>::to_vec);
        let ring = rings.next().unwrap_or_default();
        let touches_itself =
            polygon.hole_count() > 0 && polygon.sweep_stops().any(|corners| corners.len() > 1);
        Self { holes: rings.collect(), touches_itself, ..Self::new(ring) }
    }
}
