//! Visibility against brute force, mostly on small grids, where much is in line and rings touch.

mod look;
mod oracle;
mod rays;
use crate::support;

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::Triangulation;

/// Seeded polygons with and without holes, triangulated in both ways.
fn triangulations() -> impl Iterator<Item = Triangulation> {
    let polygons = support::simple_polygons(90).chain(support::polygons_with_holes(60));
    let ways = [Triangulation::new, Triangulation::well_shaped];
    polygons.zip(ways.into_iter().cycle()).map(|(polygon, triangulate)| triangulate(&polygon))
}

/// Every corner, the middle of every edge and diagonal, and some points between other corners and on
/// the grid, which may lie outside.
fn probes(triangulation: &Triangulation) -> Vec<Point> {
    let corners = triangulation.polygon().points();
    let mut rng = Rng::with_seed(corners.len() as u64);
    let mut probes = corners.to_vec();
    for triangle in triangulation.triangles() {
        let [a, b, c] = triangulation.triangle_points(triangle);
        probes.extend([a.midpoint(b), b.midpoint(c), c.midpoint(a)]);
    }
    for _ in 0..8 {
        let [a, b] = [(); 2].map(|()| &corners[rng.usize(..corners.len())]);
        probes.extend([a.midpoint(b), Point::new(a.x(), b.y())]);
    }
    probes.into_iter().unique().collect()
}

#[test]
fn the_inputs_include_rings_that_touch() {
    let touches = |triangulation: &Triangulation| !triangulation.polygon().points().iter().all_unique();
    assert!(triangulations().filter(touches).count() >= 15);
}
