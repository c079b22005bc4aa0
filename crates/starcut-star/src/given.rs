//! The fewest star pieces with centers from a given list.

use std::time::Instant;

use itertools::Itertools;
use starcut_dp::{Boundary, Center, Separators, chord_partition};
use starcut_kernel::Point;
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Budget, Interrupted, Partition, Polygon, Problem, Proof, Triangulation};

use crate::bounds::Bounds;
use crate::stages::extra::ExtraCenters;
use crate::stages::polish::{Centers, polish};
use crate::unseen::unseen_point;

/// Why there is no partition with the given centers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CentersError {
    /// The polygon has holes.
    #[error("given centers need a polygon without holes")]
    Holes,
    /// No center sees this point of the polygon.
    #[error("none of the centers sees {}", .0.brief())]
    Unseen(Point),
    /// The centers see everything, but their pieces would have to cross. They cannot serve the
    /// surroundings of this point and the rest of the polygon too.
    #[error("the centers see all of the polygon, but cannot serve {} without their pieces crossing", .0.brief())]
    Crossing(Point),
    /// The budget ran out before any partition was found or ruled out.
    #[error("no partition with these centers was found within the time limit")]
    Interrupted(#[from] Interrupted),
}

/// Cuts `polygon` into the fewest star-shaped pieces whose centers are among `centers`, with Steiner
/// points allowed (Theorem 20 of Abrahamsen et al.). Points outside the polygon are not used.
///
/// If `budget` runs out after a partition was found, that one is returned, with a lower bound.
///
/// # Errors
/// Fails if the polygon has holes, the centers cannot serve all of it, or `budget` runs out before
/// any partition is found.
pub fn star_partition_with_centers(
    polygon: &Polygon,
    centers: &[Point],
    budget: &Budget,
) -> Result<Partition, CentersError> {
    let started = Instant::now();
    let triangulation = Triangulation::well_shaped(polygon);
    let [searching, polishing] = budget.stages(started.elapsed());
    let boundary = Boundary::corners(&triangulation).ok_or(CentersError::Holes)?.canonical(&searching)?;
    let mut inside = Vec::new();
    for point in centers.iter().unique() {
        searching.check()?;
        let triangle = triangulation.locate(point, None);
        inside.extend(triangle.map(|triangle| Center { point: point.clone(), triangle }));
    }
    if let Some(point) = unseen_point(&triangulation, &inside, &searching)? {
        return Err(CentersError::Unseen(point));
    }

    let mut separators = Separators::new(&boundary, &inside, &searching)?;
    let first = match chord_partition(&boundary, &inside, &searching)? {
        None => separators.fewest(inside.len())?,
        by_chords => by_chords,
    };
    let Some(first) = first else {
        return Err(CentersError::Crossing(unserved_point(&boundary, &inside, &searching)?));
    };
    let mut bounds = Bounds::new(first, &searching);
    bounds.raise(separators.lower_bound(), Proof::BoundaryBound);
    while !bounds.meet() {
        match separators.within(bounds.lower()) {
            Ok(None) => bounds.raise(bounds.lower() + 1, Proof::ExhaustiveSearch),
            Ok(found) => bounds.offer(found),
            Err(Interrupted) => break,
        }
    }
    let pieces = polish(polygon, bounds.pieces.clone(), Centers::Fixed, &polishing);
    bounds.offer(Some(pieces));
    Ok(bounds.into_partition(Problem::StarFromCenters { centers: centers.to_vec() }, polygon))
}

/// A point of a piece that only a further center can serve. With a center on every reflex corner
/// there is always a partition; of those that it uses, all that can be spared are dropped.
fn unserved_point(boundary: &Boundary<'_>, given: &[Center], budget: &Budget) -> Result<Point, Interrupted> {
    let polygon = boundary.triangulation().polygon();
    let reflex = polygon.corners().filter(|&corner| polygon.is_reflex(corner)).collect_vec();
    let extra = ExtraCenters::new(boundary, given, &reflex, reflex.len(), budget)?
        .expect("the reflex corners serve all");
    let limit = given.len() + extra.corners.len();
    let ExtraCenters { pieces, corners } = extra.pruned(boundary, given, limit, budget)?;
    let center = polygon.point(corners.first().copied().unwrap_or(reflex[0]));
    let piece = pieces.iter().find(|piece| piece.center.as_ref() == Some(center));
    let kernel = piece.and_then(|piece| kernel(&piece.ring));
    Ok(kernel.map_or_else(|| center.clone(), |kernel| kernel.inner_point()))
}
