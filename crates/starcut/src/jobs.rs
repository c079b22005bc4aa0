//! One call for each way to cut a polygon. Every answer has passed the exact check.

use starcut_kernel::Point;
use starcut_polygon::{Objective, Partition, Steiner, ToPolygon};

use crate::{Error, Options};

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed anywhere.
///
/// Running out of time is not an error: the answer is then the best partition found, with its
/// [`lower_bound`](Partition::lower_bound). [`Partition::is_optimal`] tells whether it is proven
/// minimum.
pub fn star(polygon: &(impl ToPolygon + ?Sized), options: &Options) -> Result<Partition, Error> {
    checked(starcut_star::minimum_star_partition(&*polygon.to_polygon()?, &options.start_budget()))
}

/// Cuts `polygon`, which may not have holes, into the fewest star-shaped pieces whose centers are
/// among `centers`. Steiner points may lie anywhere, and points outside the polygon are not used.
///
/// If there is no such partition, the error names a place that the centers cannot serve. Running out
/// of time is an error only before the first partition is found.
///
/// ```
/// use starcut::{CentersError, Error, Options, Point, Polygon, star_with_centers};
///
/// let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
/// let lamps = [[1, 1], [8, 1], [8, 8]].map(Point::from);
/// assert_eq!(star_with_centers(&letter_u, &lamps, &Options::default())?.count(), 2);
///
/// let on_the_right = star_with_centers(&letter_u, &lamps[1..], &Options::default());
/// assert!(matches!(on_the_right, Err(Error::Centers(CentersError::Unseen(_)))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn star_with_centers(
    polygon: &(impl ToPolygon + ?Sized),
    centers: &[Point],
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_star::star_partition_with_centers(
        &*polygon.to_polygon()?,
        centers,
        &options.start_budget(),
    )?)
}

/// Cuts `polygon` into few star-shaped pieces in near-linear time, with Steiner points allowed anywhere.
/// The answer has a lower bound, and is called optimal only if it meets it.
pub fn fast_star(polygon: &(impl ToPolygon + ?Sized), options: &Options) -> Result<Partition, Error> {
    checked(starcut_star::fast_star_partition(&*polygon.to_polygon()?, &options.start_budget()))
}

/// Cuts `polygon` between its corners into star-shaped pieces: the fewest, or those with the least ink.
/// Centers may lie anywhere in their pieces.
pub fn corner_star(
    polygon: &(impl ToPolygon + ?Sized),
    minimize: Objective,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_keil::corner_star_partition(&*polygon.to_polygon()?, minimize, &options.start_budget()))
}

/// Like [`fast_star`], but cuts only between the corners of `polygon`.
pub fn fast_corner_star(polygon: &(impl ToPolygon + ?Sized), options: &Options) -> Result<Partition, Error> {
    checked(starcut_keil::fast_corner_star_partition(&*polygon.to_polygon()?, &options.start_budget()))
}

/// Cuts `polygon` between its corners into convex pieces: the fewest, or those with the least ink.
/// With `max_vertices`, which must be at least 3, no piece has more corners than that.
///
/// ```
/// use starcut::{Error, Objective, Options, Polygon, convex};
///
/// let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
/// let options = Options::default();
/// assert_eq!(convex(&letter_u, Objective::Count, Some(8), &options)?.count(), 3);
/// assert_eq!(convex(&letter_u, Objective::Count, Some(2), &options), Err(Error::TooFewVertices(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn convex(
    polygon: &(impl ToPolygon + ?Sized),
    minimize: Objective,
    max_vertices: Option<usize>,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_keil::convex_partition(
        &*polygon.to_polygon()?,
        minimize,
        feasible(max_vertices)?,
        &options.start_budget(),
    ))
}

/// Like [`convex`] by count, but with few pieces in near-linear time instead of the fewest.
pub fn fast_convex(
    polygon: &(impl ToPolygon + ?Sized),
    max_vertices: Option<usize>,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_keil::fast_convex_partition(
        &*polygon.to_polygon()?,
        feasible(max_vertices)?,
        &options.start_budget(),
    ))
}

/// Cuts `polygon` between its corners into spirals: the fewest, or those with the least ink.
/// The reflex corners of a spiral follow each other, straight ones aside.
pub fn spiral(
    polygon: &(impl ToPolygon + ?Sized),
    minimize: Objective,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_keil::spiral_partition(&*polygon.to_polygon()?, minimize, &options.start_budget()))
}

/// Cuts `polygon` between its corners into monotone pieces: the fewest, or those with the least ink.
/// Each piece has a [`direction`](crate::Piece::direction) of its own.
pub fn monotone(
    polygon: &(impl ToPolygon + ?Sized),
    minimize: Objective,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_keil::monotone_partition(&*polygon.to_polygon()?, minimize, &options.start_budget()))
}

/// Cuts `polygon` into the fewest pieces that are all monotone in one direction: the given one, or the
/// best. Each piece has it as its [`direction`](crate::Piece::direction).
///
/// ```
/// use starcut::{Options, Point, Steiner, uniform};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let upwards = Point::from([0, 1]);
/// assert_eq!(uniform(&letter_u, Steiner::None, Some(&upwards), &Options::default())?.count(), 2);
/// assert_eq!(uniform(&letter_u, Steiner::None, None, &Options::default())?.count(), 1);
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn uniform(
    polygon: &(impl ToPolygon + ?Sized),
    steiner: Steiner,
    direction: Option<&Point>,
    options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_monotone::uniform_partition(
        &*polygon.to_polygon()?,
        steiner,
        direction,
        &options.start_budget(),
    )?)
}

/// Like [`uniform`], in O(n log n) time. Without holes, it has at most twice the fewest pieces.
pub fn fast_uniform(
    polygon: &(impl ToPolygon + ?Sized),
    steiner: Steiner,
    direction: Option<&Point>,
    _options: &Options,
) -> Result<Partition, Error> {
    checked(starcut_monotone::fast_uniform_partition(&*polygon.to_polygon()?, steiner, direction)?)
}

fn feasible(max_vertices: Option<usize>) -> Result<Option<usize>, Error> {
    match max_vertices {
        Some(most @ ..3) => Err(Error::TooFewVertices(most)),
        _ => Ok(max_vertices),
    }
}

pub(crate) fn checked(partition: Partition) -> Result<Partition, Error> {
    partition.check().map_err(Error::FailedCheck)?;
    Ok(partition)
}
