//! The points of the boundary that may become witnesses: one just inside each end of each atom.

use std::ops::Range;

use itertools::Itertools;
use starcut_dp::Center;
use starcut_kernel::{Line, Number, Point, orientation};
use starcut_polygon::{Budget, CornerId, Hit, Interrupted, Seen, Triangulation, parallel};

use crate::witnesses::beam::Beam;

/// A mark is this small a share of its atom from the end. Any share gives true bounds.
const INSET: i64 = 4096;

/// Marks are numbered by edge, and then along it.
pub struct Marks<'a> {
    pub triangulation: &'a Triangulation,
    marks: Vec<(CornerId, Point)>,
    /// The first mark of each edge, and the number of all.
    firsts: Vec<usize>,
}

impl<'a> Marks<'a> {
    pub fn new(triangulation: &'a Triangulation, budget: &Budget) -> Result<Self, Interrupted> {
        let polygon = triangulation.polygon();
        let extensions = polygon.corners().flat_map(|corner| {
            triangulation
                .neighbours(corner)
                .map(|behind| shadow(triangulation, polygon.point(behind), corner))
        });
        let stops = along_edges(triangulation, extensions.flatten());
        let inset = Number::from(1) / Number::from(INSET);
        let marks = parallel::map_each(stops.len(), |edge| {
            budget.check()?;
            let atoms = stops[edge].iter().tuple_windows();
            let marks = atoms.flat_map(|(from, to)| [from.towards(to, &inset), to.towards(from, &inset)]);
            Ok(marks.map(|mark| (CornerId::new(edge), mark)).collect_vec())
        });
        let marks: Vec<_> = marks.into_iter().flatten_ok().try_collect()?;
        let firsts =
            (0..=stops.len()).map(|edge| marks.partition_point(|mark| mark.0.index() < edge)).collect();
        Ok(Self { triangulation, marks, firsts })
    }

    pub fn count(&self) -> usize {
        self.marks.len()
    }

    pub fn edge(&self, mark: usize) -> CornerId {
        self.marks[mark].0
    }

    pub fn ring(&self, mark: usize) -> usize {
        self.triangulation.polygon().ring_of(self.edge(mark))
    }

    pub fn of_ring(&self, ring: usize) -> Range<usize> {
        let before =
            |ring| self.marks.partition_point(|&(edge, _)| self.triangulation.polygon().ring_of(edge) < ring);
        before(ring)..before(ring + 1)
    }

    pub fn point(&self, mark: usize) -> &Point {
        &self.marks[mark].1
    }

    pub fn beam(&self, mark: usize) -> Beam {
        Beam::new(self.triangulation, self.edge(mark), [self.point(mark); 2])
    }

    /// Its beam, unless that meets more than `most` triangles.
    pub fn narrow_beam(&self, mark: usize, most: usize) -> Option<Beam> {
        Beam::narrow(self.triangulation, self.edge(mark), [self.point(mark); 2], most)
    }

    /// The marks that `center` sees.
    pub fn view(&self, center: &Center) -> Vec<Range<usize>> {
        let mut seen = Vec::new();
        self.triangulation.look(&center.point, center.triangle, |item| {
            let Seen::Edge { edge, after, before } = item else { return };
            let all = self.firsts[edge.index()]..self.firsts[edge.index() + 1];
            let side = |blocker, mark: &Point| {
                orientation(&center.point, self.triangulation.polygon().point(blocker), mark)
            };
            let marks = &self.marks[all.clone()];
            let start =
                after.map_or(0, |blocker| marks.partition_point(|(_, mark)| side(blocker, mark).is_right()));
            let end = before.map_or(marks.len(), |blocker| {
                marks.partition_point(|(_, mark)| !side(blocker, mark).is_left())
            });
            seen.push(all.start + start..all.start + end);
        });
        seen
    }
}

/// Where the line of sight from `viewer` past `corner` ends inside an edge.
fn shadow(triangulation: &Triangulation, viewer: &Point, mut corner: CornerId) -> Option<(CornerId, Point)> {
    let line = Line::through(viewer, triangulation.polygon().point(corner));
    loop {
        match triangulation.shoot(corner, &line, |_| {})? {
            // From an edge on, the line is that edge's own extension.
            Hit::Corner(next) if triangulation.neighbours(corner).contains(&next) => return None,
            Hit::Corner(grazed) => corner = grazed,
            Hit::Edge(edge, point) => return Some((edge, point)),
        }
    }
}

/// For each edge, its ends with those of the `points` that are on it, in order.
fn along_edges(
    triangulation: &Triangulation,
    points: impl Iterator<Item = (CornerId, Point)>,
) -> Vec<Vec<Point>> {
    let polygon = triangulation.polygon();
    let ends = |edge| [edge, polygon.next(edge)].map(|corner| polygon.point(corner).clone()).to_vec();
    let mut stops = polygon.corners().map(ends).collect_vec();
    points.for_each(|(edge, point)| stops[edge.index()].push(point));
    for stops in stops.iter_mut().filter(|stops| stops.len() > 2) {
        let ascends = stops[0] < stops[1];
        stops.sort_by(|a, b| if ascends { a.cmp(b) } else { b.cmp(a) });
        stops.dedup();
    }
    stops
}
