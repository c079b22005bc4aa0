//! A quick heuristic partition, so that there is always an answer. It works with holes.

use itertools::Itertools;
use starcut_kernel::{Point, edges, orientation};
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Across, CornerId, Piece, Side, TriangleId, Triangulation};

/// How many triangles towards the root are tried for a center. It bounds the cost of a piece.
const LOOKAHEAD: usize = 24;

/// One piece if the polygon has a kernel, and otherwise fans.
pub fn first_partition(triangulation: &Triangulation) -> Vec<Piece> {
    let polygon = triangulation.polygon();
    if let Some(kernel) = polygon.rings().exactly_one().ok().and_then(kernel) {
        return vec![Piece::star(polygon.points().to_vec(), kernel.inner_point())];
    }
    let greedy = greedy_partition(triangulation);
    let is_too_many = 3 * greedy.len() > polygon.corner_count();
    is_too_many.then(|| triangulation.three_colouring_fans()).flatten().unwrap_or(greedy)
}

/// Whole triangles, grouped around corners that see them.
///
/// Triangles are served from the leaves of a spanning tree inwards, each by the corner nearest the
/// root that still sees it, which then takes all the free triangles that it can.
pub fn greedy_partition(triangulation: &Triangulation) -> Vec<Piece> {
    let mut taken = vec![false; triangulation.triangles().len()];
    let (order, towards_root) = spanning_tree(triangulation);
    let mut fans = Vec::new();
    for &triangle in order.iter().rev() {
        if taken[triangle.index()] {
            continue;
        }
        let mut best = Side { triangle, index: towards_root[triangle.index()].map_or(0, |exit| exit.index) };
        let mut passed: Vec<Side> = Vec::new();
        let mut here = triangle;
        while let Some(exit) = towards_root[here.index()].filter(|_| passed.len() < LOOKAHEAD)
            && let Across::Triangle(entry) = triangulation.across(exit)
            && !taken[entry.triangle.index()]
        {
            passed.push(exit);
            let apex = triangulation.polygon().point(triangulation.start(entry.previous()));
            if passed.iter().all(|&side| sees_through(triangulation, apex, side)) {
                best = entry.previous();
            }
            here = entry.triangle;
        }
        fans.push(flood(triangulation, best, &mut taken));
    }
    // In the order of the boundary, neighbours are close in memory, which every later pass gains from.
    let polygon = triangulation.polygon();
    let is_edge = |&(&from, &to): &(&CornerId, &CornerId)| polygon.next(from) == to;
    fans.sort_by_cached_key(|ring| {
        edges(ring).filter(is_edge).map(|edge| edge.0).min().or(ring.iter().min()).copied()
    });
    let at = |&corner: &CornerId| polygon.point(corner).clone();
    fans.iter().map(|ring| Piece::star(ring.iter().map(at).collect(), at(&ring[0]))).collect()
}

/// The triangles in breadth-first order, and the side of each that faces the root.
pub fn spanning_tree(triangulation: &Triangulation) -> (Vec<TriangleId>, Vec<Option<Side>>) {
    let root = TriangleId::new(0);
    let mut towards_root = vec![None; triangulation.triangles().len()];
    let mut order = vec![root];
    let mut visited = 0;
    while let Some(&triangle) = order.get(visited) {
        visited += 1;
        for side in triangulation.sides(triangle) {
            if let Across::Triangle(entry) = triangulation.across(side)
                && entry.triangle != root
                && towards_root[entry.triangle.index()].is_none()
            {
                towards_root[entry.triangle.index()] = Some(entry);
                order.push(entry.triangle);
            }
        }
    }
    (order, towards_root)
}

/// Whether a viewer that sees all of `side` from outside sees its triangle's far corner strictly
/// between the side's ends.
fn sees_through(triangulation: &Triangulation, viewer: &Point, side: Side) -> bool {
    let at = |side| triangulation.polygon().point(triangulation.start(side));
    [side.next(), side.previous()].iter().all(|&far| orientation(at(far), at(far.next()), viewer).is_left())
}

/// Takes the free triangles that the corner at the start of `seed` sees whole; gives their ring, from there.
fn flood(triangulation: &Triangulation, seed: Side, taken: &mut [bool]) -> Vec<CornerId> {
    let corner = triangulation.start(seed);
    let viewer = triangulation.polygon().point(corner);
    let free_across = |side, taken: &[bool]| match triangulation.across(side) {
        Across::Triangle(entry) if !taken[entry.triangle.index()] => Some(entry),
        _ => None,
    };
    let mut first = seed;
    while let Some(entry) = free_across(first, taken) {
        first = entry.next();
    }
    let fan: Vec<Side> =
        std::iter::successors(Some(first), |side| free_across(side.previous(), taken)).collect();
    fan.iter().for_each(|side| taken[side.triangle.index()] = true);

    let mut ring = vec![corner, triangulation.start(first.next())];
    let mut sides: Vec<Side> = fan.iter().rev().map(|side| side.next()).collect();
    while let Some(side) = sides.pop() {
        match free_across(side, taken).filter(|&entry| sees_through(triangulation, viewer, entry)) {
            Some(entry) => {
                taken[entry.triangle.index()] = true;
                sides.extend([entry.previous(), entry.next()]);
            }
            None => ring.push(triangulation.start(side.next())),
        }
    }
    ring
}
