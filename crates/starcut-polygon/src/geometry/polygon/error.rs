//! What is wrong with rings that are not a polygon, and where.

use std::fmt;

use starcut_kernel::Point;

/// A corner or an edge of the input as it was given, with repeated points counted.
///
/// Ring 0 is the outer ring and ring `k` is hole `k`. Corners count from 0, and edge `i` runs from
/// corner `i` to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RingPart {
    /// A corner.
    Corner {
        /// The ring that it is on.
        ring: usize,
        /// Its position in that ring.
        index: usize,
    },
    /// An edge.
    Edge {
        /// The ring that it is on.
        ring: usize,
        /// The position in that ring of the corner at which it starts.
        index: usize,
    },
}

impl RingPart {
    /// The ring that this is part of.
    pub fn ring(self) -> usize {
        let (Self::Corner { ring, .. } | Self::Edge { ring, .. }) = self;
        ring
    }

    /// The position in the ring.
    pub fn index(self) -> usize {
        let (Self::Corner { index, .. } | Self::Edge { index, .. }) = self;
        index
    }
}

impl fmt::Display for RingPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if matches!(self, Self::Corner { .. }) { "corner" } else { "edge" };
        match self.ring() {
            0 => write!(f, "{noun} {}", self.index()),
            hole => write!(f, "{noun} {} of hole {hole}", self.index()),
        }
    }
}

/// Why rings are not a valid polygon. [`RingPart`] says how rings, corners and edges are numbered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// There is not even an outer ring.
    #[error("the polygon has no rings")]
    NoRings,
    /// A coordinate is infinite or NaN.
    #[error("{corner} has a coordinate that is not a finite number")]
    NotFinite {
        /// The corner with that coordinate.
        corner: RingPart,
    },
    /// A ring has fewer than three corners, once repeats are dropped.
    #[error("{} needs at least 3 distinct corners, but has {count}", ring_name(*.ring))]
    TooFewCorners {
        /// The ring.
        ring: usize,
        /// How many it has.
        count: usize,
    },
    /// All corners of a ring lie on one line.
    #[error("{} has no area: all its corners lie on one line", ring_name(*.ring))]
    NoArea {
        /// The ring.
        ring: usize,
    },
    /// An edge runs straight back along the one before it.
    #[error("the boundary folds back on itself at {corner}, {at}", at = .at.brief())]
    Spike {
        /// The tip of the spike.
        corner: RingPart,
        /// Its position.
        at: Point,
    },
    /// Two edges cross.
    #[error("{} at {at}", relate(.edges, "crosses"), at = .at.brief())]
    Crossing {
        /// The edges.
        edges: [RingPart; 2],
        /// Where they cross.
        at: Point,
    },
    /// The boundary crosses itself exactly at a corner.
    #[error("the boundary crosses itself at {at}, where {}", relate(.parts, "meets"), at = .at.brief())]
    CrossingAtCorner {
        /// The corner, and the edge or corner on which it lies.
        parts: [RingPart; 2],
        /// Where they meet.
        at: Point,
    },
    /// A ring touches itself.
    #[error("{} at {at}, but a ring may not touch itself", relate(.parts, "touches"), at = .at.brief())]
    SelfTouching {
        /// The corner, and the edge or corner on which it lies.
        parts: [RingPart; 2],
        /// Where they touch.
        at: Point,
    },
    /// Two edges share more than a point.
    #[error("{} from {from} to {to}", relate(.edges, "overlaps"), from = .from.brief(), to = .to.brief())]
    Overlap {
        /// The edges.
        edges: [RingPart; 2],
        /// One end of what they share.
        from: Point,
        /// The other end.
        to: Point,
    },
    /// A hole is not inside the outer ring.
    #[error("hole {hole}, with a corner at {at}, is not inside the outer ring", at = .at.brief())]
    HoleOutside {
        /// The hole.
        hole: usize,
        /// Its leftmost corner.
        at: Point,
    },
    /// A hole lies inside another.
    #[error("hole {hole}, with a corner at {at}, lies inside hole {around}", at = .at.brief())]
    NestedHole {
        /// The inner hole.
        hole: usize,
        /// The hole around it.
        around: usize,
        /// The inner hole's leftmost corner.
        at: Point,
    },
    /// Rings that touch form a loop, which cuts off a part of the interior.
    #[error("the interior is split in two where {} at {at}", relate(.parts, "touches"), at = .at.brief())]
    SplitInterior {
        /// The contact that closes the loop.
        parts: [RingPart; 2],
        /// Where it is.
        at: Point,
    },
    /// A corner was to be a longitude and a latitude, and cannot be.
    #[error("{corner}, {at}, is no longitude and latitude: those are within ±360 and ±90 degrees", at = .at.brief())]
    NotDegrees {
        /// The corner.
        corner: RingPart,
        /// Its position.
        at: Point,
    },
    /// The longitudes cover some ground twice.
    #[error("the polygon goes more than once around the globe")]
    AroundTheGlobe,
}

fn ring_name(ring: usize) -> String {
    if ring == 0 { "the outer ring".to_owned() } else { format!("hole {ring}") }
}

/// The outer ring goes without saying, unless a hole is named beside it.
fn relate(parts: &[RingPart; 2], verb: &str) -> String {
    let names_hole = parts.iter().any(|part| part.ring() > 0);
    let [first, second] = parts.map(|part| match part.ring() {
        0 if names_hole => format!("{part} of the outer ring"),
        _ => part.to_string(),
    });
    format!("{first} {verb} {second}")
}
