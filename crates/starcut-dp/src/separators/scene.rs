//! What the separator recurrence knows and remembers: views, stops, neighbours, chords and shapes.

use std::cell::OnceCell;
use std::rc::Rc;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Orientation, Point, on_segment, orientation};
use starcut_polygon::{Budget, Interrupted, Seen};

use super::bounds::StateBounds;
use super::state::{Role, Shape};
use crate::{Boundary, Center, CenterId, Engine, View};

pub type Search<'a> = Engine<Scene<'a>>;

/// Later points, each with the centers that span it with some point and stop there.
type CenterSides = Rc<[(usize, Vec<CenterId>)]>;

/// A limit, and the shared cells whose bounds are at most that.
type Shapes = (usize, Rc<[Shape]>);

pub struct Scene<'a> {
    pub boundary: &'a Boundary<'a>,
    pub centers: &'a [Center],
    views: Rc<[View]>,
    /// The centers that see each point.
    viewers: Vec<Rc<[CenterId]>>,
    /// Whether some center's run of points ends at each point.
    pub is_run_end: Vec<bool>,
    /// Where pockets end that are solved on their own. There every run counts as ending.
    pub is_pocket_end: Vec<bool>,
    /// The centers that lie in a triangle at each corner.
    by_corner: Vec<Vec<CenterId>>,
    pub bounds: StateBounds,
    stops: Vec<OnceCell<Rc<[usize]>>>,
    neighbours: Vec<OnceCell<Rc<[CenterId]>>>,
    chords: HashMap<usize, Rc<[usize]>>,
    center_sides: HashMap<usize, CenterSides>,
    /// By mouth and its role.
    pub shapes: HashMap<(usize, usize, Role), Shapes>,
    /// A box around the polygon.
    pub everywhere: Option<ConvexRegion>,
    /// The same search over the favourite centers alone.
    pub sketch: Option<Box<Search<'a>>>,
}

impl<'a> Scene<'a> {
    pub fn new(
        boundary: &'a Boundary<'a>,
        centers: &'a [Center],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let triangulation = boundary.triangulation();
        let mut viewers = vec![Vec::new(); boundary.size() + 1];
        let mut is_run_end = vec![false; boundary.size() + 1];
        let mut by_corner = vec![Vec::new(); triangulation.polygon().corner_count()];
        let mut views = Vec::with_capacity(centers.len());
        for (id, center) in centers.iter().enumerate() {
            budget.check()?;
            let (id, view) = (CenterId::new(id), boundary.view(center));
            view.points().for_each(|point| viewers[point].push(id));
            view.runs().iter().for_each(|run| is_run_end[*run.end()] = true);
            for corner in triangulation.corners(center.triangle) {
                by_corner[corner.index()].push(id);
            }
            views.push(view);
        }
        let views: Rc<[View]> = views.into();
        Ok(Self {
            boundary,
            centers,
            bounds: StateBounds::new(boundary.size(), views.clone(), budget)?,
            views,
            viewers: viewers.into_iter().map(Rc::from).collect(),
            is_run_end,
            is_pocket_end: vec![false; boundary.size() + 1],
            by_corner,
            stops: vec![OnceCell::new(); centers.len()],
            neighbours: vec![OnceCell::new(); centers.len()],
            chords: HashMap::new(),
            center_sides: HashMap::new(),
            shapes: HashMap::new(),
            everywhere: ConvexRegion::bounding_box(triangulation.polygon().points()),
            sketch: None,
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
        self.is_free_at(center, point) || self.boundary.is_in_the_way(self.at(center), point, self.at(next))
    }

    /// Whether `center` has no triangle of any area to take at the atom after `point`.
    #[inline]
    pub fn is_free_at(&self, center: CenterId, point: usize) -> bool {
        self.is_pocket_end[point]
            || !self.view(center).sees_atom(point)
            || self.side(point, point + 1, center).is_collinear()
    }

    /// The points at which `center` may stop for some other center, in increasing order.
    pub fn stops(&self, center: CenterId) -> Rc<[usize]> {
        let is_stop = |&point: &usize| {
            let in_the_way =
                |&other: &CenterId| self.boundary.is_in_the_way(self.at(center), point, self.at(other));
            self.is_free_at(center, point) || self.viewers[point].iter().any(in_the_way)
        };
        self.stops[center.index()]
            .get_or_init(|| self.view(center).points().filter(is_stop).collect())
            .clone()
    }

    /// All centers that `center` sees, and some that are only near what it sees.
    pub fn neighbours(&self, center: CenterId) -> Rc<[CenterId]> {
        let triangulation = self.boundary.triangulation();
        let find = || {
            let mut corners = HashSet::<_>::new();
            triangulation.look(self.at(center), self.centers[center.index()].triangle, |seen| {
                if let Seen::Triangle { triangle, .. } = seen {
                    corners.extend(triangulation.corners(triangle));
                }
            });
            let near = corners.iter().flat_map(|corner| &self.by_corner[corner.index()]);
            near.copied().sorted_unstable().dedup().collect()
        };
        self.neighbours[center.index()].get_or_init(find).clone()
    }

    /// The later points with a chord from `start` at which some center's run ends. No other chords
    /// are needed: the last center behind a chord takes all the atoms that it can.
    pub fn chords(&mut self, start: usize) -> Rc<[usize]> {
        let (boundary, is_run_end) = (self.boundary, &self.is_run_end);
        let find = || {
            let ends = boundary.chords(start).into_iter();
            let ends = ends.map(|end| if end == 0 { boundary.size() } else { end });
            ends.filter(|&end| end > start && is_run_end[end]).sorted_unstable().collect()
        };
        self.chords.entry(start).or_insert_with(find).clone()
    }

    /// The later points that `center` can span with `from`, as a corner of a shared cell. Only the
    /// tip of a bay is not reflex.
    pub fn spanned(&self, from: usize, center: CenterId) -> impl Iterator<Item = usize> {
        let is_reflex = |point| self.boundary.is_reflex(point);
        let later = self.view(center).points().filter(move |&to| to > from && self.is_run_end[to]);
        later.filter(move |&to| is_reflex(from) || is_reflex(to))
    }

    /// The sides from `from` that can have a center behind them.
    pub fn center_sides(&mut self, from: usize) -> CenterSides {
        if let Some(known) = self.center_sides.get(&from) {
            return known.clone();
        }
        let spans = self.viewers[from].iter().flat_map(|&id| self.spanned(from, id).map(move |to| (to, id)));
        let spans = spans.filter(|&(to, id)| self.side(from, to, id).is_right() && self.is_free_at(id, to));
        let spans = spans.into_group_map().into_iter().sorted().collect();
        self.center_sides.entry(from).or_insert(spans).clone()
    }

    /// On which side of the line through two points `center` lies.
    #[inline]
    pub fn side(&self, from: usize, to: usize, center: CenterId) -> Orientation {
        orientation(self.boundary.point(from), self.boundary.point(to), self.at(center))
    }

    /// Whether two centers both see all of a chord, and form a convex quadrilateral with it: the four
    /// points follow each other counter-clockwise.
    pub fn are_twins(&self, from: usize, to: usize, [first, last]: [CenterId; 2]) -> bool {
        let corners = [self.boundary.point(from), self.boundary.point(to), self.at(first), self.at(last)];
        corners.iter().circular_tuple_windows().all(|(a, b, c)| orientation(a, b, c).is_left())
            && [from, to].iter().all(|&point| self.sees(first, point) && self.sees(last, point))
    }

    /// Whether `center` can rest on the chord from `from` to `to`, from the side where the boundary
    /// goes on after `to`.
    pub fn rests_on(&self, center: CenterId, from: usize, to: usize) -> bool {
        let (boundary, center) = (self.boundary, self.at(center));
        let (start, end) = (boundary.point(from), boundary.point(to));
        match orientation(start, end, center) {
            Orientation::Collinear if !on_segment(start, end, center) => {
                // In line with the chord, it is on this side only if the boundary there turns away.
                let beside = if on_segment(start, center, end) {
                    boundary.wrap(to) + 1
                } else {
                    boundary.wrap(from) + boundary.size() - 1
                };
                !orientation(start, end, boundary.point(beside)).is_left()
            }
            side => !side.is_right(),
        }
    }
}
