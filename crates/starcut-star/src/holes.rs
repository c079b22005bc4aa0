//! A lower bound that holds for polygons with holes too.

use starcut_polygon::{Interrupted, Proof, Seen, Triangulation};

use crate::bounds::Bounds;

/// Picks corners whose views are apart, smallest views first: each needs a center of its own.
pub fn raise_bound(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    bounds.raise(2, Proof::Hole);
    let polygon = triangulation.polygon();
    let mut views = Vec::new();
    for corner in polygon.corners() {
        bounds.budget.check()?;
        // Triangles that share no corner share no point, so their corners can stand for the view.
        let mut reach = Vec::new();
        triangulation.look(polygon.point(corner), triangulation.edge_side(corner).triangle, |seen| {
            if let Seen::Triangle { triangle, .. } = seen {
                reach.extend(triangulation.corners(triangle));
            }
        });
        reach.sort_unstable();
        reach.dedup();
        views.push(reach);
    }
    views.sort_by_key(Vec::len);
    let mut is_taken = vec![false; polygon.corner_count()];
    let mut witnesses = 0;
    for reach in views {
        if !reach.iter().any(|corner| is_taken[corner.index()]) {
            reach.iter().for_each(|corner| is_taken[corner.index()] = true);
            witnesses += 1;
        }
    }
    bounds.raise(witnesses, Proof::IndependentWitnesses);
    Ok(())
}
