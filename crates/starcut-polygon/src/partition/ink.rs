//! The total length of a partition's cuts.

use hashbrown::HashSet;
use starcut_kernel::{Number, Point, edges};

use crate::seams::matched_boundaries;
use crate::{Partition, ground};

const DIGITS: i32 = 17;
const DIGITS_ON_GROUND: i32 = 13;
/// The good bits of each length. All lengths are positive, so their sum has as many.
const BITS: u32 = 96;

impl Partition {
    /// The total length of the cuts, to 17 significant digits at any magnitude. For longitudes and latitudes it is in
    /// metres, to 13 digits.
    ///
    /// For pieces that tile the polygon, this is half of what their perimeters exceed the polygon's by.
    pub fn ink(&self) -> Number {
        let rings = matched_boundaries(&self.pieces).concat();
        let edges: HashSet<(&Point, &Point)> =
            rings.iter().flat_map(|ring| edges(ring.iter().copied())).collect();
        // A cut has a piece on each side. Subtracting perimeters would lose a short one.
        let cuts = edges.iter().filter(|&&(from, to)| from < to && edges.contains(&(to, from)));
        if self.problem.is_lon_lat() {
            let lengths = cuts.filter_map(|(from, to)| Number::try_from(ground::length(from, to)).ok());
            return lengths.sum::<Number>().round_to_digits(DIGITS_ON_GROUND);
        }
        cuts.map(|(from, to)| from.squared_distance(to).sqrt_approx(BITS))
            .sum::<Number>()
            .round_to_digits(DIGITS)
    }
}
