//! The marks that stand for points, in a picture and in its legend.

use itertools::Itertools;

use super::markup::{INK, Length, MUTED_INK, ring_path};

pub(super) const ACCENT: &str = "#c9264a";

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Center,
    /// A given point that is the center of no piece.
    UnusedCenter,
    SteinerPoint,
    TripodPoint,
}

impl Mark {
    /// The colour of the mark, where no piece lends it one.
    pub fn colour(self) -> &'static str {
        match self {
            Self::Center => INK,
            Self::UnusedCenter => MUTED_INK,
            Self::SteinerPoint => "#fff",
            Self::TripodPoint => ACCENT,
        }
    }

    /// A group with this mark at each place, `scale` times its full size.
    pub fn draw(self, places: &[[f64; 2]], scale: f64) -> String {
        self.draw_coloured(places.iter().map(|&place| (place, self.colour())), scale)
    }

    /// Like [`Mark::draw`], with a colour for each place.
    pub fn draw_coloured<'a>(
        self,
        marks: impl IntoIterator<Item = ([f64; 2], &'a str)>,
        scale: f64,
    ) -> String {
        let (class, radius, stroke, width) = match self {
            Self::Center => ("centers", 8.5, "#fff", 2.4),
            Self::UnusedCenter => ("unused-centers", 2.5, "#fff", 1.6),
            Self::SteinerPoint => ("steiner-points", 3.0, ACCENT, 3.6),
            Self::TripodPoint => ("tripod-points", 5.0, "#fff", 2.4),
        };
        let radius = radius * scale;
        let shape = |([x, y], colour): ([f64; 2], &str)| {
            if matches!(self, Self::Center) {
                let tips = STAR.map(|[dx, dy]| [x + radius * dx, y + radius * dy]);
                return format!("<path fill=\"{colour}\" d=\"{}\"/>\n", ring_path(&tips));
            }
            let [x, y, radius] = [x, y, radius].map(Length);
            format!("<circle fill=\"{colour}\" cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>\n")
        };
        let shapes = marks.into_iter().map(shape).join("");
        if shapes.is_empty() {
            return shapes;
        }
        format!(
            "<g class=\"{class}\" stroke=\"{stroke}\" stroke-width=\"{}\" paint-order=\"stroke\">\n{shapes}</g>\n",
            Length(width * scale)
        )
    }
}

/// A five-pointed star of radius 1. A table, since `sin` may differ between platforms.
const STAR: [[f64; 2]; 10] = [
    [0.0, -1.0],
    [0.265, -0.364],
    [0.951, -0.309],
    [0.428, 0.139],
    [0.588, 0.809],
    [0.0, 0.45],
    [-0.588, 0.809],
    [-0.428, 0.139],
    [-0.951, -0.309],
    [-0.265, -0.364],
];
