//! Shapes that are hard for the construction.

use std::f64::consts::TAU;

use starcut_kernel::Number;
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Polygon, generate};

/// The side of the square around a [`square_spiral`], and the diameter of the disk around a [`round_spiral`].
pub const SPIRAL_WIDTH: i64 = 10_000;

pub fn number(text: &str) -> Number {
    text.parse().unwrap()
}

pub fn bound(fit: Fit, size: impl Into<Number>) -> Bound {
    Bound::new(fit, &size.into())
}

pub fn rectangle(width: i64, height: i64) -> Polygon {
    Polygon::new([[0, 0], [width, 0], [width, height], [0, height]]).unwrap()
}

/// A thin corridor that keeps close to the rim of a square, as on the left of the paper's Figure 1. It fits
/// that square, but each turn takes more pieces if the side of the square bounds their diameter.
pub fn square_spiral(turns: i64) -> Polygon {
    let wall = |inset: i64| {
        (0..turns).flat_map(move |turn| {
            let (low, high) = (20 * turn + inset, SPIRAL_WIDTH - 20 * turn - inset);
            [[(low - 20).max(0), low], [high, low], [high, high], [low, high]]
        })
    };
    Polygon::new(wall(0).chain(wall(10).rev())).unwrap()
}

/// A thin corridor that keeps close to the rim of a disk, as on the right of the paper's Figure 1. It has
/// the diameter of that disk at most, but each turn takes more of the squares that fit in the disk.
pub fn round_spiral(turns: i64) -> Polygon {
    const CORNERS_PER_TURN: i64 = 16;
    let wall = |inset: i64| {
        (0..=turns * CORNERS_PER_TURN).map(move |step| {
            let radius = (SPIRAL_WIDTH / 2 - 1 - 2 * step - inset) as f64;
            let (sine, cosine) = libm::sincos(TAU * step as f64 / CORNERS_PER_TURN as f64);
            [cosine, sine].map(|part| (radius * part).round() as i64)
        })
    };
    Polygon::new(wall(0).chain(wall(16).rev())).unwrap()
}

/// A block of height `base` with pointed teeth on top, each 2 wide.
pub fn saw(teeth: i64, height: i64, base: i64) -> Polygon {
    let top = (0..=2 * teeth).rev().map(|x| [x, base + height * (x % 2)]);
    Polygon::new([[0, 0], [2 * teeth, 0]].into_iter().chain(top)).unwrap()
}

/// A block of height `base` with square teeth on top, each 1 wide and 1 from the next.
pub fn comb(teeth: i64, height: i64, base: i64) -> Polygon {
    let tooth = |x: i64| [[x + 1, base], [x + 1, base + height], [x, base + height], [x, base]];
    let top = (0..teeth).rev().flat_map(|place| tooth(2 * place));
    Polygon::new([[0, 0], [2 * teeth - 1, 0]].into_iter().chain(top)).unwrap()
}

/// Seeded polygons, each with a size that gives tens of pieces. On small grids, ties abound.
pub fn seeded(seed: u64) -> [(Polygon, i64); 5] {
    let small = 1 + seed as i64 % 4;
    [
        (generate::random(25, seed), 150_000 * small),
        (generate::on_grid(20, 7, seed), small),
        (generate::on_grid(40, 12, seed), 2 + small),
        (generate::orthogonal(30, seed), small),
        (generate::room(5, seed), 40_000 * small),
    ]
}

/// A size for `fit` that gives pieces about as large as a diameter of `size` does.
pub fn comparable(fit: Fit, size: i64) -> Bound {
    match fit {
        Fit::Disk => bound(fit, Number::from(size) / Number::from(2)),
        Fit::Perimeter => bound(fit, 3 * size),
        _ => bound(fit, size),
    }
}
