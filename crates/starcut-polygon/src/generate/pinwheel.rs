//! Arms around a core that their centers see only past reflex corners.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::Polygon;

type Vector = [i64; 2];

/// Lengths in an arm are multiples of this, so that a shift by 1 is a hair.
const UNIT: i64 = 1000;
/// How far out along its axis an arm has its reflex corner.
const SUPPORT: i64 = 10 * UNIT;

/// Three to five arms around a core, turning either way.
///
/// Spikes pin each arm's center to a point, a segment or a small region, from which it sees the core
/// only past a reflex corner. At best the shadow lines meet exactly in the origin, overlap, or leave
/// a hole, by a hair or by a lot. Sometimes there are pockets between the arms, whose corners reach
/// into the core and bend the shortest paths between the reflex corners.
pub fn pinwheel(seed: u64) -> Polygon {
    let mut rng = Rng::with_seed(seed);
    let arms = [3, 3, 3, 3, 3, 4, 4, 5][rng.u32(..8) as usize];
    let shifts = [0..=0, 0..=0, 0..=1, -1..=0, -1..=1, 0..=UNIT, -UNIT..=0, -3 * UNIT..=3 * UNIT];
    let shifts = &shifts[rng.u32(..8) as usize];
    let most_pockets = [0, 1, 1, 2][rng.u32(..4) as usize];
    let handedness = if rng.bool() { 1 } else { -1 };
    loop {
        let mut ring = Vec::new();
        for (axis, next_axis) in starcut_kernel::edges(axes(arms, &mut rng)) {
            let arm = arm(rng.i64(shifts.clone()), &mut rng);
            ring.extend(arm.into_iter().map(|local| combine(local, axis, across(axis))));
            let pockets = pockets(rng.u32(..=most_pockets), &mut rng);
            ring.extend(pockets.into_iter().map(|local| combine(local, axis, next_axis)));
        }
        if let Ok(polygon) = Polygon::new(ring.into_iter().map(|[x, y]| [handedness * x, y])) {
            return polygon;
        }
    }
}

/// Short integer vectors, roughly evenly spread counter-clockwise.
fn axes(count: u32, rng: &mut Rng) -> Vec<Vector> {
    let start = rng.f64();
    let axis = |index: u32| {
        let angle = TAU * (start + (f64::from(index) + 0.25 * rng.f64()) / f64::from(count));
        let length = 8.0 + 6.0 * rng.f64();
        [angle.cos(), angle.sin()].map(|unit| (unit * length).round() as i64)
    };
    (0..count).map(axis).collect()
}

/// An arm along the x axis, from its reflex corner on. Its center can get up to y = `shift`.
fn arm(shift: i64, rng: &mut Rng) -> Vec<Vector> {
    let center = [rng.i64(36..=48) * UNIT, shift];
    let [rising, falling] = [1, -1].map(|sign| [rng.i64(4..=8), sign * rng.i64(5..=8)]);
    let reversed = |[x, y]: Vector| [-x, -y];
    // Two spikes leave a quadrilateral. Each further one faces one of them and takes a dimension away.
    let directions = [reversed(rising), falling, rising, reversed(falling)];
    let spikes = rng.u32(2..=4) as usize;
    let mut corners = vec![[SUPPORT, 0]];
    for (direction, side) in directions.into_iter().zip([1, -1, 1, -1]).take(spikes) {
        let point = |local: Vector| {
            let [x, y] = combine(local, direction, across(direction));
            [center[0] + x, center[1] + y]
        };
        let width = side * rng.i64(1..=3) * UNIT / 20;
        let spike = [[UNIT, 0], [2 * UNIT, 0], [UNIT, width]].map(point);
        corners.extend(if side > 0 { spike } else { [spike[2], spike[1], spike[0]] });
    }
    if spikes == 2 {
        corners.push([center[0] + 10 * UNIT, rng.i64(8..=15) * UNIT]);
    }
    corners
}

/// Pockets between two arms, in multiples of their axes. Each starts at a corner inside the triangle
/// of the origin and the two reflex corners. Two spikes pin its center behind that corner, for a
/// center that saw the origin would make the shadow lines irrelevant.
fn pockets(count: u32, rng: &mut Rng) -> Vec<Vector> {
    let mouths: &[Vector] = [&[][..], &[[4, 4]], &[[5, 3], [2, 6]]][count as usize];
    let mut corners = Vec::new();
    for mouth in mouths {
        let [x, y] = mouth.map(|value| value * UNIT + rng.i64(-1..=1) * UNIT / 2);
        let center = [5 * x / 2 + rng.i64(1..=4) * UNIT, 5 * y / 2];
        let spikes = [[20, -10], [40, -20], [20, -9], [1, 20], [0, 40], [0, 20]];
        corners.push([x, y]);
        corners.extend(spikes.map(|tenths| [0, 1].map(|axis| center[axis] + tenths[axis] * UNIT / 10)));
    }
    corners
}

fn across([x, y]: Vector) -> Vector {
    [-y, x]
}

fn combine([a, b]: Vector, first: Vector, second: Vector) -> Vector {
    [0, 1].map(|axis| a * first[axis] + b * second[axis])
}
