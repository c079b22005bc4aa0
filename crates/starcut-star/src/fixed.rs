//! The complete search for given centers in a polygon without holes.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{Boundary, Center, Separators, chord_partition};
use starcut_kernel::Point;
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Budget, Interrupted, Proof, Triangulation};

use crate::bounds::Bounds;
use crate::stages::extra::ExtraCenters;
use crate::unseen::unseen_point;

/// Why there is no partition with the given centers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CentersError {
    /// Never returned: a polygon may have holes.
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
    /// The polygon has holes, and the search neither found a partition nor ruled one out.
    #[error("no partition with these centers was found, though one may exist; more centers will help")]
    Undecided,
}

/// Those of the `centers` that are in the polygon, if they see all of it. One where rings touch counts for each wedge.
pub fn located(
    triangulation: &Triangulation,
    centers: &[Point],
    budget: &Budget,
) -> Result<Vec<Center>, CentersError> {
    let polygon = triangulation.polygon();
    let corners: HashMap<_, _> = polygon
        .points()
        .iter()
        .zip(polygon.corners())
        .filter(|_| polygon.hole_count() > 0)
        .into_group_map()
        .into_iter()
        .collect();
    let mut inside = Vec::new();
    for point in centers.iter().unique() {
        budget.check()?;
        match corners.get(point) {
            Some(wedges) => {
                inside.extend(wedges.iter().map(|&wedge| Center::at_corner(triangulation, wedge)))
            }
            None => inside.extend(
                triangulation.locate(point, None).map(|triangle| Center { point: point.clone(), triangle }),
            ),
        }
    }
    unseen_point(triangulation, &triangulation.triangles().collect_vec(), &inside, &[], budget)?
        .map_or(Ok(inside), |point| Err(CentersError::Unseen(point)))
}

/// The fewest pieces, or if `budget` runs out after the first, the best so far.
pub fn with_centers<'a>(
    triangulation: &Triangulation,
    centers: &[Point],
    budget: &'a Budget,
) -> Result<Bounds<'a>, CentersError> {
    let inside = located(triangulation, centers, budget)?;
    let boundary = Boundary::corners(triangulation).ok_or(CentersError::Holes)?.canonical(budget)?;
    let mut separators = Separators::new(&boundary, &inside, budget)?;
    let first = match chord_partition(&boundary, &inside, budget)? {
        None => separators.fewest(inside.len())?,
        by_chords => by_chords,
    };
    let Some(first) = first else {
        return Err(CentersError::Crossing(unserved_point(&boundary, &inside, budget)?));
    };
    let mut bounds = Bounds::new(first, budget);
    bounds.raise(separators.lower_bound(), Proof::BoundaryBound);
    while !bounds.meet() {
        match separators.within(bounds.lower()) {
            Ok(None) => bounds.raise(bounds.lower() + 1, Proof::ExhaustiveSearch),
            Ok(found) => bounds.offer(found),
            Err(Interrupted) => break,
        }
    }
    Ok(bounds)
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
