//! Extra centers on reflex corners, for the places that a set of centers cannot serve.

use itertools::Itertools;
use starcut_dp::{Boundary, Center, Separators};
use starcut_polygon::{Budget, CornerId, Interrupted, Piece};

use crate::bounds::Bounds;
use crate::witnesses::Witnesses;

/// With a center on each reflex corner of the regions between the lines of sight, all is served.
pub fn centers_on_reflex_corners(
    witnesses: &Witnesses<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<Option<ExtraCenters>, Interrupted> {
    if bounds.meet() {
        return Ok(None);
    }
    let (own, corners) = (Center::distinct(witnesses.centers()), witnesses.handover_corners());
    let extra = ExtraCenters::new(witnesses.boundary, &own, &corners, bounds.pieces.len(), bounds.budget)?;
    bounds.offer(extra.as_ref().map(|extra| extra.pieces.clone()));
    Ok(extra)
}

/// A partition that needs centers on some corners besides the given ones.
#[derive(Clone)]
pub struct ExtraCenters {
    pub pieces: Vec<Piece>,
    /// The corners that have a center, and so mark the places of difficulty.
    pub corners: Vec<CornerId>,
}

impl ExtraCenters {
    /// The fewest pieces, at most `limit`, with centers among `own` and on `corners`.
    pub fn new(
        boundary: &Boundary<'_>,
        own: &[Center],
        corners: &[CornerId],
        limit: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupted> {
        let triangulation = boundary.triangulation();
        let extra = corners.iter().map(|&corner| Center::at_corner(triangulation, corner));
        let centers = Center::distinct(own.iter().cloned().chain(extra));
        let mut separators = Separators::new(boundary, &centers, budget)?.with_favourites(own.len())?;
        let Some(pieces) = separators.fewest(limit)? else { return Ok(None) };
        let is_used = |&corner: &CornerId| {
            let point = triangulation.polygon().point(corner);
            pieces.iter().any(|piece| piece.center.as_ref() == Some(point))
                && own.iter().all(|center| center.point != *point)
        };
        let corners = corners.iter().copied().filter(is_used).collect();
        Ok(Some(Self { pieces, corners }))
    }

    /// Drops every extra center without which at most `limit` pieces will do.
    pub fn pruned(
        mut self,
        boundary: &Boundary<'_>,
        own: &[Center],
        limit: usize,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        for spared in self.corners.clone() {
            let others = self.corners.iter().copied().filter(|&corner| corner != spared).collect_vec();
            if others.len() < self.corners.len()
                && let Some(without) = Self::new(boundary, own, &others, limit, budget)?
            {
                self = without;
            }
        }
        Ok(self)
    }
}
