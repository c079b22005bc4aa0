//! Plane geometry in doubles. It may propose and rank; only the exact predicates decide.

/// A point or a vector, as [`Point::approx`](crate::Point::approx) gives it.
pub type Rough = [f64; 2];

/// The vector between two points.
#[inline]
pub fn offset(from: Rough, to: Rough) -> Rough {
    [to[0] - from[0], to[1] - from[1]]
}

/// The point a `share` of the way from one point to another.
#[inline]
pub fn between(from: Rough, to: Rough, share: f64) -> Rough {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

/// The dot product of two vectors.
#[inline]
pub fn dot(one: Rough, other: Rough) -> f64 {
    one[0] * other[0] + one[1] * other[1]
}

/// The distance between two points.
#[inline]
pub fn distance(from: Rough, to: Rough) -> f64 {
    dot(offset(from, to), offset(from, to)).sqrt()
}

/// Twice the area of a triangle: positive if it is counter-clockwise.
#[inline]
pub fn twice_area(a: Rough, b: Rough, c: Rough) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The distance of a point from a segment.
#[inline]
pub fn distance_to_segment(point: Rough, [from, to]: [Rough; 2]) -> f64 {
    let (point, along) = (offset(from, point), offset(from, to));
    let share = dot(point, along) / dot(along, along);
    // A segment without length gives NaN, and is then its first end.
    let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
    distance(point, along.map(|part| share * part))
}

/// The extreme points, counter-clockwise from the leftmost.
pub fn hull(points: impl IntoIterator<Item = Rough>) -> Vec<Rough> {
    let mut sorted = Vec::from_iter(points);
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull = Vec::new();
    for is_upper in [false, true] {
        let floor = hull.len();
        for place in 0..sorted.len() {
            let point = sorted[if is_upper { sorted.len() - 1 - place } else { place }];
            while matches!(hull[floor..], [.., a, b] if twice_area(a, b, point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
    }
    hull
}

/// The width of the narrowest strip that holds a convex, counter-clockwise ring.
pub fn width(ring: &[Rough]) -> f64 {
    let at = |place: usize| ring[if place < ring.len() { place } else { place - ring.len() }];
    // Straight corners give heights that differ only by rounding, and must not stop the climb.
    let noise = ring.iter().flatten().fold(0.0, |most, value| value.abs().max(most)) * 1e-14;
    let (mut opposite, mut least) = (0, f64::INFINITY);
    for edge in 0..ring.len() {
        let (from, to) = (at(edge), at(edge + 1));
        let length = distance(from, to);
        opposite = opposite.max(edge + 1);
        let mut height = twice_area(from, to, at(opposite));
        while opposite + 1 < edge + ring.len()
            && let next = twice_area(from, to, at(opposite + 1))
            && next + noise * length >= height
        {
            (opposite, height) = (opposite + 1, next);
        }
        least = least.min(height / length);
    }
    least
}
