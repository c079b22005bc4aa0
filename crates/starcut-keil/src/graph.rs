//! The edges and diagonals of a polygon without holes, as steps from a corner to a later one.

use std::ops::Range;

use starcut_kernel::Point;
use starcut_polygon::{Budget, CornerId, Interrupted, Triangulation};

#[derive(Clone, Copy)]
pub struct Step {
    pub from: usize,
    pub to: usize,
}

/// Steps are numbered by start, then by end. At each corner that is also their order by angle.
/// The last edge counts as a step from the first corner to the last: it has the whole polygon behind it.
pub struct Graph<'a> {
    pub triangulation: &'a Triangulation,
    pub points: &'a [Point],
    pub is_reflex: Vec<bool>,
    pub steps: Vec<Step>,
    first_steps: Vec<usize>,
}

impl<'a> Graph<'a> {
    /// With `notches_only`, diagonals without a reflex end are left out.
    pub fn new(
        triangulation: &'a Triangulation,
        notches_only: bool,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let polygon = triangulation.polygon();
        let is_reflex: Vec<bool> = polygon.corners().map(|corner| polygon.is_reflex(corner)).collect();
        let count = is_reflex.len();
        let mut ends: Vec<Vec<usize>> =
            (1..=count).map(|next| (next < count).then_some(next).into_iter().collect()).collect();
        ends[0].push(count - 1);
        for corner in (0..count).filter(|&corner| is_reflex[corner] || !notches_only) {
            budget.check()?;
            for other in triangulation.visible_corners(CornerId::new(corner)) {
                ends[corner.min(other.index())].push(corner.max(other.index()));
            }
        }
        let (mut steps, mut first_steps) = (Vec::new(), vec![0]);
        for (from, mut ends) in ends.into_iter().enumerate() {
            ends.sort_unstable();
            ends.dedup();
            steps.extend(ends.into_iter().map(|to| Step { from, to }));
            first_steps.push(steps.len());
        }
        Ok(Self { triangulation, points: polygon.points(), is_reflex, steps, first_steps })
    }

    /// The steps that start at `corner`. The first is its edge.
    #[inline]
    pub fn leaving(&self, corner: usize) -> Range<usize> {
        self.first_steps[corner]..self.first_steps[corner + 1]
    }

    /// The steps that start at `corner` and end at or before `last`.
    #[inline]
    pub fn leaving_within(&self, corner: usize, last: usize) -> Range<usize> {
        let all = self.leaving(corner);
        all.start..all.start + self.steps[all].partition_point(|step| step.to <= last)
    }

    /// The farthest corner with a step from `corner`, which must not be the last one.
    pub fn farthest(&self, corner: usize) -> usize {
        self.steps[self.leaving(corner).end - 1].to
    }

    #[inline]
    pub fn is_edge(&self, step: usize) -> bool {
        self.steps[step].from + 1 == self.steps[step].to
    }

    #[inline]
    pub fn ends(&self, step: usize) -> [&'a Point; 2] {
        [&self.points[self.steps[step].from], &self.points[self.steps[step].to]]
    }
}
