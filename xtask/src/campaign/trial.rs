//! Everything that is asked of one polygon.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use starcut::{Options, Partition, Point, Polygon};
use starcut_oracle::{SteinerSet, contains, fewest_pieces, sees};
use starcut_polygon::{Budget, generate};
use starcut_star::{CentersError, minimum_star_partition, star_partition_with_centers};

use super::corners;
use super::draw::{Draw, Family};
use crate::audit::Audit;

/// The oracle's work caps. Each is a fraction of a second.
const FULL_CAP: u64 = 3_000_000;
const SIGHTED_CAP: u64 = 10_000_000;
/// With more pairs of a corner and a center, the full set seldom fits within its cap.
const FULL_SET_PAIRS: usize = 36;
/// The count of centers that admit no partition.
const NO_PARTITION: usize = usize::MAX;

/// A wrong answer.
pub struct Offence {
    pub reason: String,
    /// The centers that show it, if it takes any.
    pub centers: Vec<Point>,
}

/// How a polygon and its mirror image fared.
#[derive(Default)]
pub struct Outcome {
    /// The lower bound and the count, if one of the two was left unproven.
    pub open: Option<[usize; 2]>,
    /// The longer of the two times with free centers.
    pub elapsed: Duration,
    /// The sets of centers that the oracle solved.
    pub comparisons: usize,
    /// Of those, how many over all of Lemma 22's points.
    pub full_comparisons: usize,
    /// Of those, how many have no partition.
    pub infeasible: usize,
    /// The sets of centers for which the solver ended without a proof.
    pub undecided: usize,
    /// Whether the result with free centers is proven, but no certificate shows that.
    pub is_uncertified: bool,
    pub offence: Option<Offence>,
}

pub fn run(draw: &Draw, time_limit: Duration) -> Outcome {
    let mut trial =
        Trial { polygon: &draw.polygon, time_limit, centers: Vec::new(), outcome: Outcome::default() };
    let verdict = catch_unwind(AssertUnwindSafe(|| trial.run(draw)));
    let reason = verdict.unwrap_or_else(|_| Err("a panic".to_owned())).err();
    Outcome { offence: reason.map(|reason| Offence { reason, centers: trial.centers }), ..trial.outcome }
}

struct Trial<'a> {
    polygon: &'a Polygon,
    time_limit: Duration,
    /// The given centers that are being tried.
    centers: Vec<Point>,
    outcome: Outcome,
}

impl Trial<'_> {
    fn run(&mut self, draw: &Draw) -> Result<(), String> {
        let mirror = self.polygon.map_points(generate::affine([[-1, 0, 0], [0, 1, 0]]));
        let mirror = mirror.expect("a mirror image is valid");
        let free = self.solve(self.polygon)?;
        self.outcome.is_uncertified =
            free.is_optimal() && !Audit::new(&free, [self.time_limit; 2])?.is_minimum;
        let mirrored = self.solve(&mirror).map_err(|reason| format!("mirrored, {reason}"))?;
        let [own, theirs] = [&free, &mirrored].map(bounds);
        if contradict(own, theirs) {
            return Err(format!("the bounds are {own:?}, but {theirs:?} for the mirror image"));
        }

        if draw.family == Family::Pierced {
            let stars = corners::compare(
                [self.polygon, &mirror],
                draw.seed,
                &Options::default().with_time_limit(self.time_limit),
            )?;
            self.outcome.comparisons += 1;
            if own[1].max(theirs[1]) > stars {
                return Err(format!(
                    "the bounds are {own:?} and {theirs:?}, but {stars} pieces need no Steiner point"
                ));
            }
        }

        let own_centers: Vec<Point> = free.pieces.iter().filter_map(|piece| piece.center.clone()).collect();
        for centers in [&own_centers].into_iter().chain(&draw.center_sets) {
            self.centers.clone_from(centers);
            let is_enough = *centers == own_centers || draw.planted.as_ref() == Some(centers);
            let oracle = self.consult_oracle();
            if oracle.is_none() && !is_enough && self.polygon.hole_count() == 0 {
                continue;
            }
            let known = oracle.map_or([1, if is_enough { centers.len() } else { NO_PARTITION }], |count| {
                [count.unwrap_or(NO_PARTITION); 2]
            });
            if is_enough && known[1] > centers.len() {
                return Err("the oracle misses a known partition".to_owned());
            }
            if known[1] < free.lower_bound {
                return Err(format!("the bounds with free centers are {own:?}, but {}", describe(known)));
            }
            self.compare_given([known[0].max(free.lower_bound), known[1]])?;
        }
        Ok(())
    }

    fn budget(&self) -> Budget {
        Budget::unlimited().with_time_limit(self.time_limit)
    }

    fn solve(&mut self, polygon: &Polygon) -> Result<Partition, String> {
        let start = Instant::now();
        let partition = minimum_star_partition(polygon, &self.budget());
        self.outcome.elapsed = self.outcome.elapsed.max(start.elapsed());
        if !partition.is_optimal() {
            self.outcome.open = Some(bounds(&partition));
        }
        partition.check().map_err(|error| format!("the partition is invalid: {error}"))?;
        Ok(partition)
    }

    /// The oracle's answer, unless that is too much work.
    fn consult_oracle(&mut self) -> Option<Option<usize>> {
        if self.polygon.hole_count() > 0 {
            return None;
        }
        let ask = |set, cap| fewest_pieces(self.polygon, &self.centers, set, cap).ok();
        let is_tiny = self.polygon.corner_count() * self.centers.len() <= FULL_SET_PAIRS;
        let full = if is_tiny { ask(SteinerSet::Full, FULL_CAP) } else { None };
        let answer = full.or_else(|| ask(SteinerSet::Sighted, SIGHTED_CAP))?;
        self.outcome.comparisons += 1;
        self.outcome.full_comparisons += usize::from(full.is_some());
        self.outcome.infeasible += usize::from(answer.is_none());
        Some(answer)
    }

    /// Solves with the given centers, for which the count is `known` to lie within bounds.
    fn compare_given(&mut self, known: [usize; 2]) -> Result<(), String> {
        let is_inside = |point: &Point| contains(self.polygon, point);
        let is_seen = |point: &Point| self.centers.iter().any(|center| sees(self.polygon, center, point));
        match star_partition_with_centers(self.polygon, &self.centers, &self.budget()) {
            Ok(partition) => {
                partition.check().map_err(|error| format!("the partition is invalid: {error}"))?;
                let given = bounds(&partition);
                self.outcome.undecided += usize::from(!partition.is_optimal());
                if contradict(given, known) {
                    return Err(format!(
                        "the bounds with given centers are {given:?}, but {}",
                        describe(known)
                    ));
                }
                Ok(())
            }
            Err(CentersError::Interrupted(_) | CentersError::Undecided) => {
                self.outcome.undecided += 1;
                Ok(())
            }
            Err(error) if known[1] < NO_PARTITION => Err(format!("{error}, but {}", describe(known))),
            Err(CentersError::Unseen(point)) if is_inside(&point) && !is_seen(&point) => Ok(()),
            Err(CentersError::Crossing(point)) if is_seen(&point) => Ok(()),
            Err(error) => Err(format!("it is not true that {error}")),
        }
    }
}

fn bounds(partition: &Partition) -> [usize; 2] {
    [partition.lower_bound, partition.count()]
}

/// Whether no number lies within both pairs of bounds.
fn contradict([low, high]: [usize; 2], [other_low, other_high]: [usize; 2]) -> bool {
    low.max(other_low) > high.min(other_high)
}

fn describe(known: [usize; 2]) -> String {
    match known {
        [NO_PARTITION, _] => "the oracle finds no partition".to_owned(),
        [low, high] if low == high => format!("these centers take {low} pieces"),
        [low, high] => format!("these centers take {low} to {high} pieces"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_contradict_only_if_they_share_no_number() {
        assert!(contradict([3, 3], [4, 4]) && contradict([4, 5], [2, 3]));
        assert!(!contradict([3, 3], [3, 4]) && !contradict([3, 4], [4, 5]));
    }

    #[test]
    fn any_other_answer_of_the_oracle_is_an_offence() {
        let polygon = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]]).unwrap();
        let agreeing = |centers: &[Point]| {
            let (centers, outcome) = (centers.to_vec(), Outcome::default());
            let mut trial = Trial { polygon: &polygon, time_limit: Duration::MAX, centers, outcome };
            [NO_PARTITION, 1, 2, 3].map(|oracle| trial.compare_given([oracle; 2]).is_ok())
        };
        let centers = [[1, 1], [8, 2]].map(Point::from);
        assert_eq!(agreeing(&centers), [false, false, true, false]);
        assert_eq!(agreeing(&centers[..1]), [true, false, false, false]);
    }
}
