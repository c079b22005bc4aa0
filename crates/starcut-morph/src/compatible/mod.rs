//! Compatible star partitions.

mod check;
mod error;
mod mesh;
mod overlay;

use starcut_polygon::{Budget, Partition, Polygon, Problem, Steiner, Triangulation};

pub use self::error::{CompatibleError, PairError, Which};
use self::mesh::Mesh;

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

/// Cuts `a` and `b` into corresponding star-shaped pieces. Corner i of `a` corresponds to corner i of `b`.
pub fn compatible_partition(
    a: &Polygon,
    b: &Polygon,
    steiner: Steiner,
    _budget: &Budget,
) -> Result<Compatible, CompatibleError> {
    error::check_outlines(a, b)?;
    if steiner != Steiner::Anywhere {
        return Err(CompatibleError::UnsupportedRule);
    }
    let mut mesh = Mesh::new([a, b]);
    let whole: Vec<usize> = (0..a.corner_count()).collect();
    overlay::add_overlay(&mut mesh, &whole, &[a, b].map(Triangulation::well_shaped));
    let [a, b] = [(a, 0), (b, 1)].map(|(polygon, side)| {
        Partition::new(Problem::Compatible { steiner }, polygon.clone(), mesh.pieces(side))
    });
    Ok(Compatible { a, b })
}
