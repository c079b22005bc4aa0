//! Corners that no point sees two of: a lower bound for star-shaped pieces, with holes too.

use crate::{CornerId, Seen, Triangulation};

/// How many triangles may be looked at, for each corner of the polygon.
const WORK_PER_CORNER: usize = 48;
const MOST_WORK: usize = 2_000_000;

impl Triangulation {
    /// Corners no two of which are seen from one point, so each needs a star center of its own.
    ///
    /// A heuristic, in near-linear time: it takes those with the smallest views first.
    pub fn independent_corners(&self) -> Vec<CornerId> {
        let polygon = self.polygon();
        let mut work_left = (WORK_PER_CORNER * polygon.corner_count() + 100_000).min(MOST_WORK);
        // Sharp corners see little. A stride spreads a shortage of work over the whole boundary.
        let mut corners: Vec<CornerId> = polygon.corners().collect();
        corners.sort_by_key(|&corner| (polygon.is_reflex(corner), corner.index() % 16));
        let mut views = Vec::new();
        for corner in corners {
            let reach = self.reach(corner);
            let Some(left) = work_left.checked_sub(reach.len()) else { break };
            work_left = left;
            views.push((corner, reach));
        }
        views.sort_by_key(|(_, reach)| reach.len());
        let mut is_taken = vec![false; polygon.corner_count()];
        views.retain(|(_, reach)| {
            let is_apart = !reach.iter().any(|corner| is_taken[corner.index()]);
            reach.iter().filter(|_| is_apart).for_each(|corner| is_taken[corner.index()] = true);
            is_apart
        });
        views.into_iter().map(|(corner, _)| corner).collect()
    }

    /// The corners of all triangles that `corner` sees part of. If some point sees two corners,
    /// their reaches overlap.
    pub fn reach(&self, corner: CornerId) -> Vec<CornerId> {
        let mut reach = Vec::new();
        self.look(self.polygon().point(corner), self.edge_side(corner).triangle, |seen| {
            if let Seen::Triangle { triangle, .. } = seen {
                reach.extend(self.corners(triangle));
            }
        });
        reach.sort_unstable();
        reach.dedup();
        reach
    }
}
