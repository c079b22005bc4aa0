//! Polygons for tests and benchmarks: seeded ones with integer coordinates, and families with a
//! known minimum star partition.
//!
//! The same arguments give the same polygon. A size too small or too large to be possible is
//! moved to the nearest one that is.

mod aimed_spikes;
mod crossed_snakes;
mod huge;
mod pinwheel;
mod polyomino;
mod smooth;
mod tripod_chain;
mod untangle;

use std::f64::consts::TAU;

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point};

pub use self::aimed_spikes::{funnel, raised_funnel, steiner_fan};
pub use self::crossed_snakes::crossed_snakes;
pub use self::huge::{coastline, scattered};
pub use self::pinwheel::pinwheel;
pub use self::smooth::{regular, wavy};
pub use self::tripod_chain::{tripod_chain, tripod_chain_centers, tripod_chain_too_tight};
use crate::Polygon;

/// The side of the grid that [`random`] draws from.
const FINE_GRID: u32 = 1 << 20;
/// The largest grid on which the products of coordinates fit in 64 bits.
const LARGEST_GRID: u32 = 1 << 30;

/// A simple polygon on `corners` random points, untangled by 2-opt moves.
///
/// The time grows a little faster than `corners²`, and is a few seconds for 10,000.
pub fn random(corners: usize, seed: u64) -> Polygon {
    on_grid(corners, FINE_GRID, seed)
}

/// Like [`random`], with coordinates from 0 to `side - 1`. A small grid gives straight corners,
/// vertical edges and corners in line with far edges.
pub fn on_grid(corners: usize, side: u32, seed: u64) -> Polygon {
    let side = side.clamp(2, LARGEST_GRID);
    let corners = corners.clamp(3, (side as usize).saturating_mul(side as usize));
    let mut rng = Rng::with_seed(seed);
    loop {
        let draws = std::iter::repeat_with(|| [(); 2].map(|()| i64::from(rng.u32(..side))));
        if let Some(polygon) = untangle::untangled(draws.unique().take(corners).collect()) {
            return polygon;
        }
    }
}

/// The outline of `cells` unit squares, grown at random into corridors and rooms. It has no holes
/// and no straight corners.
pub fn orthogonal(cells: usize, seed: u64) -> Polygon {
    let outline = polyomino::outline(&polyomino::grow(cells, &mut Rng::with_seed(seed)));
    Polygon::new(outline).expect("the cells are grown without holes or pinches")
}

/// A convex room with `spikes` thin, slanted spikes: three corners each. The lines of sight into
/// the spikes cross inside the room, which makes star partitions hard.
pub fn room(spikes: usize, seed: u64) -> Polygon {
    let spikes = spikes.max(1);
    let radius = 100_000.0f64.max(1_000.0 * spikes as f64);
    let sector = TAU / spikes as f64;
    let size = sector.min(1.0);
    let mut rng = Rng::with_seed(seed);
    let mut between = |low: f64, high: f64| low + (high - low) * rng.f64();
    loop {
        let start = between(0.0, TAU);
        let spike = |index: usize| {
            let middle = start + sector * (index as f64 + between(-0.2, 0.2));
            let half_width = size * between(0.015, 0.08);
            let tip = (middle + size * between(-0.28, 0.28), 1.0 + size.min(0.5) * between(0.3, 1.0));
            [(middle - half_width, 1.0), tip, (middle + half_width, 1.0)].map(|(angle, reach)| {
                [angle.cos(), angle.sin()].map(|unit| (unit * reach * radius).round() as i64)
            })
        };
        if let Ok(polygon) = Polygon::new((0..spikes).flat_map(spike)) {
            return polygon;
        }
    }
}

/// `polygon` with up to `holes` more triangular holes, as many as a few tries each can place. On a
/// small grid they often touch other rings. Every try validates the whole polygon.
pub fn with_holes(polygon: &Polygon, holes: usize, seed: u64) -> Polygon {
    const TRIES_PER_HOLE: usize = 40;
    let [across, up] = [0, 1].map(|axis| {
        let coordinates = polygon.points().iter().map(|point| point.approx()[axis] as i64);
        let (low, high) = coordinates.minmax().into_option().unwrap_or_default();
        low..=high
    });
    let reach = (across.end().saturating_sub(*across.start()) / 16).max(2);
    let mut rng = Rng::with_seed(seed);
    let mut result = polygon.clone();
    for _ in 0..holes.saturating_mul(TRIES_PER_HOLE) {
        if result.hole_count() - polygon.hole_count() == holes {
            break;
        }
        let middle = [rng.i64(across.clone()), rng.i64(up.clone())];
        let hole = (0..3).map(|_| middle.map(|value| value.saturating_add(rng.i64(-reach..=reach))).into());
        let rings = result.rings().map(<[Point]>::to_vec).chain([hole.collect()]);
        result = Polygon::from_rings(rings.collect()).unwrap_or(result);
    }
    result
}

/// The same shape in other guises, each with a name for messages: `"mirrored"`, `"reversed"`,
/// `"restarted"` at other corners, and `"skewed"` by an integer affine map.
///
/// None of them changes what sees what, so the least number of convex or star pieces is the same.
pub fn variants(polygon: &Polygon, seed: u64) -> [(&'static str, Polygon); 4] {
    let mut rng = Rng::with_seed(seed);
    let [a, b, c, d] = loop {
        let [a, b, c, d] = [(); 4].map(|()| rng.i64(-4..=4));
        if a * d != b * c {
            break [a, b, c, d];
        }
    };
    let shift = [(); 2].map(|()| rng.i64(-100..=100));
    let reversed = polygon.rings().map(|ring| ring.iter().rev().cloned().collect());
    let restarted = polygon.rings().map(|ring| {
        let (head, tail) = ring.split_at(rng.u32(1..ring.len() as u32) as usize);
        [tail, head].concat()
    });
    [
        ("mirrored", polygon.map_points(affine([[-1, 0, 0], [0, 1, 0]]))),
        ("reversed", Polygon::from_rings(reversed.collect())),
        ("restarted", Polygon::from_rings(restarted.collect())),
        ("skewed", polygon.map_points(affine([[a, b, shift[0]], [c, d, shift[1]]]))),
    ]
    .map(|(name, variant)| (name, variant.expect("symmetries keep a polygon valid")))
}

/// The map whose rows `[a, b, c]` give each new coordinate as `a x + b y + c`, for
/// [`Polygon::map_points`].
pub fn affine(rows: [[i64; 3]; 2]) -> impl Fn(&Point) -> Point {
    let rows = rows.map(|row| row.map(Number::from));
    move |point| {
        let [x, y] = rows.each_ref().map(|[a, b, c]| a * point.x() + b * point.y() + c);
        Point::new(x, y)
    }
}
