//! Flattened curves, on which a corner sees a good part of all the others.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::Polygon;

/// Up to this many corners, rounding to integers keeps a circle strictly convex.
const MOST_CORNERS: usize = 100_000;
const RADIUS: f64 = 1e12;

/// A regular polygon, as far as integer coordinates allow. It is strictly convex.
pub fn regular(corners: usize) -> Polygon {
    polar(corners, |_| 1.0)
}

/// A circle with waves of a few lengths, so that runs of convex and of reflex corners take turns.
pub fn wavy(corners: usize, seed: u64) -> Polygon {
    let mut rng = Rng::with_seed(seed);
    let waves = [(2..5, 0.25), (5..12, 0.15), (12..30, 0.04)]
        .map(|(crests, height)| (f64::from(rng.u32(crests)), height, TAU * rng.f64()));
    polar(corners, |angle| {
        1.0 + waves.iter().map(|(crests, height, shift)| height * (crests * angle + shift).sin()).sum::<f64>()
    })
}

fn polar(corners: usize, radius: impl Fn(f64) -> f64) -> Polygon {
    let corners = corners.clamp(3, MOST_CORNERS);
    let angles = (0..corners).map(|corner| TAU * corner as f64 / corners as f64);
    let ring =
        angles.map(|angle| [angle.cos(), angle.sin()].map(|part| (RADIUS * radius(angle) * part) as i64));
    Polygon::new(ring).expect("the corners go round the origin")
}
