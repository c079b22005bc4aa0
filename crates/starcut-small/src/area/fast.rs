//! Pieces from the Hamiltonian walk, kept simple around holes.

use starcut_kernel::Number;
use starcut_polygon::{Piece, Polygon, Triangulation};

use super::shares::{halves, middle, total};
use super::tidy;
use super::walk::Walk;
use super::weave::weave;

/// How many starts are tried where rings touch so that two simple halves do not exist.
const STARTS: usize = 4;

pub(super) fn pieces(polygon: &Polygon, marks: &[Number]) -> Vec<Piece> {
    if marks.len() == 2 {
        return vec![Piece::from(polygon)];
    }
    let triangulation = Triangulation::well_shaped(polygon);
    let walk = Walk::new(&triangulation);
    let rings = walk.rings(0, marks);
    if polygon.hole_count() == 0 || rings.iter().all(|ring| tidy::is_simple_ring(ring)) {
        return rings.into_iter().map(Piece::new).collect();
    }
    let runs = halves(marks, middle(marks));
    if let Some(sides) = weave(&triangulation, &runs.map(total))
        && let [Some(first), Some(second)] = sides.each_ref().map(tidy::polygon)
    {
        return [pieces(&first, runs[0]), pieces(&second, runs[1])].concat();
    }
    let flaws = |rings: &Vec<Vec<_>>| rings.iter().filter(|ring| !tidy::is_simple_ring(ring)).count();
    let best = walk.starts(STARTS).map(|start| walk.rings(start, marks)).min_by_key(flaws).unwrap_or(rings);
    best.into_iter().map(|ring| tidy::piece(vec![ring])).collect()
}
