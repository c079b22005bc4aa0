//! Extra centers on reflex corners, for the places that a set of centers cannot serve.

use itertools::Itertools;
use starcut_dp::{Center, Outline, Separators};
use starcut_polygon::{Budget, CornerId, Interrupted, Piece};

use crate::solver::distinct;

/// A partition that needs centers on some corners besides the given ones.
pub struct Patched {
    pub pieces: Vec<Piece>,
    /// The corners that have a center, and so mark the places of difficulty.
    pub helpers: Vec<CornerId>,
}

impl Patched {
    /// The fewest pieces, at most `limit`, with centers among `own` and on the `helpers`.
    pub fn new(
        outline: &Outline<'_>,
        own: &[Center],
        helpers: &[CornerId],
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupted> {
        let triangulation = outline.triangulation();
        let extra = helpers.iter().map(|&corner| Center::at_corner(triangulation, corner));
        let centers = distinct(own.iter().cloned().chain(extra));
        let Some(pieces) =
            Separators::new(outline, &centers, budget)?.with_favourites(own.len())?.fewest(limit)?
        else {
            return Ok(None);
        };
        let is_used = |&corner: &CornerId| {
            let point = triangulation.polygon().point(corner);
            pieces.iter().any(|piece| piece.center.as_ref() == Some(point))
                && own.iter().all(|center| center.point != *point)
        };
        let helpers = helpers.iter().copied().filter(is_used).collect();
        Ok(Some(Self { pieces, helpers }))
    }

    /// Drops every helper without which at most `limit` pieces will do.
    pub fn with_fewest_helpers(
        mut self,
        outline: &Outline<'_>,
        own: &[Center],
        limit: usize,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        for spared in self.helpers.clone() {
            let others = self.helpers.iter().copied().filter(|&helper| helper != spared).collect_vec();
            if others.len() < self.helpers.len()
                && let Some(without) = Self::new(outline, own, &others, limit, budget)?
            {
                self = without;
            }
        }
        Ok(self)
    }
}
