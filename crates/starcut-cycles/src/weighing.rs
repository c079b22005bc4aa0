//! The weight bound in the form of a certificate: without costs, and without cases.

use starcut_kernel::{Point, compare_directions};
use starcut_polygon::{Budget, CornerId, Interrupted, Objective};

use crate::costs::{Costs, UNIT};
use crate::darts::{Dart, Darts};
use crate::family::Family;
use crate::weights::relaxation::{Relaxation, SHARPEST};

/// Weights are rounded to the first of these that keeps their bound, for the sake of short numbers.
const GRAINS: [i64; 3] = [UNIT >> 5, UNIT >> 10, UNIT >> 16];

/// Why no partition has fewer than `bound` pieces, as `docs/certificates.md` puts it.
#[derive(Clone, Debug)]
pub struct Weighing {
    /// What the weights show.
    pub bound: usize,
    /// Darts, each with its weight. The way back weighs the opposite.
    pub weights: Vec<([CornerId; 2], i64)>,
}

impl Family<'_> {
    /// Weights that show that `goal` pieces are needed. They show less if none can, or if the `budget` runs out on the way.
    ///
    /// # Errors
    /// Fails if it runs out before there are any.
    pub fn weigh(&self, goal: usize, budget: &Budget) -> Result<Weighing, Interrupted> {
        let (darts, costs) = (&self.darts, Costs::new(&self.darts, Objective::Count, &[]));
        let mut relaxation = Relaxation::new(self, &costs);
        let mut best = relaxation.bound(budget)?;
        while best.pieces < goal && relaxation.sharpness < SHARPEST {
            let Ok(bound) = relaxation.settle(budget).and_then(|_| relaxation.bound(budget)) else { break };
            best = std::cmp::max_by_key(best, bound, |bound| (bound.pieces, bound.cost));
            relaxation.sharpen();
        }
        let bound = best.pieces.min(goal);
        let rounded = |grain: i64| {
            let round = |(weight, dart): (&i64, Dart)| {
                let whole = weight + costs.of(dart);
                (whole + whole.signum() * grain / 2) / grain * grain - costs.of(dart)
            };
            let coarse = relaxation.bound_with(best.weights.iter().zip(0..).map(round).collect(), budget);
            Some((grain, coarse.ok().filter(|coarse| coarse.pieces >= bound)?.weights))
        };
        let (grain, weights) = GRAINS.into_iter().find_map(rounded).unwrap_or((1, best.weights));
        // Each piece then weighs two units more than with the costs taken off.
        let entry = |dart: Dart| {
            (darts.ends(dart), (weights[dart as usize] + UNIT * (1 - half_turns(darts, dart))) / grain)
        };
        let listed = darts.all().filter(|&dart| darts.twin(dart).is_none_or(|twin| dart < twin));
        Ok(Weighing { bound, weights: listed.map(entry).filter(|&(_, weight)| weight != 0).collect() })
    }
}

/// Numbers that are opposite for the two darts of a diagonal, and add up to m - 2 round a piece with m darts.
///
/// A piece's angles add up to so many half turns. Each is a difference of two headings, which are counted at its corner
/// from that of the edge on.
fn half_turns(darts: &Darts<'_>, dart: Dart) -> i64 {
    let polygon = darts.triangulation.polygon();
    let is_before = |[a, b]: [&Point; 2], [c, d]: [&Point; 2]| compare_directions(a, b, c, d).is_lt();
    let laps = |corner: CornerId, way: [&Point; 2]| {
        i64::from(is_before(way, [way[0], polygon.point(darts.triangulation.neighbours(corner)[1])]))
    };
    let ([tail, head], [from, to]) = (darts.ends(dart), darts.points(dart));
    2 * (laps(head, [to, from]) - laps(tail, [from, to]))
        + if is_before([from, to], [to, from]) { 1 } else { -1 }
}
