//! Tiny loops at the corners of an outline, which cutters draw to make up for the width of the cut.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{FillRule, Polygon, fill};

use super::ring::{Loop, signed_area};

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

/// Takes out the tiny loops that hang on a corner of a larger one, and gives their sources.
pub fn take_hanging(loops: &mut Vec<Loop>) -> Vec<usize> {
    let areas = loops.iter().map(|(_, ring)| signed_area(ring).abs()).collect_vec();
    let corners =
        loops.iter().zip(&areas).flat_map(|((_, ring), &area)| ring.iter().map(move |corner| (corner, area)));
    // Of the areas at one corner, the last stays.
    let largest: HashMap<&Point, f64> = corners.sorted_by(|a, b| a.1.total_cmp(&b.1)).collect();
    let hangs = |((_, ring), area): (&Loop, &f64)| {
        ring.iter().any(|corner| *area < MOST_AREA / 4.0 * largest[corner])
    };
    let mut hanging = loops.iter().zip(&areas).map(hangs).collect_vec().into_iter();
    drop(largest);
    loops.extract_if(.., |_| hanging.next() == Some(true)).map(|(source, _)| source).collect()
}
