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

use starcut_kernel::{Point, orientation};

use self::graph::Graph;
use self::ring::Ring;
use super::contour::Contour;
use super::curve::{Vector, distance};
use super::flatten::{Edge, Flattener};

/// An outer ring and its holes.
pub type Rings = Vec<Vec<Point>>;

/// An edge that is not yet part of a loop.
struct Strand {
    edge: Edge,
    length: f64,
    /// The index of its element.
    source: usize,
}

impl Strand {
    fn new(edge: Edge, source: usize) -> Self {
        let path = path(&edge);
        let length = path.clone().zip(path.skip(1)).map(|(from, to)| distance(from, to)).sum();
        Self { edge, length, source }
    }
}

fn path(edge: &Edge) -> impl Iterator<Item = Vector> + Clone {
    let [from, to] = &edge.ends;
    [from.at].into_iter().chain(edge.inner.iter().map(Point::approx)).chain([to.at])
}

/// Within this distance, two positions on something of this size are one, written twice with rounding.
fn noise(tolerance: f64, size: f64) -> f64 {
    tolerance.min(size) / 100.0
}

pub struct Outlines<'a> {
    flattener: &'a Flattener,
    loops: Vec<(usize, Vec<Point>)>,
    strands: Vec<Strand>,
}

impl<'a> Outlines<'a> {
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
    pub fn polygons(self, skip: &mut impl FnMut(&str, usize)) -> Result<Vec<(usize, Rings)>, usize> {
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
