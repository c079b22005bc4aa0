//! Seeded tiny polygons with centers, on grids so small that degenerate positions are common.

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Polygon, generate};

/// Three or four arms of three corners each, with a center in each arm whose shadow line passes
/// through the origin or next to it. Often there is a further center near the origin.
pub fn pinwheel_core(seed: u64) -> (Polygon, Vec<Point>) {
    const STARS: [&[[i64; 2]]; 4] = [
        &[[1, 0], [0, 1], [-1, -1]],
        &[[2, 0], [-1, 2], [-1, -1]],
        &[[1, 1], [-2, 1], [1, -2]],
        &[[1, 0], [0, 1], [-1, 0], [0, -1]],
    ];
    let mut rng = Rng::with_seed(seed);
    let axes = STARS[rng.u32(..4) as usize];
    let handedness = if rng.bool() { 1 } else { -1 };
    loop {
        let (mut ring, mut centers) = (Vec::new(), Vec::new());
        for &[x, y] in axes {
            let at = |along: i64, across: i64| {
                Point::from([handedness * (along * x - across * y), along * y + across * x])
            };
            ring.push(at(rng.i64(3..=6), 0));
            ring.extend([at(rng.i64(9..=14), -rng.i64(2..=6)), at(rng.i64(12..=16), rng.i64(2..=5))]);
            centers.push(at(rng.i64(9..=12), [-1, 0, 0, 0, 1][rng.u32(..5) as usize]));
        }
        if rng.bool() {
            centers.push(Point::from([(); 2].map(|()| rng.i64(-2..=2))));
        }
        if let Ok(polygon) = Polygon::new(ring) {
            return (polygon, centers);
        }
    }
}

/// A square room with two to four centers and two to five spikes, each with one edge aimed at one of
/// the centers. Where the beams into the spikes must cross, there is no partition.
pub fn crossing_beams(seed: u64) -> (Polygon, Vec<Point>) {
    const STEP: i64 = 8;
    const STEPS: i64 = 6;
    const SIDE: i64 = STEP * STEPS;
    let on_wall = |distance: i64| {
        let along = distance % SIDE;
        [[along, 0], [SIDE, along], [SIDE - along, SIDE], [0, SIDE - along]][(distance / SIDE) as usize]
    };
    let mut rng = Rng::with_seed(seed);
    let (center_count, spike_count) = (rng.u32(2..=4), rng.u32(2..=5));
    loop {
        let centers = (0..center_count).map(|_| [(); 2].map(|()| STEP * rng.i64(1..STEPS))).collect_vec();
        let mouths = (0..spike_count).map(|_| rng.i64(0..4) * SIDE + rng.i64(1..STEPS) * STEP).collect_vec();
        let mut ring = Vec::new();
        for distance in mouths.into_iter().chain((0..4).map(|wall| wall * SIDE)).sorted().dedup() {
            let mouth = on_wall(distance);
            if distance % SIDE == 0 {
                ring.push(mouth);
                continue;
            }
            let aim = centers[rng.u32(..center_count) as usize];
            let tip = [0, 1].map(|axis| mouth[axis] + (mouth[axis] - aim[axis]) / 2);
            let start = distance - rng.i64(0..=1);
            ring.extend([on_wall(start), tip, on_wall(start + 1)]);
        }
        if let Ok(polygon) = Polygon::new(ring) {
            return (polygon, centers.into_iter().map(Point::from).collect());
        }
    }
}

/// A polygon of at most `most` corners, 9 or more, with holes of three or four. Many have straight corners, and rings
/// that touch.
pub fn pierced_grid(most: usize, seed: u64) -> Polygon {
    let mut rng = Rng::with_seed(seed).fork();
    let side = [5, 7, 10, 60][rng.u32(..4) as usize];
    loop {
        let outer = generate::on_grid(rng.u32(3..=most as u32 - 5) as usize, side as u32, rng.u64(..));
        let (mut polygon, holes) = (outer, rng.u32(1..=3) as usize);
        for _ in 0..200 {
            let (middle, reach) = ([(); 2].map(|()| rng.i64(0..side)), 1 + side / 5);
            let hole =
                (0..rng.u32(3..=4)).map(|_| middle.map(|value| value + rng.i64(-reach..=reach)).into());
            let pierced =
                Polygon::from_rings(polygon.rings().map(<[Point]>::to_vec).chain([hole.collect()]).collect());
            let fits = |pierced: &Polygon| pierced.corner_count() <= most && pierced.hole_count() <= holes;
            polygon = pierced.ok().filter(fits).unwrap_or(polygon);
        }
        if polygon.hole_count() > 0 {
            return polygon;
        }
    }
}
