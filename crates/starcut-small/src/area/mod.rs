//! Connected pieces of exact areas.

mod bands;
mod bisect;
mod candidates;
mod compact;
mod corner;
mod cut;
mod detour;
mod fast;
mod ground;
mod islands;
mod method;
mod region;
mod rough_region;
mod settle;
mod shares;
mod sharing;
mod site;
mod straighten;
mod tidy;
mod trapezoids;
mod walk;
mod weave;

use starcut_polygon::{Areas, Budget, Partition, Polygon};

pub use self::method::Method;
pub use self::shares::AreaError;
pub use self::sharing::Sharing;

/// Cuts a polygon into compact, connected pieces of exactly the given areas, in their order.
///
/// Compactness is a heuristic: the polygon is cut in two along a short line, and so is each side.
/// What is left when `budget` ends is cut as by [`fast_area_partition`], so the areas are always exact.
///
/// Pieces are simple, unless there is only one or the polygon's rings touch.
///
/// ```
/// use starcut_polygon::{Areas, Budget, Polygon};
///
/// let field = Polygon::new([[0, 0], [6, 0], [6, 2], [0, 2]])?;
/// let shares = Areas::Shares(vec![1.into(), 2.into()]);
/// let partition = starcut_small::area_partition(&field, &shares, &Budget::unlimited())?;
/// assert_eq!(partition.pieces[1].area(), 8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If no piece is asked for, or more than [`MAX_PIECES`](crate::MAX_PIECES), or an area is not positive.
pub fn area_partition(polygon: &Polygon, areas: &Areas, budget: &Budget) -> Result<Partition, AreaError> {
    Sharing::new(areas, Method::Compact, budget).polygon(polygon)
}

/// Like [`area_partition`], but a piece keeps the holes on its side of a cut. Simple pieces must wind
/// their borders through every hole; these need not.
///
/// # Errors
///
/// As for [`area_partition`].
pub fn holed_area_partition(
    polygon: &Polygon,
    areas: &Areas,
    budget: &Budget,
) -> Result<Partition, AreaError> {
    Sharing::new(areas, Method::KeepingHoles, budget).polygon(polygon)
}

/// Cuts a polygon into connected pieces of exactly the given areas, by a walk through a Hamiltonian
/// triangulation. The pieces are long and thin.
///
/// The walk takes O(n + k) steps for n corners and k pieces. Triangulating before it, and giving
/// neighbours the same corners after it, each take a sort. Pieces are simple, unless there is only
/// one or the polygon's rings touch.
///
/// # Errors
///
/// As for [`area_partition`].
pub fn fast_area_partition(polygon: &Polygon, areas: &Areas) -> Result<Partition, AreaError> {
    Sharing::new(areas, Method::Fast, &Budget::unlimited()).polygon(polygon)
}
