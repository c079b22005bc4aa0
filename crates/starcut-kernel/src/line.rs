//! Directed lines.

use crate::{Orientation, Point, orientation, turn};
use serde::{Deserialize, Serialize};

/// The directed line through two points. As a constraint it stands for its closed left side.
///
/// If the points are equal, everything is collinear with the line and nothing crosses it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Line {
    /// A point on the line.
    pub from: Point,
    /// A point further along it.
    pub to: Point,
}

impl Line {
    /// The line from `from` towards `to`.
    pub fn new(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    /// The line from `from` towards `to`, for borrowed points.
    pub fn through(from: &Point, to: &Point) -> Self {
        Self::new(from.clone(), to.clone())
    }

    /// The same line, run backwards.
    pub fn reversed(&self) -> Self {
        Self::through(&self.to, &self.from)
    }

    /// On which side `point` lies.
    #[inline]
    pub fn side(&self, point: &Point) -> Orientation {
        orientation(&self.from, &self.to, point)
    }

    /// The one point on both lines, or `None` if they are parallel.
    pub fn crossing(&self, other: &Self) -> Option<Point> {
        let parallel = turn(&self.from, &self.to, &other.from, &other.to).is_collinear();
        (!parallel).then(|| self.crossing_unchecked(other))
    }

    pub(crate) fn crossing_unchecked(&self, other: &Self) -> Point {
        Point::crossing([&self.from, &self.to, &other.from, &other.to])
    }
}
