//! What the separator recurrence knows about its centers: views, stops, neighbours and bounds.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use starcut_kernel::{Orientation, Point, on_segment, orientation};
use starcut_polygon::{Budget, Interrupted, Seen};

use crate::boundary::RunCosts;
use crate::{BoundaryTable, Center, CenterId, Outline, View};

/// A bound that no solution meets.
pub const NEVER: usize = 1 << 30;

pub struct Sites<'a> {
    pub outline: &'a Outline<'a>,
    pub centers: &'a [Center],
    pub views: Vec<View>,
    /// The centers that see each point.
    viewers: Vec<Rc<[CenterId]>>,
    /// Whether some center's run of points ends at each point.
    pub is_run_end: Vec<bool>,
    /// Where pockets end that are solved on their own. There every run counts as ending.
    is_pocket_end: Vec<bool>,
    /// The centers that lie in a triangle at each corner.
    by_corner: Vec<Vec<CenterId>>,
    table: BoundaryTable,
    between_runs: Vec<Option<RunCosts>>,
    stops: Vec<Option<Rc<[usize]>>>,
    neighbours: Vec<Option<Rc<[CenterId]>>>,
    chords: HashMap<usize, Rc<[usize]>>,
}

impl<'a> Sites<'a> {
    pub fn new(
        outline: &'a Outline<'a>,
        centers: &'a [Center],
        pocket_ends: &[usize],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let triangulation = outline.triangulation();
        let mut viewers = vec![Vec::new(); outline.size() + 1];
        let mut is_pocket_end = vec![false; outline.size() + 1];
        pocket_ends.iter().for_each(|&end| is_pocket_end[end] = true);
        let mut is_run_end = is_pocket_end.clone();
        let mut by_corner = vec![Vec::new(); triangulation.polygon().corner_count()];
        let mut views = Vec::with_capacity(centers.len());
        for (id, center) in centers.iter().enumerate() {
            budget.check()?;
            let (id, view) = (CenterId::new(id), outline.view(center));
            view.points().for_each(|point| viewers[point].push(id));
            view.runs().iter().for_each(|run| is_run_end[*run.end()] = true);
            triangulation
                .corners(center.triangle)
                .iter()
                .for_each(|corner| by_corner[corner.index()].push(id));
            views.push(view);
        }
        let atoms = views.iter().map(|view| view.atom_runs().collect()).collect();
        Ok(Self {
            outline,
            centers,
            views,
            viewers: viewers.into_iter().map(Rc::from).collect(),
            is_run_end,
            is_pocket_end,
            by_corner,
            table: BoundaryTable::new(outline.size(), atoms, budget)?,
            between_runs: vec![None; centers.len()],
            stops: vec![None; centers.len()],
            neighbours: vec![None; centers.len()],
            chords: HashMap::new(),
        })
    }

    #[inline]
    pub fn at(&self, center: CenterId) -> &'a Point {
        &self.centers[center.index()].point
    }

    #[inline]
    pub fn view(&self, center: CenterId) -> &View {
        &self.views[center.index()]
    }

    #[inline]
    pub fn sees(&self, center: CenterId, point: usize) -> bool {
        self.view(center).run_of(point).is_some()
    }

    pub fn viewers(&self, point: usize) -> Rc<[CenterId]> {
        self.viewers[point].clone()
    }

    /// Whether `center` may stop at `point`, with `next` as its next neighbour. It need not stop
    /// where it sees the next atom and `next` is not in the way: it could take that atom too.
    #[inline]
    pub fn may_yield(&self, center: CenterId, point: usize, next: CenterId) -> bool {
        self.is_free_at(center, point) || self.outline.is_in_the_way(self.at(center), point, self.at(next))
    }

    /// Whether `center` has no triangle of any area to take at the atom after `point`.
    #[inline]
    pub fn is_free_at(&self, center: CenterId, point: usize) -> bool {
        self.is_pocket_end[point]
            || !self.view(center).sees_atom(point)
            || orientation(self.at(center), self.outline.point(point), self.outline.point(point + 1))
                .is_collinear()
    }

    /// The points at which `center` may stop for some other center, in increasing order.
    pub fn stops(&mut self, center: CenterId) -> Rc<[usize]> {
        if let Some(stops) = &self.stops[center.index()] {
            return stops.clone();
        }
        let is_stop = |&point: &usize| {
            let in_the_way =
                |&other: &CenterId| self.outline.is_in_the_way(self.at(center), point, self.at(other));
            self.is_free_at(center, point) || self.viewers[point].iter().any(in_the_way)
        };
        let stops = self.view(center).points().filter(is_stop).collect();
        self.stops[center.index()].insert(stops).clone()
    }

    /// All centers that `center` sees, and some that are only near what it sees.
    pub fn neighbours(&mut self, center: CenterId) -> Rc<[CenterId]> {
        if let Some(neighbours) = &self.neighbours[center.index()] {
            return neighbours.clone();
        }
        let (triangulation, Center { point, triangle }) =
            (self.outline.triangulation(), &self.centers[center.index()]);
        let mut corners = HashSet::<_>::new();
        triangulation.look(point, *triangle, |seen| {
            if let Seen::Triangle { triangle, .. } = seen {
                corners.extend(triangulation.corners(triangle));
            }
        });
        let mut near: Vec<CenterId> =
            corners.iter().flat_map(|corner| &self.by_corner[corner.index()]).copied().collect();
        near.sort_unstable();
        near.dedup();
        self.neighbours[center.index()].insert(near.into()).clone()
    }

    /// The later points with a chord from `start` at which some center's run ends. No other chords
    /// are needed: the last center behind a chord takes all the atoms that it can.
    pub fn chords(&mut self, start: usize) -> Rc<[usize]> {
        let (outline, is_run_end) = (self.outline, &self.is_run_end);
        let find = || {
            let ends = outline.chords(start).into_iter();
            let mut ends: Vec<usize> = ends.map(|end| if end == 0 { outline.size() } else { end }).collect();
            ends.retain(|&end| end > start && is_run_end[end]);
            ends.sort_unstable();
            ends.into()
        };
        self.chords.entry(start).or_insert_with(find).clone()
    }

    /// Whether `center` can rest on the chord from `from` to `to`, from the side where the boundary
    /// goes on after `to`.
    pub fn rests_on(&self, center: CenterId, from: usize, to: usize) -> bool {
        let (outline, center) = (self.outline, self.at(center));
        let (start, end) = (outline.point(from), outline.point(to));
        match orientation(start, end, center) {
            Orientation::Collinear if !on_segment(start, end, center) => {
                // In line with the chord, it is on this side only if the boundary there turns away.
                let beside = if on_segment(start, center, end) {
                    outline.wrap(to) + 1
                } else {
                    outline.wrap(from) + outline.size() - 1
                };
                !orientation(start, end, outline.point(beside)).is_left()
            }
            side => !side.is_right(),
        }
    }

    /// A lower bound on the centers that the atoms between two points need.
    #[inline]
    pub fn bound(&mut self, from: usize, to: usize) -> usize {
        self.table.fewest(from..to)
    }

    /// The same, not counting `center`, which sees both points.
    #[inline]
    pub fn bound_with(&mut self, center: CenterId, from: usize, to: usize) -> usize {
        match (self.view(center).run_of(from), self.view(center).run_of(to)) {
            (Some(first), Some(last)) => self.between_runs(center, first, last),
            _ => NEVER,
        }
    }

    /// The same, not counting `first`, which sees `from`, and `last`, which sees `to`.
    pub fn bound_with_both(&mut self, first: CenterId, from: usize, to: usize, last: CenterId) -> usize {
        let (Some(own), Some(theirs)) = (self.view(first).run_of(from), self.view(last).run_of(to)) else {
            return NEVER;
        };
        let within = self.view(first).runs().partition_point(|run| *run.start() <= to);
        let earliest = self.view(last).runs().partition_point(|run| *run.end() < from);
        // For each center, only the runs that no farther run matches in cost.
        let mut resumptions: Vec<(usize, usize)> = Vec::new();
        for run in earliest..=theirs {
            let cost = self.between_runs(last, run, theirs);
            if resumptions.last().is_none_or(|&(_, farther)| cost < farther) {
                resumptions.push((*self.view(last).runs()[run].start(), cost));
            }
        }
        let (mut least, mut farther) = (NEVER, NEVER);
        for run in (own..within).rev() {
            let cost = self.between_runs(first, own, run);
            if cost < farther {
                farther = cost;
                let end = *self.view(first).runs()[run].end();
                for &(start, rest) in &resumptions {
                    least = least.min(cost + self.bound(end, start) + rest);
                }
            }
        }
        least
    }

    /// The cheapest way for `center` from one of its runs to a later one, paying for the gaps.
    #[inline]
    fn between_runs(&mut self, center: CenterId, first: usize, last: usize) -> usize {
        let (view, table) = (&self.views[center.index()], &mut self.table);
        let costs = self.between_runs[center.index()].get_or_insert_with(|| {
            let atoms: Vec<_> = view.runs().iter().map(|run| *run.start()..*run.end()).collect();
            RunCosts::new(&atoms, atoms.len(), table)
        });
        costs.between(first, last)
    }
}
