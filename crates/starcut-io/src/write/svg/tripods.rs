//! The lines of tripods.

use super::marks::ACCENT;
use super::markup::{Length, segment_path};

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
