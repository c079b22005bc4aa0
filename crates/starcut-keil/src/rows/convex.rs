//! Convex pieces: paths that never turn right.
//!
//! Of a path it remembers the headings at its two ends, and only the narrowest paths are kept
//! (Keil and Snoeyink, 2002). The diagonal itself is the narrowest of all, so by count the others
//! are just those that cost no more than it.

use starcut_kernel::{Orientation, Point, orientation};

use super::turning::{Rule, Stride};
use crate::headings::Heading;

#[derive(Clone, Copy)]
pub struct Opening {
    first: Heading,
    last: Heading,
    /// The corners between its ends that are not straight; not counted without a cap.
    bends: u32,
}

pub struct Convex {
    pub max_vertices: Option<usize>,
}

impl Convex {
    /// The bends after one more turn, if that is allowed.
    #[inline]
    fn after(&self, bends: u32, turn: Orientation) -> Option<u32> {
        let bends = bends + u32::from(self.max_vertices.is_some() && turn.is_left());
        (!turn.is_right() && self.max_vertices.is_none_or(|cap| bends as usize <= cap)).then_some(bends)
    }
}

impl Rule for Convex {
    type Memory = Opening;

    #[inline]
    fn begin(&self, stride: Stride, _: Heading) -> impl Iterator<Item = Opening> {
        let [first, last] = stride.headings;
        std::iter::once(Opening { first, last, bends: 0 })
    }

    #[inline]
    fn extend(&self, path: Opening, stride: Stride) -> impl Iterator<Item = Opening> {
        let [leaving, last] = stride.headings;
        // Each end is a corner of the piece too, unless the piece goes straight on there.
        let at_ends = usize::from(!path.first.has_opposite()) + usize::from(!last.has_opposite());
        let has_room = |&bends: &u32| self.max_vertices.is_none_or(|cap| bends as usize + at_ends <= cap);
        let bends = self.after(path.bends, path.last.turn(leaving)).filter(has_room);
        bends.map(|bends| Opening { last, bends, ..path }).into_iter()
    }

    #[inline]
    fn closes(&self, path: &Opening, [at_start, at_end]: [Heading; 2]) -> bool {
        let bends = self.after(path.bends, path.last.turn(at_end));
        bends.and_then(|bends| self.after(bends, at_start.turn(path.first))).is_some()
    }

    #[inline]
    fn covers(&self, path: &Opening, other: &Opening) -> bool {
        let lost = |own: Heading, theirs: Heading| u32::from(theirs.has_opposite() && own != theirs);
        let bends = || path.bends + lost(path.first, other.first) + lost(path.last, other.last);
        path.first >= other.first
            && path.last <= other.last
            && (self.max_vertices.is_none() || bends() <= other.bends)
    }

    /// A convex piece lies to the left of each of its steps.
    #[inline]
    fn has_future(&self, _: &Opening, start: &Point, [from, to]: [&Point; 2]) -> bool {
        std::ptr::eq(from, start) || !orientation(from, to, start).is_right()
    }
}
