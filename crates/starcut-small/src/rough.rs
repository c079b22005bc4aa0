//! Sizes in doubles. They propose and rank; the exact test has the last word.

use std::f64::consts::FRAC_PI_2;

use itertools::Itertools;

pub(crate) type Vector = [f64; 2];

/// How many directions are tried for a square, before the best gap between two is searched.
const MOST_ANGLES: usize = 48;

pub(crate) fn distance(a: Vector, b: Vector) -> f64 {
    let [dx, dy] = [a[0] - b[0], a[1] - b[1]];
    (dx * dx + dy * dy).sqrt()
}

fn cross(a: Vector, b: Vector, c: Vector) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

pub(crate) fn area(ring: &[Vector]) -> f64 {
    ring.windows(2).map(|edge| cross(ring[0], edge[0], edge[1])).sum::<f64>() / 2.0
}

pub(crate) fn hull(points: impl IntoIterator<Item = Vector>) -> Vec<Vector> {
    let sorted =
        points.into_iter().sorted_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))).collect_vec();
    let mut hull = Vec::new();
    for is_upper in [false, true] {
        let floor = hull.len();
        for place in 0..sorted.len() {
            let point = sorted[if is_upper { sorted.len() - 1 - place } else { place }];
            while matches!(hull[floor..], [.., a, b] if cross(a, b, point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
    }
    hull
}

/// The extents along the direction at `angle`, and across it.
pub(crate) fn extents(points: &[Vector], angle: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [[cosine, sine], [-sine, cosine]].map(|[x, y]| {
        let along = points.iter().map(|point| point[0] * x + point[1] * y);
        along.minmax().into_option().map_or(0.0, |(low, high)| high - low)
    })
}

pub(crate) fn diameter(hull: &[Vector]) -> f64 {
    let at = |place: usize| hull[place % hull.len()];
    let (mut opposite, mut longest) = (1, 0.0f64);
    for edge in 0..hull.len() {
        let height = |place| cross(at(edge), at(edge + 1), at(place));
        opposite = opposite.max(edge + 1);
        while opposite < edge + hull.len() && height(opposite + 1) > height(opposite) {
            opposite += 1;
        }
        longest = longest.max(distance(at(edge), at(opposite))).max(distance(at(edge + 1), at(opposite)));
    }
    longest
}

/// The side and the angle of the smallest square around a hull, or of the first that is `enough` or less.
pub(crate) fn square(hull: &[Vector], enough: f64) -> (f64, f64) {
    let edges = hull.iter().circular_tuple_windows().step_by(1 + hull.len() / MOST_ANGLES);
    let angles = edges.map(|(a, b)| libm::atan2(b[1] - a[1], b[0] - a[0]).rem_euclid(FRAC_PI_2));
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

/// The smallest circle around `count` points, by Welzl's method.
/// `circle` makes one through some places, and `holds` tests a place against it.
pub(crate) fn smallest_circle<C>(
    count: usize,
    circle: impl Fn(&[usize]) -> C,
    holds: impl Fn(&C, usize) -> bool,
) -> C {
    // Points in the order of a hull would be the worst case.
    let order = (0..count).sorted_by_key(|place| place.reverse_bits()).collect_vec();
    let mut best = circle(&[0]);
    for (before_a, &a) in order.iter().enumerate() {
        if !holds(&best, a) {
            best = circle(&[a]);
            for (before_b, &b) in order[..before_a].iter().enumerate() {
                if !holds(&best, b) {
                    best = circle(&[a, b]);
                    for &c in &order[..before_b] {
                        if !holds(&best, c) {
                            best = circle(&[a, b, c]);
                        }
                    }
                }
            }
        }
    }
    best
}

/// The radius and the center of the smallest disk around a hull.
pub(crate) fn disk(hull: &[Vector]) -> (f64, Vector) {
    let circle = |places: &[usize]| {
        let [a, b] = [places[0], places[places.len().min(2) - 1]].map(|place| hull[place]);
        let middle = [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0];
        let shift = places.get(2).map_or(0.0, |&c| {
            let c = hull[c];
            ((c[0] - a[0]) * (c[0] - b[0]) + (c[1] - a[1]) * (c[1] - b[1])) / (2.0 * cross(a, b, c))
        });
        let center = [middle[0] - shift * (b[1] - a[1]), middle[1] + shift * (b[0] - a[0])];
        (distance(center, a), center)
    };
    match hull {
        [] => (0.0, [0.0; 2]),
        _ => smallest_circle(hull.len(), circle, |&(radius, center), place| {
            distance(center, hull[place]) <= radius * (1.0 + 1e-10)
        }),
    }
}
