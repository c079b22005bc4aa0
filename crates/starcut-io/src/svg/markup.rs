//! The small parts that pictures are made of.

use std::fmt;

use itertools::Itertools;

use crate::syntax::excerpt;

pub(super) const INK: &str = "#22303f";
pub(super) const MUTED_INK: &str = "#5b6877";
const ACCENT: &str = "#c9264a";

/// A length on the page, printed finely enough to zoom in on.
pub(super) struct Length(pub f64);

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        write!(f, "{}", (self.0.clamp(-1e9, 1e9) * 100.0).round() / 100.0 + 0.0)
    }
}

/// The path data of a closed ring.
pub(super) fn ring_path(ring: &[[f64; 2]]) -> String {
    let corners = ring.iter().map(|&[x, y]| format!("{},{}", Length(x), Length(y)));
    format!("M{}Z", corners.dedup().join(" "))
}

/// The marks that stand for points, in a picture and in its legend.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Center,
    SteinerPoint,
}

impl Mark {
    pub fn name(self) -> &'static str {
        match self {
            Self::Center => "center",
            Self::SteinerPoint => "Steiner point",
        }
    }

    /// The colour of the mark, where no piece lends it one.
    pub fn colour(self) -> &'static str {
        match self {
            Self::Center => INK,
            Self::SteinerPoint => "#fff",
        }
    }

    /// A group with this mark at each place and in each colour, `scale` times its full size.
    pub fn draw<'a>(self, marks: impl IntoIterator<Item = ([f64; 2], &'a str)>, scale: f64) -> String {
        let shape = |([x, y], colour): ([f64; 2], &str)| match self {
            Self::Center => {
                let tips = STAR.map(|[dx, dy]| [x + 8.5 * scale * dx, y + 8.5 * scale * dy]);
                format!("<path fill=\"{colour}\" d=\"{}\"/>\n", ring_path(&tips))
            }
            Self::SteinerPoint => {
                let [x, y, radius] = [x, y, 3.0 * scale].map(Length);
                format!("<circle fill=\"{colour}\" cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>\n")
            }
        };
        let (class, stroke, width) = match self {
            Self::Center => ("centers", "#fff", 2.4),
            Self::SteinerPoint => ("steiner-points", ACCENT, 3.6),
        };
        format!(
            "<g class=\"{class}\" stroke=\"{stroke}\" stroke-width=\"{}\" paint-order=\"stroke\">\n{}</g>\n",
            Length(width * scale),
            marks.into_iter().map(shape).join("")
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

/// A line of text, centered on `x` and with its baseline at `y`.
pub(super) fn centered_text([x, y]: [f64; 2], style: &str, content: &str) -> String {
    format!("<text x=\"{}\" y=\"{}\" text-anchor=\"middle\" {style}>{content}</text>\n", Length(x), Length(y))
}

/// A name from the input, cut to fit a panel and escaped.
pub(super) fn escaped_name(name: &str) -> String {
    const LONGEST: usize = 32;
    let mut shown = excerpt(name);
    if let Some((end, _)) = shown.char_indices().nth(LONGEST) {
        shown.replace_range(end.., "…");
    }
    shown.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
