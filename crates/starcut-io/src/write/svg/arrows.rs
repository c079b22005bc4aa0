//! The double arrows that show in which direction pieces are monotone.

use itertools::Itertools;
use starcut_kernel::edges;
use starcut_polygon::Piece;

use super::markup::{INK, Length, segment_path};
use super::view::View;
use crate::vector::{Vector, distance, dot, minus, plus, times};

/// Half the length of an arrow that has room.
const REACH: f64 = 16.0;
/// How many cross-sections of a piece are tried for the arrow's place.
const SECTIONS: u32 = 15;

/// A double arrow on the page.
pub(crate) struct Arrow {
    pub middle: Vector,
    /// Of length 1.
    pub direction: Vector,
    /// Half its length.
    pub reach: f64,
}

impl Arrow {
    /// An arrow of the usual size in a roomy place of a monotone piece, unless that is too thin.
    pub fn inside(view: &View, piece: &Piece) -> Option<Self> {
        Self::largest_inside(view, piece).map(|arrow| Self { reach: REACH.min(arrow.reach), ..arrow })
    }

    /// Like [`Arrow::inside`], and as long as there is room for.
    pub fn largest_inside(view: &View, piece: &Piece) -> Option<Self> {
        let direction = view.normal(piece.direction.as_ref()?)?;
        let ring = &piece.ring.iter().map(|point| view.place(point)).collect_vec();
        let (low, high) = ring.iter().map(|&corner| dot(corner, direction)).minmax().into_option()?;
        let levels =
            (1..=SECTIONS).map(|step| low + (high - low) * f64::from(step) / f64::from(SECTIONS + 1));
        let middles = levels.filter_map(|level| section_middle(ring, direction, level));
        let (middle, room) =
            middles.map(|middle| (middle, clearance(ring, middle))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        (room > 1.0).then_some(Self { middle, direction, reach: 0.8 * room })
    }

    pub fn draw(&self) -> String {
        let Self { middle: [x, y], direction: [dx, dy], reach } = *self;
        let at = |along: f64, aside: f64| {
            [x + reach * (along * dx - aside * dy), y + reach * (along * dy + aside * dx)]
        };
        let barb = |end: f64, side: f64| segment_path(at(end, 0.0), at(0.62 * end, 0.28 * side));
        let barbs = [barb(1.0, 1.0), barb(1.0, -1.0), barb(-1.0, 1.0), barb(-1.0, -1.0)].concat();
        format!(
            "<path class=\"direction\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"{}\" stroke-linecap=\"round\" d=\"{}{barbs}\"/>\n",
            Length((reach / 7.0).min(1.4)),
            segment_path(at(-1.0, 0.0), at(1.0, 0.0)),
        )
    }
}

/// The middle of the one interval in which a line across `direction` meets the ring.
fn section_middle(ring: &[Vector], direction: Vector, level: f64) -> Option<Vector> {
    let crossings = edges(ring).filter_map(|(&from, &to)| {
        let [start, end] = [from, to].map(|corner| dot(corner, direction) - level);
        ((start < 0.0) != (end < 0.0)).then(|| towards(from, to, start / (start - end)))
    });
    crossings.collect_tuple().map(|(one, other)| towards(one, other, 0.5))
}

/// The distance from `place` to the nearest edge.
fn clearance(ring: &[Vector], place: Vector) -> f64 {
    let distances = edges(ring).filter(|(from, to)| from != to).map(|(&from, &to)| {
        let edge = minus(to, from);
        let share = (dot(minus(place, from), edge) / dot(edge, edge)).clamp(0.0, 1.0);
        distance(place, towards(from, to, share))
    });
    distances.fold(f64::INFINITY, f64::min)
}

fn towards(from: Vector, to: Vector, share: f64) -> Vector {
    plus(from, times(minus(to, from), share))
}
