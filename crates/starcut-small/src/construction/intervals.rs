//! The greedy intervals: from the first corner on, each as long as one piece can hold.

use itertools::Itertools;
use starcut_kernel::Number;
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Interrupted, Piece};

use super::pocket;
use super::reach::Greedy;
use super::ring::{MeasuredRing, Stop};
use super::shapes::Limit;
use crate::faces::faces;
use crate::scaled::unit_bound;
use crate::witness::fitted;

/// An interval that reaches a corner.
pub(super) struct Interval {
    pub start: Stop,
    pub end: Stop,
    /// If it fits with no room to spare: a piece that has its witness. Its pocket cannot be thickened.
    pub tie: Option<Piece>,
}

/// The intervals from which pieces are built.
pub(super) struct GreedyCover<'a> {
    pub greedy: Greedy<'a>,
    /// Of all intervals, with the trivial ones that lie inside an edge.
    pub count: Number,
    /// Those that are not trivial.
    pub intervals: Vec<Interval>,
    /// The polygon itself, if it is within the bound. Then there are no `intervals`.
    pub whole: Option<Piece>,
}

impl<'a> GreedyCover<'a> {
    pub fn new(ring: &'a MeasuredRing, fit: Fit, budget: &'a Budget) -> Result<Self, Interrupted> {
        let greedy = Greedy { ring, fit, limit: Limit::Strict, budget };
        if let Some(whole) = whole(Greedy { limit: Limit::Loose, ..greedy })? {
            return Ok(Self { greedy, count: Number::from(1), intervals: Vec::new(), whole: Some(whole) });
        }
        let mut intervals = Vec::new();
        let count = walk(greedy, |start, end| {
            let interval = with_ties(greedy, Interval { start, end, tie: None })?;
            let end = interval.end.clone();
            intervals.push(interval);
            Ok(end)
        })?;
        Ok(Self { greedy, count, intervals, whole: None })
    }
}

/// No fewer intervals that fit can cover the ring from its first corner.
pub(super) fn fewest(ring: &MeasuredRing, fit: Fit, budget: &Budget) -> Result<Number, Interrupted> {
    walk(Greedy { ring, fit, limit: Limit::Loose, budget }, |_, end| Ok(end))
}

/// Counts the intervals. `settle` is given the ends of each that is not trivial, and has the last word on
/// where it ends.
fn walk(
    greedy: Greedy,
    mut settle: impl FnMut(Stop, Stop) -> Result<Stop, Interrupted>,
) -> Result<Number, Interrupted> {
    let (mut count, mut at) = (Number::default(), greedy.ring.corner(0));
    while at.edge < greedy.ring.end() {
        greedy.budget.check()?;
        let (trivial, start) = skip_trivial(greedy, at);
        let end = greedy.furthest(&start)?;
        at = settle(start, end)?;
        count = count + trivial + Number::from(1);
    }
    Ok(count)
}

/// How many intervals from `start` end inside its edge, and where the last of them does.
fn skip_trivial(Greedy { ring, fit, limit, .. }: Greedy, start: Stop) -> (Number, Stop) {
    let (edge, one) = (ring.edge(start.edge), Number::from(1));
    let stride = edge.share(limit.longest_segment(fit, edge.direction));
    let count = ((&one - &start.share) / &stride).ceil() - one;
    let stop = edge.stop(start.share + &count * stride);
    (count, stop)
}

fn whole(greedy @ Greedy { ring, fit, .. }: Greedy) -> Result<Option<Piece>, Interrupted> {
    let (trivial, start) = skip_trivial(greedy, ring.corner(0));
    let may_fit = trivial.is_zero() && greedy.furthest(&start)?.edge == ring.end();
    Ok(may_fit.then(|| pocket::witnessed(Piece::new(ring.points.to_vec()), fit)).flatten())
}

/// Extends an interval over corners that fit exactly, as long as its pocket needs no thickening. Otherwise
/// a saw whose teeth are just as high as the size would take an interval for each tooth.
fn with_ties(greedy: Greedy, mut interval: Interval) -> Result<Interval, Interrupted> {
    let Greedy { ring, fit, .. } = greedy;
    if matches!(fit, Fit::Geodesic | Fit::Perimeter) {
        return Ok(interval);
    }
    let (start, bound) = (&interval.start, unit_bound(fit));
    let tie_up_to = |last: usize| {
        let corners = (start.edge + 1..=last).map(|corner| ring.point(corner));
        let chain = [&start.point].into_iter().chain(corners).cloned().collect_vec();
        let witness = fitted(Piece::new(chain), &bound)?;
        let bends = ring.bends(start.located(), (ring.point(last), last));
        let parts = faces(pocket::ring(&witness.ring, bends), &[]);
        (parts.is_empty() || pocket::joined(&parts).is_some()).then_some(witness)
    };
    let mut tie = None;
    let last =
        greedy.gallop(interval.end.edge, |_, to| tie_up_to(to).map(|found| tie = Some(found)).is_some())?;
    if tie.is_some() {
        (interval.end, interval.tie) = (ring.corner(last), tie);
    }
    Ok(interval)
}
