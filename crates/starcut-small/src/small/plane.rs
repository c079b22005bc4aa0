//! Small pieces in the plane: bounds on their count, and the best of all methods.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use starcut_kernel::Number;
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Partition, Piece, Polygon, Problem, Proof};

use super::{bounds, grids, merge};
use crate::scaled::{Scaled, unit_bound};
use crate::witness::fitted;
use crate::{MAX_PIECES, construction};

/// How many corners and pieces may be handled in all, over the grids that are tried.
pub(super) const EFFORT: usize = 30_000;
const MOST_TRIES: usize = 24;
/// For each corner and piece, the measure of the time that is kept back for finishing and checking.
pub(super) const FINISHING: Duration = Duration::from_micros(2);

/// Why there is no partition into small pieces.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SizeError {
    /// The size is zero or negative.
    #[error("the size must be above 0")]
    NotPositive,
    /// There would be more than [`MAX_PIECES`].
    #[error("this size would give about {} pieces, and the limit is {MAX_PIECES}", .0.brief())]
    TooManyPieces(Number),
    /// The size is below what doubles can measure on the ground.
    #[error("on the ground, the size must be at least 0.001 metres")]
    TooFineForGround,
}

/// What is known about the count before any piece is built. All are whole numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SizeEstimate {
    /// No partition has fewer pieces.
    pub lower_bound: Number,
    /// Given the time, [`small_partition`] gives no more. There is none with holes, or if time ran out.
    pub upper_bound: Option<Number>,
    /// A guess at the count, from the area and the length of the boundary.
    pub expected: Number,
    /// The argument for the lower bound.
    pub proof: Proof,
}

/// Bounds the count of [`small_partition`], in a time that does not grow with that count.
///
/// # Errors
///
/// If `size` is not positive.
pub fn estimate_count(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    budget: &Budget,
) -> Result<SizeEstimate, SizeError> {
    let bound = positive(fit, size)?;
    Ok(match first_look(polygon, &bound) {
        (estimate, Some(_)) => estimate,
        (estimate, None) => sharpened(estimate, polygon, &bound, budget),
    })
}

/// Cuts `polygon` into few connected pieces that are each within `size`. It is the best of several
/// heuristics and, without holes, the [`construction`], whose guarantee it keeps if the budget lasts.
///
/// # Errors
///
/// If `size` is not positive, or more than [`MAX_PIECES`] pieces are expected.
pub fn small_partition(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    budget: &Budget,
) -> Result<Partition, SizeError> {
    partition_beside(polygon, fit, size, 0, budget)
}

/// The same for a part of a job, whose whole `load` of corners and pieces sets the effort.
pub(super) fn partition_beside(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    load: usize,
    budget: &Budget,
) -> Result<Partition, SizeError> {
    let bound = positive(fit, size)?;
    let (estimate, whole) = first_look(polygon, &bound);
    if estimate.expected > Number::from(MAX_PIECES) {
        return Err(SizeError::TooManyPieces(estimate.expected));
    }
    let load = load.max(estimate.expected.to_f64() as usize + polygon.corner_count());
    let (pieces, estimate) = match whole {
        Some(whole) => (vec![whole], estimate),
        None => {
            let [searching, _] = budget.stages(FINISHING * load as u32);
            let estimate = sharpened(estimate, polygon, &bound, &searching);
            let scaled = Scaled::new(polygon, size);
            (scaled.restore_matched(&fewest(&scaled.polygon, fit, &estimate, load, &searching)), estimate)
        }
    };
    let mut partition = Partition::new(Problem::Small { fit, size: size.clone() }, polygon.clone(), pieces);
    partition.lower_bound = estimate.lower_bound.to_f64() as usize;
    partition.proof = (partition.count() == partition.lower_bound).then_some(estimate.proof);
    Ok(partition)
}

/// The bounds that need no search, and the polygon as one piece if it fits.
fn first_look(polygon: &Polygon, bound: &Bound) -> (SizeEstimate, Option<Piece>) {
    let (one, (mut lower_bound, mut proof)) = (Number::from(1), bounds::simple_bound(polygon, bound));
    if lower_bound <= one {
        if let Some(whole) = fitted(Piece::from(polygon), bound) {
            let (lower_bound, upper_bound, proof) = (one.clone(), Some(one.clone()), Proof::SinglePiece);
            return (SizeEstimate { lower_bound, upper_bound, expected: one, proof }, Some(whole));
        }
        // In these cases, a piece that fails the test may fit all the same.
        let is_unsure =
            bound.fit() == Fit::Square || bound.fit() == Fit::Geodesic && polygon.hole_count() > 0;
        (lower_bound, proof) = (Number::from(if is_unsure { 1 } else { 2 }), Proof::ExtentBound);
    }
    let expected = expected_count(polygon, bound).max(lower_bound.clone());
    (SizeEstimate { lower_bound, upper_bound: None, expected, proof }, None)
}

/// Adds what the greedy intervals of the boundary show.
fn sharpened(mut estimate: SizeEstimate, polygon: &Polygon, bound: &Bound, budget: &Budget) -> SizeEstimate {
    let by_boundary = match construction::estimate(polygon, bound, budget) {
        Ok(found) => {
            estimate.upper_bound = Some(found.upper_bound);
            found.boundary_bound
        }
        Err(_) => construction::boundary_bound(polygon, bound, budget).unwrap_or_default(),
    };
    if by_boundary > estimate.lower_bound {
        (estimate.lower_bound, estimate.proof) = (by_boundary, Proof::BoundaryBound);
    }
    estimate.expected = estimate.expected.max(estimate.lower_bound.clone());
    estimate.expected =
        estimate.upper_bound.iter().fold(estimate.expected, |expected, most| expected.min(most.clone()));
    estimate
}

/// The best of all methods, for a scaled polygon. `load` is the number of corners and expected pieces.
fn fewest(polygon: &Polygon, fit: Fit, estimate: &SizeEstimate, load: usize, budget: &Budget) -> Vec<Piece> {
    let (bound, enough) = (unit_bound(fit), (estimate.lower_bound.to_f64() as usize).max(2));
    let tries = (EFFORT / load).clamp(1, MOST_TRIES);
    let mut best = grids::best_grid(&Piece::from(polygon), &bound, tries, enough, budget);
    let Some(most) = estimate.upper_bound.as_ref().map(|most| most.to_f64() as usize) else { return best };
    let mut offer = |is_worth: &dyn Fn(usize) -> bool, make: &dyn Fn() -> Option<Vec<Piece>>| {
        budget.report(enough, best.len());
        if best.len() > enough
            && is_worth(best.len())
            && let Some(pieces) = make().map(|pieces| merge::merged(pieces, &bound, budget))
            && pieces.len() < best.len()
        {
            best = pieces;
        }
    };
    // Where the boundary and not the area sets the count, pieces that follow it beat any grid.
    let by_area = polygon.area().to_f64() / bounds::rough_largest_area(fit);
    offer(&|count| count as f64 > 2.0 * by_area && load <= EFFORT, &|| {
        let (mut pieces, regions) = construction::boundary_pieces(polygon, &bound, budget).ok()?;
        let fill = |region| grids::best_grid(region, &bound, tries.min(4), 1, budget);
        pieces.extend(regions.iter().flat_map(fill));
        Some(pieces)
    });
    // A count within the construction's own bound has its guarantee already.
    offer(&|count| count > most || most <= EFFORT / 4, &|| {
        construction::construct(polygon, &bound, budget).ok()
    });
    best
}

pub(super) fn positive(fit: Fit, size: &Number) -> Result<Bound, SizeError> {
    if *size > Number::default() { Ok(Bound::new(fit, size)) } else { Err(SizeError::NotPositive) }
}

/// What a grid is likely to make: its cells inside, and some more along the boundary.
pub(super) fn expected_count(polygon: &Polygon, bound: &Bound) -> Number {
    let (cell, width) = match bound.fit() {
        Fit::Disk => (2598, 1732),
        Fit::Diameter | Fit::Geodesic => (649, 866),
        Fit::Perimeter => (72, 289),
        _ => (1000, 1000),
    };
    let thousandth = bound.size() / Number::from(1000);
    let inside = polygon.area() / (Number::from(cell) * &thousandth * bound.size());
    let along = bounds::perimeter(polygon) / (Number::from(2 * width) * thousandth);
    (&inside + &along / Number::from(2)).max(along).ceil()
}
