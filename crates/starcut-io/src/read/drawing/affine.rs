//! Exact affine maps.

use starcut_kernel::Number;

use super::literals::decimal;

/// An exact position.
pub type Xy = [Number; 2];

/// `[a, b, c, d, e, f]` takes `(x, y)` to `(ax + cy + e, bx + dy + f)`, as SVG's `matrix` does.
#[derive(Clone, PartialEq)]
pub struct Affine(pub [Number; 6]);

impl Affine {
    pub fn identity() -> Self {
        Self([1, 0, 0, 1, 0, 0].map(Number::from))
    }

    pub fn translation([x, y]: Xy) -> Self {
        Self([1.into(), 0.into(), 0.into(), 1.into(), x, y])
    }

    pub fn scaling([x, y]: Xy) -> Self {
        Self([x, 0.into(), 0.into(), y, 0.into(), 0.into()])
    }

    /// Exact for quarter turns. Otherwise the matrix is rounded, and not the points that it moves, so
    /// that what is straight or touches stays so.
    pub fn rotation(degrees: f64) -> Self {
        let [cos, sin] = direction(degrees).map(rounded_ratio);
        Self([cos.clone(), sin.clone(), -sin, cos, 0.into(), 0.into()])
    }

    pub fn skewing(x_degrees: f64, y_degrees: f64) -> Self {
        let [x, y] = [x_degrees, y_degrees].map(direction).map(|[cos, sin]| rounded_ratio(sin / cos));
        Self([1.into(), y, x, 1.into(), 0.into(), 0.into()])
    }

    /// The map that applies `inner` first, and then this one.
    pub fn after(&self, inner: &Self) -> Self {
        let [e, f] = self.apply(&[inner.0[4].clone(), inner.0[5].clone()]);
        if self.is_translation() {
            let [a, b, c, d, ..] = inner.0.clone();
            return Self([a, b, c, d, bounded(e), bounded(f)]);
        }
        let ([a, b, c, d, ..], [p, q, r, s, ..]) = (&self.0, &inner.0);
        Self([a * p + c * q, b * p + d * q, a * r + c * s, b * r + d * s, e, f].map(bounded))
    }

    pub fn apply(&self, [x, y]: &Xy) -> Xy {
        let [a, b, c, d, e, f] = &self.0;
        if self.is_translation() { [x + e, y + f] } else { [a * x + c * y + e, b * x + d * y + f] }
    }

    fn is_translation(&self) -> bool {
        let [a, b, c, d, ..] = &self.0;
        b.is_zero() && c.is_zero() && a == d && *a == Number::from(1)
    }
}

/// The cosine and sine, exact for quarter turns.
pub fn direction(degrees: f64) -> [f64; 2] {
    match degrees.rem_euclid(360.0) {
        0.0 => [1.0, 0.0],
        90.0 => [0.0, 1.0],
        180.0 => [-1.0, 0.0],
        270.0 => [0.0, -1.0],
        other => [libm::cos(other.to_radians()), libm::sin(other.to_radians())],
    }
}

/// A sine or the like, as a short decimal.
pub fn rounded_ratio(value: f64) -> Number {
    decimal(value).round_to_power_of_ten(-12)
}

/// Each map in a chain adds digits. Far beyond any real drawing, they are cut off.
pub fn bounded(value: Number) -> Number {
    const LONGEST: usize = 200;
    if value.is_zero() || value.to_string().len() <= LONGEST { value } else { decimal(value.to_f64()) }
}
