//! The search for the fewest compatible pieces without Steiner points.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::Engine;
use starcut_polygon::{Budget, Interrupted};

use super::fan::starting_at;
use super::mesh::{Ring, split_ring};
use super::recurrence::{Any, Closure, Fewest, Rules, State};
use super::sight::Sight;

/// Ties go to cuts that pass the boundary at 25°, 12°, 5° or 1° at least. These are the cosines.
const CROWDINGS: [f32; 4] = [0.906, 0.978, 0.996, 0.9998];

/// A partition without Steiner points.
pub struct Found {
    closures: Vec<Closure>,
    /// No partition under the same rules has fewer pieces.
    pub lower_bound: usize,
}

impl Found {
    pub fn count(&self) -> usize {
        self.closures.len()
    }

    /// The pieces, given the vertex at each corner.
    pub fn rings(&self, vertices: &[usize]) -> Vec<Ring> {
        let centers: HashMap<_, _> =
            self.closures.iter().map(|piece| ([piece.low, piece.high], piece.center)).collect();
        let cuts = self.closures[1..].iter().map(|piece| (piece.low, piece.high)).collect();
        let piece = |corners: Ring| {
            let center = centers[&[corners[0], corners[corners.len() - 1]]];
            let place = corners.partition_point(|&corner| corner < center);
            starting_at(&corners, place).into_iter().map(|corner| vertices[corner]).collect()
        };
        split_ring(&(0..vertices.len()).collect_vec(), cuts).into_iter().map(piece).collect()
    }
}

/// The fewest pieces that `rules` allow, or `None` if they allow no partition into at most `limit`.
/// If the budget runs out after a first partition is found, that is the answer.
pub fn fewest(rules: Rules<'_>, limit: usize, budget: &Budget) -> Result<Option<Found>, Interrupted> {
    let whole = State::pocket(0, rules.sight.corner_count() - 1);
    let closures = |labels: Vec<&Option<Closure>>| labels.into_iter().flatten().copied().collect_vec();
    let mut any = Engine::new(Any(rules), budget);
    if any.least(whole, 0)?.is_none() {
        return Ok(None);
    }
    let first = closures(any.labels(whole));
    let mut engine = Engine::new(Fewest::new(any), budget);
    Ok(match engine.least(whole, limit) {
        Ok(least) => least.map(|lower_bound| Found { closures: closures(engine.labels(whole)), lower_bound }),
        Err(_) if first.len() <= limit => Some(Found { closures: first, lower_bound: engine.bound(whole) }),
        Err(interrupted) => return Err(interrupted),
    })
}

/// Like [`fewest`] with every cut allowed, and with ties broken against slivers.
pub fn minimum(sight: &Sight<'_>, budget: &Budget) -> Result<Option<Found>, Interrupted> {
    let rules = Rules { sight, most_crowding: None };
    let Some(mut best) = fewest(rules, sight.corner_count(), budget)? else { return Ok(None) };
    for most in CROWDINGS {
        if best.closures[1..].iter().all(|cut| sight.crowding(cut.low, cut.high) <= most) {
            break;
        }
        if let Ok(Some(roomy)) = fewest(Rules { most_crowding: Some(most), ..rules }, best.count(), budget) {
            best.closures = roomy.closures;
        }
    }
    Ok(Some(best))
}
