//! A good partition of a large polygon in near-linear time, from minimum partitions of its parts.

use itertools::Itertools;
use starcut_dp::Outline;
use starcut_kernel::Point;
use starcut_polygon::{Across, Budget, Interrupted, Piece, Polygon, Triangulation};

use crate::bounds::Bounds;
use crate::solver::{first_partition, follow_boundary};
use crate::witnesses::Witnesses;

/// The most corners of a part. Such parts take milliseconds; each cut between two may cost a piece.
const PART_SIZE: usize = 160;

/// A heuristic partition of a polygon without holes, or `None` if it is small enough to solve whole.
/// Parts that the budget does not reach are cut greedily.
pub fn solve_in_parts(
    triangulation: &Triangulation,
    budget: &Budget,
) -> Result<Option<Vec<Piece>>, Interrupted> {
    let polygon = triangulation.polygon();
    if polygon.corner_count() <= 2 * PART_SIZE {
        return Ok(None);
    }
    budget.check()?;
    let quiet = budget.silenced();
    let solve = |ring: Vec<usize>| {
        let part = Polygon::new(ring.into_iter().map(|corner| polygon.points()[corner].clone())).ok()?;
        Some(solve_part(&Triangulation::well_shaped(&part), &quiet))
    };
    Ok(split(triangulation).into_iter().map(solve).collect::<Option<Vec<_>>>().map(|parts| parts.concat()))
}

fn solve_part(triangulation: &Triangulation, budget: &Budget) -> Vec<Piece> {
    let mut bounds = Bounds::new(first_partition(triangulation), budget);
    if let Some(corners) = Outline::corners(triangulation).filter(|_| !bounds.meet())
        && let Ok(outline) = corners.canonical(budget)
    {
        // Whatever it has found when time runs out is still valid.
        let _ = follow_boundary(&corners, &outline, &mut Witnesses::new(&outline), &mut bounds);
    }
    bounds.pieces
}

/// The corners of each part. Each cut is the shortest diagonal that leaves a quarter on either side.
fn split(triangulation: &Triangulation) -> Vec<Vec<usize>> {
    let points = triangulation.polygon().points();
    let sides = triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle));
    let inner = sides.filter(|&side| matches!(triangulation.across(side), Across::Triangle(_)));
    let diagonals = inner.map(|side| (triangulation.start(side).index(), triangulation.end(side).index()));
    let length = |&(from, to): &(usize, usize)| Point::rough_distance(&points[from], &points[to]);
    let diagonals =
        diagonals.filter(|(from, to)| from < to).sorted_by(|a, b| length(a).total_cmp(&length(b)));

    let mut parts = Vec::new();
    let mut unsplit = vec![((0..points.len()).collect_vec(), diagonals.collect_vec())];
    while let Some((ring, mut diagonals)) = unsplit.pop() {
        let place = |corner| ring.partition_point(|&other| other < corner);
        let is_balanced = |&(from, to): &(usize, usize)| {
            (ring.len() / 4..=3 * ring.len() / 4).contains(&(place(to) - place(from)))
        };
        let Some(cut) = diagonals.iter().position(is_balanced).filter(|_| ring.len() > PART_SIZE) else {
            parts.push(ring);
            continue;
        };
        let (from, to) = diagonals.remove(cut);
        let (behind, before) = diagonals.into_iter().partition(|&(start, end)| from <= start && end <= to);
        unsplit.push((ring[place(from)..=place(to)].to_vec(), behind));
        unsplit.push(([&ring[..=place(from)], &ring[place(to)..]].concat(), before));
    }
    parts
}
