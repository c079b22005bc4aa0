//! A connected part of the polygon that is still to be cut.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Point, edges};
use starcut_polygon::Piece;
use starcut_polygon::faces::walks;

use super::site::Site;
use super::tidy;

/// The boundary as *cycles*: closed walks with the inside on their left, the outer one first.
/// Rings that touch make one cycle. Edge i starts at corner i.
pub(super) struct Region {
    pub corners: Vec<Site>,
    /// Where each cycle starts, and at last the number of corners.
    starts: Vec<usize>,
    /// How often a cycle comes back to a point.
    pub touches: usize,
}

impl Region {
    pub fn new(cycles: Vec<Vec<Site>>, may_touch: bool) -> Self {
        let (mut corners, mut starts) = (Vec::new(), vec![0]);
        for cycle in cycles {
            corners.extend(cycle);
            starts.push(corners.len());
        }
        let points = corners.iter().map(|site| &site.point);
        let touches = if may_touch { corners.len() - points.unique().count() } else { 0 };
        Self { corners, starts, touches }
    }

    pub fn of(piece: &Piece) -> Self {
        let edges: Vec<[&Point; 2]> = piece.rings().flat_map(edges).map(Into::into).collect();
        let sites = |walk: Vec<usize>| walk.into_iter().map(|edge| Site::of(edges[edge][0])).collect();
        Self::new(walks(&edges).into_iter().map(sites).collect(), piece.touches_itself)
    }

    pub fn to_piece(&self) -> Piece {
        let points = |cycle: Range<usize>| cycle.map(|corner| self.point(corner).clone()).collect_vec();
        match self.flaws() {
            0 => Piece::new(points(self.cycle(0))),
            _ => tidy::piece((0..=self.hole_count()).map(|index| points(self.cycle(index))).collect()),
        }
    }

    /// How many holes and touching points keep this from being a simple polygon.
    pub fn flaws(&self) -> usize {
        self.hole_count() + self.touches
    }

    pub fn hole_count(&self) -> usize {
        self.starts.len() - 2
    }

    pub fn point(&self, corner: usize) -> &Point {
        &self.corners[corner].point
    }

    pub fn cycle(&self, index: usize) -> Range<usize> {
        self.starts[index]..self.starts[index + 1]
    }

    pub fn cycle_of(&self, corner: usize) -> usize {
        self.starts.partition_point(|&start| start <= corner) - 1
    }

    pub fn next(&self, corner: usize) -> usize {
        let cycle = self.cycle(self.cycle_of(corner));
        if corner + 1 == cycle.end { cycle.start } else { corner + 1 }
    }

    pub fn previous(&self, corner: usize) -> usize {
        let cycle = self.cycle(self.cycle_of(corner));
        if corner == cycle.start { cycle.end - 1 } else { corner - 1 }
    }
}
