//! The call that cuts two polygons at once.

use starcut_morph::{Compatible, compatible_partition};
use starcut_polygon::{Steiner, ToPolygon};

use crate::{Error, Options};

/// Cuts `a` and `b`, which may not have holes, into corresponding star-shaped pieces.
///
/// Corner i of `a` corresponds to corner i of `b`, counted counter-clockwise from the first corner of
/// each. The answer has the fewest pieces without Steiner points, if there is such a one. Otherwise
/// [`Steiner::None`] gives an error, and [`Steiner::Anywhere`] gives few pieces with Steiner points.
///
/// ```
/// use starcut::{Options, Steiner, compatible};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let letter_t = [[3, 0], [6, 0], [6, 6], [9, 6], [9, 9], [0, 9], [0, 6], [3, 6]];
/// let pair = compatible(&letter_u, &letter_t, Steiner::Anywhere, &Options::default())?;
/// assert_eq!(pair.a.count(), pair.b.count());
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn compatible(
    a: &(impl ToPolygon + ?Sized),
    b: &(impl ToPolygon + ?Sized),
    steiner: Steiner,
    options: &Options,
) -> Result<Compatible, Error> {
    let pair = compatible_partition(&*a.to_polygon()?, &*b.to_polygon()?, steiner, &options.start_budget())?;
    pair.check().map_err(|error| Error::FailedPairCheck(error.into()))?;
    Ok(pair)
}
