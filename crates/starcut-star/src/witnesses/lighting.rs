//! The witnesses, and the region that sees each of them.

use hashbrown::HashSet;
use starcut_dp::Center;
use starcut_kernel::{ConvexRegion, Line, Point, turn};
use starcut_polygon::{Across, Budget, CornerId, Interrupted, TriangleId, Triangulation};

use super::beam::Beam;

/// The part of a triangle that sees one witness: what lies left of its windows there.
#[derive(Clone, Copy)]
pub struct Lit {
    /// If its beam has been in the triangle before, the atom is numbered as on a later lap.
    pub atom: usize,
    pub windows: [Option<usize>; 2],
}

/// A place where a center can get stuck.
pub struct StickingPoint {
    pub center: Center,
    /// The witnesses that it sees, in no order.
    pub seen: Vec<usize>,
    /// Up to two of them, whose windows stop it. It is stuck here only if it takes them.
    pub pins: Vec<usize>,
}

/// The beams of all witnesses, filed by triangle.
pub struct Lighting<'a> {
    pub triangulation: &'a Triangulation,
    pub windows: Vec<Line>,
    lit: Vec<Vec<Lit>>,
    seen_by_corner: Vec<Vec<usize>>,
    /// For each atom that is a witness, how many were added before it.
    arrivals: Vec<usize>,
    count: usize,
    pub lit_count: usize,
}

impl<'a> Lighting<'a> {
    pub fn new(triangulation: &'a Triangulation, atoms: usize) -> Self {
        Self {
            triangulation,
            windows: Vec::new(),
            lit: vec![Vec::new(); triangulation.triangles().len()],
            seen_by_corner: vec![Vec::new(); triangulation.polygon().corner_count()],
            arrivals: vec![0; atoms],
            count: 0,
            lit_count: 0,
        }
    }

    pub fn add(&mut self, atom: usize, beam: &Beam) {
        for (triangle, cuts) in &beam.triangles {
            let windows = cuts.map(|cut| Some(cut? + self.windows.len()));
            let last = self.in_triangle(*triangle).last().filter(|lit| self.on_first_lap(lit.atom) == atom);
            let atom = last.map_or(atom, |lit| lit.atom + self.arrivals.len());
            self.lit[triangle.index()].push(Lit { atom, windows });
        }
        for (corner, _) in &beam.corners {
            self.seen_by_corner[corner.index()].push(atom);
        }
        self.windows.extend_from_slice(&beam.windows);
        self.arrivals[atom] = self.count;
        self.count += 1;
        self.lit_count += beam.triangles.len();
    }

    #[inline]
    pub fn on_first_lap(&self, atom: usize) -> usize {
        if atom < self.arrivals.len() { atom } else { atom % self.arrivals.len() }
    }

    fn in_triangle(&self, triangle: TriangleId) -> &[Lit] {
        &self.lit[triangle.index()]
    }

    /// The witnesses that were added before `atom` and reach a triangle.
    pub fn earlier_in_triangle(&self, atom: usize, triangle: TriangleId) -> &[Lit] {
        let all = self.in_triangle(triangle);
        &all[..all.partition_point(|lit| self.arrivals[self.on_first_lap(lit.atom)] < self.arrivals[atom])]
    }

    /// The same for a corner.
    pub fn earlier_at_corner(&self, atom: usize, corner: CornerId) -> &[usize] {
        let all = &self.seen_by_corner[corner.index()];
        &all[..all.partition_point(|&other| self.arrivals[other] < self.arrivals[atom])]
    }

    fn windows_of(&self, lit: &Lit) -> impl Iterator<Item = &Line> + Clone + use<'_> {
        lit.windows.into_iter().flatten().map(|window| &self.windows[window])
    }

    /// A center well inside the region that sees all of `atoms` (increasing), if that region
    /// reaches into `triangle` by more than a corner.
    pub fn roomy_center(&self, atoms: &[usize], triangle: TriangleId) -> Option<Center> {
        let triangulation = self.triangulation;
        let mut parts = Vec::new();
        let mut reached = HashSet::<_>::from([triangle]);
        let mut unvisited = vec![triangle];
        while let Some(triangle) = unvisited.pop() {
            let lit = self.in_triangle(triangle).iter().filter(|lit| atoms.binary_search(&lit.atom).is_ok());
            if lit.clone().count() < atoms.len() {
                continue;
            }
            let Some(region) =
                clipped(triangulation.triangle_points(triangle), lit.flat_map(|lit| self.windows_of(lit)))
            else {
                continue;
            };
            parts.push((region.rough_area(), triangle, region));
            for side in triangulation.sides(triangle) {
                if let Across::Triangle(next) = triangulation.across(side)
                    && reached.insert(next.triangle)
                {
                    unvisited.push(next.triangle);
                }
            }
        }
        let (_, triangle, region) = parts.into_iter().max_by(|(a, ..), (b, ..)| a.total_cmp(b))?;
        Some(Center { point: region.inner_point(), triangle })
    }

    /// Every point at which a center that keeps sight of some witnesses can get stuck when pushed
    /// right, or failing that up.
    ///
    /// Those are the corners, and the points where a window or an edge that runs rightwards meets
    /// one that runs leftwards.
    pub fn sticking_points(&self, budget: &Budget) -> Result<Vec<StickingPoint>, Interrupted> {
        let triangulation = self.triangulation;
        let polygon = triangulation.polygon();
        let mut points = Vec::new();
        for corner in polygon.corners().filter(|corner| !self.seen_by_corner[corner.index()].is_empty()) {
            let center = Center::at_corner(triangulation, corner);
            points.push(StickingPoint {
                center,
                seen: self.seen_by_corner[corner.index()].clone(),
                pins: Vec::new(),
            });
        }
        for triangle in triangulation.triangles().filter(|&triangle| !self.in_triangle(triangle).is_empty()) {
            let (lit, corners) = (self.in_triangle(triangle), triangulation.triangle_points(triangle));
            let edges = triangulation.sides(triangle).map(|side| match triangulation.across(side) {
                Across::Edge(edge) => Some(polygon.edge_line(edge)),
                Across::Triangle(_) => None,
            });
            // Each line with what else must hold for it to be what stops the center.
            let windows =
                lit.iter().flat_map(|lit| self.windows_of(lit).map(move |window| (window, Some(lit))));
            let (floors, ceilings): (Vec<_>, Vec<_>) = windows
                .chain(edges.iter().flatten().map(|edge| (edge, None)))
                .partition(|(line, _)| line.from < line.to);
            let sees =
                |point: &Point, lit: &Lit| self.windows_of(lit).all(|window| !window.side(point).is_right());
            let is_inside = |point: &Point| triangulation.holds(triangle, point) && !corners.contains(&point);
            let mut found = Vec::new();
            for (floor, first) in floors {
                budget.check()?;
                let closing = ceilings.iter().filter(|(ceiling, _)| {
                    turn(&floor.from, &floor.to, &ceiling.from, &ceiling.to).is_left()
                });
                for &(ceiling, second) in closing {
                    let point = floor.crossing(ceiling).filter(|point| {
                        is_inside(point) && [first, second].iter().flatten().all(|lit| sees(point, lit))
                    });
                    found.extend(point.map(|point| (point, [first, second].map(|lit| Some(lit?.atom)))));
                }
            }
            found.sort();
            for ways in found.chunk_by(|(one, _), (other, _)| one == other) {
                let (point, pins) = ways[0].clone();
                let pins = pins
                    .into_iter()
                    .filter(|pin| ways.iter().all(|(_, pins)| pins.contains(pin)))
                    .flatten()
                    .collect();
                let seen = lit.iter().filter(|lit| sees(&point, lit)).map(|lit| lit.atom).collect();
                points.push(StickingPoint { center: Center { point, triangle }, seen, pins });
            }
        }
        Ok(points)
    }
}

/// The part of a triangle on or left of all `lines`.
pub fn clipped<'a>(
    [a, b, c]: [&Point; 3],
    mut lines: impl Iterator<Item = &'a Line>,
) -> Option<ConvexRegion> {
    lines.try_fold(ConvexRegion::triangle(a, b, c), ConvexRegion::clip)
}
