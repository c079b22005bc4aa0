//! The total length of a partition's cuts.

use std::f64::consts::LOG10_2;

use hashbrown::HashSet;
use starcut_kernel::{Number, Point, edges};

use crate::Partition;
use crate::seams::matched_boundaries;

const DIGITS: i32 = 17;
/// The good bits of each length. All lengths are positive, so their sum has as many.
const BITS: u32 = 96;

impl Partition {
    /// The total length of the cuts, to 17 significant digits at any magnitude.
    ///
    /// For pieces that tile the polygon, this is half of what their perimeters exceed the polygon's by.
    pub fn ink(&self) -> Number {
        let rings = matched_boundaries(&self.pieces).concat();
        let edges: HashSet<(&Point, &Point)> =
            rings.iter().flat_map(|ring| edges(ring.iter().copied())).collect();
        // A cut has a piece on each side. Subtracting perimeters would lose a short one.
        let cuts = edges.iter().filter(|&&(from, to)| from < to && edges.contains(&(to, from)));
        rounded(cuts.map(|(from, to)| from.squared_distance(to).sqrt_approx(BITS)).sum())
    }
}

fn rounded(length: Number) -> Number {
    let Some(binary_order) = length.floor_log2() else { return length };
    // The decimal order is this or the next; half the length rounds to zero at any higher power.
    let order = (binary_order as f64 * LOG10_2).floor() as i32;
    let is_next = !(&length / Number::from(2)).round_to_power_of_ten(order + 1).is_zero();
    length.round_to_power_of_ten(order + i32::from(is_next) + 1 - DIGITS)
}
