//! Containment and visibility, by testing every edge.

use starcut_kernel::{Point, edges, on_segment, orientation, segments_cross};
use starcut_polygon::Polygon;

/// Whether `point` lies in the polygon, boundary included.
pub fn contains(polygon: &Polygon, point: &Point) -> bool {
    let passes_above = |&(a, b): &(&Point, &Point)| {
        let (low, high) = (a.min(b), a.max(b));
        low <= point && point < high && orientation(low, high, point).is_right()
    };
    let all = || polygon.rings().flat_map(edges);
    all().any(|(a, b)| on_segment(a, b, point)) || all().filter(passes_above).count() % 2 == 1
}

/// Whether the segment from `eye` to `target` lies in a polygon without holes, boundary included.
pub fn sees(polygon: &Polygon, eye: &Point, target: &Point) -> bool {
    contains(polygon, eye) && stays_inside(polygon, eye, target)
}

/// Like [`sees`], for an `eye` that is known to be in the polygon.
pub fn stays_inside(polygon: &Polygon, eye: &Point, target: &Point) -> bool {
    polygon.corners().all(|corner| {
        let [before, here, after] =
            [polygon.previous(corner), corner, polygon.next(corner)].map(|corner| polygon.point(corner));
        let is_behind = |from, to| orientation(from, to, target).is_right();
        if on_segment(eye, target, here) {
            let behind = [is_behind(before, here), is_behind(here, after)];
            if polygon.is_reflex(corner) { behind != [true; 2] } else { behind == [false; 2] }
        } else if eye != after && on_segment(here, after, eye) {
            !is_behind(here, after)
        } else {
            !segments_cross(eye, target, here, after)
        }
    })
}
