//! The two lines of sight that fence off a stretch of the boundary.

use starcut_kernel::{Orientation, Point, on_segment, orientation};

use crate::Outline;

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
    pub fn around(outline: &'a Outline<'_>, center: &'a Point, first: usize, last: usize) -> Self {
        let at = |point| outline.point(point);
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

    /// Whether this clashes with `other`, whose stretch does not overlap its own.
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
                // One ends on the other, or both end in one point.
                (true, false) => own_side == INNER[own],
                (false, true) => their_side == INNER[theirs],
                (true, true) => own_side == INNER[own] && self.faces(own, other.center),
            };
            if clash {
                return true;
            }
        }
        self.is_touched_by(other, own_sides) || other.is_touched_by(self, their_sides)
    }

    /// Whether `point` is strictly in front of the center's atom at one end.
    fn faces(&self, end: usize, point: &Point) -> bool {
        orientation(self.ends[end], self.beside[end], point) == INNER[end]
    }

    /// Whether the other center is on a line of sight, at neither its own end nor along the atom.
    /// No solution needs that, for it could take over the atom; and it could slip through there.
    #[inline]
    fn is_touched_by(&self, other: &Self, sides: [Orientation; 2]) -> bool {
        (0..2).any(|end| {
            sides[end].is_collinear()
                && other.center != self.center
                && on_segment(self.center, self.ends[end], other.center)
                && !other.ends.contains(&other.center)
                && self.faces(end, self.center)
        })
    }
}
