//! The boundary as the interior meets it, and its peaks.

use std::cmp::Ordering;

use starcut_kernel::{Orientation, Point, edges, orientation};
use starcut_polygon::{CornerId, Polygon, Triangulation};

use crate::level::Level;

/// A highest or lowest place of the boundary: a corner, or a level edge with its straight corners.
/// Where it is reflex, it is a *peak*, and a *super-peak* if it has length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extreme {
    pub first: CornerId,
    pub last: CornerId,
    /// Whether the boundary comes down to it. A peak that is low hangs from above: it is a top peak.
    pub is_low: bool,
}

/// Where rings touch, the boundary goes on along the other ring, so each corner is one wedge of the interior.
pub(crate) struct Boundary {
    pub mesh: Triangulation,
    previous: Vec<CornerId>,
    turns: Vec<Orientation>,
    /// The corners that are not straight, for each closed walk.
    pub bends: Vec<Vec<CornerId>>,
    next_bend: Vec<CornerId>,
}

impl Boundary {
    pub fn new(polygon: &Polygon) -> Self {
        let mesh = Triangulation::well_shaped(polygon);
        let next = |corner| mesh.end(mesh.edge_side(corner));
        let mut previous: Vec<CornerId> = polygon.corners().collect();
        polygon.corners().for_each(|corner| previous[next(corner).index()] = corner);
        let turn = |at: CornerId| {
            orientation(polygon.point(previous[at.index()]), polygon.point(at), polygon.point(next(at)))
        };
        let turns: Vec<Orientation> = polygon.corners().map(turn).collect();

        let (mut bends, mut next_bend) = (Vec::new(), previous.clone());
        let mut is_walked = vec![false; polygon.corner_count()];
        for mut at in polygon.corners() {
            let mut walk = Vec::new();
            while !std::mem::replace(&mut is_walked[at.index()], true) {
                walk.extend((!turns[at.index()].is_collinear()).then_some(at));
                at = next(at);
            }
            edges(&walk).for_each(|(bend, &next)| next_bend[bend.index()] = next);
            bends.extend((!walk.is_empty()).then_some(walk));
        }
        Self { mesh, previous, turns, bends, next_bend }
    }

    pub fn polygon(&self) -> &Polygon {
        self.mesh.polygon()
    }

    #[inline]
    pub fn point(&self, corner: CornerId) -> &Point {
        self.polygon().point(corner)
    }

    #[inline]
    pub fn next(&self, corner: CornerId) -> CornerId {
        self.mesh.end(self.mesh.edge_side(corner))
    }

    #[inline]
    pub fn previous(&self, corner: CornerId) -> CornerId {
        self.previous[corner.index()]
    }

    pub fn next_bend(&self, bend: CornerId) -> CornerId {
        self.next_bend[bend.index()]
    }

    pub fn is_reflex(&self, corner: CornerId) -> bool {
        self.turns[corner.index()].is_right()
    }

    pub fn is_convex(&self, corner: CornerId) -> bool {
        self.turns[corner.index()].is_left()
    }

    #[inline]
    pub fn orientation(&self, a: CornerId, b: CornerId, c: CornerId) -> Orientation {
        orientation(self.point(a), self.point(b), self.point(c))
    }

    #[inline]
    pub fn rise(&self, level: &Level, from: CornerId, to: CornerId) -> Ordering {
        level.rise(self.point(from), self.point(to))
    }

    /// The extreme that starts at a bend.
    pub fn extreme_at(&self, first: CornerId, level: &Level) -> Option<Extreme> {
        let arriving = self.rise(level, self.previous(first), first);
        let (last, leaving) = match self.rise(level, first, self.next(first)) {
            Ordering::Equal => {
                let last = self.next_bend(first);
                (last, self.rise(level, last, self.next(last)))
            }
            leaving => (first, leaving),
        };
        (arriving == leaving.reverse()).then_some(Extreme { first, last, is_low: arriving.is_lt() })
    }

    pub fn peak_at(&self, first: CornerId, level: &Level) -> Option<Extreme> {
        self.is_reflex(first).then(|| self.extreme_at(first, level)).flatten()
    }

    pub fn peaks(&self, level: &Level) -> Vec<Extreme> {
        self.polygon().corners().filter_map(|corner| self.peak_at(corner, level)).collect()
    }

    /// The corners from `first` to `last`, both included.
    pub fn stretch(&self, first: CornerId, last: CornerId) -> impl Iterator<Item = CornerId> {
        std::iter::successors(Some(first), move |&at| (at != last).then(|| self.next(at)))
    }

    pub fn corners_of(&self, extreme: &Extreme) -> impl Iterator<Item = CornerId> {
        self.stretch(extreme.first, extreme.last)
    }

    /// No partition has fewer pieces than the polygon has convex highest places, or lowest ones. Their
    /// numbers follow from those of the top and the bottom `peaks`.
    pub fn peak_bound(&self, [top, bottom]: [usize; 2]) -> usize {
        // Holes that touch count as one, and not at all if they touch the outer ring.
        let holes = self.bends.len() - 1;
        (top.max(bottom) + 1).saturating_sub(holes).max(1 + usize::from(self.polygon().hole_count() > 0))
    }
}
