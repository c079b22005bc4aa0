//! A bound in near-linear time: clusters of one witness each.

use std::cmp::Reverse;

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::{Budget, CornerId, Interrupted, Proof, Triangulation, parallel};

use super::ledger::{Cluster, Ledger};
use crate::bounds::Bounds;
use crate::colouring::places::Sight;
use crate::stages::greedy::spanning_tree;
use crate::witnesses::beam::Beam;

/// A point that is seen from more triangles than this is passed over.
const WIDEST: usize = 200;
/// The points are this small a share of an edge from its ends. Any share gives a true bound.
const INSET: i64 = 1000;

/// Raises the bound by independent witnesses: by corners, which is quickest, and if `is_thorough` by other points.
pub fn independent_witnesses(
    triangulation: &Triangulation,
    is_thorough: bool,
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    bounds.budget.check()?;
    bounds.raise(triangulation.independent_corners().len(), Proof::IndependentWitnesses);
    if is_thorough && !bounds.meet() {
        bounds.raise(independent_points(triangulation, bounds.budget)?.len(), Proof::IndependentWitnesses);
    }
    Ok(())
}

/// Points of the boundary of which no center sees two, by a heuristic. The polygon may have holes.
///
/// They are taken from the leaves of a tree of the triangles inwards, each as early as its beam ends. That would be the best
/// order if beams filled their triangles.
pub fn independent_points(triangulation: &Triangulation, budget: &Budget) -> Result<Vec<Point>, Interrupted> {
    let (polygon, inset) = (triangulation.polygon(), Number::from(1) / Number::from(INSET));
    let mut ranks = vec![0; triangulation.triangles().len()];
    spanning_tree(triangulation)
        .0
        .into_iter()
        .enumerate()
        .for_each(|(rank, triangle)| ranks[triangle.index()] = rank);
    let beam = |edge: CornerId, point: &Point| Beam::narrow(triangulation, edge, [point; 2], WIDEST);
    let best_on = |edge: usize| {
        let edge = budget.check().ok().map(|()| CornerId::new(edge))?;
        let turn = |[near, far]: [CornerId; 2]| {
            let point = polygon.point(near).towards(polygon.point(far), &inset);
            let Beam { triangles, .. } = beam(edge, &point)?;
            let innermost = triangles.iter().map(|(triangle, _)| ranks[triangle.index()]).min()?;
            Some((Reverse(innermost), triangles.len(), edge, point))
        };
        [[edge, polygon.next(edge)], [polygon.next(edge), edge]].into_iter().filter_map(turn).min()
    };
    let (mut ledger, mut points) = (Ledger::new(triangulation), Vec::new());
    for (.., edge, point) in
        parallel::map_each(polygon.corner_count(), best_on).into_iter().flatten().sorted_unstable()
    {
        budget.check()?;
        let Some(beam) = beam(edge, &point) else { continue };
        let sight = Sight::new(None, point, beam);
        if !ledger.meets(&sight) {
            points.push(sight.point.clone());
            ledger.enter(Cluster { sights: vec![sight], bound: 1 }, &[]);
        }
    }
    Ok(points)
}
