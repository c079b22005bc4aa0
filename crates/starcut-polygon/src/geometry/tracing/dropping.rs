//! Dropping one corner, or a hole of three.

use starcut_kernel::{Point, orientation, segments_cross};

use super::Tracing;
use crate::CornerId;

impl Tracing<'_> {
    /// Roughly how far the outline would stray without `corner`, and how many corners the new edge would stand for.
    pub fn stray_without(&self, corner: CornerId) -> Option<(f64, usize)> {
        let ends = self.neighbours(corner)?;
        Some(self.stray(ends, ends.map(|end| self.point(end).approx())))
    }

    /// Whether the rings stay valid and within reach without `corner`.
    pub fn can_drop(&self, corner: CornerId) -> bool {
        let follows = |ends: [CornerId; 2]| self.follows(ends, ends.map(|end| self.point(end)));
        self.neighbours(corner).is_some_and(follows) && self.stays_valid_without(corner)
    }

    /// No edge can enter the triangle that is cut off or added unless a corner lies in it, or the edge starts at its tip.
    pub fn stays_valid_without(&self, corner: CornerId) -> bool {
        let Some([before, after]) = self.neighbours(corner) else { return false };
        let triangle @ [from, tip, to] = [before, corner, after].map(|at| self.point(at));
        let is_in_the_way = |touching: CornerId| {
            let mut ends = self.neighbours(touching).into_iter().flatten();
            orientation(from, tip, to).is_collinear()
                || ends.any(|end| segments_cross(tip, self.point(end), from, to))
        };
        self.triangle_at(corner).is_none()
            && !self.holds_corner(triangle, &triangle)
            && !self.corners_at(tip).into_iter().any(|other| other != corner && is_in_the_way(other))
    }

    /// Drops a corner without which the rings [stay valid](Self::stays_valid_without).
    pub fn drop(&mut self, corner: CornerId) {
        let Some([before, after]) = self.links[corner.index()].take() else { return };
        self.links[before.index()].iter_mut().for_each(|links| links[1] = after);
        self.links[after.index()].iter_mut().for_each(|links| links[0] = before);
        self.note_edge(before);
    }

    /// Like [`Self::drop`], and gives up the corners of the original that are then out of reach. It names one of them.
    pub fn cut_off(&mut self, corner: CornerId) -> Option<Point> {
        let ends = self.neighbours(corner)?;
        self.drop(corner);
        let edge = ends.map(|end| self.point(end));
        let is_lost = |&at: &CornerId| !self.reach.reaches(self.original.point(at), edge);
        let lost: Vec<CornerId> = self.stretch(ends).filter(is_lost).collect();
        lost.iter().for_each(|at| self.is_forsaken[at.index()] = true);
        lost.get(lost.len() / 2).map(|&at| self.original.point(at).clone())
    }

    /// The ring of `corner`, if it is a hole of three corners.
    pub fn triangular_hole(&self, corner: CornerId) -> Option<[CornerId; 3]> {
        self.triangle_at(corner).filter(|_| self.original.ring_of(corner) > 0)
    }

    /// Closes a [triangular hole](Self::triangular_hole).
    pub fn close(&mut self, hole: [CornerId; 3]) {
        hole.iter().for_each(|corner| self.links[corner.index()] = None);
    }

    fn triangle_at(&self, corner: CornerId) -> Option<[CornerId; 3]> {
        let [before, after] = self.neighbours(corner)?;
        (self.neighbours(after)?[1] == before).then_some([before, corner, after])
    }
}
