//! An engine's limits in doubles. They are a little stricter than the exact ones, which have the last word.

use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance, twice_area};
use starcut_polygon::kinds::EngineLimits;

/// Far more than doubles lose within the coordinates that an engine takes.
const CAUTION: f64 = 1.0001;

#[derive(Clone, Copy)]
pub struct Rules {
    pub gap: f64,
    pub bulge: f64,
}

impl Rules {
    pub fn new(limits: &EngineLimits) -> Self {
        Self { gap: limits.gap.to_f64() * CAUTION, bulge: limits.bulge.to_f64() * CAUTION }
    }

    /// By what share a convex piece with these corners misses the limit that it meets worst; below 0 if it meets all.
    pub fn shortfall(self, corners: &[Rough]) -> f64 {
        self.shortfalls(corners).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The same for each pair of corners, and for each corner.
    pub fn shortfalls(self, corners: &[Rough]) -> impl Iterator<Item = f64> {
        let gaps = corners.iter().array_combinations().map(move |[&a, &b]| distance(a, b) / self.gap);
        let bulge = move |(&before, &at, &after)| {
            twice_area(before, at, after) / distance(before, after) / self.bulge
        };
        gaps.chain(corners.iter().circular_tuple_windows().map(bulge)).map(|share| 1.0 - share)
    }
}
