//! The edges and diagonals of a polygon without holes, as steps from a corner to a later one.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Budget, CornerId, Interrupted, Seen, Triangulation, parallel};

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
    pub steps: Vec<Step>,
    first_steps: Vec<usize>,
    /// The starts of the steps, by end.
    starts: Vec<u32>,
    first_starts: Vec<usize>,
}

impl<'a> Graph<'a> {
    /// With `notches_only`, diagonals without a reflex end are left out.
    pub fn new(
        triangulation: &'a Triangulation,
        notches_only: bool,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let polygon = triangulation.polygon();
        let count = polygon.corner_count();
        let may_cut: Vec<bool> =
            polygon.corners().map(|corner| !notches_only || polygon.is_reflex(corner)).collect();
        let found = parallel::map_stretches(count, |corners| {
            let mut pairs: Vec<[u32; 2]> = Vec::new();
            for corner in corners.filter(|&corner| may_cut[corner]) {
                budget.check()?;
                let triangle = triangulation.edge_side(CornerId::new(corner)).triangle;
                triangulation.look(&polygon.points()[corner], triangle, |seen| {
                    if let Seen::Corner { corner: other, grazing: false } = seen
                        && (other.index() > corner || !may_cut[other.index()])
                    {
                        pairs.push([corner.min(other.index()) as u32, corner.max(other.index()) as u32]);
                    }
                });
            }
            Ok(pairs)
        });
        let mut found = found.into_iter().collect::<Result<Vec<_>, _>>()?;
        found.push((1..count as u32).map(|to| [to - 1, to]).chain([[0, count as u32 - 1]]).collect());
        // Two passes of a counting sort bring them in order.
        let (starts, first_starts) = filed(count, found.iter().flatten().map(|&[from, to]| (to, from)));
        drop(found);
        let by_end = (0..count).flat_map(|to| {
            starts[first_starts[to]..first_starts[to + 1]].iter().map(move |&from| (from, to as u32))
        });
        let (ends, first_ends) = filed(count, by_end);
        let (mut steps, mut first_steps) = (Vec::with_capacity(ends.len()), vec![0]);
        for from in 0..count {
            let ends = ends[first_ends[from]..first_ends[from + 1]].iter().dedup();
            steps.extend(ends.map(|&to| Step { from, to: to as usize }));
            first_steps.push(steps.len());
        }
        let (starts, first_starts) =
            filed(count, steps.iter().map(|step| (step.to as u32, step.from as u32)));
        Ok(Self { triangulation, points: polygon.points(), steps, first_steps, starts, first_starts })
    }

    /// The starts of the steps that end at `corner`, in increasing order.
    pub fn arriving(&self, corner: usize) -> &[u32] {
        &self.starts[self.first_starts[corner]..self.first_starts[corner + 1]]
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

/// The values in the order of their keys, which are below `count`, and where those of each key begin.
fn filed(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> (Vec<u32>, Vec<usize>) {
    let mut firsts = vec![0; count + 2];
    pairs.clone().for_each(|(key, _)| firsts[key as usize + 2] += 1);
    (2..firsts.len()).for_each(|key| firsts[key] += firsts[key - 1]);
    let mut values = vec![0; firsts[count + 1]];
    pairs.for_each(|(key, value)| {
        values[firsts[key as usize + 1]] = value;
        firsts[key as usize + 1] += 1;
    });
    (values, firsts)
}
