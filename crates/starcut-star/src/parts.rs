//! A good partition in near-linear time, from minimum partitions of parts of the polygon.

use starcut_dp::Outline;
use starcut_polygon::{Budget, Interrupted, Piece, Polygon, Triangulation, parallel};

use crate::bounds::Bounds;
use crate::solver::{first_partition, follow_boundary};
use crate::witnesses::Witnesses;

/// The most corners of a part. Such parts take milliseconds; each cut between two may cost a piece.
pub const PART_SIZE: usize = 160;

/// A heuristic partition; the polygon may have holes. Parts that the budget does not reach are cut greedily.
pub fn solve_in_parts(
    triangulation: &Triangulation,
    size: usize,
    budget: &Budget,
) -> Result<Vec<Piece>, Interrupted> {
    budget.check()?;
    let quiet = budget.silenced();
    Ok(parallel::map(&triangulation.parts(size), |part| solve_part(part, &quiet))
        .into_iter()
        .flatten()
        .collect())
}

fn solve_part(part: &Polygon, budget: &Budget) -> Vec<Piece> {
    let triangulation = Triangulation::well_shaped(part);
    let mut bounds = Bounds::new(first_partition(&triangulation), budget);
    if let Some(corners) = Outline::corners(&triangulation).filter(|_| !bounds.meet())
        && let Ok(outline) = corners.canonical(budget)
    {
        // Whatever it has found when time runs out is still valid.
        let _ = follow_boundary(&corners, &outline, &mut Witnesses::new(&outline), &mut bounds);
    }
    bounds.pieces
}
