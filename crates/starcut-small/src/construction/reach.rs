//! How far an interval can reach from a given start.
//!
//! Sizes are measured in doubles here, against a limit a millionth off the true size. Rounding moves a
//! measure by little more than a tenth of that. So an interval that is refused under the loose limit is
//! truly too large, and one admitted under the strict limit truly has room to spare.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_polygon::size::{Fit, convex_hull};
use starcut_polygon::{Budget, Interrupted};

use super::ring::{Edge, Located, MeasuredRing, Stop};
use super::shapes::{Limit, admits, snapped};

/// No segment this long fits any piece.
const TOO_LONG: f64 = 2.1;
/// How closely the end of an interval is searched for.
const RESOLUTION: f64 = 1e-8;

/// The greedy rule: a ring, and what its intervals are held to.
#[derive(Clone, Copy)]
pub(super) struct Greedy<'a> {
    pub ring: &'a MeasuredRing<'a>,
    pub fit: Fit,
    pub limit: Limit,
    pub budget: &'a Budget,
}

impl Greedy<'_> {
    /// The end of the longest interval from `start`. The rest of the edge of `start` must fit.
    pub fn furthest(self, start: &Stop) -> Result<Stop, Interrupted> {
        match self.fit {
            Fit::Geodesic => self.by_geodesic_diameter(start),
            Fit::Perimeter => self.by_perimeter(start),
            _ => self.by_hull(start),
        }
    }

    /// Moves from corner `at` towards the ring's end in strides that `admits`, until it refuses a single step.
    pub fn gallop(
        self,
        mut at: usize,
        mut admits: impl FnMut(usize, usize) -> bool,
    ) -> Result<usize, Interrupted> {
        let (mut stride, mut growth) = (1, 2);
        while stride > 0 && at < self.ring.end() {
            self.budget.check()?;
            let to = self.ring.end().min(at + stride);
            if admits(at, to) {
                (at, stride) = (to, stride * growth);
            } else {
                (stride, growth) = ((to - at) / 2, 1);
            }
        }
        Ok(at)
    }

    /// The last place that `admits` on the edge from corner `last`, or the end of the ring.
    fn stop_beyond(self, last: usize, admits: impl Fn(&Edge, f64) -> bool) -> Stop {
        if last == self.ring.end() {
            return self.ring.corner(last);
        }
        let edge = self.ring.edge(last);
        edge.stop_after(bisect(edge.length(), |distance| admits(&edge, distance)))
    }

    /// For the fits that depend only on the convex hull.
    fn by_hull(self, start: &Stop) -> Result<Stop, Interrupted> {
        let offset = |corner| self.ring.offset(&start.point, self.ring.point(corner));
        let widened = |hull: &[Point], more: &[Point]| {
            let wider = convex_hull(hull.iter().chain(more)).into_iter().cloned().collect_vec();
            admits(&wider, self.fit, self.limit).then_some(wider)
        };
        let mut hull = vec![snapped([0.0; 2]), snapped(offset(start.edge + 1))];
        let last = self.gallop(start.edge + 1, |at, to| {
            let more = (at + 1..=to).map(|corner| snapped(offset(corner))).collect_vec();
            widened(&hull, &more).map(|wider| hull = wider).is_some()
        })?;
        let from = offset(last);
        Ok(self.stop_beyond(last, |edge, distance| {
            widened(&hull, &[snapped([0, 1].map(|axis| from[axis] + distance * edge.direction[axis]))])
                .is_some()
        }))
    }

    /// The perimeter of a pocket is its interval and the shortest way back. It never falls as the interval grows.
    fn by_perimeter(self, start: &Stop) -> Result<Stop, Interrupted> {
        let (ring, limit) = (self.ring, self.limit.value());
        let closes = |length: f64, end: Located| {
            2.0 * length <= limit
                || (length <= limit && length + ring.path_length(start.located(), end) <= limit)
        };
        let mut length = ring.distance(&start.point, ring.point(start.edge + 1));
        let last = self.gallop(start.edge + 1, |at, to| {
            let more: f64 = (at..to).map(|edge| ring.distance(ring.point(edge), ring.point(edge + 1))).sum();
            closes(length + more, (ring.point(to), to)).then(|| length += more).is_some()
        })?;
        Ok(self.stop_beyond(last, |edge, more| closes(length + more, edge.stop_after(more).located())))
    }

    /// The longest shortest path of a pocket joins two tips: ends or convex corners of its interval.
    ///
    /// A tip at distance d cannot be too far away until the interval has grown by `limit - d`, so it is not
    /// measured again before.
    fn by_geodesic_diameter(self, start: &Stop) -> Result<Stop, Interrupted> {
        let (ring, limit) = (self.ring, self.limit.value());
        let tip = |number| if number == start.edge { start.located() } else { (ring.point(number), number) };
        // The bits of positive doubles are in their order.
        let due_at = |length: f64, number: usize| Reverse((length.to_bits(), number));
        let mut waiting = BinaryHeap::from([due_at(limit, start.edge)]);
        let mut length = ring.distance(&start.point, ring.point(start.edge + 1));
        for last in start.edge + 1..ring.end() {
            let [before, from, to] = [last - 1, last, last + 1].map(|corner| ring.point(corner));
            if orientation(before, from, to).is_left() {
                waiting.push(due_at(length + limit, last));
            }
            length += ring.distance(from, to);
            let mut due = Vec::new();
            while let Some(&Reverse((_, number))) = waiting.peek().filter(|next| next.0.0 < length.to_bits())
            {
                self.budget.check()?;
                waiting.pop();
                due.push((ring.path_length(tip(number), (to, last + 1)), number));
            }
            if due.iter().all(|&(distance, _)| distance <= limit) {
                waiting.extend(due.into_iter().map(|(far, number)| due_at(length + (limit - far), number)));
                continue;
            }
            // Distance is convex along an edge, so only the tips too far from its end matter.
            due.retain(|&(distance, _)| distance > limit);
            due.sort_by(|a, b| b.0.total_cmp(&a.0));
            let edge = ring.edge(last);
            let mut reach = edge.length().min(TOO_LONG);
            let mut end = edge.stop_after(reach);
            for (_, number) in due {
                self.budget.check()?;
                let is_near = |end: &Stop| ring.path_length(tip(number), end.located()) <= limit;
                if !is_near(&end) {
                    reach = bisect(reach, |distance| is_near(&edge.stop_after(distance)));
                    end = edge.stop_after(reach);
                }
            }
            return Ok(end);
        }
        Ok(ring.corner(ring.end()))
    }
}

/// The greatest distance along an edge that `admits`, given one that it refuses.
fn bisect(refused: f64, mut admits: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0.0, refused.min(TOO_LONG));
    while high - low > RESOLUTION {
        let middle = (low + high) / 2.0;
        *if admits(middle) { &mut low } else { &mut high } = middle;
    }
    low
}
