//! Cyclic dynamic time warping: which stretch of one boundary goes to which of the other.

use itertools::Itertools;

use super::turning::{Sample, TurningFunction};
use crate::plane::{Vector, whole_turns};

/// The samples of each boundary while every start is tried, and for the warps that are kept.
const COARSE: usize = 64;
const FINE: std::ops::RangeInclusive<usize> = 96..=384;
/// How many samples of A and of B one step may pair.
const STEPS: [[usize; 2]; 7] = [[1, 1], [1, 2], [2, 1], [1, 3], [3, 1], [1, 6], [6, 1]];

/// The weights of squared differences, beside 1 for that of the headings.
const PLACE_WEIGHT: f64 = 1.0;
const STRETCH_WEIGHT: f64 = 2.0;
/// A turn of the whole shape has a price, or letters would roll over for a slightly better fit.
const TURN_WEIGHT: f64 = 0.25;
/// Two warps count as the same if they are never further apart than this share of the boundary.
const ALIKE: f64 = 0.06;

/// An increasing map between positions on two boundaries.
pub struct Warp {
    /// Pairs of positions, rising by one lap in all. The map is linear between them.
    knots: Vec<[f64; 2]>,
    /// How far the whole shape is taken to turn from A to B.
    turn: f64,
    cost: f64,
}

impl Warp {
    /// Up to `most` clearly different warps, the best first.
    pub fn candidates(turnings: &[TurningFunction; 2], most: usize) -> Vec<Self> {
        let [a, b] = turnings;
        let samples_a = a.samples(0.0, COARSE);
        let mut coarse = Vec::new();
        for start in (0..COARSE).map(|index| index as f64 / COARSE as f64) {
            let samples_b = b.samples(start, COARSE);
            let lead = mean_lead(&samples_a, &samples_b);
            let turns = [0.0, lead - whole_turns(lead)];
            coarse.extend(turns.map(|turn| Self::cheapest(&samples_a, &samples_b, [0.0, start], turn)));
        }
        coarse.sort_by(|one, other| one.cost.total_cmp(&other.cost));
        let mut kept: Vec<Self> = Vec::new();
        for warp in coarse {
            if kept.len() < most && kept.iter().all(|other| warp.distance(other) > ALIKE) {
                kept.push(warp);
            }
        }
        kept
    }

    /// This warp with more samples. It is pinned halfway round, since its own start was only a guess.
    pub fn refined(&self, [a, b]: &[TurningFunction; 2]) -> Self {
        let count = (2 * a.corners.len().max(b.corners.len())).clamp(*FINE.start(), *FINE.end());
        let starts = self.knots[self.knots.len() / 2];
        Self::cheapest(&a.samples(starts[0], count), &b.samples(starts[1], count), starts, self.turn)
    }

    /// A position on one side as a time that both share: the mean of it and its partner, up to laps.
    pub fn time(&self, side: usize, position: f64) -> f64 {
        (position + self.partner(side, position)) / 2.0
    }

    fn partner(&self, side: usize, position: f64) -> f64 {
        let laps = (position - self.knots[0][side]).floor();
        let inner = &self.knots[1..self.knots.len() - 1];
        let index = inner.partition_point(|knot| knot[side] <= position - laps);
        let [from, to] = [self.knots[index], self.knots[index + 1]];
        let share = (position - laps - from[side]) / (to[side] - from[side]);
        laps + from[1 - side] + share * (to[1 - side] - from[1 - side])
    }

    fn distance(&self, other: &Self) -> f64 {
        let gaps = self.knots.iter().map(|&[a, b]| other.partner(0, a) - b);
        gaps.map(|gap| (gap - gap.round()).abs()).fold(0.0, f64::max)
    }

    /// The best warp that pairs the first samples. State (i, j) has paired i samples of A with j of B.
    fn cheapest(a: &[Sample], b: &[Sample], starts: [f64; 2], turn: f64) -> Self {
        let count = a.len();
        let lead = turn + whole_turns(mean_lead(a, b) - turn);
        let rotation = Vector::at_angle(turn);
        let turned =
            |one: &Sample| Sample { middle: one.middle.turned(rotation), heading: one.heading + lead };
        let mismatch = |(one, other): (Sample, &Sample)| {
            let (gap, angle) = (other.middle - one.middle, other.heading - one.heading);
            angle * angle + PLACE_WEIGHT * gap.dot(gap)
        };
        let mismatches = a.iter().map(turned).cartesian_product(b).map(mismatch).collect_vec();
        // The mismatch counts for the length on both sides, so that hurrying past it saves nothing.
        let prices = STEPS.map(|step| {
            let [i, j] = step.map(|samples| samples as f64);
            ((i + j) / (2.0 * i * j), STRETCH_WEIGHT * (i + j - 2.0 * (i * j).sqrt()))
        });

        let state = |i: usize, j: usize| i * (count + 1) + j;
        let mut best = vec![(f64::INFINITY, 0); state(count, count) + 1];
        best[0].0 = 0.0;
        for i in 1..=count {
            for j in i.saturating_sub(count / 3).max(1)..=count.min(i + count / 3) {
                for (index, (&[back_i, back_j], (weight, stretch))) in STEPS.iter().zip(prices).enumerate() {
                    if back_i > i || back_j > j {
                        continue;
                    }
                    let (last, stride) = ((i - 1) * count + j - 1, if back_i > 1 { count } else { 1 });
                    let sum: f64 = (0..back_i * back_j).map(|back| mismatches[last - back * stride]).sum();
                    let cost = best[state(i - back_i, j - back_j)].0 + weight * sum + stretch;
                    if cost < best[state(i, j)].0 {
                        best[state(i, j)] = (cost, index);
                    }
                }
            }
        }

        let previous = |&[i, j]: &[usize; 2]| {
            let [back_i, back_j] = STEPS[best[state(i, j)].1];
            Some([i.checked_sub(back_i)?, j.checked_sub(back_j)?])
        };
        let knot = |at: [usize; 2]| [0, 1].map(|side| starts[side] + at[side] as f64 / count as f64);
        let mut knots = std::iter::successors(Some([count; 2]), previous).map(knot).collect_vec();
        knots.reverse();
        Self { knots, turn, cost: best[state(count, count)].0 / count as f64 + TURN_WEIGHT * turn.abs() }
    }
}

/// How far the headings of `b` are ahead of those of `a`, on average.
fn mean_lead(a: &[Sample], b: &[Sample]) -> f64 {
    a.iter().zip(b).map(|(a, b)| b.heading - a.heading).sum::<f64>() / a.len() as f64
}
