//! One partition, drawn in two polygons.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_kernel::rough::Rough;
use starcut_polygon::{Piece, Polygon, Triangulation};

/// Vertices, counter-clockwise. The ring of a piece starts at its center.
pub type Ring = Vec<usize>;

/// Pieces as rings of vertices, and the place of each vertex on either *side*: 0 for A, 1 for B.
///
/// Pieces that share their edges tile both polygons as long as each is simple and counter-clockwise
/// on both sides. So a change is valid if the pieces that it touches are.
#[derive(Clone)]
pub struct PairedMesh {
    /// The corners of the polygons, then the Steiner points, which all lie inside.
    pub places: Vec<[Point; 2]>,
    pub corner_count: usize,
    pub rings: Vec<Ring>,
}

/// A ring that is simple and counter-clockwise on both sides, and is yet to be cut.
#[derive(Clone)]
pub struct Part {
    pub ring: Ring,
    /// Their corners are numbered as in `ring`.
    pub triangulations: [Triangulation; 2],
}

impl PairedMesh {
    /// The corners of the two polygons, without any pieces yet.
    pub fn new(whole: &Part) -> Self {
        let [a, b] = whole.triangulations.each_ref().map(Triangulation::polygon);
        let places = a.points().iter().zip(b.points()).map(|(a, b)| [a.clone(), b.clone()]).collect();
        Self { places, corner_count: a.corner_count(), rings: Vec::new() }
    }

    pub fn add_vertex(&mut self, places: [Point; 2]) -> usize {
        self.places.push(places);
        self.places.len() - 1
    }

    pub fn points(&self, side: usize, ring: &[usize]) -> Vec<Point> {
        ring.iter().map(|&vertex| self.places[vertex][side].clone()).collect()
    }

    pub fn rough(&self, side: usize, wedge: [usize; 3]) -> [Rough; 3] {
        wedge.map(|vertex| self.places[vertex][side].approx())
    }

    /// `ring` as a part, if it is one.
    pub fn part(&self, ring: Ring) -> Option<Part> {
        let polygon = |side| {
            let points = self.points(side, &ring);
            Polygon::new(points.clone()).ok().filter(|polygon| polygon.points() == points)
        };
        Some(Part { triangulations: [&polygon(0)?, &polygon(1)?].map(Triangulation::well_shaped), ring })
    }

    /// The pieces on one side, in an order that is the same on both.
    pub fn pieces(&self, side: usize) -> Vec<Piece> {
        let piece = |ring: &Ring| Piece::star(self.points(side, ring), self.places[ring[0]][side].clone());
        self.rings.iter().sorted().map(piece).collect()
    }
}

/// The parts into which `chords` cut `ring`. They join places in it, the earlier first, and do not cross.
pub fn split_ring(ring: &[usize], mut chords: Vec<(usize, usize)>) -> Vec<Ring> {
    chords.sort_unstable_by_key(|&(from, to)| (to, to - from));
    let mut chords = chords.into_iter().peekable();
    let (mut parts, mut open) = (Vec::new(), Vec::new());
    for place in 0..ring.len() {
        while let Some((from, _)) = chords.next_if(|&(_, to)| to == place) {
            let behind = open.drain(open.partition_point(|&other| other <= from)..);
            parts.push([from].into_iter().chain(behind).chain([place]).map(|place| ring[place]).collect());
        }
        open.push(place);
    }
    parts.push(open.into_iter().map(|place| ring[place]).collect());
    parts
}
