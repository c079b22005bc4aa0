//! The jobs that hold pieces to an area or a size.

use starcut_kernel::Number;
use starcut_polygon::size::Fit;
use starcut_polygon::{Areas, Partition, ToPolygon};
use starcut_small::SizeEstimate;

use crate::jobs::checked;
use crate::{Error, Options};

/// Cuts `polygon` into connected, compact pieces of exactly the given areas.
///
/// ```
/// use starcut::{Areas, Options};
///
/// let field = [[0, 0], [6, 0], [6, 2], [0, 2]];
/// let plots = starcut::area(&field, &Areas::Shares(vec![1.into(), 2.into()]), &Options::default())?;
/// assert_eq!(plots.pieces[1].area(), 8.into());
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn area(
    polygon: &(impl ToPolygon + ?Sized),
    areas: &Areas,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_small::area_partition(&*polygon.to_polygon()?, areas, &options.start_budget())?)
}

/// Like [`area`], but pieces may have holes, so that their borders need not wind through them.
pub fn holed_area(
    polygon: &(impl ToPolygon + ?Sized),
    areas: &Areas,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_small::holed_area_partition(&*polygon.to_polygon()?, areas, &options.start_budget())?)
}

/// Like [`area`], in near-linear time. The pieces are long and thin.
pub fn fast_area(
    polygon: &(impl ToPolygon + ?Sized),
    areas: &Areas,
    _options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_small::fast_area_partition(&*polygon.to_polygon()?, areas)?)
}

/// Cuts `polygon` into few connected pieces that are each within `size`, in the sense of `fit`.
///
/// ```
/// use starcut::{Fit, Options};
///
/// let map = [[0, 0], [6, 0], [6, 2], [0, 2]];
/// assert_eq!(starcut::small(&map, Fit::AlignedSquare, &2.into(), &Options::default())?.count(), 3);
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn small(
    polygon: &(impl ToPolygon + ?Sized),
    fit: Fit,
    size: &Number,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_small::small_partition(&*polygon.to_polygon()?, fit, size, &options.start_budget())?)
}

/// Bounds the count of [`small`] without building the pieces, however many they are.
pub fn estimate_small(
    polygon: &(impl ToPolygon + ?Sized),
    fit: Fit,
    size: &Number,
    options: &Options,
) -> Result<SizeEstimate, Error> {
    Ok(starcut_small::estimate_count(&*polygon.to_polygon()?, fit, size, &options.start_budget())?)
}
