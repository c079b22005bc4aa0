//! Corresponding star points, well inside both kernels.

use starcut_kernel::edges;

use crate::plane::{Vector, area};

/// The search heads for at most this many corners, spread round the piece.
const MOST_TARGETS: usize = 12;
const SHARES: [f64; 7] = [1.0, 0.5, 0.25, 0.125, 0.06, 0.02, 0.005];
const ROUNDS: usize = 3;

/// A point in each ring, both the same convex combination of the corners.
///
/// The search starts at the common star vertex, and only takes steps that lead deeper into both
/// kernels. The depth is concave in the weights, so it has no false summits.
pub fn star_points(rings: [&[Vector]; 2], star_vertex: usize) -> [Vector; 2] {
    let count = rings[0].len();
    let walls = rings.map(|ring| {
        let size = area(ring).abs().sqrt().max(f64::MIN_POSITIVE);
        let wall = |(&from, &to): (&Vector, &Vector)| Some((from, (to - from).unit()? * (1.0 / size)));
        edges(ring).filter_map(wall).collect::<Vec<_>>()
    });
    let depth = |points: [Vector; 2]| {
        let distances =
            |side: usize| walls[side].iter().map(move |&(from, way)| way.cross(points[side] - from));
        distances(0).chain(distances(1)).fold(f64::INFINITY, f64::min)
    };
    let corner = |index: usize| rings.map(|ring| ring[index % count]);
    let between =
        |from: [Vector; 2], to: [Vector; 2], share| [0, 1].map(|side| from[side].towards(to[side], share));

    let mean = rings.map(|ring| ring.iter().copied().sum::<Vector>() * (1.0 / count as f64));
    let beside = between(corner(star_vertex + 1), corner(star_vertex + count - 1), 0.5);
    let targets =
        [mean, beside].into_iter().chain((0..count).step_by(count.div_ceil(MOST_TARGETS)).map(corner));
    let mut best = (depth(corner(star_vertex)), corner(star_vertex));
    for target in std::iter::repeat_n(targets, ROUNDS).flatten() {
        for points in SHARES.map(|share| between(best.1, target, share)) {
            let reached = depth(points);
            if reached > best.0 {
                best = (reached, points);
            }
        }
    }
    best.1
}
