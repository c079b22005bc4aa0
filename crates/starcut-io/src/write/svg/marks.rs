//! The marks that stand for points and tripods, in a picture and in its legend.

use itertools::Itertools;

use super::markup::{INK, Length, MUTED_INK, centered_text, ring_path, segment_path};

const ACCENT: &str = "#c9264a";
pub(super) const WITNESS: &str = "#6a2fb5";

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Center,
    /// A given point that is the center of no piece.
    UnusedCenter,
    SteinerPoint,
    TripodPoint,
    Witness,
}

impl Mark {
    /// A group with this mark at each place, `scale` times its full size.
    pub fn draw(self, places: &[[f64; 2]], scale: f64) -> String {
        self.draw_coloured(places.iter().map(|&place| (place, None)).collect(), scale)
    }

    /// Like [`Mark::draw`], where a piece may lend its colour to a place.
    pub fn draw_coloured(self, marks: Vec<([f64; 2], Option<&str>)>, scale: f64) -> String {
        let (class, radius, fill, stroke, width) = match self {
            Self::Center => ("centers", 8.5, INK, "#fff", 2.4),
            Self::UnusedCenter => ("unused-centers", 2.5, MUTED_INK, "#fff", 1.6),
            Self::SteinerPoint => ("steiner-points", 3.0, "#fff", ACCENT, 3.6),
            Self::TripodPoint => ("tripod-points", 5.0, ACCENT, "#fff", 2.4),
            Self::Witness => ("witnesses", 4.5, WITNESS, "#fff", 2.4),
        };
        let radius = radius * scale;
        let shape = |([x, y], colour): ([f64; 2], Option<&str>)| {
            let colour = colour.unwrap_or(fill);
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

/// A leg, from its support to the tripod point.
pub(super) fn leg(support: [f64; 2], point: [f64; 2], scale: f64) -> String {
    format!(
        "<path class=\"leg\" stroke=\"{ACCENT}\" stroke-width=\"{}\" stroke-linecap=\"round\" d=\"{}\"/>\n",
        Length(2.8 * scale),
        segment_path(support, point)
    )
}

/// The line of sight that a leg continues, from its center to its support.
pub(super) fn sight_line(center: [f64; 2], support: [f64; 2], colour: &str, scale: f64) -> String {
    let [width, dash, gap] = [1.4, 5.0, 4.0].map(|length| Length(length * scale));
    format!(
        "<path class=\"sight-line\" stroke=\"{colour}\" stroke-width=\"{width}\" \
         stroke-dasharray=\"{dash} {gap}\" d=\"{}\"/>\n",
        segment_path(support, center)
    )
}

/// The points that see a witness, from the path data of their rings. Where those overlap, they are no darker.
pub(super) fn seen_region(path: &str) -> String {
    format!("<path class=\"seen\" fill=\"{WITNESS}\" fill-opacity=\"0.2\" d=\"{path}\"/>\n")
}

/// How many pieces a cluster needs, beside one of its witnesses.
pub(super) fn cluster_bound(bound: usize, [x, y]: [f64; 2]) -> String {
    let style = format!(
        "font-size=\"13\" font-weight=\"700\" fill=\"{WITNESS}\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\""
    );
    centered_text([x, y - 8.0], &style, &format!("≥ {bound}"))
}
