//! The two lower bounds, each followed by a search for pieces around its centers.

use starcut_dp::{Boundary, Center, Separators, chord_partition};
use starcut_polygon::Interrupted;

use crate::bounds::Bounds;
use crate::witnesses::Witnesses;

/// Rounds of the boundary bound. It gives up once it `is_too_slow`, and tells whether it got to the end.
pub fn boundary_bound(
    witnesses: &mut Witnesses<'_>,
    is_too_slow: impl Fn(&Witnesses<'_>) -> bool,
    bounds: &mut Bounds<'_>,
) -> Result<bool, Interrupted> {
    while !witnesses.are_enough() && !bounds.meet() {
        if is_too_slow(witnesses) {
            return Ok(false);
        }
        witnesses.boundary_round(bounds)?;
    }
    Ok(true)
}

pub fn chords(
    corners: &Boundary<'_>,
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    bounds.offer(chord_partition(corners, &witnesses.centers(), bounds.budget)?);
    Ok(())
}

pub fn crossing_bound_then_separators(
    witnesses: &mut Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    while !bounds.meet() {
        witnesses.crossing_round(bounds)?;
        if witnesses.are_enough() && !bounds.meet() {
            let centers = Center::distinct(witnesses.centers());
            bounds
                .offer(Separators::new(witnesses.boundary, &centers, bounds.budget)?.within(bounds.lower())?);
            break;
        }
    }
    Ok(())
}
