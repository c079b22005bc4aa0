//! A heuristic for which point of one boundary goes to which of another.
//!
//! Doubles choose the correspondence. The points that it adds lie exactly on the edges.

mod copy;
mod pairs;
mod points;
mod turning;
mod warp;

use starcut_polygon::Polygon;

use self::pairs::Schedule;
use self::turning::TurningFunction;
use self::warp::Warp;
use crate::compatible::{CompatibleError, check_holes};

/// The same two shapes, exactly, with as many corners each, so that corner i of one suits corner i of
/// the other. The first corner of `a` stays first.
///
/// This is a heuristic. It pairs stretches of the boundaries that head the same way, lie in the same
/// part of their shapes and are about as long. Corners go to corners where they can, and each other
/// corner gets a new partner on an edge, at a short decimal share of it. Moving or scaling a polygon
/// changes nothing, and a turned copy is recognised. It takes O(n log n) time.
///
/// ```
/// use starcut_polygon::Polygon;
///
/// let square = Polygon::new([[0, 0], [4, 0], [4, 4], [0, 4]])?;
/// let house = Polygon::new([[2, 6], [0, 4], [0, 0], [4, 0], [4, 4]])?;
/// let [square, house] = starcut_morph::align(&square, &house)?;
///
/// assert_eq!((square.corner_count(), square.area()), (5, 16.into()));
/// assert_eq!(house.points()[0], [0, 0].into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If a polygon has holes.
pub fn align(a: &Polygon, b: &Polygon) -> Result<[Polygon; 2], CompatibleError> {
    let unequal = CompatibleError::CornerCounts { a: a.corner_count(), b: b.corner_count() };
    alignments(a, b, 1)?.next().ok_or(unequal)
}

/// From 1 to `most` clearly different alignments, the likeliest first. Each is worked out on demand.
pub(crate) fn alignments(
    a: &Polygon,
    b: &Polygon,
    most: usize,
) -> Result<impl Iterator<Item = [Polygon; 2]>, CompatibleError> {
    check_holes(a, b)?;
    let turnings = [a, b].map(TurningFunction::new);
    let copy = copy::start_of_copy(&turnings)
        .map(|start| [a.points().to_vec(), [&b.points()[start..], &b.points()[..start]].concat()]);
    let warps = if copy.is_some() { Vec::new() } else { Warp::candidates(&turnings, most) };
    let warped = move |warp: Warp| points::rings([a, b], &Schedule::new(&turnings, &warp.refined(&turnings)));
    // Points on its edges leave a polygon valid, so nothing is dropped here.
    let polygons = |[a, b]: [Vec<_>; 2]| Some([Polygon::new(a).ok()?, Polygon::new(b).ok()?]);
    Ok(copy.into_iter().chain(warps.into_iter().map(warped)).filter_map(polygons))
}
