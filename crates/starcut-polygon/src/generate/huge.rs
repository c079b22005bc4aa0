//! Polygons that are quick to make at any size.

use fastrand::Rng;
use starcut_kernel::{Number, Point};

use crate::Polygon;

type GridPoint = [i64; 2];

/// A polygon on `corners` random points, by splitting the plane again and again (Auer and Held, 1996).
/// It has long, thin triangles, and takes O(n log n) time.
pub fn scattered(corners: usize, seed: u64) -> Polygon {
    let mut rng = Rng::with_seed(seed);
    loop {
        let mut points: Vec<GridPoint> =
            (0..corners.max(3)).map(|_| [0; 2].map(|_| rng.i64(0..1 << 29))).collect();
        let [first, second] = [points.swap_remove(0), points.swap_remove(0)];
        let (left, right) = points.into_iter().partition(|&point| side(first, second, point) > 0);
        // Each task is a chain from one point to another, through points that lie in a convex cell.
        let (mut ring, mut tasks): (_, Vec<(_, _, Vec<GridPoint>)>) =
            (Vec::new(), vec![(first, second, right), (second, first, left)]);
        while let Some((from, to, mut cell)) = tasks.pop() {
            if cell.is_empty() {
                ring.push(from);
                continue;
            }
            let via = cell.swap_remove(rng.usize(..cell.len()));
            let (middle, doubled) =
                ([0, 1].map(|axis| from[axis] + to[axis]), |point: GridPoint| point.map(|part| 2 * part));
            let is_left = |point| side(doubled(via), middle, doubled(point)) > 0;
            let (near, far) = cell.into_iter().partition(|&point| is_left(point) == is_left(from));
            tasks.extend([(via, to, far), (from, via, near)]);
        }
        if let Ok(polygon) = Polygon::new(ring) {
            return polygon;
        }
    }
}

fn side(a: GridPoint, b: GridPoint, c: GridPoint) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// An island with a rough shore and an open interior, in coordinates with nine decimals, as on a map.
///
/// Each edge is bent again and again, within a triangle on either side that no other edge enters.
pub fn coastline(corners: usize, seed: u64) -> Polygon {
    let mut rng = Rng::with_seed(seed);
    loop {
        let tips = [[40.0, 0.0], [0.0, 40.0], [-40.0, 0.0], [0.0, -40.0]];
        let total = corners.max(4);
        let quarter = |at: usize| {
            let (from, to): ([f64; 2], [f64; 2]) = (tips[at], tips[(at + 1) % 4]);
            ([from, to], [[0.0; 2], [from[0] + to[0], from[1] + to[1]]], (total + at) / 4)
        };
        let (mut ring, mut tasks) = (Vec::new(), Vec::from_iter((0..4).rev().map(quarter)));
        while let Some(([from, to], [left, right], count)) = tasks.pop() {
            if count == 1 {
                ring.push(from);
                continue;
            }
            let bend = towards(left, right, 0.2 + 0.6 * rng.f64());
            let half = |end| [left, right].map(|side| towards(end, side, 0.5));
            tasks.extend([([bend, to], half(to), count - count / 2), ([from, bend], half(from), count / 2)]);
        }
        let decimal = |value: f64| Number::from((value * 1e9) as i64) / Number::from(1_000_000_000);
        if let Ok(polygon) = Polygon::new(ring.into_iter().map(|[x, y]| Point::new(decimal(x), decimal(y)))) {
            return polygon;
        }
    }
}

fn towards(from: [f64; 2], to: [f64; 2], share: f64) -> [f64; 2] {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}
