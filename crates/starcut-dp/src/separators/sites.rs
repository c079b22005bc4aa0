//! What the separator recurrence knows about its centers: views, stops, neighbours and chords.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use starcut_kernel::{Orientation, Point, on_segment, orientation};
use starcut_polygon::{Budget, Interrupted, Seen};

use super::bounds::Bounds;
use crate::{Center, CenterId, Outline, View};

pub struct Sites<'a> {
    pub outline: &'a Outline<'a>,
    pub centers: &'a [Center],
    views: Rc<[View]>,
    /// The centers that see each point.
    viewers: Vec<Rc<[CenterId]>>,
    /// Whether some center's run of points ends at each point.
    pub is_run_end: Vec<bool>,
    /// Where pockets end that are solved on their own. There every run counts as ending.
    is_pocket_end: Vec<bool>,
    /// The centers that lie in a triangle at each corner.
    by_corner: Vec<Vec<CenterId>>,
    pub bounds: Bounds,
    stops: Vec<Option<Rc<[usize]>>>,
    neighbours: Vec<Option<Rc<[CenterId]>>>,
    chords: HashMap<usize, Rc<[usize]>>,
}

impl<'a> Sites<'a> {
    pub fn new(
        outline: &'a Outline<'a>,
        centers: &'a [Center],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let triangulation = outline.triangulation();
        let mut viewers = vec![Vec::new(); outline.size() + 1];
        let mut is_run_end = vec![false; outline.size() + 1];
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
        let views: Rc<[View]> = views.into();
        Ok(Self {
            outline,
            centers,
            bounds: Bounds::new(outline.size(), views.clone(), budget)?,
            views,
            viewers: viewers.into_iter().map(Rc::from).collect(),
            is_run_end,
            is_pocket_end: vec![false; outline.size() + 1],
            by_corner,
            stops: vec![None; centers.len()],
            neighbours: vec![None; centers.len()],
            chords: HashMap::new(),
        })
    }

    pub fn mark_pocket_ends(&mut self, ends: &[usize]) {
        for &end in ends {
            (self.is_pocket_end[end], self.is_run_end[end]) = (true, true);
        }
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
}
