//! The outlines that a morph passes through, which need not be polygons.

use std::fmt;

use starcut_kernel::Point;

use crate::{Polygon, PolygonError};

/// One outline of a morph, and what is wrong with it.
///
/// ```
/// use starcut_kernel::Point;
/// use starcut_polygon::{Fault, Frame};
///
/// let bow_tie = Frame::new([[0, 0], [4, 2], [4, 0], [0, 2]].map(Point::from).into());
/// assert_eq!(bow_tie.fault(), Some(&Fault::Crossing([2, 1].into())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    ring: Vec<Point>,
    fault: Option<Fault>,
}

/// Why a ring is not a simple, counter-clockwise polygon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It crosses or touches itself here, and perhaps elsewhere too.
    Crossing(Point),
    /// It is simple, but runs clockwise.
    InsideOut,
    /// All its corners lie on one line.
    Flat,
}

impl Frame {
    /// Judges `ring` exactly, in O(n log n) time. Corners that follow each other may coincide.
    pub fn new(ring: Vec<Point>) -> Self {
        let fault = match Polygon::new(ring.iter().cloned()) {
            // Validation turns a clockwise ring round, and keeps its first corner.
            Ok(polygon) => (ring.iter().find(|&corner| *corner != ring[0]) != polygon.points().get(1))
                .then_some(Fault::InsideOut),
            Err(
                PolygonError::Spike { at, .. }
                | PolygonError::Crossing { at, .. }
                | PolygonError::CrossingAtCorner { at, .. }
                | PolygonError::SelfTouching { at, .. }
                | PolygonError::Overlap { from: at, .. },
            ) => Some(Fault::Crossing(at)),
            Err(_) => Some(Fault::Flat),
        };
        Self { ring, fault }
    }

    /// The corners, without a repeated first point.
    pub fn ring(&self) -> &[Point] {
        &self.ring
    }

    /// What is wrong with the ring, or `None` for a simple, counter-clockwise polygon.
    pub fn fault(&self) -> Option<&Fault> {
        self.fault.as_ref()
    }
}

/// The rest of a sentence about a frame: `crosses itself at (2, 1)`.
impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crossing(at) => write!(f, "crosses itself at {}", at.brief()),
            Self::InsideOut => f.write_str("is turned inside out"),
            Self::Flat => f.write_str("has no area"),
        }
    }
}
