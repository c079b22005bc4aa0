//! The kernel of a ring: the points that see all of it.

use starcut_kernel::{ConvexRegion, Line, Orientation, Point};

/// Above this many corners, a kernel is worked out only near its middle.
const LARGE_KERNEL: usize = 64;

/// The points on or left of all edges of `ring`; for a simple ring, those that see all of it.
///
/// Where that region has very many corners, this is a large part from its middle, so the cost stays
/// linear for round shapes.
pub fn kernel(ring: &[Point]) -> Option<ConvexRegion> {
    kernel_within(ConvexRegion::bounding_box(ring)?, ring)
}

/// Like [`kernel`], given a region around the ring.
pub fn kernel_within(mut region: ConvexRegion, ring: &[Point]) -> Option<ConvexRegion> {
    let edge = |place: usize| Line::through(&ring[place], &ring[(place + 1) % ring.len()]);
    // Edges from all round come first, so that the region soon has about its final shape.
    let bits = ring.len().next_power_of_two().trailing_zeros().max(1);
    let spread = (0..1usize << bits).map(|place| place.reverse_bits() >> (usize::BITS - bits));
    let mut edges = spread.filter(|&place| place < ring.len()).map(edge);
    let mut next_try = LARGE_KERNEL;
    while let Some(edge) = edges.next() {
        region = region.clip(&edge)?;
        if region.corners().len() > next_try {
            next_try *= 2;
            let core = core_of(&region);
            if !edges.clone().any(|edge| core.reaches(&edge, Orientation::Right)) {
                return Some(core);
            }
        }
    }
    Some(region)
}

/// A triangle between the region's inner point and three of its corners from all round.
fn core_of(region: &ConvexRegion) -> ConvexRegion {
    let (middle, corners) = (region.inner_point(), region.corners().collect::<Vec<_>>());
    let [a, b, c] = [0, 1, 2].map(|third| middle.midpoint(corners[third * corners.len() / 3]));
    ConvexRegion::triangle(&a, &b, &c)
}
