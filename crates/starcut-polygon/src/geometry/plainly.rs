//! Tests in linear time that show a ring to be simple, counter-clockwise and of a kind. They pass the usual
//! pieces. One that fails them may still be valid, and needs the full check.

use starcut_kernel::{Orientation, Point, edges, orientation};

/// Whether the ring never turns right, and goes once forth and once back.
pub fn is_convex(ring: &[Point]) -> bool {
    let [.., before, at] = ring else { return false };
    let (mut before, mut at, mut reversals) = (before, at, 0);
    let mut way = before.cmp(at);
    for after in ring {
        let next_way = at.cmp(after);
        match orientation(before, at, after) {
            Orientation::Left => reversals += usize::from(next_way != way),
            Orientation::Collinear if next_way == way && way.is_ne() => {}
            _ => return false,
        }
        (before, at, way) = (at, after, next_way);
    }
    reversals == 2
}

/// Whether every edge moves strictly counter-clockwise around `center`: one full turn in all, or less than
/// one from the edge that leaves the center to the edge that returns. Each ray then meets the ring once.
pub fn is_star(ring: &[Point], center: &Point) -> bool {
    let is_forward = |(from, to): (&Point, &Point)| orientation(from, to, center).is_left();
    let Some(place) = ring.iter().position(|corner| corner == center) else {
        return edges(ring).all(is_forward)
            && edges(ring).filter(|&(from, to)| from < center && center < to).count() == 1;
    };
    let rim = ring[place + 1..].iter().chain(&ring[..place]);
    let Some(first) = rim.clone().next().filter(|_| ring.len() > 2) else { return false };
    let comes_round = |(from, to)| {
        orientation(center, first, from).is_right() && !orientation(center, first, to).is_right()
    };
    rim.clone().zip(rim.skip(1)).all(|edge| is_forward(edge) && !comes_round(edge))
}
