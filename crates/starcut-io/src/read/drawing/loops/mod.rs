//! Finds the polygons that bare outlines bound, as a cutter would: edges join into loops, a loop in
//! a loop is a hole, and a loop in a hole is a new polygon.
//!
//! The tolerance decides which ends meet and what is drawn twice. All else is decided exactly.

mod duplicates;
mod graph;
mod junctions;
mod leftovers;
mod nest;
mod ring;
mod strand;

use starcut_kernel::{Point, orientation};

use self::graph::Graph;
use self::ring::Ring;
pub use self::ring::Rings;
use self::strand::{Skip, Strand};
use super::contour::Contour;
use super::flatten::Flattener;

/// The outlines of a drawing, before they are joined.
pub struct Linework<'a> {
    flattener: &'a Flattener,
    loops: Vec<(usize, Vec<Point>)>,
    strands: Vec<Strand>,
}

impl<'a> Linework<'a> {
    pub fn new(flattener: &'a Flattener) -> Self {
        Self { flattener, loops: Vec::new(), strands: Vec::new() }
    }

    /// Adds the contours of the element with the index `source`.
    pub fn add(&mut self, source: usize, contours: &[Contour]) {
        for contour in contours.iter().filter(|contour| !contour.steps.is_empty()) {
            if contour.closed || contour.start == *contour.end() {
                self.loops.push((source, self.flattener.ring(contour, true)));
            } else {
                let strands = self.flattener.edges(contour).into_iter().map(|edge| Strand::new(edge, source));
                self.strands.extend(strands.filter(|strand| strand.length > 0.0));
            }
        }
    }

    /// The polygons, each with the source of its outer ring, or the source at which nesting gave up.
    pub fn polygons(self, skip: Skip) -> Result<Vec<(usize, Rings)>, usize> {
        let Self { flattener: &Flattener { tolerance, .. }, mut loops, mut strands } = self;
        duplicates::remove(&mut strands, tolerance, skip);
        junctions::split_overlaps(&mut strands, tolerance);
        duplicates::remove(&mut strands, tolerance, skip);

        let graph = Graph { strands: &strands, junction: junctions::join(&strands, tolerance) };
        let mut is_used = vec![false; strands.len()];
        loops.extend(graph.loops(&mut is_used));
        leftovers::report(&graph, &is_used, tolerance, skip);

        loops.sort_by_key(|&(source, _)| source);
        let mut rings = Vec::with_capacity(loops.len());
        for (source, points) in loops {
            if has_area(&points) {
                rings.push(Ring::new(points, source));
            } else {
                skip("a shape without area", source);
            }
        }
        nest::polygons(rings, tolerance, skip)
    }
}

/// Whether a ring without repeated points leaves the line of its first edge.
pub fn has_area(ring: &[Point]) -> bool {
    matches!(ring, [a, b, rest @ ..] if rest.iter().any(|c| !orientation(a, b, c).is_collinear()))
}
