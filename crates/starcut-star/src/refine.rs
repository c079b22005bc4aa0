//! Heuristics that bring the partition of a large polygon close to its lower bound.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_dp::{Center, Outline, Seat, View, seated_chord_partition};
use starcut_polygon::{Budget, Interrupted, Piece, Polygon, Triangulation};

use crate::bounds::Bounds;
use crate::districts::Patchwork;
use crate::solver::{distinct, follow_boundary};
use crate::witnesses::Witnesses;
use crate::{exhaustive, greedy};

/// The pieces in a district. Once the bounds are close, a size that saves nothing is the last.
const DISTRICT_SIZES: [usize; 5] = [10, 16, 24, 36, 54];
/// The steps for each corner of a district: up to the separators, and in the complete search.
const STEPS_PER_CORNER: [u64; 2] = [1000, 60];

/// Cuts chords around the centers of a lower bound. Where those fall short, the centers of known
/// partitions stand in, and districts then try to do without them; small ones only, unless the bound `is_final`.
pub fn around_centers(
    corners: &Outline<'_>,
    own: Vec<Center>,
    is_final: bool,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let own = distinct(own);
    let seats = seats(corners, &own, &bounds.pieces, bounds.budget)?;
    if let Some(pieces) = seated_chord_partition(corners, &seats, bounds.budget)? {
        let own: HashSet<_> = own.iter().map(|center| Some(&center.point)).collect();
        let is_suspect = pieces.iter().map(|piece| !own.contains(&piece.center.as_ref())).collect();
        in_districts(
            Patchwork { pieces, is_suspect },
            if is_final { &DISTRICT_SIZES } else { &DISTRICT_SIZES[..1] },
            bounds,
        );
    }
    bounds.budget.check()
}

/// Lays districts over the whole of the best partition. The polygon may have holes.
pub fn everywhere(bounds: &mut Bounds<'_>) {
    let patchwork = Patchwork { pieces: bounds.pieces.clone(), is_suspect: vec![true; bounds.pieces.len()] };
    in_districts(patchwork, &DISTRICT_SIZES[..2], bounds);
}

fn in_districts(mut patchwork: Patchwork, sizes: &[usize], bounds: &mut Bounds<'_>) {
    let budget = bounds.budget;
    for &size in sizes {
        let before = patchwork.pieces.len();
        patchwork.mend(
            size,
            bounds.lower(),
            |district, pieces| solve_district(district, pieces, budget),
            budget,
        );
        let is_stuck = patchwork.pieces.len() == before;
        bounds.offer(Some(patchwork.pieces.clone()));
        if is_stuck && bounds.are_close() || patchwork.pieces.len() < 2 * size {
            break;
        }
    }
}

fn solve_district(district: &Polygon, pieces: Vec<Piece>, budget: &Budget) -> Vec<Piece> {
    let triangulation = Triangulation::well_shaped(district);
    let [first, second] = STEPS_PER_CORNER
        .map(|steps| budget.silenced().with_step_limit(steps * district.corner_count() as u64));
    let mut bounds = Bounds::new(pieces, &first);
    let Some(corners) = Outline::corners(&triangulation) else { return bounds.pieces };
    // Whatever it has found when the steps run out is still valid.
    let _ = corners.canonical(&first).and_then(|outline| {
        let mut witnesses = Witnesses::new(&outline);
        let patched = follow_boundary(&corners, &outline, &mut witnesses, &mut bounds)?;
        bounds.budget = &second;
        exhaustive::search(&outline, &witnesses, patched, &mut bounds)
    });
    bounds.pieces
}

/// The `own` centers, and as spares those of the `best` pieces and of the greedy ones.
fn seats(
    corners: &Outline<'_>,
    own: &[Center],
    best: &[Piece],
    budget: &Budget,
) -> Result<Vec<Seat>, Interrupted> {
    let (triangulation, polygon) = (corners.triangulation(), corners.triangulation().polygon());
    let ids: HashMap<_, _> = polygon.points().iter().zip(polygon.corners()).collect();
    let center_of = |piece: &Piece| {
        let point = piece.center.clone()?;
        let near = piece.ring.iter().find_map(|corner| ids.get(corner));
        let near = near.map(|&corner| triangulation.edge_side(corner).triangle);
        Some(Center { triangle: triangulation.locate(&point, near)?, point })
    };
    let mut seats = Vec::new();
    for center in own.iter().cloned().chain(best.iter().filter_map(center_of)) {
        budget.check()?;
        seats.push(Seat {
            view: corners.view(&center),
            point: center.point,
            is_spare: seats.len() >= own.len(),
        });
    }
    // The greedy pieces are cut along chords, so with their centers there is always a solution. They
    // are many, and their whole views would cost more than all the rest.
    for Piece { ring, center, .. } in greedy::greedy_partition(triangulation) {
        let view = View::of_points(ring.iter().map(|corner| corners.position(ids[corner])).sorted());
        seats.extend(center.map(|point| Seat { point, view, is_spare: true }));
    }
    Ok(seats)
}
