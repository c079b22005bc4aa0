//! Exact point location among triangles that do not overlap, with a segment tree.
//!
//! The corners, sorted by x and then y, cut the plane into slabs. Each lower edge of a triangle is
//! listed in the O(log m) nodes that make up its range of slabs, and each node is sorted upwards.

use std::cmp::Ordering;

use itertools::Itertools;
use starcut_kernel::{Point, orientation};

/// A triangle, and the corner at which one of its lower edges starts.
type Floor = (u32, u8);

#[derive(Clone, Debug)]
pub struct Locator {
    /// Counter-clockwise.
    pub triangles: Vec<[Point; 3]>,
    /// Each corner once, in order, with a triangle that has it.
    corners: Vec<(Point, usize)>,
    /// The slab that starts at corner k is node `corners.len() + k`, and the parent of a node is its half.
    nodes: Vec<Vec<Floor>>,
}

impl Locator {
    pub fn new(triangles: Vec<[Point; 3]>) -> Self {
        let all =
            triangles.iter().zip(0..).flat_map(|(corners, index)| corners.clone().map(|at| (at, index)));
        let corners = all.sorted_unstable().dedup_by(|one, other| one.0 == other.0).collect_vec();
        let mut nodes = vec![Vec::new(); 2 * corners.len()];
        for floor in (0..triangles.len() as u32).cartesian_product(0..3) {
            // An upper edge runs backwards, which leaves its range empty.
            let [mut low, mut high] = ends(&triangles, floor)
                .map(|end| corners.len() + corners.partition_point(|(at, _)| at < end));
            while low < high {
                if low % 2 == 1 {
                    nodes[low].push(floor);
                }
                if high % 2 == 1 {
                    nodes[high - 1].push(floor);
                }
                (low, high) = (low.div_ceil(2), high / 2);
            }
        }
        for node in &mut nodes {
            node.sort_unstable_by(|&one, &other| upwards(ends(&triangles, one), ends(&triangles, other)));
        }
        Self { triangles, corners, nodes }
    }

    /// A triangle that holds `point`, perhaps on its boundary.
    pub fn locate(&self, point: &Point) -> Option<usize> {
        let slab = match self.corners.binary_search_by(|(corner, _)| corner.cmp(point)) {
            Ok(corner) => return Some(self.corners[corner].1),
            Err(next) => next.checked_sub(1)?,
        };
        let is_over = |floor: Floor| {
            let [from, to] = ends(&self.triangles, floor);
            !orientation(from, to, point).is_right()
        };
        let path =
            std::iter::successors(Some(self.corners.len() + slab), |&node| (node > 1).then_some(node / 2));
        path.map(|node| &self.nodes[node]).find_map(|floors| {
            let (triangle, _) = floors[floors.partition_point(|&floor| is_over(floor)).checked_sub(1)?];
            (0..3).all(|edge| is_over((triangle, edge))).then_some(triangle as usize)
        })
    }
}

fn ends(triangles: &[[Point; 3]], (triangle, start): Floor) -> [&Point; 2] {
    [start, (start + 1) % 3].map(|corner| &triangles[triangle as usize][usize::from(corner)])
}

/// The order of two edges that span a common slab and do not cross.
fn upwards(one: [&Point; 2], other: [&Point; 2]) -> Ordering {
    if one[0] < other[0] {
        return upwards(other, one).reverse();
    }
    let side = |end| orientation(other[0], other[1], end).sign();
    side(one[0]).then_with(|| side(one[1]))
}
