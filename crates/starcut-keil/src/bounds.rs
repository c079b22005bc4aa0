//! Lower bounds on the number of pieces that take near-linear time, and hold with holes.

use std::iter::successors;

use starcut_kernel::{Orientation, orientation};
use starcut_polygon::{CornerId, Proof, Triangulation};

use crate::kind::Kind;

/// The best of the quick bounds for a polygon that is not one piece itself.
pub fn lower_bound(kind: Kind, triangulation: &Triangulation) -> (usize, Proof) {
    let polygon = triangulation.polygon();
    let triangles = triangulation.triangles().len();
    let diagonals = (3 * triangles - polygon.corner_count()) / 2;
    // Each cut is a diagonal that was not removed to join two triangles' pieces.
    let pieces_from_cuts = |cuts: usize| (triangles + cuts).saturating_sub(diagonals);
    // Where rings touch, the angle is that between the two rings.
    let turns = polygon.corners().map(|corner| {
        let [before, after] = triangulation.neighbours(corner).map(|corner| polygon.point(corner));
        orientation(before, polygon.point(corner), after)
    });
    let turns: Vec<Orientation> = turns.collect();

    let (bound, proof) = match kind {
        Kind::Convex(cap) => {
            // Each reflex corner needs the end of a cut. And a piece with k corners has k - 2 half
            // turns of angle, of which only one at each wide corner can hide in straight angles.
            let by_cuts = pieces_from_cuts(turns.iter().filter(|turn| turn.is_right()).count().div_ceil(2));
            let half_turns = triangles.saturating_sub(turns.iter().filter(|turn| !turn.is_left()).count());
            (by_cuts.max(cap.map_or(0, |cap| half_turns.div_ceil(cap - 2))), Proof::AngleBound)
        }
        Kind::Star => (triangulation.independent_corners().len(), Proof::IndependentWitnesses),
        // A cut does away with at most two chains, and each piece keeps at most one.
        Kind::Spiral => {
            let turn = |corner: CornerId| turns[corner.index()];
            let next = |&corner: &CornerId| Some(triangulation.neighbours(corner)[1]);
            let next_bend =
                |corner| successors(next(&corner), next).map(turn).find(|turn| !turn.is_collinear());
            let starts_chain =
                |&corner: &CornerId| turn(corner).is_left() && next_bend(corner) == Some(Orientation::Right);
            let chains = polygon.corners().filter(starts_chain).count();
            ((chains + 2 * triangles).saturating_sub(2 * diagonals).div_ceil(3), Proof::AngleBound)
        }
        Kind::Monotone => (2, Proof::AngleBound),
    };
    match polygon.hole_count() {
        _ if bound > 2 => (bound, proof),
        0 => (2, if kind == Kind::Star { Proof::BoundaryBound } else { Proof::AngleBound }),
        _ => (2, Proof::Hole),
    }
}
