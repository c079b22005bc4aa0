//! A good partition in near-linear time, from minimum partitions of parts of the polygon.

use starcut_dp::Boundary;
use starcut_polygon::{Budget, Interrupted, Polygon, Triangulation, parallel};

use super::{exhaustive, extra, greedy, lower};
use crate::bounds::Bounds;
use crate::witnesses::Witnesses;

/// Joins minimum partitions of parts of at most `size` corners. The polygon may have holes. Parts that the budget does not
/// reach are cut greedily.
pub fn join(triangulation: &Triangulation, size: usize, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    bounds.budget.check()?;
    let quiet = bounds.budget.silenced();
    let solve = |part: &Polygon| {
        let triangulation = Triangulation::well_shaped(part);
        let mut bounds = Bounds::new(greedy::first_partition(&triangulation), &quiet);
        // Whatever it has found when time runs out is still valid.
        let _ = improve_part(&triangulation, &mut bounds, None);
        bounds.pieces
    };
    let pieces: Vec<_> = parallel::map(&triangulation.parts(size), solve).into_iter().flatten().collect();
    bounds.offer((pieces.len() < bounds.pieces.len()).then_some(pieces));
    Ok(())
}

/// The stages for a small polygon without holes. The complete search runs only if it has a budget.
pub fn improve_part<'a>(
    triangulation: &Triangulation,
    bounds: &mut Bounds<'a>,
    for_search: Option<&'a Budget>,
) -> Result<(), Interrupted> {
    let Some(corners) = Boundary::corners(triangulation).filter(|_| !bounds.meet()) else { return Ok(()) };
    let boundary = corners.canonical(bounds.budget)?;
    let mut witnesses = Witnesses::new(&boundary);
    lower::boundary_bound(&mut witnesses, |_| false, bounds)?;
    lower::chords(&corners, &witnesses, bounds)?;
    lower::crossing_bound_then_separators(&mut witnesses, bounds)?;
    let extra = extra::centers_on_reflex_corners(&witnesses, bounds)?;
    let Some(budget) = for_search else { return Ok(()) };
    bounds.budget = budget;
    exhaustive::samples_then_all_candidates(&witnesses, extra, bounds)
}
