//! Walking round a ring.

/// Each corner of a ring with the next, from the first corner on. The last is paired with the first.
///
/// ```
/// assert!(starcut_kernel::edges([4, 5, 6]).eq([(4, 5), (5, 6), (6, 4)]));
/// ```
#[inline]
pub fn edges<I: Iterator + Clone>(
    ring: impl IntoIterator<IntoIter = I>,
) -> impl Iterator<Item = (I::Item, I::Item)> + Clone {
    let ring = ring.into_iter();
    ring.clone().zip(ring.clone().skip(1).chain(ring.take(1)))
}
