//! Arithmetic on positions and offsets in doubles.

/// An approximate position or offset.
pub type Vector = [f64; 2];

pub fn plus(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn times(a: Vector, factor: f64) -> Vector {
    [a[0] * factor, a[1] * factor]
}

/// Turned a quarter, from the x axis towards the y axis.
pub fn perpendicular([x, y]: Vector) -> Vector {
    [-y, x]
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

pub fn distance(a: Vector, b: Vector) -> f64 {
    length(minus(a, b))
}
