//! The small parts that pictures are made of.

use std::fmt;

use itertools::Itertools;

use crate::words::excerpt;

pub(super) const INK: &str = "#22303f";
pub(super) const MUTED_INK: &str = "#5b6877";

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

/// Like [`ring_path`], to about a billionth of a panel, for shapes that other tools take over.
pub(super) fn fine_ring_path(ring: impl Iterator<Item = [f64; 2]>) -> String {
    let fine = |length: f64| (length.clamp(-1e9, 1e9) * 1e6).round() / 1e6 + 0.0;
    format!("M{}Z", ring.map(|[x, y]| format!("{},{}", fine(x), fine(y))).dedup().join(" "))
}

/// The path data of a segment.
pub(super) fn segment_path(from: [f64; 2], to: [f64; 2]) -> String {
    format!("M{},{} {},{}", Length(from[0]), Length(from[1]), Length(to[0]), Length(to[1]))
}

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
    escaped(&shown)
}

/// The start of a text from the input, without what XML forbids or takes for markup.
pub(super) fn escaped(text: &str) -> String {
    excerpt(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A piece with its path data, and its index as a tooltip.
pub(super) fn piece_path(index: usize, share: Option<usize>, fill: &str, path: &str) -> String {
    let share = share.map(|share| format!(", of share {share}")).unwrap_or_default();
    format!("<path fill=\"{fill}\" d=\"{path}\"><title>piece {index}{share}</title></path>\n")
}
