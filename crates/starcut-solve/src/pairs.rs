//! The calls on two polygons at once.

use starcut_morph::{Compatible, Morph, MorphSettings, compatible_partition};
use starcut_polygon::{Polygon, Steiner, ToPolygon};

use crate::{Error, Options};

/// The same two shapes, exactly, with as many corners each and a chosen first corner for `b`.
///
/// It adds points on the edges, and is a heuristic for which part of one outline suits which part of
/// the other.
///
/// # Errors
/// If a polygon is invalid or has holes.
///
/// ```
/// let triangle = [[0, 0], [4, 0], [2, 3]];
/// let square = [[0, 0], [4, 0], [4, 4], [0, 4]];
/// let [a, b] = starcut_solve::align(&triangle, &square)?;
/// assert_eq!(a.corner_count(), b.corner_count());
/// # Ok::<(), starcut_solve::Error>(())
/// ```
pub fn align(a: &(impl ToPolygon + ?Sized), b: &(impl ToPolygon + ?Sized)) -> Result<[Polygon; 2], Error> {
    Ok(starcut_morph::align(&*a.to_polygon()?, &*b.to_polygon()?)?)
}

/// Cuts `a` and `b` into corresponding star-shaped pieces.
///
/// Corner i of `a` corresponds to corner i of `b`, counted counter-clockwise from the first corner of
/// each. The answer has the fewest pieces without Steiner points, if there is such a one. Otherwise
/// [`Steiner::Anywhere`] gives few pieces with Steiner points.
///
/// # Errors
/// If a polygon is invalid or has holes, or their corner counts differ. With [`Steiner::None`], also if no
/// partition exists, or none is found within the limits.
///
/// ```
/// use starcut_solve::{Options, Steiner, compatible};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let letter_t = [[3, 0], [6, 0], [6, 6], [9, 6], [9, 9], [0, 9], [0, 6], [3, 6]];
/// let pair = compatible(&letter_u, &letter_t, Steiner::Anywhere, &Options::default())?;
/// assert_eq!(pair.a.count(), pair.b.count());
/// # Ok::<(), starcut_solve::Error>(())
/// ```
pub fn compatible(
    a: &(impl ToPolygon + ?Sized),
    b: &(impl ToPolygon + ?Sized),
    steiner: Steiner,
    options: &Options,
) -> Result<Compatible, Error> {
    let (a, b, budget) = (options.polygon(a)?, options.polygon(b)?, options.start_budget());
    // Counts that differ are refused as they are, even if simplifying would make them equal.
    let [a, b] = match a.corner_count() == b.corner_count() {
        true => options.prepare([&a, &b])?,
        false => [a.into_owned(), b.into_owned()],
    };
    let pair = compatible_partition(&a, &b, steiner, &budget)?;
    pair.check().map_err(|error| Error::FailedPairCheck(error.into()))?;
    Ok(pair)
}

/// Blends `a` into `b` through their [`compatible`] star partitions.
///
/// Corner i of `a` goes to corner i of `b`, unless their counts differ or the settings ask to
/// [`align`] them. The first and the last frame are exactly the inputs. Those between
/// can cross themselves, and [`Morph::faults`] lists each one that does.
///
/// # Errors
/// If a polygon is invalid or has holes, or the number of frames is out of range.
///
/// ```
/// use starcut_solve::{MorphSettings, Options};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let letter_l = [[0, 0], [7, 0], [7, 3], [3, 3], [3, 9], [0, 9]];
/// let settings = MorphSettings::default().with_frames(12);
/// let morph = starcut_solve::morph(&letter_u, &letter_l, settings, &Options::default())?;
/// assert_eq!((morph.frames.len(), morph.faults().count()), (12, 0));
/// # Ok::<(), starcut_solve::Error>(())
/// ```
pub fn morph(
    a: &(impl ToPolygon + ?Sized),
    b: &(impl ToPolygon + ?Sized),
    settings: MorphSettings,
    options: &Options,
) -> Result<Morph, Error> {
    let (a, b, budget) = (options.polygon(a)?, options.polygon(b)?, options.start_budget());
    let settings = settings.with_align(settings.align || a.corner_count() != b.corner_count());
    let [a, b] = options.prepare([&a, &b])?;
    let morph = starcut_morph::morph(&a, &b, settings, &budget)?;
    morph.pair.check().map_err(|error| Error::FailedPairCheck(error.into()))?;
    Ok(morph)
}
