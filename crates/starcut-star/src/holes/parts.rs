//! Pieces near some centers: the best pieces between corners show where to cut the holes open, and the parts are solved
//! on their own.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_cycles::{Family, Known, Search};
use starcut_dp::Center;
use starcut_keil::corner_star_partition;
use starcut_kernel::{Point, orientation};
use starcut_polygon::{Budget, Interrupted, Objective, Piece, Polygon, Proof, Triangulation};

use crate::bounds::Bounds;
use crate::fixed::{CentersError, with_centers};
use crate::stages::polish::tidy;
use crate::stages::{greedy, parts};

/// The most corners of a part, with Steiner points and without.
const PART_SIZE: usize = 160;
const CORNER_PART_SIZE: usize = 48;
/// The steps for each corner of a part.
const STEPS_PER_CORNER: u64 = 1000;

/// A larger family of pieces would take longer than all else.
const FAMILY_STEPS: u64 = 10_000_000;
/// How often the parts are laid anew in one turn.
const ROUNDS: u64 = 5;

/// What the pieces may be.
#[derive(Clone, Copy)]
pub enum Freedom<'a> {
    Full,
    BetweenCorners,
    Given(&'a [Center]),
}

/// A heuristic. The centers of the best pieces so far take part too.
pub fn around(
    triangulation: &Triangulation,
    freedom: Freedom<'_>,
    centers: &[Center],
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    if bounds.meet() {
        return Ok(());
    }
    let polygon = triangulation.polygon();
    let ids: HashMap<_, _> = polygon.points().iter().zip(polygon.corners()).collect();
    let known = bounds.pieces.iter().filter_map(|piece| {
        let near = piece.ring.iter().find_map(|corner| ids.get(corner));
        let point = piece.center.clone()?;
        let triangle =
            triangulation.locate(&point, near.map(|&corner| triangulation.edge_side(corner).triangle))?;
        Some((point, triangle))
    });
    let all = centers.iter().map(|center| (center.point.clone(), center.triangle)).chain(known).unique();
    let capped = bounds.budget.clone().with_step_limit(FAMILY_STEPS);
    let Ok(family) = Family::stars_around(triangulation, &all.collect_vec(), &capped) else {
        return bounds.budget.check();
    };
    search(freedom, bounds, |search, known| search.propose(&family, known))
}

/// A heuristic: solves unions of the best pieces anew, other ones in each `turn`.
pub fn recut(
    polygon: &Polygon,
    freedom: Freedom<'_>,
    turn: u64,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    if bounds.meet() || bounds.pieces.is_empty() {
        return Ok(());
    }
    search(freedom, bounds, |search, known| {
        search.recut(polygon, known, turn * ROUNDS..(turn + 1) * ROUNDS)
    })?;
    if matches!(freedom, Freedom::Full) {
        bounds.offer(Some(tidy(polygon, bounds.pieces.clone(), bounds.budget)));
    }
    Ok(())
}

/// Runs a search from the `bounds`, and takes over what it finds.
pub fn search(
    freedom: Freedom<'_>,
    bounds: &mut Bounds<'_>,
    run: impl FnOnce(&Search<'_>, &mut Known) -> Result<(), Interrupted>,
) -> Result<(), Interrupted> {
    let (budget, quiet) = (bounds.budget, bounds.budget.silenced());
    let solve_part = |part: &Polygon| freedom.solve(part, &quiet);
    let part_size = if matches!(freedom, Freedom::BetweenCorners) { CORNER_PART_SIZE } else { PART_SIZE };
    let mut known = Known::new(bounds.pieces.clone(), bounds.lower());
    let outcome =
        run(&Search { minimize: Objective::Count, solve_part: &solve_part, part_size, budget }, &mut known);
    bounds.offer(Some(known.pieces).filter(|pieces| !pieces.is_empty()));
    bounds.raise(known.lower_bound, Proof::WeightBound);
    outcome
}

impl Freedom<'_> {
    /// The fewest pieces of a polygon without holes; with full freedom, as far as the quick stages find them.
    fn solve(self, part: &Polygon, budget: &Budget) -> Result<Option<Vec<Piece>>, Interrupted> {
        match self {
            Self::Full => {
                let bends = part
                    .points()
                    .iter()
                    .circular_tuple_windows()
                    .filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
                let part =
                    &Polygon::new(bends.map(|(_, corner, _)| corner.clone())).expect("it has the same shape");
                let triangulation = Triangulation::well_shaped(part);
                let capped = budget.clone().with_step_limit(STEPS_PER_CORNER * part.corner_count() as u64);
                let mut bounds = Bounds::new(greedy::first_partition(&triangulation), &capped);
                // Whatever it has found when the steps run out is still valid.
                let _ = parts::improve_part(&triangulation, &mut bounds, None);
                budget.check().map(|()| Some(bounds.pieces))
            }
            Self::BetweenCorners => {
                let partition = corner_star_partition(part, Objective::Count, budget);
                if partition.is_optimal() { Ok(Some(partition.pieces)) } else { Err(Interrupted) }
            }
            Self::Given(centers) => {
                let points: Vec<Point> = centers.iter().map(|center| center.point.clone()).collect();
                match with_centers(&Triangulation::well_shaped(part), &points, budget) {
                    Ok(bounds) => Ok(Some(bounds.pieces)),
                    Err(CentersError::Interrupted(interrupted)) => Err(interrupted),
                    Err(_) => Ok(None),
                }
            }
        }
    }
}
