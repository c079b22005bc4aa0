//! Compatible partitions, and the maps and blends that go through them.

mod align;
mod blend;
mod brute_force;
mod map;
mod steiner;

use starcut_morph::{Compatible, compatible_partition};
use starcut_polygon::{Budget, Polygon, Steiner, generate};

/// A pair with as many corners each. Every other one is on a small grid, and so degenerate.
fn seeded_pair(corners: usize, seed: u64) -> [Polygon; 2] {
    [2 * seed, 2 * seed + 1].map(|own| match seed % 2 {
        0 => generate::random(corners, own),
        _ => generate::on_grid(corners, 3 + corners.isqrt() as u32, own),
    })
}

#[track_caller]
fn checked_pair([a, b]: &[Polygon; 2]) -> Compatible {
    let pair = compatible_partition(a, b, Steiner::Anywhere, &Budget::unlimited()).unwrap();
    pair.check().unwrap();
    pair
}

fn letters() -> [Polygon; 2] {
    let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
    let letter_t = [[3, 0], [6, 0], [6, 6], [9, 6], [9, 9], [0, 9], [0, 6], [3, 6]];
    [letter_u, letter_t].map(|ring| Polygon::new(ring).unwrap())
}
