//! The order in which the searches are tried, and what may be claimed of their results.

use std::time::Instant;

use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Budget, Interrupted, Partition, Polygon, Problem, Proof, Steiner, Triangulation};
use starcut_star::minimum_star_partition;

use super::error::check_polygons;
use super::mesh::{PairedMesh, Part};
use super::minimum::minimum;
use super::sight::Sight;
use super::steiner::{MOST_PIECES, construct};
use super::tidy::tidy;
use super::{Compatible, CompatibleError};

/// With more corners than this, the search without Steiner points may use up the budget, so the
/// construction with them comes first.
const LONG_SEARCH: usize = 600;
/// With at most this many, each polygon's own star minimum is worked out as a lower bound.
const EXACT_BOUND: usize = 64;

/// Cuts `a` and `b` into corresponding star-shaped pieces. Corner i of `a` corresponds to corner i of `b`.
///
/// The answer has the fewest pieces without Steiner points, if there is such a partition. Otherwise
/// [`Steiner::None`] gives an error, and [`Steiner::Anywhere`] a partition with Steiner points and
/// O(n²) pieces. Since Steiner points may save pieces, the latter rule calls a result optimal only if
/// one of the polygons needs as many star-shaped pieces on its own.
///
/// When the budget runs out, the answer is the best one so far. Only [`Steiner::None`] may have none.
///
/// # Errors
///
/// If the polygons have holes or unequal corner counts, or no partition under the rule is found.
pub fn compatible_partition(
    a: &Polygon,
    b: &Polygon,
    steiner: Steiner,
    budget: &Budget,
) -> Result<Compatible, CompatibleError> {
    check_polygons(a, b)?;
    let started = Instant::now();
    let triangulations = [a, b].map(Triangulation::well_shaped);
    let whole = Part { ring: (0..a.corner_count()).collect(), triangulations };
    let [searching, _] = budget.stages(started.elapsed());
    let (mesh, (lower_bound, argument)) = match steiner {
        Steiner::None => {
            let found = without_steiner_points(&whole, &searching);
            let found = found.map_err(|_| CompatibleError::Interrupted)?;
            let (mesh, lower_bound) = found.ok_or(CompatibleError::NeedsSteinerPoints)?;
            (mesh, (lower_bound, Proof::DynamicProgram))
        }
        Steiner::Anywhere => anywhere(&whole, &searching)?,
        _ => return Err(CompatibleError::UnsupportedRule),
    };
    let count = mesh.rings.len();
    budget.report(lower_bound, count);
    let [a, b] = [(a, 0), (b, 1)].map(|(polygon, side)| {
        let mut partition =
            Partition::new(Problem::Compatible { steiner }, polygon.clone(), mesh.pieces(side));
        partition.lower_bound = lower_bound;
        partition.proof =
            if count == 1 { Some(Proof::SinglePiece) } else { (lower_bound == count).then_some(argument) };
        partition
    });
    Ok(Compatible { a, b })
}

/// The best partition found, and a lower bound; `None` if it is proven that there is none.
fn without_steiner_points(whole: &Part, budget: &Budget) -> Result<Option<(PairedMesh, usize)>, Interrupted> {
    let corners = PairedMesh::new(whole);
    if let Some(piece) = corners.centered(&whole.ring) {
        return Ok(Some((PairedMesh { rings: vec![piece], ..corners }, 1)));
    }
    let found = minimum(&Sight::new(&whole.triangulations, budget)?, budget)?;
    Ok(found.map(|found| {
        let mut mesh = PairedMesh { rings: found.rings(&whole.ring), ..corners };
        // This picks the best centers. Pieces merge only where the search was stopped, and then the
        // work is capped by their number.
        tidy(&mut mesh, &Budget::unlimited());
        (mesh, found.lower_bound.max(2))
    }))
}

fn anywhere(whole: &Part, budget: &Budget) -> Result<(PairedMesh, (usize, Proof)), CompatibleError> {
    let sides = whole.triangulations.each_ref();
    let mut bound = sides.map(quick_bound).into_iter().fold((1, Proof::SinglePiece), higher);
    let build = || construct(whole, budget, |count| budget.report(bound.0, count));
    let early = (whole.ring.len() > LONG_SEARCH && PairedMesh::new(whole).centered(&whole.ring).is_none())
        .then(build);
    let mesh = match (without_steiner_points(whole, budget), early) {
        // A search that was stopped may have more pieces to show than the construction.
        (Ok(Some((mesh, least))), Some(Some(early))) if early.rings.len().max(least) < mesh.rings.len() => {
            early
        }
        (Ok(Some((mesh, _))), _) => mesh,
        (_, early) => early.unwrap_or_else(build).ok_or(CompatibleError::TooManyPieces(MOST_PIECES))?,
    };
    for polygon in sides.map(Triangulation::polygon) {
        // No polygon needs more than a third as many pieces as it has corners.
        let could_meet = bound.0 < mesh.rings.len() && 3 * mesh.rings.len() <= polygon.corner_count();
        if could_meet && polygon.corner_count() <= EXACT_BOUND {
            let alone = minimum_star_partition(polygon, &budget.silenced());
            bound = higher(bound, (alone.lower_bound, alone.proof.unwrap_or(Proof::BoundaryBound)));
        }
    }
    Ok((mesh, bound))
}

fn higher(one: (usize, Proof), other: (usize, Proof)) -> (usize, Proof) {
    if other.0 > one.0 { other } else { one }
}

/// A bound on the star-shaped pieces of one polygon, in near-linear time.
fn quick_bound(triangulation: &Triangulation) -> (usize, Proof) {
    if kernel(triangulation.polygon().points()).is_some() {
        return (1, Proof::SinglePiece);
    }
    let witnesses = triangulation.independent_corners().len();
    higher((2, Proof::BoundaryBound), (witnesses, Proof::IndependentWitnesses))
}
