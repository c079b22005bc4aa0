//! The fewest star pieces with centers from a given list.

use std::time::Instant;

use starcut_dp::Center;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Partition, Polygon, Problem, Proof, Triangulation};

use crate::bounds::Bounds;
use crate::fixed::{CentersError, located, with_centers};
use crate::holes::{self, Freedom};
use crate::stages::polish::{Centers, polish};

/// Cuts `polygon` into the fewest star-shaped pieces whose centers are among `centers`, with Steiner
/// points allowed (Theorem 20 of Abrahamsen et al.). Points outside the polygon are not used.
///
/// If `budget` runs out after a partition was found, that one is returned, with a lower bound. With holes,
/// the search is not complete, so that can also happen sooner.
///
/// # Errors
/// Fails if the centers cannot serve all of the polygon, or if the search ends before any partition is found.
pub fn star_partition_with_centers(
    polygon: &Polygon,
    centers: &[Point],
    budget: &Budget,
) -> Result<Partition, CentersError> {
    let started = Instant::now();
    let triangulation = Triangulation::well_shaped(polygon);
    let [searching, polishing] = budget.stages(started.elapsed());
    let mut bounds = match polygon.hole_count() {
        0 => with_centers(&triangulation, centers, &searching)?,
        _ => with_holes(&triangulation, &located(&triangulation, centers, &searching)?, &searching)?,
    };
    let pieces = polish(polygon, bounds.pieces.clone(), Centers::Fixed, &polishing);
    bounds.offer(Some(pieces));
    Ok(bounds.into_partition(Problem::StarFromCenters { centers: centers.to_vec() }, polygon))
}

fn with_holes<'a>(
    triangulation: &Triangulation,
    centers: &[Center],
    budget: &'a Budget,
) -> Result<Bounds<'a>, CentersError> {
    let mut bounds = Bounds::new(Vec::new(), budget);
    bounds.raise(2, Proof::Hole);
    match holes::improve(triangulation, Freedom::Given(centers), &mut bounds) {
        _ if !bounds.pieces.is_empty() => Ok(bounds),
        Ok(Some(point)) => Err(CentersError::Crossing(point)),
        Ok(None) => Err(CentersError::Undecided),
        Err(interrupted) => Err(interrupted.into()),
    }
}
