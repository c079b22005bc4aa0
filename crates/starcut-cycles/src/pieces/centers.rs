//! Finitely many points, among which every star-shaped piece between corners has a center.

use itertools::Itertools;
use starcut_kernel::{Line, Point};
use starcut_polygon::{Budget, Interrupted, TriangleId, Triangulation, parallel};

/// The corners, and the points where the extensions of two edges or diagonals cross. Each comes with a triangle that
/// holds it.
pub fn all(triangulation: &Triangulation, budget: &Budget) -> Result<Vec<(Point, TriangleId)>, Interrupted> {
    let polygon = triangulation.polygon();
    let mut extensions: Vec<Vec<Line>> = vec![Vec::new(); triangulation.triangles().len()];
    for corner in polygon.corners() {
        for behind in triangulation.visible_corners(corner) {
            budget.spend(8)?;
            let line = Line::through(polygon.point(behind), polygon.point(corner));
            // Past a corner that it grazes, it is the extension of a later diagonal.
            triangulation.shoot(corner, &line, |triangle| extensions[triangle.index()].push(line.clone()));
        }
    }
    let crossings = |&triangle: &TriangleId| {
        let (lines, corners) = (&extensions[triangle.index()], triangulation.triangle_points(triangle));
        let mut found = Vec::new();
        for (place, line) in lines.iter().enumerate() {
            budget.spend(place)?;
            let crossings = lines[..place]
                .iter()
                .filter(|other| other.to != line.to)
                .filter_map(|other| line.crossing(other));
            found.extend(
                crossings.filter(|point| triangulation.holds(triangle, point) && !corners.contains(&point)),
            );
        }
        Ok(found.into_iter().sorted().dedup().map(|point| (point, triangle)).collect_vec())
    };
    let inner =
        parallel::map_if(polygon.corner_count() > 40, &triangulation.triangles().collect_vec(), crossings);
    corners(triangulation).map(Ok).chain(inner.into_iter().flatten_ok()).collect()
}

/// Where rings touch, there is one for each wedge.
fn corners(triangulation: &Triangulation) -> impl Iterator<Item = (Point, TriangleId)> {
    let polygon = triangulation.polygon();
    polygon.corners().map(|corner| (polygon.point(corner).clone(), triangulation.edge_side(corner).triangle))
}
