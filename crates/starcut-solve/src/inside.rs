//! Which of many points lie in a polygon.

use starcut_kernel::{Point, on_segment, orientation};
use starcut_polygon::Polygon;

/// The places in `points`, in rising order, of those that lie in `polygon` or on its boundary.
///
/// Each point is compared only with the edges at its height, so one long list can be shared out
/// among many polygons.
///
/// ```
/// use starcut_solve::{Point, Polygon, points_inside};
///
/// let triangle = Polygon::new([[0, 0], [4, 0], [0, 4]])?;
/// assert_eq!(points_inside(&triangle, &[[1, 1], [3, 3], [2, 2]].map(Point::from)), [0, 2]);
/// # Ok::<(), starcut_solve::PolygonError>(())
/// ```
pub fn points_inside(polygon: &Polygon, points: &[Point]) -> Vec<usize> {
    let corners = polygon.points();
    let [left, right] = [corners.iter().min(), corners.iter().max()];
    let mut tallies: Vec<Tally> = (points.iter().enumerate())
        .filter(|&(_, point)| (left..=right).contains(&Some(point)))
        .map(|(place, point)| Tally { place, point, on_boundary: false, odd_crossings: false })
        .collect();
    tallies.sort_by(|a, b| a.point.cmp_y(b.point));

    for corner in polygon.corners() {
        let (from, to) = (polygon.point(corner), polygon.point(polygon.next(corner)));
        let (low, high) = if from.cmp_y(to).is_le() { (from, to) } else { (to, from) };
        let first = tallies.partition_point(|tally| tally.point.cmp_y(low).is_lt());
        for tally in tallies[first..].iter_mut().take_while(|tally| tally.point.cmp_y(high).is_le()) {
            tally.on_boundary |= on_segment(low, high, tally.point);
            // Leaving out the upper end counts a ray through a corner once.
            tally.odd_crossings ^=
                tally.point.cmp_y(high).is_lt() && orientation(low, high, tally.point).is_left();
        }
    }
    tallies.retain(|tally| tally.on_boundary || tally.odd_crossings);
    tallies.sort_by_key(|tally| tally.place);
    tallies.iter().map(|tally| tally.place).collect()
}

/// What the edges so far say about a point.
struct Tally<'a> {
    place: usize,
    point: &'a Point,
    on_boundary: bool,
    /// Whether the ray from it to the right has crossed an odd number of them.
    odd_crossings: bool,
}

#[cfg(test)]
mod tests {
    use starcut_polygon::{Triangulation, generate};

    use super::*;

    #[test]
    fn agrees_with_the_triangulation_on_a_grid() {
        let grid: Vec<Point> = (-1..10).flat_map(|x| (-1..10).map(move |y| Point::from([x, y]))).collect();
        for seed in 0..100 {
            let polygon = generate::with_holes(&generate::on_grid(9, 9, seed), 2, seed);
            let triangulation = Triangulation::new(&polygon);
            let is_inside = |&place: &usize| triangulation.locate(&grid[place], None).is_some();
            let expected: Vec<usize> = (0..grid.len()).filter(is_inside).collect();
            assert_eq!(points_inside(&polygon, &grid), expected, "seed {seed}");
        }
    }
}
