//! Looking for as few pieces without Steiner points.

use hashbrown::HashSet;
use starcut_dp::{Boundary, chord_partition};
use starcut_keil::corner_star_partition;
use starcut_polygon::{Interrupted, Objective, Piece, Polygon};

use crate::bounds::Bounds;
use crate::witnesses::Witnesses;

/// The most work for the chords, counted in pairs of corners that a center sees.
const MOST_WORK: usize = 10_000_000;

/// The chords must do without Steiner points everywhere at once, which with more pieces they hardly ever do.
const MOST_PIECES: usize = 100;

/// A heuristic: chords around many more centers than the lower bound has.
pub fn chords_between_corners(
    corners: &Boundary<'_>,
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    if bounds.pieces.len() > MOST_PIECES
        || !has_steiner_points(corners.triangulation().polygon(), &bounds.pieces)
    {
        return Ok(());
    }
    chords_round_cliques(corners, witnesses, bounds)
}

pub fn chords_round_cliques(
    corners: &Boundary<'_>,
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let (mut centers, mut work) = (Vec::new(), 0);
    for center in witnesses.centers().into_iter().chain(witnesses.clique_centers()) {
        bounds.budget.check()?;
        work += corners.view(&center).points().count().pow(2);
        if work > MOST_WORK {
            break;
        }
        centers.push(center);
    }
    bounds.offer(chord_partition(corners, &centers, bounds.budget)?);
    Ok(())
}

/// The fewest pieces between corners, if they can stand in for the best ones so far.
pub fn exactly_between_corners(polygon: &Polygon, bounds: &Bounds<'_>) -> Option<Vec<Piece>> {
    (has_steiner_points(polygon, &bounds.pieces) && bounds.budget.check().is_ok())
        .then(|| corner_star_partition(polygon, Objective::Count, &bounds.budget.silenced()).pieces)
        .filter(|pieces| pieces.len() <= bounds.pieces.len())
}

fn has_steiner_points(polygon: &Polygon, pieces: &[Piece]) -> bool {
    let corners: HashSet<_> = polygon.points().iter().collect();
    pieces.iter().flat_map(|piece| &piece.ring).any(|point| !corners.contains(point))
}
