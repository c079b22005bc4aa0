//! The map from exact coordinates to the page.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::Polygon;

use crate::approximate::unit_vector;

/// A shape that is flatter than this is stretched, or its pieces could not be told apart.
const FLATTEST: i32 = 30;

/// Fits a polygon's bounding box into a rectangle, the right way up.
///
/// Coordinates are shifted and scaled exactly and rounded last, so that a small shape far from the
/// origin, or one beyond the range of doubles, is drawn like any other.
pub(crate) struct View {
    /// The top left corner of the box.
    origin: [Number; 2],
    /// Page units for each unit of x and y; the second is negative if y grows upwards.
    scale: [Number; 2],
    /// The width and height of the box on the page.
    pub size: [f64; 2],
    /// The axis that is stretched, and the power of ten by which.
    stretch: Option<(char, u32)>,
}

impl View {
    pub fn new(polygon: &Polygon, room: [u32; 2], y_down: bool) -> Self {
        let [[left, right], [low, high]] = ranges(polygon.points().iter());
        // A valid polygon has area, so neither extent is zero.
        let extent = [&right - &left, &high - &low];
        let thin = usize::from(extent[1] < extent[0]);
        let longest = &extent[1 - thin];

        let mut factors = [1, 1].map(Number::from);
        let mut stretch = None;
        if &extent[thin] * Number::from(FLATTEST) < *longest {
            let (factor, exponent) = power_of_ten_up_to(&(longest / &extent[thin]));
            factors[thin] = factor;
            stretch = Some((['x', 'y'][thin], exponent));
        }
        let [by_width, by_height] =
            [0, 1].map(|axis| Number::from(room[axis]) / (&extent[axis] * &factors[axis]));
        let fit = by_width.min(by_height);
        let scale = factors.map(|factor| factor * &fit);
        let size = [0, 1].map(|axis| (&extent[axis] * &scale[axis]).to_f64());
        let [across, up] = scale;
        let (top, down) = if y_down { (low, up) } else { (high, -up) };
        Self { origin: [left, top], scale: [across, down], size, stretch }
    }

    /// What a caption must say if the shape is distorted.
    pub fn describe_stretch(&self) -> Option<String> {
        let (axis, exponent) = self.stretch?;
        let factor = if exponent < 5 { 10u32.pow(exponent).to_string() } else { format!("1e{exponent}") };
        Some(format!("drawn with {axis} stretched {factor} times"))
    }

    /// Where `point` lies on the page, relative to the top left corner of the box.
    pub fn place(&self, point: &Point) -> [f64; 2] {
        let exact = [point.x(), point.y()];
        [0, 1].map(|axis| ((&exact[axis] - &self.origin[axis]) * &self.scale[axis]).to_f64())
    }

    /// The unit vector on the page that is perpendicular to the same lines as `direction`, even if an
    /// axis is stretched.
    pub fn normal(&self, direction: &Point) -> Option<[f64; 2]> {
        unit_vector([direction.x() / &self.scale[0], direction.y() / &self.scale[1]])
    }
}

/// The least and the greatest x, and the same for y. Without points they are zero.
pub(super) fn ranges<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> [[Number; 2]; 2] {
    let across = points.clone().minmax_by(|one, other| one.cmp_x(other)).into_option();
    let up = points.minmax_by(|one, other| one.cmp_y(other)).into_option();
    [across.map(|(low, high)| [low.x(), high.x()]), up.map(|(low, high)| [low.y(), high.y()])]
        .map(Option::unwrap_or_default)
}

/// The largest power of ten that is at most `limit`, and its exponent.
fn power_of_ten_up_to(limit: &Number) -> (Number, u32) {
    let (mut power, mut exponent) = (Number::from(1), 0);
    for (step, digits) in [(10i128.pow(30), 30), (10, 1)] {
        while &power * Number::from(step) <= *limit {
            power = power * Number::from(step);
            exponent += digits;
        }
    }
    (power, exponent)
}
