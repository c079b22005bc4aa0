//! The edges of a polygon, and its diagonals in both directions.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Point, orientation, segments_cross};
use starcut_polygon::{Budget, CornerId, Interrupted, Triangulation, parallel};

/// The number of an edge, or of a diagonal with a direction. Its piece lies to its left.
pub type Dart = u32;

const NO_TWIN: Dart = Dart::MAX;

/// Darts are numbered by their tails, and then by their heads.
pub struct Darts<'a> {
    pub triangulation: &'a Triangulation,
    firsts: Vec<Dart>,
    tails: Vec<CornerId>,
    heads: Vec<CornerId>,
    twins: Vec<Dart>,
    is_reflex: Vec<bool>,
}

impl<'a> Darts<'a> {
    /// With `notches_only`, diagonals without a reflex end are left out.
    pub fn new(
        triangulation: &'a Triangulation,
        notches_only: bool,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let polygon = triangulation.polygon();
        let neighbours = polygon.corners().map(|corner| triangulation.neighbours(corner)).collect_vec();
        let is_reflex = polygon.corners().zip(&neighbours).map(|(corner, &[before, after])| {
            let [before, at, after] = [before, corner, after].map(|corner| polygon.point(corner));
            orientation(before, at, after).is_right()
        });
        let is_reflex = is_reflex.collect_vec();
        let may_cut = |corner: usize| is_reflex[corner] || !notches_only;
        let heads = parallel::map_each(polygon.corner_count(), |corner| {
            budget.check()?;
            let [before, after] = neighbours[corner];
            let mut heads = triangulation.visible_corners(CornerId::new(corner));
            heads.retain(|&head| {
                head == after || head != before && (may_cut(corner) || may_cut(head.index()))
            });
            budget.spend(8 * heads.len()).map(|()| heads)
        });
        let mut darts = Self {
            triangulation,
            firsts: vec![0],
            tails: Vec::new(),
            heads: Vec::new(),
            twins: Vec::new(),
            is_reflex,
        };
        for (tail, heads) in polygon.corners().zip(heads) {
            darts.heads.extend(heads?);
            darts.tails.resize(darts.heads.len(), tail);
            darts.firsts.push(darts.heads.len() as Dart);
        }
        let twin = |dart: usize| darts.find(darts.heads[dart], darts.tails[dart]).unwrap_or(NO_TWIN);
        darts.twins = parallel::map_each(darts.heads.len(), twin);
        Ok(darts)
    }

    pub fn all(&self) -> Range<Dart> {
        0..self.heads.len() as Dart
    }

    #[inline]
    pub fn find(&self, tail: CornerId, head: CornerId) -> Option<Dart> {
        let first = self.firsts[tail.index()];
        let leaving = &self.heads[first as usize..self.firsts[tail.index() + 1] as usize];
        leaving.binary_search(&head).ok().map(|place| first + place as Dart)
    }

    pub fn is_reflex(&self, corner: CornerId) -> bool {
        self.is_reflex[corner.index()]
    }

    /// The tail and the head.
    #[inline]
    pub fn ends(&self, dart: Dart) -> [CornerId; 2] {
        [self.tails[dart as usize], self.heads[dart as usize]]
    }

    #[inline]
    pub fn points(&self, dart: Dart) -> [&'a Point; 2] {
        self.ends(dart).map(|corner| self.triangulation.polygon().point(corner))
    }

    /// The same diagonal backwards; `None` for an edge.
    #[inline]
    pub fn twin(&self, dart: Dart) -> Option<Dart> {
        Some(self.twins[dart as usize]).filter(|&twin| twin != NO_TWIN)
    }

    /// Whether two darts meet other than at an end. They cannot overlap in part.
    pub fn cross(&self, one: Dart, other: Dart) -> bool {
        let ([a, b], [c, d]) = (self.points(one), self.points(other));
        segments_cross(a, b, c, d)
    }

    /// One dart of each diagonal.
    pub fn diagonals(&self) -> impl Iterator<Item = Dart> {
        self.all().filter(|&dart| self.twin(dart).is_some_and(|twin| dart < twin))
    }
}
