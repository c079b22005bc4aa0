//! The shape that the shortest paths between three corners make.

use starcut_kernel::on_segment;

use super::Geodesics;
use crate::CornerId;

/// What the three shortest paths between three corners enclose.
///
/// The two paths from a corner run together along its tail, and part at its apex. Between the
/// apexes, three concave chains bound a region with area, unless the apexes are all one corner:
/// that is so when one of the three corners lies on the path between the other two.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PseudoTriangle {
    /// Where the paths from each corner part.
    pub apexes: [CornerId; 3],
    /// The path from each corner to its apex; only the corner, if it is its own apex.
    pub tails: [Vec<CornerId>; 3],
    /// The path from each apex to the next. If the three corners were given counter-clockwise, the
    /// region is to the left of the chains and they bend only to the right.
    pub chains: [Vec<CornerId>; 3],
}

impl PseudoTriangle {
    /// Whether the paths enclose anything.
    pub fn has_area(&self) -> bool {
        self.apexes[0] != self.apexes[1]
    }
}

impl Geodesics<'_> {
    /// The pseudo-triangle of three corners, which need not be distinct.
    pub fn pseudo_triangle(&self, corners: [CornerId; 3]) -> PseudoTriangle {
        let sides = |ends: [CornerId; 3]| [0, 1, 2].map(|i| self.between_corners(ends[i], ends[(i + 1) % 3]));
        let paths = sides(corners);
        let tails = [0, 1, 2].map(|i| self.shared_start(&paths[i], paths[(i + 2) % 3].iter().rev()));
        let apexes = tails.each_ref().map(|tail| tail[tail.len() - 1]);
        PseudoTriangle { apexes, tails, chains: if apexes == corners { paths } else { sides(apexes) } }
    }

    /// What two paths from one corner have in common.
    fn shared_start<'p>(&self, one: &[CornerId], other: impl Iterator<Item = &'p CornerId>) -> Vec<CornerId> {
        let point = |corner| self.mesh.polygon().point(corner);
        let mut shared = vec![one[0]];
        for (step, &theirs) in one.windows(2).zip(other.skip(1)) {
            let (from, own) = (step[0], step[1]);
            // One path may bend or end at a corner that the other passes straight through.
            let mut ends = [(own, theirs), (theirs, own)].into_iter();
            let nearer = ends.find(|&(near, far)| on_segment(point(from), point(far), point(near)));
            shared.extend(nearer.map(|(near, _)| near));
            if own != theirs {
                break;
            }
        }
        shared
    }
}
