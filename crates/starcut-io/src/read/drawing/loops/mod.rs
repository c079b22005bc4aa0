//! Finds the polygons that bare outlines bound, as a cutter would: lines enclose loops, a loop in a loop is a hole, and a
//! loop in a hole is a new polygon.
//!
//! Loops that close end to end come first, and then those in the arrangement of the other lines. The tolerance decides
//! which ends meet and what is drawn twice. All else is decided exactly.

mod arrangement;
mod curls;
mod duplicates;
mod frame;
mod graph;
mod junctions;
mod leftovers;
mod nest;
mod overlaps;
mod ring;
mod segments;
mod strand;

use starcut_kernel::{Point, orientation};

use self::arrangement::Arrangement;
use self::graph::Graph;
use self::junctions::Joined;
pub use self::nest::covered;
pub use self::ring::Rings;
use self::ring::{Loop, Ring};
use self::strand::{Skip, Strand, three_digits, tip};
use super::contour::Contour;
use super::flatten::Flattener;
use crate::words::counted;

/// Closing gaps brings doubled lines together, and dropping those leaves new loose ends. This is repeated so often.
const MOST_WELDS: usize = 3;
const CURLS: &str = "the tiny loops or spikes of an outline";

/// The outlines of a drawing, before they are joined.
pub struct Linework<'a> {
    flattener: &'a Flattener,
    loops: Vec<Loop>,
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
    pub fn polygons(self, skip: Skip, notes: &mut Vec<String>) -> Result<Vec<(usize, Rings)>, usize> {
        let Self { flattener: &Flattener { tolerance, .. }, mut loops, mut strands } = self;
        let junction = join(&mut strands, tolerance, skip, notes);
        let (graph, mut is_used) = (Graph { strands: &strands, junction }, vec![false; strands.len()]);
        let mut joined = graph.loops(&mut is_used);
        curls::take_hanging(&mut joined).into_iter().for_each(|source| skip(CURLS, source));
        loops.append(&mut joined);
        if let Err(error) =
            (Arrangement { graph: &graph, is_used: &mut is_used, tolerance }).add_loops(&mut loops)
        {
            notes.push(format!(
                "lines that do not meet end to end were not searched for outlines, since {error}"
            ));
        }
        leftovers::report(&graph, &is_used, tolerance, skip);

        loops.sort_by_key(|&(source, _)| source);
        let mut rings = Vec::with_capacity(loops.len());
        for (source, points) in loops {
            if has_area(&points) {
                let smooth = curls::removed(&points).inspect(|_| skip(CURLS, source));
                rings.push(Ring::new(smooth.unwrap_or(points), source));
            } else {
                skip("a shape without area", source);
            }
        }
        let polygons = nest::polygons(rings, tolerance, skip, notes)?;
        notes.extend(frame::warning(&polygons));
        Ok(polygons)
    }
}

/// Drops what is drawn twice and closes gaps. Gives the junction of each tip.
fn join(strands: &mut Vec<Strand>, tolerance: f64, skip: Skip, notes: &mut Vec<String>) -> Vec<usize> {
    let (mut closed, mut welds) = (Vec::new(), 0);
    let junction = loop {
        duplicates::remove(strands, tolerance, skip);
        overlaps::split(strands, tolerance);
        duplicates::remove(strands, tolerance, skip);
        let joined = Joined::new(strands, tolerance);
        closed.extend(joined.gaps.iter().map(|&(width, at)| (width, tip(strands, at).point.clone())));
        if joined.gaps.is_empty() || welds == MOST_WELDS {
            break joined.junction;
        }
        (*strands, welds) = (joined.welded(strands), welds + 1);
    };
    if let Some((width, at)) =
        closed.iter().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(width, _)| *width > 0.0)
    {
        let (count, width) = (counted(closed.len(), "gap"), three_digits(*width));
        notes.push(format!(
            "closed {count} between the ends of lines; the widest is {width}, at {}",
            at.brief()
        ));
    }
    junction
}

/// Whether a ring without repeated points leaves the line of its first edge.
pub fn has_area(ring: &[Point]) -> bool {
    matches!(ring, [a, b, rest @ ..] if rest.iter().any(|c| !orientation(a, b, c).is_collinear()))
}
