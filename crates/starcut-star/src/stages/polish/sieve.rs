//! Sieving out, in doubles, the rings that are not worth an exact try.

use itertools::Itertools;
use starcut_kernel::rough::{Rough, between, twice_area};

/// Each edge is moved outwards by at least this share of the ring's size, so that flat kernels pass.
const LEEWAY: f64 = 1e-6;
/// A kernel with more corners than this is left to the exact test, which knows what to do with it.
const MOST_CORNERS: usize = 24;

/// False only if `ring` is far from star-shaped.
pub fn may_have_kernel(ring: impl Iterator<Item = Rough>) -> bool {
    let ring = ring.collect_vec();
    let range = |axis: usize| {
        ring.iter().fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at[axis]), high.max(at[axis])])
    };
    let ([left, right], [low, high]) = (range(0), range(1));
    let size = right - left + high - low;
    let leeway = size * (size * LEEWAY + [left, right, low, high].map(f64::abs).iter().sum::<f64>() * 1e-14);
    if !leeway.is_normal() {
        return true;
    }
    let (mut region, mut kept) = (Vec::with_capacity(MOST_CORNERS + 1), Vec::with_capacity(MOST_CORNERS + 1));
    region.extend([[left, low], [right, low], [right, high], [left, high]]);
    for (&from, &to) in starcut_kernel::edges(&ring) {
        let Some(&last) = region.last().filter(|_| region.len() < MOST_CORNERS) else { break };
        let depth = |corner: Rough| (corner, twice_area(from, to, corner) + leeway);
        let mut before = depth(last);
        for here in region.drain(..).map(depth) {
            if (before.1 < 0.0) != (here.1 < 0.0) {
                kept.push(between(before.0, here.0, before.1 / (before.1 - here.1)));
            }
            if here.1 >= 0.0 {
                kept.push(here.0);
            }
            before = here;
        }
        std::mem::swap(&mut region, &mut kept);
    }
    !region.is_empty()
}
