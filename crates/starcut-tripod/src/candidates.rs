//! The points among which some minimum partition has its centers.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Line, Point};
use starcut_polygon::{Budget, CornerId, Hit, Interrupted, TriangleId, Triangulation};

use crate::Leg;

/// A candidate star center.
#[derive(Clone, Debug)]
pub struct Center {
    /// Where it is.
    pub point: Point,
    /// A triangle that holds it.
    pub triangle: TriangleId,
}

impl Center {
    /// The center on a corner of the polygon.
    pub fn at_corner(triangulation: &Triangulation, corner: CornerId) -> Self {
        Self::on_edge(triangulation, corner, triangulation.polygon().point(corner))
    }

    /// The center at a point of the edge that starts at `edge`.
    pub fn on_edge(triangulation: &Triangulation, edge: CornerId, point: &Point) -> Self {
        Self { point: point.clone(), triangle: triangulation.edge_side(edge).triangle }
    }

    /// The first of the centers at each place.
    pub fn distinct(centers: impl IntoIterator<Item = Self>) -> Vec<Self> {
        centers.into_iter().unique_by(|center| center.point.clone()).collect()
    }
}

starcut_polygon::handle! {
    /// A candidate center, by its position in a list of them.
    CenterId
}

/// The segments that can stop a center that is pushed across a polygon. Their crossings are the
/// candidate centers.
///
/// They start as the lines of sight past a reflex corner along an edge or to another reflex corner
/// (Lemma 8 of Abrahamsen et al.). Tripods add their legs, and the chords of their pockets.
#[derive(Clone, Debug)]
pub struct Candidates<'a> {
    triangulation: &'a Triangulation,
    lines: Vec<Line>,
    /// For each triangle, the lines of sight that cross it, and the chords.
    sights: Vec<Vec<usize>>,
    chords: Vec<Vec<usize>>,
    /// Each segment by its corner and its far end.
    known: HashSet<(CornerId, Point, bool)>,
    on_edges: Vec<Center>,
}

impl<'a> Candidates<'a> {
    /// The segments that need no tripod.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn new(triangulation: &'a Triangulation, budget: &Budget) -> Result<Self, Interrupted> {
        let polygon = triangulation.polygon();
        let unlit = vec![Vec::new(); triangulation.triangles().len()];
        let mut candidates = Self {
            triangulation,
            lines: Vec::new(),
            sights: unlit.clone(),
            chords: unlit,
            known: HashSet::new(),
            on_edges: Vec::new(),
        };
        for corner in polygon.corners().filter(|&corner| polygon.is_reflex(corner)) {
            budget.check()?;
            let ends_edge = |other| other == polygon.next(corner) || other == polygon.previous(corner);
            for other in triangulation.visible_corners(corner) {
                if polygon.is_reflex(other) || ends_edge(other) {
                    candidates.add_leg(&Leg { point: polygon.point(other).clone(), support: corner });
                }
            }
        }
        Ok(candidates)
    }

    /// Adds the extension of a leg past its support. Tells whether that is new.
    pub fn add_leg(&mut self, leg: &Leg) -> bool {
        let line = Line::through(&leg.point, self.triangulation.polygon().point(leg.support));
        let before = self.lines.len();
        let mut from = leg.support;
        while let Some(Hit::Corner(grazed)) = self.add_segment(from, &line, false) {
            from = grazed;
        }
        self.lines.len() > before
    }

    /// Adds the chord of a pocket, which stops the centers inside. Tells whether it is new.
    pub fn add_chord(&mut self, [from, to]: [CornerId; 2]) -> bool {
        let polygon = self.triangulation.polygon();
        self.add_segment(from, &Line::through(polygon.point(from), polygon.point(to)), true).is_some()
    }

    /// Follows `line` from a corner to the boundary, unless that has been done before.
    fn add_segment(&mut self, from: CornerId, line: &Line, is_chord: bool) -> Option<Hit> {
        let mut passed = Vec::new();
        let hit = self.triangulation.shoot(from, line, |triangle| passed.push(triangle))?;
        let end = match &hit {
            Hit::Corner(corner) => self.triangulation.polygon().point(*corner),
            Hit::Edge(_, point) => point,
        };
        if !self.known.insert((from, end.clone(), is_chord)) {
            return None;
        }
        if let Hit::Edge(edge, point) = &hit {
            self.on_edges.push(Center::on_edge(self.triangulation, *edge, point));
        }
        let filed = if is_chord { &mut self.chords } else { &mut self.sights };
        passed.iter().for_each(|triangle| filed[triangle.index()].push(self.lines.len()));
        self.lines.push(line.clone());
        Some(hit)
    }

    /// The corners, the ends of the segments, and the points where a line of sight crosses another
    /// segment; each once, by rising degree.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn centers(&self, budget: &Budget) -> Result<Vec<Center>, Interrupted> {
        let triangulation = self.triangulation;
        let corners =
            triangulation.polygon().corners().map(|corner| Center::at_corner(triangulation, corner));
        let mut centers = corners.chain(self.on_edges.iter().cloned()).collect_vec();
        for triangle in triangulation.triangles() {
            let (sights, chords) = (&self.sights[triangle.index()], &self.chords[triangle.index()]);
            for (place, &sight) in sights.iter().enumerate() {
                budget.check()?;
                let others = sights[..place].iter().chain(chords);
                let crossings = others.filter_map(|&other| self.lines[sight].crossing(&self.lines[other]));
                let inside = crossings.filter(|point| triangulation.holds(triangle, point));
                centers.extend(inside.map(|point| Center { point, triangle }));
            }
        }
        centers.sort_by_key(|center| center.point.degree());
        let in_time = centers.into_iter().map(|center| budget.check().map(|()| center));
        in_time.process_results(|centers| Center::distinct(centers))
    }
}
