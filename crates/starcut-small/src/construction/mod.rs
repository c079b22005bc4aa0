//! The construction with a guarantee, for polygons without holes.
//!
//! The boundary is cut greedily into *intervals* that each fit in one piece. An interval and the shortest
//! path between its ends enclose its *pocket*, a boundary piece. A square grid cuts what is left into
//! *fields*, and shortest paths cut those that are still too large into *subfields*.
//! `docs/small-construction.md` has the proofs.
//!
//! ```
//! use starcut_polygon::size::{Bound, Fit};
//! use starcut_polygon::{Budget, Polygon};
//! use starcut_small::construction::{construct, estimate};
//!
//! let ell = Polygon::new([[0, 0], [40, 0], [40, 10], [10, 10], [10, 40], [0, 40]])?;
//! let (bound, budget) = (Bound::new(Fit::Disk, &4.into()), Budget::unlimited());
//! let pieces = construct(&ell, &bound, &budget)?;
//! assert!(pieces.iter().all(|piece| bound.holds(piece)));
//! assert!(estimate(&ell, &bound, &budget)?.upper_bound >= pieces.len().into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boundary;
pub(crate) mod counts;
mod error;
mod fields;
mod intervals;
mod pocket;
mod reach;
mod ring;
mod shapes;
mod subfields;
mod thicken;

use std::f64::consts::FRAC_PI_2;

use starcut_kernel::Number;
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Piece, Polygon, Triangulation};

pub use self::error::ConstructionError;
use self::intervals::GreedyCover;
use self::ring::MeasuredRing;
use crate::MAX_PIECES;
use crate::scaled::Scaled;

/// Whole numbers that bound the count of pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    /// How many greedy intervals the construction cuts the boundary into.
    pub intervals: Number,
    /// What [`boundary_bound`] gives.
    pub boundary_bound: Number,
    /// No partition has fewer pieces: the better of the bounds from the boundary and from the area.
    pub lower_bound: Number,
    /// [`construct`] gives no more pieces.
    pub upper_bound: Number,
}

/// The paper's guarantee: [`construct`] gives at most this many times the fewest pieces that are possible
/// at a size two millionths smaller.
pub fn factor(fit: Fit) -> f64 {
    match fit {
        Fit::AlignedSquare => 13.0,
        Fit::Square => 21.0,
        Fit::Disk | Fit::Diameter => 20.0 + FRAC_PI_2,
        Fit::Geodesic => 72.0,
        _ => 3728.0,
    }
}

/// Bounds the count without building any piece, in a time that does not grow with the count.
///
/// # Errors
///
/// If the polygon has holes, the size is not positive, or the budget ends.
pub fn estimate(polygon: &Polygon, bound: &Bound, budget: &Budget) -> Result<Estimate, ConstructionError> {
    let (scaled, mesh) = prepare(polygon, bound, budget)?;
    let (ring, fit) = (MeasuredRing::inside(&mesh), bound.fit());
    let intervals = GreedyCover::new(&ring, fit, budget)?.count;
    let boundary_bound = counts::by_intervals([intervals::fewest(&ring, fit, budget)?]);
    let area = scaled.area();
    Ok(Estimate {
        lower_bound: counts::by_area(fit, &area).max(boundary_bound.clone()),
        upper_bound: counts::most_pieces(fit, &intervals, &area),
        intervals,
        boundary_bound,
    })
}

/// A lower bound on the count from the greedy intervals of every ring. The polygon may have holes.
///
/// # Errors
///
/// If the size is not positive, or the budget ends.
pub fn boundary_bound(
    polygon: &Polygon,
    bound: &Bound,
    budget: &Budget,
) -> Result<Number, ConstructionError> {
    let fit = bound.fit();
    if polygon.hole_count() == 0 {
        let (_, mesh) = prepare(polygon, bound, budget)?;
        return Ok(counts::by_intervals([intervals::fewest(&MeasuredRing::inside(&mesh), fit, budget)?]));
    }
    // No path is shorter than the straight one.
    let fit = if fit == Fit::Geodesic { Fit::Diameter } else { fit };
    let scaled = scale(polygon, bound)?;
    let rings = scaled.polygon.rings().map(|ring| intervals::fewest(&MeasuredRing::alone(ring), fit, budget));
    Ok(counts::by_intervals(rings.collect::<Result<Vec<_>, _>>()?))
}

/// The boundary pieces, each within the bound and with its witness, and the simple regions that are left.
/// Together they tile the polygon. There are at most as many pieces as corners, whatever the size.
///
/// # Errors
///
/// As for [`estimate`], or if no thickness of the pieces is found.
pub fn boundary_pieces(
    polygon: &Polygon,
    bound: &Bound,
    budget: &Budget,
) -> Result<(Vec<Piece>, Vec<Piece>), ConstructionError> {
    let (scaled, mesh) = prepare(polygon, bound, budget)?;
    let (pieces, regions) =
        boundary::pieces(&GreedyCover::new(&MeasuredRing::inside(&mesh), bound.fit(), budget)?)?;
    Ok((scaled.restore(pieces, budget)?, scaled.restore(regions, budget)?))
}

/// Cuts the polygon into pieces within the bound, no more than [`Estimate::upper_bound`].
///
/// # Errors
///
/// As for [`boundary_pieces`], or if that bound is above [`MAX_PIECES`] or no place of the grid meets it.
pub fn construct(polygon: &Polygon, bound: &Bound, budget: &Budget) -> Result<Vec<Piece>, ConstructionError> {
    let (scaled, mesh) = prepare(polygon, bound, budget)?;
    let (ring, fit) = (MeasuredRing::inside(&mesh), bound.fit());
    let cover = GreedyCover::new(&ring, fit, budget)?;
    let most = counts::most_pieces(fit, &cover.count, &scaled.area());
    if most > Number::from(MAX_PIECES) {
        return Err(ConstructionError::TooManyPieces(most));
    }
    let (mut pieces, regions) = boundary::pieces(&cover)?;
    let room = (most.to_f64() as usize).saturating_sub(pieces.len());
    pieces.extend(fields::fill(&regions, fit, room, budget)?);
    Ok(scaled.restore(pieces, budget)?)
}

fn prepare(
    polygon: &Polygon,
    bound: &Bound,
    budget: &Budget,
) -> Result<(Scaled, Triangulation), ConstructionError> {
    if polygon.hole_count() > 0 {
        return Err(ConstructionError::Holes);
    }
    budget.check()?;
    let scaled = scale(polygon, bound)?;
    budget.check()?;
    let mesh = Triangulation::well_shaped(&scaled.polygon);
    Ok((scaled, mesh))
}

fn scale(polygon: &Polygon, bound: &Bound) -> Result<Scaled, ConstructionError> {
    let is_positive = *bound.size() > Number::default();
    is_positive.then(|| Scaled::new(polygon, bound.size())).ok_or(ConstructionError::NotPositive)
}
