//! Areas and lengths, as integrals along edges. They use only `libm`, so they are the same on every platform.

use starcut_kernel::rough::{Rough, distance, offset};
use starcut_kernel::{Number, Point, edges, twice_area};

/// The radius of the equator in metres, and the flattening.
pub(super) const WGS84_A: f64 = 6_378_137.0;
const WGS84_F: f64 = 1.0 / 298.257_223_563;

/// The curvature is nowhere above that of a sphere of this radius, in metres.
pub const LEAST_RADIUS: f64 = WGS84_A * (1.0 - WGS84_F);

/// The places and weights of Gauss's rule on the unit interval.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];
/// Over this many degrees, the rule is good to 12 digits.
const STEP: f64 = 1.0;

/// The length of a degree eastwards and northwards.
pub fn metres_per_degree(latitude: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(latitude.clamp(-90.0, 90.0).to_radians());
    let squared_eccentricity = WGS84_F * (2.0 - WGS84_F);
    let squash = 1.0 - squared_eccentricity * sine * sine;
    let across = WGS84_A.to_radians() / squash.sqrt();
    [across * cosine, across * (1.0 - squared_eccentricity) / squash]
}

/// The area in square metres inside counter-clockwise rings, less that inside clockwise ones.
pub fn area<'a>(rings: impl IntoIterator<Item = &'a [Point]>) -> f64 {
    rings.into_iter().map(ring_area).sum()
}

fn ring_area(ring: &[Point]) -> f64 {
    let Some(first) = ring.first() else { return 0.0 };
    let (origin, density) = (first.to_f64(), |latitude| metres_per_degree(latitude).iter().product::<f64>());
    // The area in degrees, and what the changing density adds to that at the first corner.
    let sums = |corners: &[Rough]| {
        let at_first = density(origin[1]);
        edges(corners).fold([0.0; 2], |[flat, added], (&from, &to)| {
            let [dx, dy] = offset(from, to);
            let excess = |t: f64| (from[0] + t * dx) * (density(origin[1] + from[1] + t * dy) - at_first);
            [flat + (from[0] + dx / 2.0) * dy, added + dy * mean(dy, excess)]
        })
    };
    let corners: Vec<Rough> = ring.iter().map(|at| offset(origin, at.to_f64())).collect();
    let [mut flat, mut added] = sums(&corners);
    // Rounding the corners has moved the boundary, which matters for a tiny or thin ring.
    let perimeter: f64 = edges(&corners).map(|(&from, &to)| distance(from, to)).sum();
    if flat.abs() < 1e-6 * perimeter * (perimeter + distance([0.0; 2], origin)) {
        let exact = |at| first.offset_to(at).map(|part| part.to_f64());
        added = sums(&ring.iter().map(exact).collect::<Vec<_>>())[1];
        flat = edges(ring).map(|(from, to)| twice_area(first, from, to)).sum::<Number>().to_f64() / 2.0;
    }
    flat * density(origin[1]) + added
}

/// The length of an edge in metres.
pub fn length(from: &Point, to: &Point) -> f64 {
    let (start, [dx, dy]) = (from.to_f64()[1], from.offset_to(to).map(|part| part.to_f64()));
    mean(dy, |t| {
        let [east, north] = metres_per_degree(start + t * dy);
        libm::hypot(east * dx, north * dy)
    })
}

/// A little more than the area in square metres between an edge and the geodesic between its ends, and its rough
/// length. Split into n, it has 1/n² of that area.
pub fn bulge(from: Rough, to: Rough) -> (f64, f64) {
    let [dx, dy] = offset(from, to).map(|part| part.abs().to_radians());
    let furthest = from[1].abs().max(to[1].abs());
    let nearest = if from[1] * to[1] < 0.0 { 0.0 } else { from[1].abs().min(to[1].abs()) };
    let (sine, across) = (libm::sin(furthest.to_radians()), libm::cos(nearest.to_radians()) * dx);
    // On a sphere, the cross product of the edge's velocity and acceleration.
    let turning = sine * dx * (across * across + 2.0 * dy * dy);
    (1.02 * WGS84_A * WGS84_A * turning / 12.0, WGS84_A * libm::hypot(across, dy))
}

/// The mean of `value` on the unit interval, over which the latitude changes by `rise`.
fn mean(rise: f64, value: impl Fn(f64) -> f64) -> f64 {
    let steps = (rise.abs() / STEP).ceil().clamp(1.0, 180.0);
    let terms = (0..steps as u32).flat_map(|step| GAUSS.map(|(at, weight)| (f64::from(step) + at, weight)));
    terms.map(|(at, weight)| weight * value(at / steps)).sum::<f64>() / steps
}
