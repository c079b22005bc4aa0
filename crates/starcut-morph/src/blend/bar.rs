//! Offsets that change by length and angle.

use crate::plane::{Vector, whole_turns};

/// An offset in A and its partner in B, in polar form.
#[derive(Clone, Copy)]
pub struct Bar {
    /// In A, with the length 1.
    direction: Vector,
    lengths: [f64; 2],
    /// The angle from A to B. In a spiral that unrolls, it is many turns.
    pub turn: f64,
}

impl Bar {
    /// Of all angles that take one offset to the other, the bar turns by the one nearest to `about`.
    pub fn new(offsets: [Vector; 2], about: f64) -> Self {
        let (direction, turn) = match offsets.map(Vector::unit) {
            [Some(a), Some(b)] => {
                let angle = Vector(a.dot(b), a.cross(b)).angle();
                (a, angle + whole_turns(about - angle))
            }
            [Some(a), None] => (a, about),
            [None, b] => (b.unwrap_or_default().turned(Vector::at_angle(-about)), about),
        };
        Self { direction, lengths: offsets.map(Vector::length), turn }
    }

    /// The offset a `share` of the way from A to B.
    pub fn at(&self, share: f64) -> Vector {
        let [from, to] = self.lengths;
        self.direction.turned(Vector::at_angle(share * self.turn)) * (from + share * (to - from))
    }

    pub fn mean_length(&self) -> f64 {
        (self.lengths[0] + self.lengths[1]) / 2.0
    }
}
