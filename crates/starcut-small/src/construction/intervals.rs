//! The greedy intervals: from the first corner on, each as long as one piece can hold.

use itertools::Itertools;
use starcut_kernel::Number;
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Interrupted, Piece};

use super::frame::unit_bound;
use super::outline::{Outline, Stop};
use super::pocket;
use super::reach::{self, Limit};
use crate::witness::fitted;

/// An interval that reaches a corner.
pub(super) struct Interval {
    pub start: Stop,
    pub end: Stop,
    /// If it fits with no room to spare: a piece that has its witness. Its pocket cannot be thickened.
    pub tie: Option<Piece>,
}

/// The intervals from which pieces are built.
pub(super) struct Cover {
    /// Of all intervals, with the trivial ones that lie inside an edge.
    pub count: Number,
    /// Those that are not trivial.
    pub intervals: Vec<Interval>,
    /// The polygon itself, if it is within the bound. Then there are no `intervals`.
    pub whole: Option<Piece>,
}

impl Cover {
    pub fn new(outline: &Outline, fit: Fit, budget: &Budget) -> Result<Self, Interrupted> {
        if let Some(whole) = whole(outline, fit, budget)? {
            return Ok(Self { count: Number::from(1), intervals: Vec::new(), whole: Some(whole) });
        }
        let mut intervals = Vec::new();
        let count = walk(outline, fit, Limit::Strict, budget, |start, end| {
            let interval = with_ties(outline, Interval { start, end, tie: None }, fit, budget)?;
            let end = interval.end.clone();
            intervals.push(interval);
            Ok(end)
        })?;
        Ok(Self { count, intervals, whole: None })
    }
}

/// No fewer intervals that fit can cover the ring from its first corner.
pub(super) fn fewest(outline: &Outline, fit: Fit, budget: &Budget) -> Result<Number, Interrupted> {
    walk(outline, fit, Limit::Loose, budget, |_, end| Ok(end))
}

/// Counts the intervals. `settle` is given the ends of each that is not trivial, and has the last word on
/// where it ends.
fn walk(
    outline: &Outline,
    fit: Fit,
    limit: Limit,
    budget: &Budget,
    mut settle: impl FnMut(Stop, Stop) -> Result<Stop, Interrupted>,
) -> Result<Number, Interrupted> {
    let (mut count, mut at) = (Number::default(), outline.corner(0));
    while at.edge < outline.end() {
        budget.check()?;
        let (trivial, start) = skip_trivial(outline, at, fit, limit);
        let end = reach::furthest(outline, &start, fit, limit, budget)?;
        at = settle(start, end)?;
        count = count + trivial + Number::from(1);
    }
    Ok(count)
}

/// How many intervals from `start` end inside its edge, and where the last of them does.
fn skip_trivial(outline: &Outline, start: Stop, fit: Fit, limit: Limit) -> (Number, Stop) {
    let (edge, one) = (outline.edge(start.edge), Number::from(1));
    let stride = edge.share(limit.longest_segment(fit, edge.direction));
    let count = ((&one - &start.share) / &stride).ceil() - one;
    let stop = edge.stop(start.share + &count * stride);
    (count, stop)
}

fn whole(outline: &Outline, fit: Fit, budget: &Budget) -> Result<Option<Piece>, Interrupted> {
    let (trivial, start) = skip_trivial(outline, outline.corner(0), fit, Limit::Loose);
    let may_fit = trivial.is_zero()
        && reach::furthest(outline, &start, fit, Limit::Loose, budget)?.edge == outline.end();
    Ok(may_fit.then(|| pocket::witnessed(Piece::new(outline.ring().to_vec()), fit)).flatten())
}

/// Extends an interval over corners that fit exactly, as long as its pocket needs no thickening. Otherwise
/// a saw whose teeth are just as high as the size would take an interval for each tooth.
fn with_ties(
    outline: &Outline,
    mut interval: Interval,
    fit: Fit,
    budget: &Budget,
) -> Result<Interval, Interrupted> {
    if matches!(fit, Fit::Geodesic | Fit::Perimeter) {
        return Ok(interval);
    }
    let (start, bound) = (&interval.start, unit_bound(fit));
    let tie_up_to = |last: usize| {
        let corners = (start.edge + 1..=last).map(|corner| outline.point(corner));
        let chain = [&start.point].into_iter().chain(corners).cloned().collect_vec();
        let witness = fitted(Piece::new(chain), &bound)?;
        let bends = outline.bends(start.located(), (outline.point(last), last));
        let parts = pocket::parts(pocket::ring(&witness.ring, bends));
        (parts.is_empty() || pocket::joined(&parts).is_some()).then_some(witness)
    };
    let mut tie = None;
    let last = reach::gallop([interval.end.edge, outline.end()], budget, |_, to| {
        tie_up_to(to).map(|witness| tie = Some(witness)).is_some()
    })?;
    if tie.is_some() {
        (interval.end, interval.tie) = (outline.corner(last), tie);
    }
    Ok(interval)
}
