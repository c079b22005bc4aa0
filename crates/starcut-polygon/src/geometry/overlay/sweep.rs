//! A Bentley-Ottmann sweep that counts windings and gathers the boundary of each face.

use std::collections::BTreeMap;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use starcut_kernel::{Line, Point, compare_directions, edges, segments_cross};

use crate::sweep_line::{Slot, SweepLine};

/// How often edges may cross or overlap in [`fill`](crate::fill) and [`repair`](crate::repair).
pub const MAX_CROSSINGS: usize = 500_000;

/// The rings cross more than [`MAX_CROSSINGS`] times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the edges cross or overlap more than {MAX_CROSSINGS} times")]
pub struct TooTangled;

/// The winding numbers in the two layers.
pub(super) type Winding = [i32; 2];
/// The edges around one connected face, each with the face on its left.
pub(super) type FaceEdges = Vec<[Point; 2]>;

/// What is left of an edge to the right of the sweep.
struct Segment {
    /// From left to right. Its second point is the segment's end.
    line: Line,
    /// How the winding numbers change from below it to above it.
    step: Winding,
    /// Whether it parts the faces beside it even if both are inside.
    is_cut: bool,
}

#[derive(Clone, Copy)]
struct Face {
    id: usize,
    winding: Winding,
}

/// A segment on the sweep line, since the last event on it.
struct Active {
    segment: Segment,
    since: Point,
    /// Below it, and above it.
    faces: [Face; 2],
}

struct Sweep<F> {
    is_inside: F,
    /// The segments that start at each event.
    events: BTreeMap<Point, Vec<Segment>>,
    line: SweepLine<Active>,
    joined_faces: UnionFind<usize>,
    /// Each with the face on its left, and the one on its right if that is inside too.
    edges: Vec<(usize, Option<usize>, [Point; 2])>,
    /// How many more times an edge may be cut.
    cuts_left: usize,
}

#[expect(clippy::mutable_key_type, reason = "a point caches its coordinates, which never changes its order")]
pub(super) fn boundaries(
    layers: [&[Vec<Point>]; 2],
    cuts: &[[Point; 2]],
    is_inside: impl Fn(Winding) -> bool,
) -> Result<Vec<FaceEdges>, TooTangled> {
    let mut events: BTreeMap<Point, Vec<Segment>> = BTreeMap::new();
    let mut add = |from: &Point, to: &Point, step, is_cut| {
        if from != to {
            let line = Line::through(from.min(to), from.max(to));
            events.entry(line.to.clone()).or_default();
            events.entry(line.from.clone()).or_default().push(Segment { line, step, is_cut });
        }
    };
    for (layer, rings) in layers.into_iter().enumerate() {
        for (from, to) in rings.iter().flat_map(edges) {
            let mut step = [0; 2];
            step[layer] = if from < to { 1 } else { -1 };
            add(from, to, step, false);
        }
    }
    cuts.iter().for_each(|[from, to]| add(from, to, [0; 2], true));
    // A crossing cuts two edges. Whoever draws cuts knows how many pieces they make.
    let cuts_left = if cuts.is_empty() { 2 * MAX_CROSSINGS } else { usize::MAX };
    let (line, joined_faces) = (SweepLine::new(), UnionFind::new(1));
    let mut sweep = Sweep { is_inside, events, line, joined_faces, edges: Vec::new(), cuts_left };
    while let Some((at, starting)) = sweep.events.pop_first() {
        sweep.pass(&at, starting)?;
    }
    let mut places = vec![None; sweep.joined_faces.len()];
    let mut boundaries: Vec<FaceEdges> = Vec::new();
    for (face, across, edge) in sweep.edges {
        if across.is_some_and(|other| sweep.joined_faces.find_mut(other) == sweep.joined_faces.find_mut(face))
        {
            continue;
        }
        let place = *places[sweep.joined_faces.find_mut(face)].get_or_insert_with(|| {
            boundaries.push(Vec::new());
            boundaries.len() - 1
        });
        boundaries[place].push(edge);
    }
    boundaries.sort_by_cached_key(|boundary| boundary.iter().flatten().min().cloned());
    Ok(boundaries)
}

impl<F: Fn(Winding) -> bool> Sweep<F> {
    fn pass(&mut self, at: &Point, mut leaving: Vec<Segment>) -> Result<(), TooTangled> {
        let lowest = self.line.highest(|active| active.segment.line.side(at).is_left());
        let mut face = lowest.map_or(Face { id: 0, winding: [0; 2] }, |slot| self.line[slot].faces[1]);
        let mut top_face = face;
        while let Some(slot) =
            self.line.above(lowest).filter(|&slot| self.line[slot].segment.line.side(at).is_collinear())
        {
            top_face = self.line[slot].faces[1];
            self.close(slot, at);
            let Segment { line, step, is_cut } = &self.line[slot].segment;
            if line.to != *at {
                leaving.push(Segment { line: line.clone(), step: *step, is_cut: *is_cut });
                self.count_cut()?;
            }
            self.line.remove(slot);
        }

        let mut highest = lowest;
        for segment in self.merged(leaving)? {
            let winding = [0, 1].map(|layer| face.winding[layer] + segment.step[layer]);
            let above = Face { id: self.joined_faces.new_set(), winding };
            let active = Active { segment, since: at.clone(), faces: [face, above] };
            highest = Some(self.line.insert_above(highest, active));
            face = above;
        }
        self.joined_faces.union(face.id, top_face.id);
        for slot in [lowest, highest].into_iter().dedup().flatten() {
            self.look_for_crossing(slot);
        }
        Ok(())
    }

    /// Deals with the stretch of a segment that ends `at` the current event.
    fn close(&mut self, slot: Slot, at: &Point) {
        let Active { since, faces: [below, above], segment } = &self.line[slot];
        match [below, above].map(|face| (self.is_inside)(face.winding)) {
            [false, true] => self.edges.push((above.id, None, [since.clone(), at.clone()])),
            [true, false] => self.edges.push((below.id, None, [at.clone(), since.clone()])),
            [true, true] if segment.is_cut => self.edges.extend([
                (above.id, Some(below.id), [since.clone(), at.clone()]),
                (below.id, Some(above.id), [at.clone(), since.clone()]),
            ]),
            _ => _ = self.joined_faces.union(below.id, above.id),
        }
    }

    /// The segments that leave an event, from the bottom up. Those on one line become the shortest of
    /// them, and the rest start again at its end.
    fn merged(&mut self, mut leaving: Vec<Segment>) -> Result<Vec<Segment>, TooTangled> {
        let direction = |one: &Segment, other: &Segment| {
            compare_directions(&one.line.from, &one.line.to, &other.line.from, &other.line.to)
        };
        leaving.sort_by(|one, other| direction(one, other).then_with(|| one.line.to.cmp(&other.line.to)));
        let mut merged: Vec<Segment> = Vec::new();
        for segment in leaving {
            let Some(shortest) = merged.last_mut().filter(|last| direction(last, &segment).is_eq()) else {
                merged.push(segment);
                continue;
            };
            shortest.step = [0, 1].map(|layer| shortest.step[layer] + segment.step[layer]);
            shortest.is_cut |= segment.is_cut;
            if segment.line.to != shortest.line.to {
                self.count_cut()?;
                self.events.entry(shortest.line.to.clone()).or_default().push(segment);
            }
        }
        merged.retain(|segment| segment.is_cut || segment.step != [0; 2]);
        Ok(merged)
    }

    fn look_for_crossing(&mut self, lower: Slot) {
        let Some(upper) = self.line.above(Some(lower)) else { return };
        let [one, other] = [lower, upper].map(|slot| &self.line[slot].segment.line);
        // Lines that have crossed already are in the order in which they end.
        if segments_cross(&one.from, &one.to, &other.from, &other.to)
            && one.side(&other.to).is_right()
            && let Some(at) = one.crossing(other)
        {
            self.events.entry(at).or_default();
        }
    }

    fn count_cut(&mut self) -> Result<(), TooTangled> {
        self.cuts_left = self.cuts_left.checked_sub(1).ok_or(TooTangled)?;
        Ok(())
    }
}
