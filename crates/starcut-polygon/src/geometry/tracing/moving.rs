//! Moving one corner.

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use starcut_kernel::{Point, on_segment, segments_cross};

use super::{Tracing, place};
use crate::CornerId;

impl Tracing<'_> {
    /// Moves `corner` to `target` if the rings stay within reach, and valid all the way. Tells whether it has moved.
    pub fn try_move(&mut self, corner: CornerId, target: Point) -> bool {
        let Some([before, after]) = self.neighbours(corner) else { return false };
        let is_near = self.reach.spans(self.original.point(corner), &target)
            && self.follows([before, corner], [self.point(before), &target])
            && self.follows([corner, after], [&target, self.point(after)]);
        if is_near && self.edge_tree.is_none() {
            self.edge_tree =
                Some(RTree::bulk_load(self.corners().filter_map(|at| self.edge_entry(at)).collect()));
        }
        if !is_near || !self.is_free([before, corner, after], &target) {
            return false;
        }
        self.corner_tree.insert(GeomWithData::new(place(&target), corner));
        self.points[corner.index()] = target;
        [before, corner].into_iter().for_each(|start| self.note_edge(start));
        true
    }

    /// Whether the corner's edges sweep over no other corner, and neither they nor its way meet another edge.
    fn is_free(&self, [before, corner, after]: [CornerId; 3], target: &Point) -> bool {
        let [from, here, to] = [before, corner, after].map(|at| self.point(at));
        let meets = |start: CornerId| {
            let Some([_, end]) = self.neighbours(start) else { return false };
            let [a, b] = [start, end].map(|at| self.point(at));
            on_segment(a, b, target) || [from, here, to].iter().any(|end| segments_cross(a, b, end, target))
        };
        let around = AABB::from_points(&[from, here, to, target].map(place));
        let near = self.edge_tree.iter().flat_map(|tree| tree.locate_in_envelope_intersecting(around));
        let mut others = near.map(|entry| entry.data).filter(|start| ![before, corner].contains(start));
        let stays_touched =
            || self.corners_at(here).len() > 1 && [from, to].iter().any(|end| on_segment(end, target, here));
        ![from, to].iter().any(|end| self.holds_corner([end, here, target], &[end, here]))
            && !others.any(meets)
            && !stays_touched()
    }
}
