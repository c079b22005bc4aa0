//! Few pieces of bounded size: the best of practical grids and the paper's construction.

mod bounds;
mod bricks;
mod frame;
mod grids;
mod honeycomb;
mod merge;

use std::time::Instant;

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Partition, Piece, Polygon, Problem, Proof, split};

use self::frame::{Frame, UNIT};
use crate::MAX_PIECES;
use crate::witness::fitted;

/// How many corners and pieces may be handled in all, over the grids that are tried.
const EFFORT: usize = 30_000;
const MOST_TRIES: usize = 24;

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
}

/// Cuts `polygon` into few connected pieces that are each within `size`.
pub fn small_partition(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    budget: &Budget,
) -> Result<Partition, SizeError> {
    let start = Instant::now();
    let bound = positive(fit, size)?;
    let problem = Problem::Small { fit, size: size.clone() };
    let (lower_bound, proof) = bounds::simple_bound(polygon, &bound);
    if let Some(whole) =
        (lower_bound <= Number::from(1)).then(|| fitted(Piece::from(polygon), &bound)).flatten()
    {
        let mut partition = Partition::new(problem, polygon.clone(), vec![whole]);
        partition.proof = Some(Proof::SinglePiece);
        return Ok(partition);
    }
    let expected = expected_count(polygon, &bound).max(lower_bound.clone());
    if expected > Number::from(MAX_PIECES) {
        return Err(SizeError::TooManyPieces(expected));
    }
    let (lower_bound, expected) = (lower_bound.to_f64() as usize, expected.to_f64() as usize);

    let (frame, unit) = (Frame::new(polygon, size), Bound::new(fit, &Number::from(UNIT)));
    let [searching, _] = budget.stages(start.elapsed());
    let tries = (EFFORT / (expected + polygon.corner_count())).clamp(1, MOST_TRIES);
    let pieces = grids::best_grid(&Piece::from(&frame.polygon), &unit, tries, lower_bound.max(2), &searching);

    let mut partition = Partition::new(problem, polygon.clone(), frame.restore(&pieces));
    partition.lower_bound = lower_bound;
    partition.proof = (partition.count() == lower_bound).then_some(proof);
    Ok(partition)
}

fn positive(fit: Fit, size: &Number) -> Result<Bound, SizeError> {
    if *size > Number::default() { Ok(Bound::new(fit, size)) } else { Err(SizeError::NotPositive) }
}

/// What a grid is likely to make: its cells inside, and some more along the boundary.
fn expected_count(polygon: &Polygon, bound: &Bound) -> Number {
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

fn rough_largest_area(fit: Fit) -> f64 {
    let unit = UNIT as f64;
    unit * unit
        * match fit {
            Fit::Disk => std::f64::consts::PI,
            Fit::Diameter | Fit::Geodesic => std::f64::consts::FRAC_PI_4,
            Fit::Perimeter => std::f64::consts::FRAC_1_PI / 4.0,
            _ => 1.0,
        }
}

fn cut_up(region: &Piece, cuts: &[[Point; 2]]) -> Vec<Piece> {
    let rings = region.rings().map(<[Point]>::to_vec).collect_vec();
    split(&rings, cuts).unwrap_or_else(|_| vec![region.clone()])
}
