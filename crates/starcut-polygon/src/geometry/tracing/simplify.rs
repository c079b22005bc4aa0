//! Dropping as many corners as a distance allows, those that matter least first. It is a heuristic.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use starcut_kernel::Number;

use super::Tracing;
use crate::{CornerId, Polygon};

/// Distances are ranked by their first three bits only. Short stretches then go first among those that stray alike,
/// so that no edge grows corner by corner, which would take quadratic time.
const UNRANKED_BITS: u32 = f64::MANTISSA_DIGITS - 3;

impl Polygon {
    /// The polygon with fewer corners. No point of either outline is farther than `distance` from the other one.
    ///
    /// Rings stay simple and apart, and each keeps at least three corners, so holes stay holes.
    ///
    /// ```
    /// use starcut_polygon::Polygon;
    ///
    /// let dented = Polygon::new([[0, 0], [50, 1], [100, 0], [100, 60], [0, 60]])?;
    /// assert_eq!(dented.simplified(&1.into()).corner_count(), 4);
    /// # Ok::<(), starcut_polygon::PolygonError>(())
    /// ```
    #[must_use]
    pub fn simplified(&self, distance: &Number) -> Self {
        let [simplified] = Self::simplified_alike([self], distance);
        simplified
    }

    /// Each polygon [simplified](Self::simplified). If their rings have as many corners, all lose the same ones, so
    /// that corners which corresponded still do.
    pub fn simplified_alike<const N: usize>(polygons: [&Self; N], distance: &Number) -> [Self; N] {
        let sizes = |polygon: &Self| Vec::from_iter(polygon.rings().map(<[_]>::len));
        let are_alike = polygons.windows(2).all(|pair| sizes(pair[0]) == sizes(pair[1]));
        let mut tracings = polygons.map(|polygon| Tracing::new(polygon, distance));
        for alike in tracings.chunks_mut(if are_alike { N.max(1) } else { 1 }) {
            drop_corners(alike, alike[0].rough_reach);
        }
        tracings.map(|tracing| tracing.to_polygon().expect("each drop keeps the rings valid"))
    }
}

impl Tracing<'_> {
    /// Drops the corners that can go while the outline strays by about `distance` at most.
    pub fn simplify(&mut self, distance: f64) {
        drop_corners(std::slice::from_mut(self), distance);
    }
}

fn drop_corners(tracings: &mut [Tracing<'_>], distance: f64) {
    let entry = |tracings: &[Tracing<'_>], corner: CornerId| {
        let strays = tracings.iter().filter_map(|tracing| tracing.stray_without(corner));
        let (stray, length) = strays.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let rank = (stray.to_bits() >> UNRANKED_BITS, length, corner);
        let coordinates = tracings.iter().flat_map(|tracing| tracing.point(corner).approx());
        let noise = coordinates.map(f64::abs).sum::<f64>() * 1e-12;
        // A close call, and one beyond the range of doubles, is left to the exact test.
        (stray <= distance * 1.001 + noise || stray.is_infinite())
            .then_some(Reverse((rank, tracings[0].neighbours(corner))))
    };
    let mut waiting = Vec::from_iter(tracings[0].corners());
    loop {
        let mut queue: BinaryHeap<_> =
            waiting.drain(..).filter_map(|corner| entry(tracings, corner)).collect();
        let mut has_dropped = false;
        while let Some(Reverse(((.., corner), neighbours))) = queue.pop() {
            if neighbours != tracings[0].neighbours(corner) {
                continue;
            } else if !tracings.iter().all(|tracing| tracing.can_drop(corner)) {
                // What is in its way may go later.
                waiting.push(corner);
                continue;
            }
            tracings.iter_mut().for_each(|tracing| tracing.drop(corner));
            queue.extend(neighbours.into_iter().flatten().filter_map(|other| entry(tracings, other)));
            has_dropped = true;
        }
        if !has_dropped {
            return;
        }
    }
}
