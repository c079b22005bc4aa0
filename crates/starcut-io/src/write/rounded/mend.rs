//! Mending the pieces that rounding makes invalid.
//!
//! A ring turns invalid when a corner moves onto or across one of its edges. That edge is then led
//! through the corner, in the piece on its other side too. What had flipped is now flat and drops
//! out, and the pieces still fit each other. A detour is about as small as rounding itself.

use std::cmp::Ordering;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Point, edges, orientation};
use starcut_polygon::Polygon;

use super::shapes::{RoundedCorner, loops, polygons, sound_triangles};

/// A detour may pass further corners. A piece that is still invalid after this many is cut into triangles.
const MOST_ROUNDS: usize = 8;

/// What rounding makes of a piece.
pub(super) struct Outcome {
    pub parts: Vec<Polygon>,
    pub was_mended: bool,
}

/// The corners through which each directed edge is to be led.
type Detours<'a> = HashMap<[[u64; 2]; 2], Vec<RoundedCorner<'a>>>;

struct Draft<'a> {
    loops: Vec<Vec<RoundedCorner<'a>>>,
    /// `None` while the loops are invalid.
    parts: Option<Vec<Polygon>>,
}

impl<'a> Draft<'a> {
    fn new(rings: impl Iterator<Item = Vec<RoundedCorner<'a>>>) -> Self {
        let loops = rings.flat_map(loops).collect_vec();
        Self { parts: polygons(&loops), loops }
    }

    fn edges(&self) -> impl Iterator<Item = (&RoundedCorner<'a>, &RoundedCorner<'a>)> {
        self.loops.iter().flat_map(edges)
    }

    /// Notes each corner that has come to lie on an edge, or has changed its side.
    fn find_detours(&self, detours: &mut Detours<'a>) {
        let sorted = [0, 1].map(|axis| {
            self.loops
                .iter()
                .flatten()
                .sorted_by(|a, b| a.place[axis].total_cmp(&b.place[axis]))
                .collect_vec()
        });
        for (from, to) in self.edges() {
            let axis = longer_axis(from, to);
            let (low, high) = (from.place[axis].min(to.place[axis]), from.place[axis].max(to.place[axis]));
            let beside = &sorted[axis][sorted[axis].partition_point(|corner| corner.place[axis] < low)..];
            for &corner in beside.iter().take_while(|corner| corner.place[axis] <= high) {
                if along(from, to, from, corner).is_ge() || along(from, to, corner, to).is_ge() {
                    continue;
                }
                let side = orientation(&from.rounded, &to.rounded, &corner.rounded);
                if side.is_collinear() || side != orientation(from.exact, to.exact, corner.exact) {
                    for edge in [[from.key(), to.key()], [to.key(), from.key()]] {
                        detours.entry(edge).or_default().push(corner.clone());
                    }
                }
            }
        }
    }

    fn take_detours(&mut self, detours: &Detours<'a>) {
        if !self.edges().any(|(from, to)| detours.contains_key(&[from.key(), to.key()])) {
            return;
        }
        let way = |(from, to): (&RoundedCorner<'a>, &RoundedCorner<'a>)| {
            let stops = detours.get(&[from.key(), to.key()]).into_iter().flatten();
            std::iter::once(from).chain(stops.sorted_by(|a, b| along(from, to, a, b))).cloned().collect_vec()
        };
        *self = Self::new(self.loops.iter().map(|ring| edges(ring).flat_map(way).collect()));
    }
}

/// Rounds the pieces with these rings, which have no T-junctions.
pub(super) fn round_and_mend(boundaries: &[Vec<Vec<&Point>>]) -> Vec<Outcome> {
    let mut drafts = (boundaries.iter())
        .map(|rings| {
            Draft::new(rings.iter().map(|ring| ring.iter().copied().map(RoundedCorner::new).collect()))
        })
        .collect_vec();
    let mut mended = vec![false; drafts.len()];
    for _ in 0..MOST_ROUNDS {
        let mut detours = Detours::new();
        for (draft, was_mended) in drafts.iter().zip(&mut mended).filter(|(draft, _)| draft.parts.is_none()) {
            draft.find_detours(&mut detours);
            *was_mended = true;
        }
        if detours.is_empty() {
            break;
        }
        drafts.iter_mut().for_each(|draft| draft.take_detours(&detours));
    }
    let outcome = |((draft, was_mended), rings): ((Draft, bool), &Vec<Vec<&Point>>)| Outcome {
        was_mended: was_mended || draft.parts.is_none(),
        parts: draft.parts.unwrap_or_else(|| sound_triangles(rings)),
    };
    drafts.into_iter().zip(mended).zip(boundaries).map(outcome).collect()
}

fn longer_axis(from: &RoundedCorner, to: &RoundedCorner) -> usize {
    let [across, up] = [0, 1].map(|axis| (to.place[axis] - from.place[axis]).abs());
    usize::from(up > across)
}

/// Orders two corners on the way between `from` and `to`. The way back has the reverse order.
fn along(from: &RoundedCorner, to: &RoundedCorner, one: &RoundedCorner, other: &RoundedCorner) -> Ordering {
    let longer = longer_axis(from, to);
    let way = |axis: usize| to.place[axis].total_cmp(&from.place[axis]);
    let compare = |axis: usize| {
        let order = one.place[axis].total_cmp(&other.place[axis]);
        if way(axis).then(way(longer)).is_lt() { order.reverse() } else { order }
    };
    compare(longer).then(compare(1 - longer))
}
