//! Tiny loops at the corners of an outline, which cutters draw to make up for the width of the cut.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{FillRule, Polygon, fill};

use super::ring::signed_area;

/// Curls have at most this share of the outline's area together.
const MOST_AREA: f64 = 0.02;

/// The outline without its curls and spikes, if those are all that keeps it from being simple.
pub fn removed(ring: &[Point]) -> Option<Vec<Point>> {
    if Polygon::new(ring.iter().cloned()).is_ok() {
        return None;
    }
    let parts = fill(&[ring.to_vec()], FillRule::NonZero).ok()?;
    let mut rings =
        parts.iter().flat_map(Polygon::rings).map(|ring| (signed_area(ring).abs(), ring)).collect_vec();
    let (area, outline) = rings.swap_remove(rings.iter().position_max_by(|a, b| a.0.total_cmp(&b.0))?);
    // A curl on the inside leaves no ring, but is wound round twice.
    let (others, excess) = (rings.iter().map(|(area, _)| area).sum::<f64>(), signed_area(ring).abs() - area);
    (others.max(excess.abs()) <= MOST_AREA * area).then(|| outline.to_vec())
}
