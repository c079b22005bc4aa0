//! Doubles for the heuristics, in coordinates where a polygon has about the size 1.

use std::f64::consts::TAU;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

use starcut_kernel::{Number, Orientation, Point, edges};
use starcut_polygon::Polygon;

/// A place or an offset.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector(pub f64, pub f64);

impl Vector {
    /// The vector of length 1 at this angle.
    pub fn at_angle(angle: f64) -> Self {
        let (sine, cosine) = libm::sincos(angle);
        Self(cosine, sine)
    }

    pub fn angle(self) -> f64 {
        libm::atan2(self.1, self.0)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn length(self) -> f64 {
        libm::hypot(self.0, self.1)
    }

    /// This direction with the length 1, unless it is zero.
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        (length > 0.0).then(|| Self(self.0 / length, self.1 / length))
    }

    /// This vector turned by the angle of `turn`, which has the length 1.
    pub fn turned(self, turn: Self) -> Self {
        Self(self.0 * turn.0 - self.1 * turn.1, self.0 * turn.1 + self.1 * turn.0)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// The angle between the two directions, from 0 to π.
    pub fn spread(self, other: Self) -> f64 {
        let [one, other] = [self, other].map(|vector| vector.unit().unwrap_or_default());
        libm::atan2(one.cross(other).abs(), one.dot(other) + 0.0)
    }

    /// The angle from this direction to `next`. Its sign is given, since doubles can get it wrong
    /// at a sharp tip, and that would cost a whole turn.
    pub fn bend(self, next: Self, sign: Orientation) -> f64 {
        match sign {
            Orientation::Left => self.spread(next),
            Orientation::Collinear => 0.0,
            Orientation::Right => -self.spread(next),
        }
    }
}

impl Add for Vector {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Vector {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Sum for Vector {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// The whole turns that are nearest to `angle`, as an angle.
pub fn whole_turns(angle: f64) -> f64 {
    (angle / TAU).round() * TAU
}

/// The move and the scaling that give a polygon's boundary the center 0 and the mean square radius 1.
///
/// They are applied exactly, so any size and any distance from the origin gives the same doubles.
#[derive(Clone, Debug)]
pub struct Gauge {
    pub origin: [Number; 2],
    pub unit: Number,
}

impl Gauge {
    pub fn new(polygon: &Polygon) -> Self {
        let points = polygon.points();
        let origin = [points[0].x(), points[0].y()];
        let reach = |point: &Point| (point.x() - &origin[0]).abs().max((point.y() - &origin[1]).abs());
        let unit = points.iter().map(reach).max().unwrap_or_else(|| 1.into());
        let first = Self { origin, unit };

        let ring: Vec<Vector> = points.iter().map(|point| first.place(point)).collect();
        let center = boundary_center(&ring);
        let square = |from: Vector, to: Vector| (from.dot(from) + from.dot(to) + to.dot(to)) / 3.0;
        let squares =
            edges(&ring).map(|(&from, &to)| square(from - center, to - center) * (to - from).length());
        let radius = (squares.sum::<f64>() / perimeter(&ring)).sqrt();
        Self { origin: first.coordinates(center), unit: first.unit * exact(radius) }
    }

    pub fn place(&self, point: &Point) -> Vector {
        self.scaled([point.x() - &self.origin[0], point.y() - &self.origin[1]])
    }

    /// Unlike the difference of two places, this keeps the direction of a very short offset.
    pub fn offset(&self, from: &Point, to: &Point) -> Vector {
        self.scaled(from.offset_to(to))
    }

    /// The way back from [`Gauge::place`].
    pub fn coordinates(&self, Vector(x, y): Vector) -> [Number; 2] {
        [exact(x) * &self.unit + &self.origin[0], exact(y) * &self.unit + &self.origin[1]]
    }

    fn scaled(&self, offset: [Number; 2]) -> Vector {
        let [x, y] = offset.map(|part| (part / &self.unit).to_f64());
        Vector(x, y)
    }
}

/// The center of mass of a ring's edges.
pub fn boundary_center(ring: &[Vector]) -> Vector {
    let moment: Vector = edges(ring).map(|(&from, &to)| (from + to) * (to - from).length()).sum();
    moment * (0.5 / perimeter(ring).max(f64::MIN_POSITIVE))
}

/// The area inside a counter-clockwise ring.
pub fn area(ring: &[Vector]) -> f64 {
    edges(ring).map(|(&from, &to)| (from - ring[0]).cross(to - ring[0])).sum::<f64>() / 2.0
}

/// `first`, and then the total after each term.
pub fn running_sums(first: f64, terms: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sums = vec![first];
    terms.for_each(|term| sums.push(sums[sums.len() - 1] + term));
    sums
}

/// The value of a double, or zero if it has none.
pub fn exact(value: f64) -> Number {
    value.try_into().unwrap_or_default()
}

fn perimeter(ring: &[Vector]) -> f64 {
    edges(ring).map(|(&from, &to)| (to - from).length()).sum()
}
