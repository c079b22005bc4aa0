//! Rooms with thin spikes aimed at one point, after Figure 2 of Abrahamsen et al.

use crate::Polygon;

/// A room that takes 2 star-shaped pieces with a Steiner point, and at least `spikes` without.
///
/// Its ceiling has three groups of `spikes` spikes. The middle group is aimed at a point A, and the
/// outer groups at a point B below A. One piece is the middle group with the triangle down to the
/// Steiner point A, and B sees the rest. No point sees all spikes.
///
/// Two tips of one group are seen together only from near its aim. Without Steiner points, a piece
/// with its center near A must have a corner that low, so it reaches one end of the floor. It then
/// cuts off the outer group on that side from all points near B. So in the middle group or in that
/// one, every spike needs its own piece.
///
/// The ring starts with the ends of the floor and the right end of the ceiling. The spikes follow
/// from right to left, three corners each.
pub fn steiner_fan(spikes: usize) -> Polygon {
    const SPACING: i64 = 200;
    const HALF_WIDTH: i64 = 4;
    let count = spikes.max(2) as i64;
    let size = count * SPACING;
    let group = |rightmost: i64, drop: i64| {
        (0..count).flat_map(move |index| spike(rightmost - index * SPACING, HALF_WIDTH, drop))
    };
    let mut ring = vec![[-3 * size, -5 * size], [3 * size, -5 * size], [3 * size, 0]];
    ring.extend(group(2 * size - SPACING, 4 * size));
    ring.extend(group((size - SPACING) / 2, 2 * size));
    ring.extend(group(-size, 4 * size));
    ring.push([-3 * size, 0]);
    Polygon::new(ring).expect("the spikes fan out and the groups are far apart")
}

/// A triangle on its tip, with `spikes` spikes in its ceiling that are aimed at the tip. It is
/// star-shaped from there, so its minimum is 1. The tip is the first corner.
pub fn funnel(spikes: usize) -> Polygon {
    funnel_raised_by(spikes, 0)
}

/// [`funnel`] with the tip raised by a hundredth of the triangle's height. Its minimum is `spikes`.
///
/// The cones from which the spikes' ends are seen overlap only below the raised tip, so each spike
/// needs its own piece. Cuts from the tip to the spikes give that many.
pub fn raised_funnel(spikes: usize) -> Polygon {
    funnel_raised_by(spikes, 1)
}

fn funnel_raised_by(spikes: usize, hundredths: i64) -> Polygon {
    const SPACING: i64 = 1000;
    let count = spikes.max(2) as i64;
    let size = count * SPACING;
    let mut ring = vec![[0, size / 100 * hundredths - size], [size / 2, 0]];
    ring.extend((0..count).flat_map(|index| spike((size - SPACING) / 2 - index * SPACING, 1, size)));
    ring.push([-size / 2, 0]);
    Polygon::new(ring).expect("the spikes fan out")
}

/// A spike on the ceiling y = 0, from right to left, aimed at the point `drop` below the origin.
fn spike(x: i64, half_width: i64, drop: i64) -> [[i64; 2]; 3] {
    [[x + half_width, 0], [x + x / 4, drop / 4], [x - half_width, 0]]
}
