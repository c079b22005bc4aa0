//! The boundary points at which cuts may end, and which of them a point sees.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;
use starcut_kernel::{Line, Orientation, Point, orientation};
use starcut_polygon::{Budget, CornerId, Hit, Interrupted, Seen, Triangulation};
use starcut_tripod::Center;

/// The boundary of a polygon without holes, as a cycle of numbered points.
///
/// *Atom* `i` is the stretch from point `i` to the next. Point 0 is a corner.
#[derive(Clone, Debug)]
pub struct Boundary<'a> {
    triangulation: &'a Triangulation,
    points: Vec<Point>,
    /// The edge that each atom is part of.
    edges: Vec<CornerId>,
    /// The number of each corner's point.
    corner_positions: Vec<usize>,
    is_reflex: Vec<bool>,
}

/// The points and atoms of a [`Boundary`] that a point sees.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct View {
    runs: Vec<RangeInclusive<usize>>,
}

impl View {
    /// Increasing points, and the atoms between those that follow each other.
    pub fn of_points(points: impl Iterator<Item = usize>) -> Self {
        Self { runs: crate::runs(points).into_iter().map(|run| run.start..=run.end - 1).collect() }
    }

    /// The seen points, as increasing runs in which every atom is seen too. Point 0 comes again at
    /// the end, numbered as one past the last point.
    pub fn runs(&self) -> &[RangeInclusive<usize>] {
        &self.runs
    }

    /// The place among [`View::runs`] of the run that holds `point`.
    #[inline]
    pub fn run_of(&self, point: usize) -> Option<usize> {
        let run = self.runs.partition_point(|run| *run.end() < point);
        self.runs.get(run).is_some_and(|run| *run.start() <= point).then_some(run)
    }

    /// The seen atoms, as increasing runs with gaps between them.
    pub fn atom_runs(&self) -> impl Iterator<Item = Range<usize>> + Clone + '_ {
        self.runs.iter().map(|run| *run.start()..*run.end()).filter(|run| !run.is_empty())
    }

    /// The points of all [`View::runs`].
    pub fn points(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.runs.iter().cloned().flatten()
    }

    /// Whether all of `atom` is seen.
    pub fn sees_atom(&self, atom: usize) -> bool {
        let run = self.runs.partition_point(|run| *run.end() <= atom);
        self.runs.get(run).is_some_and(|run| *run.start() <= atom)
    }
}

impl<'a> Boundary<'a> {
    /// The corners alone, or `None` if the polygon has holes.
    pub fn corners(triangulation: &'a Triangulation) -> Option<Self> {
        let polygon = triangulation.polygon();
        let corners = polygon.corners().map(|corner| (corner, polygon.point(corner).clone()));
        (polygon.hole_count() == 0).then(|| Self::from_cycle(triangulation, corners.collect()))
    }

    /// Adds the ends of the extensions of the edges. With the corners, those are the *canonical points*.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn canonical(&self, budget: &Budget) -> Result<Self, Interrupted> {
        let polygon = self.triangulation.polygon();
        let reflex = polygon.corners().filter(|&corner| polygon.is_reflex(corner));
        let edges = |corner| [[polygon.previous(corner), corner], [polygon.next(corner), corner]];
        self.extending(reflex.flat_map(edges), budget)
    }

    /// Adds the points where edges or diagonals end when they are extended past their second corners.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn extending(
        &self,
        segments: impl Iterator<Item = [CornerId; 2]>,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let polygon = self.triangulation.polygon();
        let mut points: Vec<_> = self.edges.iter().copied().zip(self.points.iter().cloned()).collect();
        for [behind, mut from] in segments {
            budget.check()?;
            let line = Line::through(polygon.point(behind), polygon.point(from));
            while let Some(hit) = self.triangulation.shoot(from, &line, |_| {}) {
                match hit {
                    // From an edge on, the extension is that edge's own.
                    Hit::Corner(next) if next == polygon.next(from) || next == polygon.previous(from) => {
                        break;
                    }
                    Hit::Corner(grazed) => from = grazed,
                    Hit::Edge(edge, point) => {
                        points.push((edge, point));
                        break;
                    }
                }
            }
        }
        let ascends = |edge| polygon.point(edge) < polygon.point(polygon.next(edge));
        points.sort_by(|(edge, p), (other, q)| {
            let along_edge = || if ascends(*edge) { p.cmp(q) } else { q.cmp(p) };
            self.position(*edge).cmp(&self.position(*other)).then_with(along_edge)
        });
        points.dedup();
        Ok(Self::from_cycle(self.triangulation, points))
    }

    /// The same points, numbered from `corner`.
    pub fn starting_at(&self, corner: CornerId) -> Self {
        let positions = self.position(corner)..self.position(corner) + self.size();
        let points = positions.map(|at| (self.edge(at), self.point(at).clone()));
        Self::from_cycle(self.triangulation, points.collect())
    }

    /// A boundary of these points in turn, each with the edge that goes on from it. All corners must be among them.
    pub fn from_cycle(triangulation: &'a Triangulation, points: Vec<(CornerId, Point)>) -> Self {
        let (edges, points): (Vec<_>, Vec<_>) = points.into_iter().unzip();
        let mut corner_positions = vec![0; triangulation.polygon().corner_count()];
        edges.iter().enumerate().rev().for_each(|(atom, edge)| corner_positions[edge.index()] = atom);
        let mut is_reflex = vec![false; points.len()];
        for corner in triangulation.polygon().corners() {
            is_reflex[corner_positions[corner.index()]] = triangulation.polygon().is_reflex(corner);
        }
        Self { triangulation, points, edges, corner_positions, is_reflex }
    }

    /// The triangulation of the polygon.
    pub fn triangulation(&self) -> &'a Triangulation {
        self.triangulation
    }

    /// The number of points, which is also that of atoms.
    pub fn size(&self) -> usize {
        self.points.len()
    }

    /// A position on the first lap for one on the first or second.
    #[inline]
    pub fn wrap(&self, position: usize) -> usize {
        if position < self.size() { position } else { position - self.size() }
    }

    /// A point; the numbers go on for a second lap.
    #[inline]
    pub fn point(&self, position: usize) -> &Point {
        &self.points[self.wrap(position)]
    }

    /// The edge that an atom is part of.
    #[inline]
    pub fn edge(&self, atom: usize) -> CornerId {
        self.edges[self.wrap(atom)]
    }

    /// The corner at a point, if there is one.
    #[inline]
    pub fn corner(&self, position: usize) -> Option<CornerId> {
        let edge = self.edge(position);
        (self.position(edge) == self.wrap(position)).then_some(edge)
    }

    /// Whether a point is a reflex corner.
    #[inline]
    pub fn is_reflex(&self, position: usize) -> bool {
        self.is_reflex[self.wrap(position)]
    }

    /// The number of a corner's point.
    #[inline]
    pub fn position(&self, corner: CornerId) -> usize {
        self.corner_positions[corner.index()]
    }

    /// The atoms from one corner round to another. They may run into the second lap.
    #[inline]
    pub fn atoms_between(&self, from: CornerId, to: CornerId) -> Range<usize> {
        let (start, end) = (self.position(from), self.position(to));
        start..if start < end { end } else { end + self.size() }
    }

    /// A center on a point of the boundary.
    pub fn center_at(&self, position: usize) -> Center {
        Center::on_edge(self.triangulation, self.edge(position), self.point(position))
    }

    /// Whether `other` lies in the closed triangle that `center` spans with an atom that it sees.
    /// If the triangle is flat, that is anywhere on its line.
    #[inline]
    pub fn is_in_the_way(&self, center: &Point, atom: usize, other: &Point) -> bool {
        let (start, end) = (self.point(atom), self.point(atom + 1));
        [(center, start), (end, center), (start, end)]
            .iter()
            .all(|(from, to)| !orientation(from, to, other).is_right())
            && other != center
    }

    /// What `center` sees.
    pub fn view(&self, center: &Center) -> View {
        let mut seen = Vec::new();
        self.triangulation.look(&center.point, center.triangle, |item| match item {
            Seen::Corner { corner, .. } => seen.push(self.position(corner)..self.position(corner) + 1),
            Seen::Edge { edge, after, before } => {
                seen.push(self.between_shadows(&center.point, edge, [after, before], true));
            }
            Seen::Triangle { .. } => {}
        });
        seen.retain(|points| !points.is_empty());
        if seen.iter().any(|points| points.start == 0) {
            seen.push(self.size()..self.size() + 1);
        }
        seen.sort_unstable_by_key(|points| points.start);
        // Runs join where they share a point, not where they only follow each other.
        let runs = seen.into_iter().coalesce(|run, next| {
            if next.start < run.end { Ok(run.start..run.end.max(next.end)) } else { Err((run, next)) }
        });
        View { runs: runs.map(|run| run.start..=run.end - 1).collect() }
    }

    /// The points, in increasing order, to which `position` has a *chord*: a segment that touches
    /// the boundary only at its ends.
    pub fn chords(&self, position: usize) -> Vec<usize> {
        let polygon = self.triangulation.polygon();
        let (viewer, own_edge) = (self.point(position), self.edge(position));
        let has_inner_points = |edge| self.corner(self.position(edge) + 1).is_none();
        let mut ends = Vec::new();
        self.triangulation.look(viewer, self.triangulation.edge_side(own_edge).triangle, |item| match item {
            Seen::Corner { corner, grazing: false } => ends.push(self.position(corner)),
            Seen::Edge { edge, after, before }
                if has_inner_points(edge) && polygon.edge_line(edge).side(viewer).is_left() =>
            {
                let points = self.between_shadows(viewer, edge, [after, before], false);
                ends.extend(points.filter(|&end| self.corner(end).is_none()));
            }
            _ => {}
        });
        let along_boundary = [own_edge, polygon.next(own_edge), self.edge(position + self.size() - 1)];
        ends.retain(|&end| !self.corner(end).is_some_and(|corner| along_boundary.contains(&corner)));
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The points of `edge` between the shadows of two corners, with or without those on their rims.
    fn between_shadows(
        &self,
        viewer: &Point,
        edge: CornerId,
        [after, before]: [Option<CornerId>; 2],
        with_rims: bool,
    ) -> Range<usize> {
        let Range { start: first, end: last } =
            self.atoms_between(edge, self.triangulation.polygon().next(edge));
        // The edge's own ends are off the rims, or `look` would not have named a blocker.
        let inner = &self.points[first + 1..last];
        let count_right_of = |blocker, rim_counts: bool| {
            let blocker = self.triangulation.polygon().point(blocker);
            inner.partition_point(|point| match orientation(viewer, blocker, point) {
                Orientation::Collinear => rim_counts,
                side => side.is_right(),
            })
        };
        let start = after.map_or(first, |blocker| first + 1 + count_right_of(blocker, !with_rims));
        let end = before.map_or(last + 1, |blocker| first + 1 + count_right_of(blocker, with_rims));
        start..end
    }
}
