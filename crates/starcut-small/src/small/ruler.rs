//! How pieces are measured against their bound: in the scaled plane, or on the ground.

use itertools::Itertools;
use starcut_kernel::rough::Rough;
use starcut_kernel::{Number, Point};
use starcut_polygon::Piece;
use starcut_polygon::ground::{self, Chart, Latitudes, Stretch};
use starcut_polygon::size::{Bound, Fit};

use crate::rough;
use crate::scaled::UNIT;
use crate::witness::{fitted, is_fitted, short};

/// The share of the size that a piece on the ground leaves free, for its edges may bulge between the points measured.
pub(super) const MARGIN: f64 = 2e-5;

/// Its rough measures take the size for [`UNIT`].
pub(super) trait Ruler {
    fn fit(&self) -> Fit;
    /// Gives the piece its witness, and tells whether it is within the bound.
    fn is_fitted(&self, piece: &mut Piece) -> bool;
    /// What a step along each axis is worth, near a piece.
    fn scales(&self, piece: &Piece) -> [Number; 2];
    fn length(&self, from: &Point, to: &Point) -> f64;
    fn area(&self, piece: &Piece) -> f64;
    fn hull<'a>(&self, points: impl Iterator<Item = &'a Point> + Clone) -> Vec<Rough>;
}

impl Ruler for Bound {
    fn fit(&self) -> Fit {
        self.fit()
    }

    fn is_fitted(&self, piece: &mut Piece) -> bool {
        is_fitted(piece, self)
    }

    fn scales(&self, _: &Piece) -> [Number; 2] {
        [1, 1].map(Number::from)
    }

    fn length(&self, from: &Point, to: &Point) -> f64 {
        from.rough_distance(to)
    }

    fn area(&self, piece: &Piece) -> f64 {
        piece.rings().map(|ring| rough::area(&ring.iter().map(Point::approx).collect_vec())).sum()
    }

    fn hull<'a>(&self, points: impl Iterator<Item = &'a Point> + Clone) -> Vec<Rough> {
        rough::hull(points.map(Point::approx))
    }
}

/// A bound in metres, for pieces in degrees.
pub(super) struct GroundRuler {
    size: Number,
    /// With the margin.
    bound: Bound,
    /// The units in a metre.
    scale: f64,
}

impl GroundRuler {
    pub fn new(fit: Fit, size: &Number) -> Self {
        Self {
            size: size.clone(),
            bound: Bound::new(fit, &(size * short(1.0 - MARGIN, 9))),
            scale: UNIT as f64 / size.to_f64(),
        }
    }

    /// Finds a disk in the chart about the middle of the piece.
    fn center(&self, piece: &Piece) -> Option<Point> {
        let (chart, size) = (Chart::amid(&piece.ring), self.bound.size().to_f64());
        let (_, center) = rough::disk(&rough::hull(chart.piece(piece, size)?.ring.iter().map(Point::approx)));
        let digits = (12 - libm::log10(size) as i32).max(6);
        let [x, y] = chart.original(center).map(|degrees| short(degrees, digits));
        Some(Point::new(x, y))
    }
}

impl Ruler for GroundRuler {
    fn fit(&self) -> Fit {
        self.bound.fit()
    }

    fn is_fitted(&self, piece: &mut Piece) -> bool {
        if self.fit() == Fit::Disk {
            let holds = |piece: &Piece| {
                piece.center.is_some()
                    && self.fit().flattened(piece, &self.size).any(|flat| self.bound.holds(&flat))
            };
            return holds(piece) || {
                piece.center = self.center(piece);
                holds(piece)
            };
        }
        let fitting = self.fit().flattened(piece, &self.size).find_map(|flat| fitted(flat, &self.bound));
        fitting.map(|flat| piece.direction = flat.direction).is_some()
    }

    fn scales(&self, piece: &Piece) -> [Number; 2] {
        Stretch::above(Latitudes::of(&piece.ring)).factors().clone()
    }

    fn length(&self, from: &Point, to: &Point) -> f64 {
        ground::length(from, to) * self.scale
    }

    fn area(&self, piece: &Piece) -> f64 {
        ground::area(piece.rings()) * self.scale * self.scale
    }

    fn hull<'a>(&self, points: impl Iterator<Item = &'a Point> + Clone) -> Vec<Rough> {
        let chart = Chart::amid(points.clone());
        rough::hull(points.map(|point| chart.image(point.approx()).map(|metres| metres * self.scale)))
    }
}
