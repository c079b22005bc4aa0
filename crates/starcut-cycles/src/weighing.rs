//! The weight bound in the form of a certificate: without costs, and with no piece left out of any case.

use itertools::Itertools;
use starcut_kernel::{Point, compare_directions};
use starcut_polygon::{Budget, CornerId, Interrupted, Objective};

use crate::costs::{Costs, UNIT};
use crate::darts::{Dart, Darts};
use crate::family::Family;
use crate::weights::relaxation::{Bound, GROWTH, Relaxation, SHARP, SHARPEST};

/// Weights are rounded to the first of these that keeps their bound, for the sake of short numbers.
const GRAINS: [i64; 3] = [UNIT >> 5, UNIT >> 10, UNIT >> 16];
/// The most weights of all cases together, and the most diagonals on which one case depends.
const MOST_WEIGHTS: usize = 1_500_000;
const DEEPEST: usize = 60;

/// Why no partition has fewer than `bound` pieces, as `docs/certificates.md` puts it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Weighing {
    /// The fewest pieces of any case.
    pub bound: usize,
    /// Each deals with the latest case that is still open.
    pub moves: Vec<Move>,
}

/// What is done with a case.
#[derive(Clone, Debug)]
pub enum Move {
    /// Two cases follow: this diagonal is cut, and it is not.
    Split([CornerId; 2]),
    /// Darts with their weights. The way back weighs the opposite, unless the case cuts that diagonal.
    Weigh(Vec<([CornerId; 2], i64)>),
}

impl Weighing {
    /// One case, with these weights.
    pub fn new(bound: usize, weights: Vec<([CornerId; 2], i64)>) -> Self {
        Self { bound, moves: vec![Move::Weigh(weights)] }
    }
}

impl Family<'_> {
    /// Weights that show that `goal` pieces are needed. If the `budget` runs out on the way, they show less.
    ///
    /// # Errors
    /// Fails if it runs out before there are any.
    pub fn weigh(&self, goal: usize, budget: &Budget) -> Result<Weighing, Interrupted> {
        let costs = Costs::new(&self.darts, Objective::Count, &[]);
        let mut relaxation = Relaxation::new(self, &costs);
        let mut work =
            Work { darts: &self.darts, costs: &costs, goal, budget, moves: Vec::new(), weights: 0 };
        let mut best = relaxation.bound(budget)?;
        let doubtful = work.sharpen(&mut relaxation, &mut best);
        if let Ok(Some(diagonal)) = doubtful
            && work.split(&relaxation, diagonal, 0).is_ok()
        {
            return Ok(Weighing { bound: goal, moves: work.moves });
        }
        Ok(Weighing::new(best.pieces.min(goal), work.written(&relaxation, best)))
    }
}

struct Work<'a> {
    darts: &'a Darts<'a>,
    costs: &'a Costs,
    goal: usize,
    budget: &'a Budget,
    moves: Vec<Move>,
    weights: usize,
}

impl Work<'_> {
    /// Improves the `best` bound until it reaches the goal, or else gives a diagonal to split on.
    fn sharpen(
        &self,
        relaxation: &mut Relaxation<'_>,
        best: &mut Bound,
    ) -> Result<Option<Dart>, Interrupted> {
        let mut last_cost = None;
        while best.pieces < self.goal {
            let uses = relaxation.settle(self.budget)?;
            let bound = relaxation.bound(self.budget)?;
            // What sharper weights can still reach, if their gains go on shrinking as they do.
            let gain = last_cost.replace(bound.cost).map(|last| (bound.cost - last).abs() as f64);
            let reach = gain.map(|gain| bound.cost + (gain / (GROWTH - 1.0)) as i128);
            if (bound.pieces, bound.cost) > (best.pieces, best.cost) {
                *best = bound;
            }
            let is_stuck = relaxation.sharpness >= SHARP
                && reach
                    .is_some_and(|reach| reach < self.costs.of_pieces(self.goal - 1) + i128::from(UNIT / 20));
            if best.pieces < self.goal && (is_stuck || relaxation.sharpness >= SHARPEST) {
                let doubt = |&(_, share): &(Dart, f32)| (share - 0.5).abs();
                let doubtful = uses.into_iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b)));
                return doubtful.map(|(dart, _)| Some(dart)).ok_or(Interrupted);
            }
            relaxation.sharpen();
        }
        Ok(None)
    }

    fn split(
        &mut self,
        relaxation: &Relaxation<'_>,
        diagonal: Dart,
        depth: usize,
    ) -> Result<(), Interrupted> {
        self.moves.push(Move::Split(self.darts.ends(diagonal)));
        for is_cut in [true, false] {
            if depth > DEEPEST || self.weights > MOST_WEIGHTS {
                return Err(Interrupted);
            }
            let mut case = relaxation.branch(diagonal, is_cut, self.budget)?;
            case.sharpness = case.sharpness.min(SHARP);
            let mut best = case.bound(self.budget)?;
            match self.sharpen(&mut case, &mut best)? {
                Some(diagonal) => self.split(&case, diagonal, depth + 1)?,
                None => {
                    let weights = self.written(&case, best);
                    self.weights += weights.len();
                    self.moves.push(Move::Weigh(weights));
                }
            }
        }
        Ok(())
    }

    /// Weights under which each piece weighs two units more than under those of `bound`, which have costs taken off.
    fn written(&self, relaxation: &Relaxation<'_>, bound: Bound) -> Vec<([CornerId; 2], i64)> {
        let rounded = |grain: i64| {
            let round = |(weight, dart): (&i64, Dart)| {
                let whole = weight + self.costs.of(dart);
                (whole + whole.signum() * grain / 2) / grain * grain - self.costs.of(dart)
            };
            let coarse =
                relaxation.bound_with(bound.weights.iter().zip(0..).map(round).collect(), self.budget);
            Some((grain, coarse.ok().filter(|coarse| coarse.pieces >= bound.pieces.min(self.goal))?.weights))
        };
        let (grain, weights) = GRAINS.into_iter().find_map(rounded).unwrap_or((1, bound.weights));
        let cuts = relaxation.cuts().collect_vec();
        let is_listed =
            |&dart: &Dart| self.darts.twin(dart).is_none_or(|twin| dart < twin || cuts.contains(&twin));
        let entry = |dart: Dart| {
            let weight = weights[dart as usize] + UNIT * (1 - half_turns(self.darts, dart));
            (self.darts.ends(dart), weight / grain)
        };
        self.darts.all().filter(is_listed).map(entry).filter(|&(_, weight)| weight != 0).collect()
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
