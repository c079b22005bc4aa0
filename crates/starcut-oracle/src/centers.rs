//! Seeded sets of centers that make hard cases.

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Line, Number, Point};
use starcut_polygon::Polygon;

use crate::sight::{contains, stays_inside};

/// How often a center is swapped for a better one.
const SWAPS: usize = 24;

/// `count` points in a polygon without holes: corners, points on edges and chords, crossings of
/// chords, and points in line with two of the others. They may repeat.
///
/// Points drawn blindly seldom see a whole polygon, so sets that see more corners are preferred.
pub fn random_centers(polygon: &Polygon, count: usize, seed: u64) -> Vec<Point> {
    let mut rng = Rng::with_seed(seed);
    let mut centers = Vec::new();
    while centers.len() < count {
        centers.push(random_point(polygon, &centers, &mut rng));
    }
    let unseen = |centers: &[Point]| {
        let is_unseen = |corner: &&Point| !centers.iter().any(|eye| stays_inside(polygon, eye, corner));
        polygon.points().iter().filter(is_unseen).count()
    };
    for place in (0..count).cycle().take(SWAPS * count) {
        let missed = unseen(&centers);
        if missed == 0 {
            break;
        }
        let mut swapped = centers.clone();
        swapped[place] = random_point(polygon, &centers, &mut rng);
        if unseen(&swapped) <= missed {
            centers = swapped;
        }
    }
    centers
}

fn random_point(polygon: &Polygon, others: &[Point], rng: &mut Rng) -> Point {
    let corners = polygon.corners().collect_vec();
    loop {
        let [a, b, c, d] = [(); 4].map(|()| corners[rng.u32(..corners.len() as u32) as usize]);
        let chord = |from, to| Line::through(polygon.point(from), polygon.point(to));
        let along =
            |line: Line, sixths: i32| line.from.towards(&line.to, &(Number::from(sixths) / Number::from(6)));
        let point = match (rng.u32(..8), others) {
            (0, _) => Some(polygon.point(a).clone()),
            (1, _) => Some(along(polygon.edge_line(a), rng.i32(1..6))),
            (2, _) => Some(along(polygon.edge_line(a), rng.i32(-18..24))),
            (3, _) => polygon.edge_line(a).crossing(&polygon.edge_line(b)),
            (4, _) => chord(a, b).crossing(&chord(c, d)),
            (5, [.., one, other]) => Some(along(Line::through(one, other), rng.i32(-6..12))),
            _ => Some(along(chord(a, b), rng.i32(1..6))),
        };
        // A fresh point, so that it does not remember how it was made.
        if let Some(point) = point.filter(|point| contains(polygon, point)) {
            return Point::new(point.x(), point.y());
        }
    }
}
