//! The two lines of sight that fence off a stretch of the boundary.

use starcut_kernel::{Orientation, Point, on_segment, orientation};

use crate::Boundary;

/// The path from a boundary point over a center to another. What it fences off is on its right.
#[derive(Clone, Copy, Debug)]
pub struct Wedge<'a> {
    center: &'a Point,
    ends: [&'a Point; 2],
    /// For each end, the other end of the center's atom there.
    beside: [&'a Point; 2],
}

/// The inner side of the line of sight from the center to each end.
const INNER: [Orientation; 2] = [Orientation::Left, Orientation::Right];

impl<'a> Wedge<'a> {
    /// The wedge around the atoms from `first` round to `last`, both of which `center` takes.
    pub fn around(boundary: &'a Boundary<'_>, center: &'a Point, first: usize, last: usize) -> Self {
        let at = |point| boundary.point(point);
        Self { center, ends: [at(first), at(last + 1)], beside: [at(first + 1), at(last)] }
    }

    /// Whether this lies inside `other`, which has the same ends.
    #[inline]
    pub(super) fn is_inside(&self, other: &Self) -> bool {
        (0..2).all(|end| match orientation(other.center, self.ends[end], self.center) {
            Orientation::Collinear => on_segment(self.ends[end], other.center, self.center),
            side => side == INNER[end],
        })
    }

    /// Whether this or `other` reaches inside the other; their stretches must not overlap. Touching
    /// is allowed, so what stays out of this wedge stays out of any wedge inside it.
    #[inline]
    pub fn crosses(&self, other: &Self) -> bool {
        let own_sides = self.ends.map(|end| orientation(self.center, end, other.center));
        let their_sides = other.ends.map(|end| orientation(other.center, end, self.center));
        for (own, theirs) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (own_side, their_side) = (own_sides[own], their_sides[theirs]);
            // Lines of sight can meet only if both point to one side of the line between the centers.
            if own_side.is_collinear() || their_side != own_side.reversed() {
                continue;
            }
            let their_end = orientation(self.center, self.ends[own], other.ends[theirs]);
            if their_end == own_side {
                continue;
            }
            let own_end = orientation(other.center, other.ends[theirs], self.ends[own]);
            let clash = match (their_end.is_collinear(), own_end.is_collinear()) {
                _ if own_end == their_side => false,
                (false, false) => true,
                // One ends on the other, or both end in one point. A wedge without width also runs
                // through its own other end, and is in nobody's way there.
                (true, false) => own_side == INNER[own] && other.ends[theirs] != self.ends[1 - own],
                (false, true) => their_side == INNER[theirs] && self.ends[own] != other.ends[1 - theirs],
                (true, true) => own_side == INNER[own] && self.faces(own, other.center),
            };
            if clash {
                return true;
            }
        }
        self.is_entered_by(other, own_sides) || other.is_entered_by(self, their_sides)
    }

    /// Whether `point` is strictly in front of the center's atom at one end.
    fn faces(&self, end: usize, point: &Point) -> bool {
        orientation(self.ends[end], self.beside[end], point) == INNER[end]
    }

    /// Whether the other center is on a line of sight, and looks inwards from there.
    #[inline]
    fn is_entered_by(&self, other: &Self, sides: [Orientation; 2]) -> bool {
        (0..2).any(|end| {
            let is_inwards = |target: &&Point| {
                orientation(self.center, self.ends[end], target) == INNER[end]
                    && (other.center != self.ends[end] || self.faces(end, target))
            };
            sides[end].is_collinear()
                && other.center != self.center
                && on_segment(self.center, self.ends[end], other.center)
                && self.faces(end, self.center)
                && other.ends.iter().any(is_inwards)
        })
    }
}

#[cfg(test)]
mod tests {
    use starcut_polygon::{Polygon, Triangulation};

    use super::*;

    /// Whether two wedges clash, each given as its first atom, its center and its last atom.
    fn clash(ring: &[[i32; 2]], wedges: [(usize, [i32; 2], usize); 2]) -> bool {
        let triangulation = Triangulation::new(&Polygon::new(ring.iter().copied()).unwrap());
        let boundary = Boundary::corners(&triangulation).unwrap();
        let centers = wedges.map(|(_, center, _)| Point::from(center));
        let [a, b] =
            [0, 1].map(|which| Wedge::around(&boundary, &centers[which], wedges[which].0, wedges[which].2));
        assert_eq!(a.crosses(&b), b.crosses(&a));
        a.crosses(&b)
    }

    const SQUARE: [[i32; 2]; 4] = [[0, 0], [8, 0], [8, 8], [0, 8]];

    #[test]
    fn wedges_with_both_ends_in_common_must_keep_to_their_sides() {
        assert!(!clash(&SQUARE, [(0, [5, 3], 1), (2, [3, 5], 3)]));
        assert!(clash(&SQUARE, [(0, [3, 5], 1), (2, [5, 3], 3)]));
    }

    #[test]
    fn a_center_may_touch_a_line_of_sight_but_not_look_through_it() {
        assert!(!clash(&SQUARE, [(0, [4, 4], 0), (3, [2, 2], 3)]));
        assert!(clash(&SQUARE, [(0, [4, 4], 0), (1, [2, 2], 1)]));
    }

    #[test]
    fn a_wedge_without_width_is_in_nobodys_way() {
        let ell = [[0, 0], [1, 0], [1, -2], [4, -2], [4, 2], [0, 2]];
        assert!(!clash(&ell, [(0, [3, 0], 0), (1, [2, -1], 1)]));
    }
}
