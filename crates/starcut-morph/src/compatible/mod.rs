//! Compatible star partitions.

mod check;
mod cut;
mod error;
mod fan;
mod mesh;
mod minimum;
mod overlay;
mod recurrence;
mod relax;
mod rough;
mod route;
mod sight;
mod solver;
mod steiner;
mod tidy;

use starcut_polygon::Partition;

pub(crate) use self::check::center_place;
pub(crate) use self::error::check_holes;
pub use self::error::{CompatibleError, PairError, Which};
pub(crate) use self::mesh::{PairedMesh, split_ring};
pub(crate) use self::overlay::add_overlay;
pub use self::solver::compatible_partition;

/// Two polygons cut into corresponding star-shaped pieces. Holding one proves nothing:
/// [`Compatible::check`] does.
///
/// Piece k of `a` corresponds to piece k of `b`, corner by corner. A piece's `center` is the common
/// star vertex, at the same place in both rings. No corner of a piece lies inside an edge of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compatible {
    /// The partition of the first polygon.
    pub a: Partition,
    /// The partition of the second.
    pub b: Partition,
}
