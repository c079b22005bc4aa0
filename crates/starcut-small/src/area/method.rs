//! The choice among the ways to cut.

use starcut_kernel::Number;
use starcut_polygon::{Budget, Piece, Polygon};

use super::{compact, fast, tidy};

/// What the pieces of given areas are like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// As by [`area_partition`](crate::area_partition).
    Compact,
    /// As by [`holed_area_partition`](crate::holed_area_partition).
    KeepingHoles,
    /// As by [`fast_area_partition`](crate::fast_area_partition).
    Fast,
}

impl Method {
    /// The `marks` run from zero to the polygon's area.
    pub(super) fn pieces(self, polygon: &Polygon, marks: &[Number], budget: &Budget) -> Vec<Piece> {
        match self {
            _ if marks.len() == 2 => vec![Piece::from(polygon)],
            Self::Fast => tidy::matched(polygon, fast::pieces(polygon, marks)),
            _ => tidy::matched(polygon, compact::pieces(polygon, marks, self == Self::KeepingHoles, budget)),
        }
    }
}
