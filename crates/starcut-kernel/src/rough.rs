//! Plane geometry in doubles. It may propose and rank; only the exact predicates decide.

/// A point or a vector, as [`Point::approx`](crate::Point::approx) gives it.
pub type Rough = [f64; 2];

/// The vector between two points.
#[inline]
pub fn offset(from: Rough, to: Rough) -> Rough {
    [to[0] - from[0], to[1] - from[1]]
}

/// The point a `share` of the way from one point to another.
#[inline]
pub fn between(from: Rough, to: Rough, share: f64) -> Rough {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

/// The dot product of two vectors.
#[inline]
pub fn dot(one: Rough, other: Rough) -> f64 {
    one[0] * other[0] + one[1] * other[1]
}

/// The distance between two points.
#[inline]
pub fn distance(from: Rough, to: Rough) -> f64 {
    dot(offset(from, to), offset(from, to)).sqrt()
}

/// Twice the area of a triangle: positive if it is counter-clockwise.
#[inline]
pub fn twice_area(a: Rough, b: Rough, c: Rough) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}
