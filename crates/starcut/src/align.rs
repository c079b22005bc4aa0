//! The call that makes the corners of two polygons correspond.

use starcut_polygon::{Polygon, ToPolygon};

use crate::Error;

/// The same two shapes, exactly, with as many corners each and a chosen first corner for `b`.
///
/// It adds points on the edges, and is a heuristic for which part of one outline suits which part of
/// the other. Neither polygon may have holes.
///
/// ```
/// let triangle = [[0, 0], [4, 0], [2, 3]];
/// let square = [[0, 0], [4, 0], [4, 4], [0, 4]];
/// let [a, b] = starcut::align(&triangle, &square)?;
/// assert_eq!(a.corner_count(), b.corner_count());
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn align(a: &(impl ToPolygon + ?Sized), b: &(impl ToPolygon + ?Sized)) -> Result<[Polygon; 2], Error> {
    Ok(starcut_morph::align(&*a.to_polygon()?, &*b.to_polygon()?)?)
}
