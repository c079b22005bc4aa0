//! What corresponding corners see in both polygons at once.

use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_polygon::{Budget, CornerId, Interrupted, Seen, Triangulation};

/// An edge, or a diagonal of both polygons.
#[derive(Clone, Copy)]
struct Step {
    to: CornerId,
    /// Roughly the cosine of the smallest angle at which it passes the boundary.
    crowding: f32,
}

pub struct Sight<'a> {
    points: [&'a [Point]; 2],
    /// For each corner, in increasing order, those that it sees on both sides; itself too. A line of
    /// sight may graze the boundary.
    views: Vec<Vec<CornerId>>,
    /// For each corner, in increasing order. These touch the boundary only at their ends.
    steps: Vec<Vec<Step>>,
}

impl<'a> Sight<'a> {
    pub fn new(triangulations: &'a [Triangulation; 2], budget: &Budget) -> Result<Self, Interrupted> {
        let points = triangulations.each_ref().map(|triangulation| triangulation.polygon().points());
        let (mut views, mut steps) = (Vec::new(), Vec::new());
        for corner in triangulations[0].polygon().corners() {
            budget.check()?;
            let [(mut view, own), (view_in_b, in_b)] = triangulations.each_ref().map(|one| look(one, corner));
            view.retain(|seen| view_in_b.binary_search(seen).is_ok());
            view.shrink_to_fit();
            views.push(view);
            let common =
                own.iter().merge_join_by(&in_b, |a, b| a.to.cmp(&b.to)).filter_map(|pair| pair.both());
            steps.push(common.map(|(a, b)| Step { crowding: a.crowding.max(b.crowding), ..*a }).collect());
        }
        Ok(Self { points, views, steps })
    }

    pub fn corner_count(&self) -> usize {
        self.views.len()
    }

    pub fn view(&self, corner: usize) -> &[CornerId] {
        &self.views[corner]
    }

    pub fn sees(&self, corner: usize, other: usize) -> bool {
        self.views[corner].binary_search(&CornerId::new(other)).is_ok()
    }

    /// The corners from `low` to `high` that `corner` sees.
    pub fn seen_within(&self, corner: usize, [low, high]: [usize; 2]) -> impl Iterator<Item = usize> {
        let view = &self.views[corner];
        let rest = &view[view.partition_point(|seen| seen.index() < low)..];
        rest.iter().map(|seen| seen.index()).take_while(move |&seen| seen <= high)
    }

    /// The corners from `low` to `high` to which `corner` has a step.
    pub fn steps_within(&self, corner: usize, [low, high]: [usize; 2]) -> impl Iterator<Item = usize> {
        let steps = &self.steps[corner];
        let rest = &steps[steps.partition_point(|step| step.to.index() < low)..];
        rest.iter().map(|step| step.to.index()).take_while(move |&to| to <= high)
    }

    /// Whether `center` is on or left of the line from `from` to `to`, on both sides.
    pub fn faces(&self, center: usize, from: usize, to: usize) -> bool {
        center == from
            || center == to
            || self.points.iter().all(|at| !orientation(&at[from], &at[to], &at[center]).is_right())
    }

    /// How near a cut comes to leaving a sliver: the cosine of its smallest angle with the boundary.
    pub fn crowding(&self, one: usize, other: usize) -> f32 {
        let seen_from = |from: usize, to| {
            let found = self.steps[from].binary_search_by_key(&to, |step| step.to.index());
            found.map_or(1.0, |index| self.steps[from][index].crowding)
        };
        seen_from(one, other).max(seen_from(other, one))
    }
}

/// The view and the steps of a corner in one polygon.
fn look(triangulation: &Triangulation, corner: CornerId) -> (Vec<CornerId>, Vec<Step>) {
    let polygon = triangulation.polygon();
    let here = polygon.point(corner);
    let mut seen = vec![(corner, true)];
    triangulation.look(here, triangulation.edge_side(corner).triangle, |found| {
        if let Seen::Corner { corner: other, grazing } = found {
            seen.push((other, grazing));
        }
    });
    seen.sort_unstable();
    seen.dedup_by_key(|(other, _)| *other);
    let ends = seen.iter().filter(|&&(other, grazing)| other != corner && !grazing).map(|&(other, _)| other);
    // The order of the corners is also their order by angle, so the nearest misses are next in it.
    let step = |(before, to, after)| {
        let there = polygon.point(to);
        let edges = [polygon.previous(corner), polygon.next(corner)];
        let at_start = edges.map(|end| here.rough_cosine(there, polygon.point(end)));
        let on_the_way = [before, after].map(|near| polygon.point(near));
        let on_the_way =
            on_the_way.map(|near| here.rough_cosine(there, near).min(there.rough_cosine(here, near)));
        Step { to, crowding: at_start.into_iter().chain(on_the_way).fold(-1.0, f64::max) as f32 }
    };
    let mut steps = ends.collect_vec().into_iter().circular_tuple_windows().map(step).collect_vec();
    steps.sort_unstable_by_key(|step| step.to);
    (seen.into_iter().map(|(other, _)| other).collect(), steps)
}
