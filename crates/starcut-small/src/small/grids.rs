//! Tries several grids on a region, and keeps the one with the fewest pieces. It is a heuristic.

use std::f64::consts::{FRAC_PI_2, PI};

use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Interrupted, Piece};

use super::bricks::{self, Axis};
use super::honeycomb::Honeycomb;
use super::merge::merged;
use super::ruler::Ruler;
use crate::faces::cut_up;
use crate::rough;
use crate::scaled::UNIT;
use crate::witness::fitted;

/// How many grids are counted roughly for each that is cut exactly.
const SCREENED: usize = 40;

enum Grid {
    Honeycomb(Honeycomb),
    Bricks(Axis, Option<Number>),
}

/// The best of `tries` grids, or of fewer once one has only `enough` pieces. The first is always finished.
pub(super) fn best_grid(
    region: &Piece,
    bound: &Bound,
    tries: usize,
    enough: usize,
    budget: &Budget,
) -> Vec<Piece> {
    if let Some(whole) = (enough <= 1).then(|| fitted(region.clone(), bound)).flatten() {
        return vec![whole];
    }
    let rings = region.rings().map(|ring| ring.iter().map(Point::approx).collect_vec()).collect_vec();
    let (mut best, unlimited): (Option<Vec<Piece>>, _) = (None, Budget::unlimited());
    for grid in candidates(&rings, bound.fit(), tries).into_iter().take(tries.max(1)) {
        if best.as_ref().is_some_and(|best| best.len() <= enough || budget.check().is_err()) {
            break;
        }
        let cells = match grid {
            Grid::Honeycomb(honeycomb) => cut_up(region, &honeycomb.sides(&rings)),
            Grid::Bricks(axis, share) => bricks::lay(region, bound.fit(), &axis, share.as_ref()),
        };
        let Ok(pieces) = within(cells, bound, if best.is_some() { budget } else { &unlimited }) else {
            break;
        };
        let pieces = merged(pieces, bound, budget);
        if best.as_ref().is_none_or(|best| pieces.len() < best.len()) {
            best = Some(pieces);
        }
    }
    best.unwrap_or_default()
}

/// The likeliest first.
fn candidates(rings: &[Vec<Rough>], fit: Fit, tries: usize) -> Vec<Grid> {
    let hull = rough::hull(rings[0].iter().copied());
    let angles = rough::edge_angles(&hull, 200).map(|angle| (angle + FRAC_PI_2).rem_euclid(PI) - FRAC_PI_2);
    let box_area = |&angle: &f64| rough::extents(&hull, angle).iter().product::<f64>().to_bits();
    let snug = [0.0].into_iter().chain(angles).min_by_key(box_area);
    let snug = snug.filter(|_| fit != Fit::AlignedSquare).unwrap_or(0.0);
    let crosswise = if snug > 0.0 { snug - FRAC_PI_2 } else { snug + FRAC_PI_2 };
    let bricks = (0..).map(|index: usize| {
        let spread = |step: f64| (step * index as f64).fract();
        let angle = match index {
            _ if index < 4 || fit == Fit::AlignedSquare || index.is_multiple_of(3) => {
                [snug, crosswise][index % 2]
            }
            _ => (spread(0.754_877_666) - 0.5) * PI,
        };
        let share = Number::from((16.0 * spread(0.569_840_291)).round() as i64) / Number::from(16);
        Grid::Bricks(Axis::near(angle), (index >= 2).then_some(share))
    });
    let radius = UNIT as f64
        / match fit {
            Fit::Disk => 1.0,
            Fit::Diameter | Fit::Geodesic => 2.0,
            Fit::Perimeter => 6.0,
            _ => return bricks.take(tries).collect(),
        };
    let screened =
        (0..if tries == 1 { 1 } else { SCREENED * tries }).map(|index| Honeycomb::nth(index, radius));
    let ranked = screened.sorted_by_cached_key(|grid| grid.rough_count(rings).to_bits());
    let honeycombs = ranked.take(tries).map(Grid::Honeycomb);
    // Hexagons gain in the interior, and bricks along the boundary.
    let perimeter: f64 = rings.iter().flat_map(edges).map(|(&a, &b)| distance(a, b)).sum();
    match rough::area(&rings[0]) > perimeter * radius {
        true => (honeycombs.chunks(3).into_iter().zip(bricks))
            .flat_map(|(three, bricks)| three.chain([bricks]))
            .collect(),
        false => bricks.take(tries).interleave(honeycombs).collect(),
    }
}

/// Halves each cell until its parts are within the bound. A cell of a grid can be too large only by its
/// perimeter or its geodesics, where the boundary winds through it.
pub(super) fn within(
    mut cells: Vec<Piece>,
    ruler: &impl Ruler,
    budget: &Budget,
) -> Result<Vec<Piece>, Interrupted> {
    let axes = [0.0, FRAC_PI_2].map(Axis::near);
    let mut pieces = Vec::with_capacity(cells.len());
    cells.reverse();
    while let Some(mut cell) = cells.pop() {
        budget.check()?;
        if ruler.is_fitted(&mut cell) {
            pieces.push(cell);
            continue;
        }
        let ranges = axes.iter().map(|axis| (axis, axis.range(&cell))).zip(ruler.scales(&cell));
        if let Some(((axis, [low, high]), _)) =
            ranges.max_by_key(|((_, [low, high]), scale)| (high - low) * scale)
        {
            let middle = (&low + &high) / Number::from(2);
            let stop = Some(middle.floor()).filter(|stop| *stop > low).unwrap_or(middle);
            cells.extend(axis.cut_at(&cell, [stop].into_iter()));
        }
    }
    Ok(pieces)
}
