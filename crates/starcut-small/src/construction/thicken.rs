//! Moving a corner a little way into the polygon, so that shortest paths keep clear of it.

use starcut_kernel::{Number, Point, orientation};

/// The corner `at`, moved by about `depth` to the inner side of both its edges. A convex corner stays,
/// since no shortest path passes it.
pub(super) fn moved_inwards([before, at, after]: [&Point; 3], depth: &Number) -> Point {
    let turn = orientation(before, at, after);
    if turn.is_left() {
        return at.clone();
    }
    let [arriving, leaving] = [(before, at), (at, after)].map(|(from, to)| scaled(from.offset_to(to)));
    let inwards = if turn.is_collinear() {
        [-leaving[1].clone(), leaving[0].clone()]
    } else {
        // The direction between the two edges' extensions.
        scaled([0, 1].map(|axis| &arriving[axis] - &leaving[axis]))
    };
    let along = |[x, y]: [Number; 2]| Point::new(at.x() + x * depth, at.y() + y * depth);
    // The mean normal is added so that a nearly straight corner moves well off its edges.
    let normal = [-leaving[1].to_f64() - arriving[1].to_f64(), leaving[0].to_f64() + arriving[0].to_f64()];
    let short = along([0, 1].map(|axis| {
        let part = inwards[axis].to_f64() + normal[axis] / 2.0;
        Number::from((part * 100.0).round() as i64) / Number::from(100)
    }));
    let is_inside = orientation(before, at, &short).is_left() && orientation(at, after, &short).is_left();
    if is_inside { short } else { along(inwards) }
}

/// A vector that is not zero, scaled so that its larger coordinate is 1 or -1.
fn scaled(vector: [Number; 2]) -> [Number; 2] {
    let larger = vector[0].abs().max(vector[1].abs());
    vector.map(|part| part / &larger)
}
