//! The reach of an interval for the fits that depend on shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use starcut_kernel::orientation;
use starcut_polygon::{Budget, Interrupted};

use super::{TOO_LONG, bisect, gallop};
use crate::construction::outline::{Located, Outline, Stop};

/// The perimeter of a pocket is its interval and the shortest way back. It never falls as the interval grows.
pub(super) fn by_perimeter(
    outline: &Outline,
    start: &Stop,
    limit: f64,
    budget: &Budget,
) -> Result<Stop, Interrupted> {
    let closes = |length: f64, end: Located| {
        2.0 * length <= limit
            || (length <= limit && length + outline.path_length(start.located(), end) <= limit)
    };
    let mut length = outline.distance(&start.point, outline.point(start.edge + 1));
    let last = gallop([start.edge + 1, outline.end()], budget, |at, to| {
        let more: f64 =
            (at..to).map(|edge| outline.distance(outline.point(edge), outline.point(edge + 1))).sum();
        closes(length + more, (outline.point(to), to)).then(|| length += more).is_some()
    })?;
    if last == outline.end() {
        return Ok(outline.corner(last));
    }
    let edge = outline.edge(last);
    Ok(edge.stop_after(bisect(edge.length(), |more| closes(length + more, edge.stop_after(more).located()))))
}

/// The longest shortest path of a pocket joins two tips: ends or convex corners of its interval.
///
/// A tip at distance d cannot be too far away until the interval has grown by `limit - d`, so it is not
/// measured again before.
pub(super) fn by_geodesic_diameter(
    outline: &Outline,
    start: &Stop,
    limit: f64,
    budget: &Budget,
) -> Result<Stop, Interrupted> {
    let tip = |number| if number == start.edge { start.located() } else { (outline.point(number), number) };
    // The bits of positive doubles are in their order.
    let due_at = |length: f64, number: usize| Reverse((length.to_bits(), number));
    let mut waiting = BinaryHeap::from([due_at(limit, start.edge)]);
    let mut length = outline.distance(&start.point, outline.point(start.edge + 1));
    for last in start.edge + 1..outline.end() {
        let [before, from, to] = [last - 1, last, last + 1].map(|corner| outline.point(corner));
        if orientation(before, from, to).is_left() {
            waiting.push(due_at(length + limit, last));
        }
        length += outline.distance(from, to);
        let mut due = Vec::new();
        while let Some(&Reverse((_, number))) = waiting.peek().filter(|next| next.0.0 < length.to_bits()) {
            budget.check()?;
            waiting.pop();
            due.push((outline.path_length(tip(number), (to, last + 1)), number));
        }
        if due.iter().all(|&(distance, _)| distance <= limit) {
            waiting.extend(
                due.into_iter().map(|(distance, number)| due_at(length + (limit - distance), number)),
            );
            continue;
        }
        // Distance is convex along an edge, so only the tips too far from its end matter.
        due.retain(|&(distance, _)| distance > limit);
        due.sort_by(|a, b| b.0.total_cmp(&a.0));
        let edge = outline.edge(last);
        let mut reach = edge.length().min(TOO_LONG);
        let mut end = edge.stop_after(reach);
        for (_, number) in due {
            budget.check()?;
            let is_near = |end: &Stop| outline.path_length(tip(number), end.located()) <= limit;
            if !is_near(&end) {
                reach = bisect(reach, |distance| is_near(&edge.stop_after(distance)));
                end = edge.stop_after(reach);
            }
        }
        return Ok(end);
    }
    Ok(outline.corner(outline.end()))
}
