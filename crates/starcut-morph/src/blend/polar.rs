//! A pair of pieces in polar coordinates about their star points.

use starcut_kernel::orientation;
use starcut_polygon::Piece;

use super::bar::Bar;
use super::star_point::star_points;
use crate::compatible::center_place;
use crate::plane::{Gauge, Vector, area};

/// Edge k runs from corner k to the next. Seen from the star point, the corners keep their order
/// all the way from A to B, so a star never crosses itself.
pub struct PolarPiece {
    /// The number of each corner among the corners of all pieces.
    pub corners: Vec<usize>,
    /// From the star point to each corner.
    pub spokes: Vec<Bar>,
    pub edges: Vec<Bar>,
    /// The mean area of the triangle between the star point and each edge.
    pub wedges: Vec<f64>,
    /// The spokes as they are in A and in B.
    offsets: Vec<[Vector; 2]>,
}

impl PolarPiece {
    /// The turns of the bars fit each other, but are all open to the same number of whole turns.
    pub fn new(
        pieces: [&Piece; 2],
        corners: Vec<usize>,
        places: &[[Vector; 2]],
        gauges: &[Gauge; 2],
    ) -> Self {
        let count = corners.len();
        let rings = [0, 1].map(|side| corners.iter().map(|&corner| places[corner][side]).collect::<Vec<_>>());
        let centers = star_points([&rings[0], &rings[1]], center_place(pieces[0]).unwrap_or(0));
        let offsets: Vec<_> =
            (0..count).map(|at| [0, 1].map(|side| rings[side][at] - centers[side])).collect();

        let point = |side: usize, at: usize| &pieces[side].ring[at % count];
        let edge = |at: usize| [0, 1].map(|side| gauges[side].offset(point(side, at), point(side, at + 1)));
        let (mut spokes, mut edges, mut wedges) = (Vec::new(), Vec::new(), Vec::new());
        let (mut current, mut about) = (edge(0), 0.0);
        for (at, &spoke) in offsets.iter().enumerate() {
            let (bar, next) = (Bar::new(current, about), edge(at + 1));
            let [lag_a, lag_b] = [0, 1].map(|side| spoke[side].spread(current[side]));
            let [bend_a, bend_b] = [0, 1].map(|side| {
                let sign = orientation(point(side, at), point(side, at + 1), point(side, at + 2));
                current[side].bend(next[side], sign)
            });
            let wedge = |side: usize| area(&[Vector::default(), spoke[side], spoke[side] + current[side]]);
            spokes.push(Bar::new(spoke, bar.turn + lag_a - lag_b));
            edges.push(bar);
            wedges.push((wedge(0).abs() + wedge(1).abs()) / 2.0);
            (current, about) = (next, bar.turn + bend_b - bend_a);
        }
        Self { corners, spokes, edges, wedges, offsets }
    }

    /// The bar from the star point to the middle of an edge.
    pub fn bone(&self, edge: usize) -> Bar {
        let next = (edge + 1) % self.corners.len();
        let middle = [0, 1].map(|side| self.offsets[edge][side].towards(self.offsets[next][side], 0.5));
        Bar::new(middle, (self.spokes[edge].turn + self.spokes[next].turn) / 2.0)
    }

    pub fn area(&self) -> f64 {
        self.wedges.iter().sum()
    }

    /// Adds whole turns to every bar.
    pub fn wind(&mut self, angle: f64) {
        self.spokes.iter_mut().chain(&mut self.edges).for_each(|bar| bar.turn += angle);
    }
}
