//! Spiral pieces: paths whose right turns follow each other.
//!
//! Label each corner *outer* if it does not turn right, or *inner* if it does not turn left; a
//! straight one may take either label. A piece is a spiral exactly when its labels can change at most
//! twice. A path remembers the labels of its ends, how often they have changed, and the headings at its
//! ends, which decide whether those earn their labels.

use super::turning::{Rule, Stride};
use crate::headings::Heading;

#[derive(Clone, Copy)]
pub struct Labels {
    starts_inner: bool,
    changes: u8,
    first: Heading,
    last: Heading,
}

impl Labels {
    #[inline]
    fn ends_inner(&self) -> bool {
        self.starts_inner != (self.changes == 1)
    }

    /// After a step that arrives with the heading `last`: with either label there, as far as it can be earned.
    #[inline]
    fn arriving(self, last: Heading) -> impl Iterator<Item = Self> {
        let with_label = move |is_inner| {
            let changes = self.changes + u8::from(self.ends_inner() != is_inner);
            let is_possible = changes <= 2 && (!is_inner || earns(true, last, Heading::default()));
            is_possible.then_some(Self { changes, last, ..self })
        };
        [false, true].into_iter().filter_map(with_label)
    }
}

#[inline]
fn earns(is_inner: bool, arriving: Heading, leaving: Heading) -> bool {
    let turn = arriving.turn(leaving);
    if is_inner { !turn.is_left() } else { !turn.is_right() }
}

pub struct Spiral;

impl Rule for Spiral {
    type Memory = Labels;

    fn begin(&self, stride: Stride, widest: Heading) -> impl Iterator<Item = Labels> {
        let [first, last] = stride.headings;
        let labels =
            [false, true].into_iter().filter(move |&is_inner| !is_inner || earns(true, widest, first));
        labels.flat_map(move |starts_inner| Labels { starts_inner, changes: 0, first, last }.arriving(last))
    }

    #[inline]
    fn extend(&self, path: Labels, stride: Stride) -> impl Iterator<Item = Labels> {
        let [leaving, last] = stride.headings;
        let is_earned = earns(path.ends_inner(), path.last, leaving);
        path.arriving(last).filter(move |_| is_earned)
    }

    fn closes(&self, path: &Labels, [at_start, at_end]: [Heading; 2]) -> bool {
        earns(path.ends_inner(), path.last, at_end) && earns(path.starts_inner, at_start, path.first)
    }

    /// An outer corner gains from a narrow angle, and an inner one from a wide one.
    #[inline]
    fn covers(&self, path: &Labels, other: &Labels) -> bool {
        (path.starts_inner, path.ends_inner()) == (other.starts_inner, other.ends_inner())
            && path.changes <= other.changes
            && if path.starts_inner { path.first <= other.first } else { path.first >= other.first }
            && if path.ends_inner() { path.last >= other.last } else { path.last <= other.last }
    }
}
