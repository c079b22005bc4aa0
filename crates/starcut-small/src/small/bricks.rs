//! Rows of bricks: strips, each part of which is cut crosswise on its own.

use std::f64::consts::SQRT_2;

use itertools::Itertools;
use starcut_kernel::{Number, Point, turn};
use starcut_polygon::Piece;
use starcut_polygon::size::Fit;

use crate::faces::cut_up;
use crate::scaled::UNIT;
use crate::witness::short;

/// A direction, as a vector whose length is exactly 1.
#[derive(Clone)]
pub(super) struct Axis([Number; 2]);

impl Axis {
    /// Close to `angle`, which is within a quarter turn of east. The axes come out exactly.
    pub fn near(angle: f64) -> Self {
        let half_tangent = short(libm::tan(angle / 2.0), 4);
        let (one, square) = (Number::from(1), &half_tangent * &half_tangent);
        Self([&one - &square, &half_tangent + &half_tangent].map(|part| part / (&one + &square)))
    }

    fn turned(&self) -> Self {
        Self([-self.0[1].clone(), self.0[0].clone()])
    }

    pub fn vector(&self) -> Point {
        Point::new(self.0[0].clone(), self.0[1].clone())
    }

    /// The least and the most that the corners of `piece` reach in this direction.
    pub fn range(&self, piece: &Piece) -> [Number; 2] {
        let (origin, across) = (Point::from([0, 0]), self.turned().vector());
        let further = |a: &&Point, b: &&Point| turn(&origin, &across, a, b).sign();
        let ends = piece.ring.iter().minmax_by(further).into_option();
        ends.map(|(low, high)| [low, high].map(|end| end.x() * &self.0[0] + end.y() * &self.0[1]))
            .unwrap_or_default()
    }

    /// Cuts `piece` across this direction, at each of the `stops`.
    pub fn cut_at(&self, piece: &Piece, stops: impl Iterator<Item = Number>) -> Vec<Piece> {
        let ([x, y], [low, high]) = (&self.0, self.turned().range(piece));
        let ends = [low.floor() - Number::from(1), high.ceil() + Number::from(1)];
        let line =
            |stop: Number| ends.each_ref().map(|end| Point::new(&stop * x - end * y, &stop * y + end * x));
        cut_up(piece, &stops.map(line).collect_vec())
    }

    /// Cuts `piece` into the fewest slices of at most `width`: equal ones, or full ones of which the first
    /// gives up this `share` of what is to spare.
    fn slice(&self, piece: Piece, width: i64, share: Option<&Number>) -> Vec<Piece> {
        let ([low, high], width) = (self.range(&piece), Number::from(width.max(1)));
        let extent = high - &low;
        let count = (&extent / &width).ceil();
        if count <= Number::from(1) {
            return vec![piece];
        }
        let step = if share.is_some() { width } else { (&extent / &count).ceil() };
        let spare = &step * &count - extent;
        let wanted = &low - &spare * share.cloned().unwrap_or_default();
        // Whole numbers keep the cuts simple, where there is room for that.
        let start = [wanted.floor(), wanted.ceil()]
            .into_iter()
            .find(|start| *start <= low && &low - start <= spare)
            .unwrap_or(wanted);
        self.cut_at(&piece, (1..count.to_f64() as usize).map(|place| &start + &step * Number::from(place)))
    }
}

/// Lays rows along `axis`. `share` shifts them; without one, they are equally high.
pub(super) fn lay(region: &Piece, fit: Fit, axis: &Axis, share: Option<&Number>) -> Vec<Piece> {
    let (unit, across) = (UNIT as f64, axis.turned());
    let side = match fit {
        Fit::Disk => unit * SQRT_2,
        Fit::Diameter | Fit::Geodesic => unit / SQRT_2,
        Fit::Perimeter => unit / 4.0,
        _ => unit,
    };
    let row = |strip: Piece| {
        let [low, high] = across.range(&strip);
        let height = (high - low).ceil().to_f64();
        // A low row has room for longer bricks.
        let length = match fit {
            Fit::Disk => (4.0 * unit * unit - height * height).sqrt(),
            Fit::Diameter | Fit::Geodesic => (unit * unit - height * height).sqrt(),
            Fit::Perimeter => unit / 2.0 - height,
            _ => unit,
        };
        axis.slice(strip, length as i64, None)
    };
    let mut bricks = across.slice(region.clone(), side as i64, share).into_iter().flat_map(row).collect_vec();
    if fit == Fit::Square {
        let side = axis.vector();
        bricks.iter_mut().for_each(|brick| brick.direction = Some(side.clone()));
    }
    bricks
}
