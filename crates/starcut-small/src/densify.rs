//! Straight corners along long edges, so that it hardly matters whether a reader takes an edge for straight in
//! degrees or for a geodesic.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::{Piece, ground};

/// The corners that are added in all, unless that leaves a piece fewer than the least.
const MOST_CORNERS: usize = 500_000;
const LEAST_PER_PIECE: usize = 4;
/// An edge is not split once it is this many metres from its geodesic on average, however thin its piece.
const LEAST_GAP: f64 = 1e-4;
/// No edge spans more longitude, so that none can be taken the other way round.
const WIDEST: f64 = 90.0;

/// Splits edges until each piece's area is the same either way, to within the share `tolerance`. Neighbours must have
/// the same corners along their border, and keep that.
pub(crate) fn densify(pieces: &mut [Piece], tolerance: f64) {
    let most = (MOST_CORNERS / pieces.len().max(1)).max(LEAST_PER_PIECE) as f64;
    let mut parts: HashMap<[Point; 2], u32> = HashMap::new();
    for piece in &*pieces {
        let all = || piece.rings().flat_map(edges);
        let bulges = all().map(|(from, to)| ground::bulge(from.to_f64(), to.to_f64())).collect_vec();
        // Parts in proportion to the cube roots of the bulges are the fewest that will do.
        let sum: f64 = bulges.iter().map(|bulge| libm::cbrt(bulge.0)).sum();
        let rate = (sum / (tolerance * ground::area(piece.rings()))).sqrt().min(most / sum);
        for ((from, to), (area, length)) in all().zip(bulges) {
            let useful = (libm::cbrt(area) * rate).min((area / length / LEAST_GAP).sqrt());
            let needed = useful.max((to.approx()[0] - from.approx()[0]).abs() / WIDEST);
            if needed > 1.0 {
                let known = parts.entry([from.min(to).clone(), from.max(to).clone()]).or_default();
                *known = (needed.ceil() as u32).max(*known);
            }
        }
    }
    if parts.is_empty() {
        return;
    }
    let split = |(from, to): (&Point, &Point)| {
        let (low, high) = (from.min(to), from.max(to));
        let count = parts.get(&[low.clone(), high.clone()]).copied().unwrap_or(1);
        // Short decimals as shares keep the corners short.
        let share = |part| {
            (Number::from(part) / Number::from(count)).round_to_power_of_ten(-2 - count.ilog10() as i32)
        };
        let mut points = (1..count).map(|part| low.towards(high, &share(part))).collect_vec();
        if from > to {
            points.reverse();
        }
        [from.clone()].into_iter().chain(points)
    };
    for ring in pieces.iter_mut().flat_map(|piece| std::iter::once(&mut piece.ring).chain(&mut piece.holes)) {
        *ring = edges(&*ring).flat_map(split).collect();
    }
}
