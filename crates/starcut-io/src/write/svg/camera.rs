//! Where the frames of a morph lie on the page.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::Frame;

use super::view::ranges;

/// The camera stands still unless that leaves a frame less than one part in this many of the stage.
const SMALLEST: i32 = 3;

/// Frames on a square stage, in whole units.
pub(super) struct Footage {
    pub rings: Vec<Vec<[i64; 2]>>,
    /// Whether each frame fills the stage on its own.
    pub follows: bool,
}

impl Footage {
    /// Coordinates are shifted and scaled exactly, so shapes of any size and place are drawn alike.
    pub fn new(frames: &[Frame], stage: i64, y_down: bool) -> Self {
        let all = Square::around(frames.iter().flat_map(Frame::ring));
        let own = frames.iter().map(|frame| Square::around(frame.ring().iter())).collect_vec();
        let follows = own.iter().any(|square| &square.side * Number::from(SMALLEST) < all.side);
        let ring = |(frame, own): (&Frame, &Square)| {
            let Square { middle, side } = if follows { own } else { &all };
            let page = |offset: Number| (((offset / side).to_f64() + 0.5) * stage as f64).round() as i64;
            let place = |point: &Point| {
                let rise = point.y() - &middle[1];
                [page(point.x() - &middle[0]), page(if y_down { rise } else { -rise })]
            };
            frame.ring().iter().map(place).collect()
        };
        Self { rings: frames.iter().zip(&own).map(ring).collect(), follows }
    }
}

struct Square {
    middle: [Number; 2],
    /// Above zero.
    side: Number,
}

impl Square {
    fn around<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Self {
        let ranges = ranges(points);
        let side = ranges.iter().map(|[low, high]| high - low).max().filter(|side| !side.is_zero());
        let middle = ranges.map(|[low, high]| (low + high) / Number::from(2));
        Self { middle, side: side.unwrap_or_else(|| 1.into()) }
    }
}
