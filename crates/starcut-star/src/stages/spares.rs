//! Spare centers, which bring the partition of a large polygon close to its lower bound.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_dp::{Boundary, Center, ChordCenter, View, chord_partition_with_spares};
use starcut_polygon::{Budget, Interrupted, Piece, Triangulation};

use super::districts::{self, SIZES};
use super::greedy;
use crate::bounds::Bounds;
use crate::witnesses::Witnesses;

/// With this many cliques, the boundary bound may not settle in time, so its centers are put to use.
const MANY_CLIQUES: usize = 4000;

/// Raises the boundary bound, and cuts around its centers when it has settled or is slow to.
pub fn boundary_bound_with_districts(
    corners: &Boundary<'_>,
    witnesses: &mut Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let (mut cliques_due, mut has_cut) = (MANY_CLIQUES.max(corners.size() * 2 / 5), false);
    while !bounds.meet() {
        let (is_final, cliques) = (witnesses.are_enough(), witnesses.clique_count());
        if is_final && !(has_cut && bounds.are_close()) || cliques > cliques_due {
            (cliques_due, has_cut) = (2 * cliques, true);
            around_centers(corners, &Center::distinct(witnesses.centers()), is_final, bounds)?;
        }
        if is_final {
            break;
        }
        witnesses.boundary_round(bounds)?;
    }
    Ok(())
}

/// Cuts chords around the centers of a lower bound. Where those fall short, the centers of known
/// partitions stand in, and districts then try to do without them; small ones only, unless the bound `is_final`.
fn around_centers(
    corners: &Boundary<'_>,
    own: &[Center],
    is_final: bool,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let centers = with_spares(corners, own, &bounds.pieces, bounds.budget)?;
    if let Some(pieces) = chord_partition_with_spares(corners, &centers, bounds.budget)? {
        let own: HashSet<_> = own.iter().map(|center| Some(&center.point)).collect();
        let is_suspect = pieces.iter().map(|piece| !own.contains(&piece.center.as_ref())).collect();
        districts::around(pieces, is_suspect, if is_final { &SIZES } else { &SIZES[..1] }, bounds);
    }
    bounds.budget.check()
}

/// The `own` centers, and as spares those of the `best` pieces and of the greedy ones.
fn with_spares(
    corners: &Boundary<'_>,
    own: &[Center],
    best: &[Piece],
    budget: &Budget,
) -> Result<Vec<ChordCenter>, Interrupted> {
    let (triangulation, polygon) = (corners.triangulation(), corners.triangulation().polygon());
    let ids: HashMap<_, _> = polygon.points().iter().zip(polygon.corners()).collect();
    let mut centers = Vec::new();
    for center in own.iter().cloned().chain(centers_of(triangulation, best)) {
        budget.check()?;
        let is_spare = centers.len() >= own.len();
        centers.push(ChordCenter { view: corners.view(&center), point: center.point, is_spare });
    }
    // The greedy pieces are cut along chords, so with their centers there is always a solution. They
    // are many, and their whole views would cost more than all the rest.
    for Piece { ring, center, .. } in greedy::greedy_partition(triangulation) {
        let view = View::of_points(ring.iter().map(|corner| corners.position(ids[corner])).sorted());
        centers.extend(center.map(|point| ChordCenter { point, view, is_spare: true }));
    }
    Ok(centers)
}

/// The centers of star-shaped `pieces`.
pub fn centers_of(triangulation: &Triangulation, pieces: &[Piece]) -> Vec<Center> {
    let polygon = triangulation.polygon();
    let ids: HashMap<_, _> = polygon.points().iter().zip(polygon.corners()).collect();
    let center_of = |piece: &Piece| {
        let point = piece.center.clone()?;
        let near = piece.ring.iter().find_map(|corner| ids.get(corner));
        let near = near.map(|&corner| triangulation.edge_side(corner).triangle);
        Some(Center { triangle: triangulation.locate(&point, near)?, point })
    };
    pieces.iter().filter_map(center_of).collect()
}
