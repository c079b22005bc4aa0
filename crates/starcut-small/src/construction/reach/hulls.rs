//! The reach of an interval for the fits that depend only on its convex hull.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::size::{Fit, convex_hull};
use starcut_polygon::{Budget, Interrupted};

use super::shapes::{admits, snapped};
use super::{Limit, bisect, gallop};
use crate::construction::outline::{Outline, Stop};

pub(super) fn by_hull(
    outline: &Outline,
    start: &Stop,
    fit: Fit,
    limit: Limit,
    budget: &Budget,
) -> Result<Stop, Interrupted> {
    let offset = |corner| outline.offset(&start.point, outline.point(corner));
    let widened = |hull: &[Point], more: &[Point]| {
        let wider = convex_hull(hull.iter().chain(more)).into_iter().cloned().collect_vec();
        admits(&wider, fit, limit).then_some(wider)
    };
    let mut hull = vec![snapped([0.0; 2]), snapped(offset(start.edge + 1))];
    let last = gallop([start.edge + 1, outline.end()], budget, |at, to| {
        let more = (at + 1..=to).map(|corner| snapped(offset(corner))).collect_vec();
        widened(&hull, &more).map(|wider| hull = wider).is_some()
    })?;
    if last == outline.end() {
        return Ok(outline.corner(last));
    }
    let (edge, from) = (outline.edge(last), offset(last));
    Ok(edge.stop_after(bisect(edge.length(), |distance| {
        widened(&hull, &[snapped([0, 1].map(|axis| from[axis] + distance * edge.direction[axis]))]).is_some()
    })))
}
