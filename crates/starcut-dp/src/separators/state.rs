//! The states of the separator recurrence, and the shapes of the cells that split them.
//!
//! In the drawings, a state stands for the dotted part, and the polygon's boundary runs below it.

use starcut_polygon::Interrupted;
use starcut_tripod::Patch;

use crate::{CenterId, Choice};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum State {
    /// The short separator from a point over a center to a later point.
    /// ```text
    ///         c
    ///       /...\
    ///   from.....to
    ///       \___/
    /// ```
    Short(usize, CenterId, usize),
    /// The long separator from a point over two centers to a later point.
    /// ```text
    ///     first---last
    ///      /........\
    ///  from..........to
    ///      \________/
    /// ```
    Long(usize, CenterId, CenterId, usize),
    /// The part between two points, given what lies across its mouth.
    /// ```text
    ///    Wall or Solid       Center            Twins
    ///                          c           last---first
    ///                        /   \          /       \
    ///    from-----to     from - - to     from - - - - to
    ///       \...../         \...../         \........./
    /// ```
    Pocket(usize, usize, Mouth),
}

/// What lies across the mouth of a pocket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mouth {
    /// Nothing that helps: the mouth is a chord, and the pocket's own pieces must reach all of it.
    Wall,
    /// Pieces that reach all of the chord, and can go on past it.
    Solid,
    /// A center that is a corner of a shared cell in the pocket.
    Center(CenterId),
    /// Two such centers, which both see the whole chord, counter-clockwise from its end.
    Twins(CenterId, CenterId),
}

impl State {
    /// The first and the last center on the path.
    pub fn centers(self) -> Option<[CenterId; 2]> {
        match self {
            Self::Short(_, center, _) | Self::Pocket(_, _, Mouth::Center(center)) => Some([center; 2]),
            Self::Long(_, first, last, _) | Self::Pocket(_, _, Mouth::Twins(first, last)) => {
                Some([first, last])
            }
            Self::Pocket(..) => None,
        }
    }
}

/// What a choice adds to the tiling.
pub enum Label {
    Patches(Vec<Patch>),
    /// All that the search over the favourite centers found for this state.
    Sketched(State),
}

pub type Found = Result<Option<Choice<State, Label>>, Interrupted>;

/// What lies behind a side of a shared cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Center,
    Twins,
    Solid,
    Wall,
}

/// A side of a shared cell, which lies to its left.
#[derive(Clone, Copy, Debug)]
pub struct CellSide {
    pub from: usize,
    pub to: usize,
    pub role: Role,
}

/// The sides of a shared cell, counter-clockwise from the mouth, which runs backwards.
pub struct Shape {
    pub sides: Vec<CellSide>,
    pub bound: usize,
}
