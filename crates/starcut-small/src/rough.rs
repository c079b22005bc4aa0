//! Sizes in doubles. They propose and rank; the exact test has the last word.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;
use starcut_kernel::edges;
pub(crate) use starcut_kernel::rough::hull;
use starcut_kernel::rough::{Rough, distance, dot, offset, twice_area};

/// How many directions are tried for a square, before the best gap between two is searched.
const MOST_ANGLES: usize = 48;

pub(crate) fn area(ring: &[Rough]) -> f64 {
    ring.windows(2).map(|edge| twice_area(ring[0], edge[0], edge[1])).sum::<f64>() / 2.0
}

/// The extents along the direction at `angle`, and across it.
pub(crate) fn extents(points: &[Rough], angle: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [[cosine, sine], [-sine, cosine]].map(|axis| {
        let along = points.iter().map(|&point| dot(point, axis));
        along.minmax().into_option().map_or(0.0, |(low, high)| high - low)
    })
}

pub(crate) fn diameter(hull: &[Rough]) -> f64 {
    let at = |place: usize| hull[place % hull.len()];
    let (mut opposite, mut longest) = (1, 0.0f64);
    for edge in 0..hull.len() {
        let height = |place| twice_area(at(edge), at(edge + 1), at(place));
        opposite = opposite.max(edge + 1);
        while opposite < edge + hull.len() && height(opposite + 1) > height(opposite) {
            opposite += 1;
        }
        longest = longest.max(distance(at(edge), at(opposite))).max(distance(at(edge + 1), at(opposite)));
    }
    longest
}

/// The angles of about `most` edges of a hull, spread round it.
pub(crate) fn edge_angles(hull: &[Rough], most: usize) -> impl Iterator<Item = f64> {
    edges(hull).step_by(1 + hull.len() / most).map(|(a, b)| libm::atan2(b[1] - a[1], b[0] - a[0]))
}

/// The side and the angle of the smallest square around a hull, or of the first that is `enough` or less.
pub(crate) fn square(hull: &[Rough], enough: f64) -> (f64, f64) {
    let angles = edge_angles(hull, MOST_ANGLES).map(|angle| angle.rem_euclid(FRAC_PI_2));
    let mut best = (f64::INFINITY, 0.0);
    let mut is_wide_at = |angle: f64| {
        let [width, height] = extents(hull, angle);
        if width.max(height) < best.0 {
            best = (width.max(height), angle);
        }
        (width > height, best.0 <= enough)
    };
    let mut before = None;
    for angle in angles.chain([0.0, FRAC_PI_2]).sorted_by(f64::total_cmp) {
        let (is_wide, is_done) = is_wide_at(angle);
        if is_done {
            break;
        }
        // Between two edges, the best angle is where the width meets the height.
        if let Some((mut low, _)) =
            before.replace((angle, is_wide)).filter(|&(_, was_wide)| was_wide != is_wide)
        {
            let mut high = angle;
            for _ in 0..30 {
                let middle = (low + high) / 2.0;
                *if is_wide_at(middle).0 == is_wide { &mut high } else { &mut low } = middle;
            }
        }
    }
    best
}

/// The smallest circle around some points, by Welzl's method. `circle` makes the smallest one through
/// two or three points, of which the first two may be the same, and `holds` tests a point against it.
pub(crate) fn smallest_circle<P: Copy, C>(
    points: &[P],
    circle: impl Fn(P, P, Option<P>) -> C,
    holds: impl Fn(&C, P) -> bool,
) -> C {
    // Points in the order of a hull would be the worst case.
    let order = (0..points.len()).sorted_by_key(|place| place.reverse_bits()).map(|place| points[place]);
    let (order, mut best) = (order.collect_vec(), circle(points[0], points[0], None));
    for (before_a, &a) in order.iter().enumerate() {
        if !holds(&best, a) {
            best = circle(a, a, None);
            for (before_b, &b) in order[..before_a].iter().enumerate() {
                if !holds(&best, b) {
                    best = circle(a, b, None);
                    for &c in &order[..before_b] {
                        if !holds(&best, c) {
                            best = circle(a, b, Some(c));
                        }
                    }
                }
            }
        }
    }
    best
}

/// The center of the smallest circle through two or three points.
pub(crate) fn circumcenter(a: Rough, b: Rough, c: Option<Rough>) -> Rough {
    let shift = c.map_or(0.0, |c| dot(offset(a, c), offset(b, c)) / (2.0 * twice_area(a, b, c)));
    [(a[0] + b[0]) / 2.0 - shift * (b[1] - a[1]), (a[1] + b[1]) / 2.0 + shift * (b[0] - a[0])]
}

/// The radius and the center of the smallest disk around a hull.
pub(crate) fn disk(hull: &[Rough]) -> (f64, Rough) {
    let circle = |a, b, c| {
        let center = circumcenter(a, b, c);
        (distance(center, a), center)
    };
    let holds = |&(radius, center): &(f64, Rough), point| distance(center, point) <= radius * (1.0 + 1e-10);
    if hull.is_empty() { (0.0, [0.0; 2]) } else { smallest_circle(hull, circle, holds) }
}
