//! Where a polygon lies among the others.

use itertools::Itertools;
use serde_json::{Value, json};
use starcut_kernel::{Number, Point};

/// The side of the grid that a polygon's points are drawn on. The deepest zoom cannot tell its steps apart.
pub(super) const GRID: u32 = 1_000_000_000;

/// A bounding box in the coordinates of the file, but with y growing down the page. It may have no area.
pub(super) struct Site {
    top_left: [Number; 2],
    extent: [Number; 2],
    y_down: bool,
}

impl Site {
    /// `None` without points.
    pub fn around<'a>(points: impl IntoIterator<Item = &'a Point> + Clone, y_down: bool) -> Option<Self> {
        let (left, right) = points.clone().into_iter().minmax_by(|a, b| a.cmp_x(b)).into_option()?;
        let (low, high) = points.into_iter().minmax_by(|a, b| a.cmp_y(b)).into_option()?;
        let top = if y_down { low.y() } else { -high.y() };
        Some(Self { top_left: [left.x(), top], extent: [right.x() - left.x(), high.y() - low.y()], y_down })
    }

    /// The corner is a sum of two doubles, so that small polygons far from the origin stay apart. A box beyond the
    /// range of doubles is null.
    pub fn json(&self) -> Value {
        let (near, extent) =
            (self.top_left.each_ref().map(Number::to_f64), self.extent.each_ref().map(Number::to_f64));
        if near.iter().chain(&extent).any(|value| value.abs() == f64::MAX) {
            return Value::Null;
        }
        let rest = [0, 1].map(|axis| {
            Number::try_from(near[axis]).map_or(0.0, |near| (&self.top_left[axis] - near).to_f64())
        });
        json!({"near": near, "rest": rest, "extent": extent})
    }

    /// The box on the grid, which its longer side fills.
    pub fn size(&self) -> [i64; 2] {
        self.extent.each_ref().map(|length| self.on_grid(length))
    }

    /// Where `point` lies in that box.
    pub fn place(&self, point: &Point) -> [i64; 2] {
        let y = if self.y_down { point.y() } else { -point.y() };
        [point.x() - &self.top_left[0], y - &self.top_left[1]].map(|length| self.on_grid(&length))
    }

    fn on_grid(&self, length: &Number) -> i64 {
        let longest = (&self.extent[0]).max(&self.extent[1]);
        if longest.is_zero() { 0 } else { ((length / longest).to_f64() * f64::from(GRID)).round() as i64 }
    }
}
