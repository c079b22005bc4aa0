//! Few convex pieces in linear time after triangulating: Hertel and Mehlhorn's method with local search.
//!
//! Diagonals are dropped while both their ends stay convex. Then each one that only one end needs is
//! swung about that end, in case that makes a neighbour needless. It is a heuristic.

use starcut_kernel::{Point, orientation};
use starcut_polygon::{Across, CornerId, Side, Triangulation};

use crate::kind::Ring;

const NONE: u32 = u32::MAX;
/// How often all diagonals are swung.
const ROUNDS: usize = 3;
/// How many corners to either side a diagonal may swing. It keeps the work linear.
const SWING: usize = 6;

/// One side of a cut or an edge, with its piece on the left.
#[derive(Clone, Copy, Default)]
struct HalfEdge {
    start: u32,
    /// `NONE` once it is dropped.
    next: u32,
    previous: u32,
    /// `NONE` on the boundary.
    twin: u32,
}

struct Pieces<'a> {
    points: &'a [Point],
    half_edges: Vec<HalfEdge>,
}

/// No cut can be dropped, so without holes there are at most four times the fewest pieces.
pub fn hertel_mehlhorn(triangulation: &Triangulation) -> Vec<Ring> {
    let polygon = triangulation.polygon();
    let places = places(triangulation);
    let id = |side: Side| 3 * places[side.triangle.index()] + u32::from(side.index);
    let mut half_edges = vec![HalfEdge::default(); 3 * places.len()];
    for side in triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle)) {
        let start = triangulation.start(side).index() as u32;
        let twin = if let Across::Triangle(twin) = triangulation.across(side) { id(twin) } else { NONE };
        half_edges[id(side) as usize] =
            HalfEdge { start, next: id(side.next()), previous: id(side.previous()), twin };
    }
    let mut pieces = Pieces { points: polygon.points(), half_edges };

    // A diagonal that settles a reflex corner all alone is worth keeping, so it is tried last.
    let is_reflex: Vec<bool> = polygon.corners().map(|corner| polygon.is_reflex(corner)).collect();
    let worth = |from: u32, to: u32| {
        let corner = CornerId::new(from as usize);
        let [before, at, after] =
            [polygon.previous(corner), corner, polygon.next(corner)].map(|at| polygon.point(at));
        let far = &polygon.points()[to as usize];
        match is_reflex[from as usize] {
            true if !orientation(before, at, far).is_right() && !orientation(far, at, after).is_right() => 3,
            reflex => usize::from(reflex),
        }
    };
    let mut by_worth: [Vec<u32>; 7] = Default::default();
    for (cut, half_edge) in (0..)
        .zip(&pieces.half_edges)
        .filter(|&(cut, half_edge)| cut < half_edge.twin && half_edge.twin != NONE)
    {
        let end = pieces.half_edge(half_edge.next).start;
        by_worth[worth(half_edge.start, end) + worth(end, half_edge.start)].push(cut);
    }
    let mut cuts: Vec<u32> =
        by_worth.into_iter().flatten().filter(|&cut| !pieces.drop_if_needless(cut)).collect();
    cuts.sort_unstable();
    for _ in 0..ROUNDS {
        cuts.iter().for_each(|&cut| pieces.swing(cut));
    }
    while cuts.iter().filter(|&&cut| pieces.drop_if_needless(cut)).count() > 0 {}
    pieces.into_rings(polygon.corners().map(|corner| id(triangulation.edge_side(corner))))
}

/// Numbers the triangles by their middle corners, so that half-edges are as close in memory as their points.
fn places(triangulation: &Triangulation) -> Vec<u32> {
    let middle = |triangle| {
        let [a, b, c] = triangulation.corners(triangle).map(|corner| corner.index() as u32);
        a.min(b).max(a.max(b).min(c))
    };
    let mut places: Vec<u32> = triangulation.triangles().map(middle).collect();
    let mut next = vec![0; triangulation.polygon().corner_count()];
    places.iter().for_each(|&middle| next[middle as usize] += 1);
    next.iter_mut().fold(0, |before, count| before + std::mem::replace(count, before));
    for place in &mut places {
        let next = &mut next[*place as usize];
        (*place, *next) = (*next, *next + 1);
    }
    places
}

impl Pieces<'_> {
    #[inline]
    fn half_edge(&self, id: u32) -> HalfEdge {
        self.half_edges[id as usize]
    }

    #[inline]
    fn start(&self, id: u32) -> &Point {
        &self.points[self.half_edge(id).start as usize]
    }

    /// Whether the corner at the start of `cut` would be reflex without it.
    #[inline]
    fn is_needed(&self, cut: u32) -> bool {
        let HalfEdge { previous, twin, .. } = self.half_edge(cut);
        orientation(
            self.start(previous),
            self.start(cut),
            self.start(self.half_edge(self.half_edge(twin).next).next),
        )
        .is_right()
    }

    #[inline]
    fn drop_if_needless(&mut self, cut: u32) -> bool {
        let HalfEdge { next, twin, .. } = self.half_edge(cut);
        let is_needless = twin != NONE && next != NONE && !self.is_needed(cut) && !self.is_needed(twin);
        if is_needless {
            let after_twin = self.half_edge(twin).next;
            self.join(self.half_edge(cut).previous, after_twin);
            self.join(self.half_edge(twin).previous, next);
            (self.half_edges[cut as usize].next, self.half_edges[twin as usize].next) = (NONE, NONE);
        }
        is_needless
    }

    #[inline]
    fn join(&mut self, first: u32, second: u32) {
        self.half_edges[first as usize].next = second;
        self.half_edges[second as usize].previous = first;
    }

    /// Moves the end of `cut` to the start of `onward`, a side of one of its two pieces.
    fn move_end(&mut self, cut: u32, onward: u32) {
        let HalfEdge { next, twin, .. } = self.half_edge(cut);
        self.join(self.half_edge(twin).previous, next);
        self.join(self.half_edge(onward).previous, twin);
        self.join(cut, onward);
        self.half_edges[twin as usize].start = self.half_edge(onward).start;
    }

    fn swing(&mut self, cut: u32) {
        let HalfEdge { next, twin, .. } = self.half_edge(cut);
        if next == NONE {
            return;
        }
        let cut = match [cut, twin].map(|side| self.is_needed(side)) {
            [true, true] => return,
            [false, false] => {
                self.drop_if_needless(cut);
                return;
            }
            [true, false] => cut,
            [false, true] => twin,
        };
        // Without the cut, the two pieces are one whose only reflex corner is the pivot.
        let HalfEdge { next: home, previous: arriving, twin, .. } = self.half_edge(cut);
        let (leaving, points) = (self.half_edge(twin).next, self.points);
        let [before, pivot, after] = [arriving, cut, self.half_edge(leaving).next]
            .map(|id| &points[self.half_edge(id).start as usize]);
        let ways = [self.half_edge(home).next, self.half_edge(twin).previous];
        let mut resting = home;
        for (is_backwards, mut onward) in [false, true].into_iter().zip(ways) {
            for _ in 0..SWING {
                let end = &points[self.half_edge(onward).start as usize];
                if orientation(before, pivot, end).is_right() || orientation(end, pivot, after).is_right() {
                    break;
                }
                let HalfEdge { next, previous, .. } = self.half_edge(onward);
                self.move_end(cut, onward);
                let neighbours = [onward, self.half_edge(twin).previous, arriving, leaving];
                if neighbours.into_iter().any(|other| self.drop_if_needless(other)) {
                    return;
                }
                resting = onward;
                onward = if is_backwards { previous } else { next };
            }
            if self.half_edge(cut).next != home {
                self.move_end(cut, home);
            }
        }
        // A move that gains nothing is kept, since it may open a way for another.
        if resting != home {
            self.move_end(cut, resting);
        }
    }

    /// The rings in the order of the boundary, which keeps neighbours close in memory, and then the inner ones.
    fn into_rings(mut self, edges: impl Iterator<Item = u32>) -> Vec<Ring> {
        let (mut rings, mut ring) = (Vec::new(), Vec::new());
        for mut id in edges.chain(0..self.half_edges.len() as u32) {
            while self.half_edge(id).next != NONE {
                ring.push(self.start(id).clone());
                id = std::mem::replace(&mut self.half_edges[id as usize].next, NONE);
            }
            if !ring.is_empty() {
                rings.push(ring.split_off(0));
            }
        }
        rings
    }
}
