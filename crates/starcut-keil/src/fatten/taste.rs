//! Which convex pieces are allowed, and which of those are better.

use starcut_kernel::rough::{Rough, width};
use starcut_kernel::{Point, edges};

use crate::rules::Rules;

/// A piece is a sliver if its perimeter is this many times its width.
const SLIVER: f64 = 16.0;

#[derive(Clone, Copy)]
pub struct Taste {
    /// The most corners that may not be straight.
    pub cap: Option<usize>,
    pub rules: Option<Rules>,
}

impl Taste {
    /// The width of a piece with these corners, none of them straight. It is at most 0 if the piece breaks the rules.
    pub fn merit(self, corners: &[Rough]) -> f64 {
        match self.rules.map(|rules| rules.shortfall(corners)) {
            Some(shortfall) if shortfall >= 0.0 => -shortfall,
            _ => width(corners).max(0.0),
        }
    }

    pub fn is_faulty(self, merit: f64) -> bool {
        self.rules.is_some() && merit <= 0.0
    }
}

pub fn is_sliver<'a>(ring: impl Iterator<Item = &'a Point> + Clone, width: f64) -> bool {
    edges(ring).map(|(from, to)| from.rough_distance(to)).sum::<f64>() > SLIVER * width
}
