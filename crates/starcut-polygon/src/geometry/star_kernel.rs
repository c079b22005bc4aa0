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
    while region.corners().len() <= LARGE_KERNEL {
        let Some(edge) = edges.next() else { return Some(region) };
        region = region.clip(&edge)?;
    }
    // From here on only edges that cut the core are used. Each takes a good share of the area, so
    // there are few of them.
    let edges: Vec<Line> = edges.collect();
    let mut core = core_of(&region);
    let mut unchecked = edges.len();
    for edge in edges.iter().cycle() {
        if core.reaches(edge, Orientation::Right) {
            region = region.clipped(edge)?;
            (core, unchecked) = (core_of(&region), edges.len());
        }
        unchecked -= 1;
        if unchecked == 0 {
            break;
        }
    }
    Some(core)
}

/// A large triangle in the region, shrunk by half towards its middle; the region itself if it is flat.
fn core_of(region: &ConvexRegion) -> ConvexRegion {
    let middle = region.inner_point();
    let farthest = |measure: &dyn Fn(&Point) -> f64| {
        region.corners().max_by(|a, b| measure(a).total_cmp(&measure(b))).unwrap_or(&middle)
    };
    let first = farthest(&|corner| corner.rough_distance(&middle));
    let second = farthest(&|corner| corner.rough_distance(first));
    let third = farthest(&|corner| ConvexRegion::triangle(first, second, corner).rough_area());
    let [a, b, c] = [first, second, third].map(|corner| middle.midpoint(corner));
    Some(ConvexRegion::triangle(&a, &b, &c)).filter(ConvexRegion::has_area).unwrap_or_else(|| region.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sees_all(ring: &[Point], point: &Point) -> bool {
        (0..ring.len())
            .all(|place| Line::through(&ring[place], &ring[(place + 1) % ring.len()]).side(point).is_left())
    }

    #[test]
    fn a_kernel_with_very_many_corners_is_found_or_ruled_out() {
        let bowl = |last: &[[i64; 2]]| -> Vec<Point> {
            (-1500..=1500).map(|x| [x, x * x]).chain(last.iter().copied()).map(Point::from).collect()
        };
        let has_center =
            |ring: Vec<Point>| kernel(&ring).map(|kernel| sees_all(&ring, &kernel.inner_point()));
        assert_eq!(has_center(bowl(&[])), Some(true));
        assert_eq!(has_center(bowl(&[[0, 1_000]])), Some(true));
        assert_eq!(has_center(bowl(&[[1, 2_000_000], [0, 2_200_000], [-1, 2_000_000]])), Some(true));
        // The outer edges of these two notches meet below the bowl.
        assert_eq!(has_center(bowl(&[[100, 20_000], [0, 2_000_000], [-100, 20_000]])), None);
    }
}
