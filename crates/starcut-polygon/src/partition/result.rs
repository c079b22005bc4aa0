//! A polygon cut into pieces, with what is known about the minimum.

use hashbrown::HashSet;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

use crate::{Polygon, Problem, Proof};

/// One piece of a partition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Piece {
    /// The corners, counter-clockwise, without a repeated first point.
    pub ring: Vec<Point>,
    /// The clockwise rings of its holes, where the problem [allows](Problem::allows_holes) any.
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

/// A polygon cut into pieces. Holding one proves nothing: [`Partition::check`] does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Partition {
    /// What was asked for.
    pub problem: Problem,
    /// What was cut.
    pub polygon: Polygon,
    /// The pieces.
    pub pieces: Vec<Piece>,
    /// No solution of the problem has fewer pieces.
    pub lower_bound: usize,
    /// Why no solution is better, if that is proven.
    pub proof: Option<Proof>,
}

impl Partition {
    /// A partition about which nothing is proven yet.
    pub fn new(problem: Problem, polygon: Polygon, pieces: Vec<Piece>) -> Self {
        Self { problem, polygon, pieces, lower_bound: 1, proof: None }
    }

    /// The number of pieces.
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    /// Whether the partition is proven minimal.
    pub fn is_optimal(&self) -> bool {
        self.proof.is_some()
    }

    /// The corners of pieces that are not corners of the polygon, each once.
    pub fn steiner_points(&self) -> Vec<&Point> {
        let corners: HashSet<&Point> = self.polygon.points().iter().collect();
        let all = self.pieces.iter().flat_map(Piece::rings).flatten();
        all.filter(|point| !corners.contains(point)).unique().collect()
    }
}
