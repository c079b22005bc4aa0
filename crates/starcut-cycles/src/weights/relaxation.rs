//! The linear program over pieces, solved ever more sharply, and the exact bound that its weights give.

use itertools::Itertools;
use starcut_polygon::{Budget, CornerId, Interrupted, parallel};

use super::descent::{descend, exp};
use super::model::Model;
use crate::costs::{Costs, UNIT};
use crate::darts::{Dart, Darts};
use crate::family::Family;
use crate::program::{NEVER, Program};

/// No weight goes beyond this, so the weight of a piece cannot overflow.
const MOST_WEIGHT: i64 = 1 << 38;

/// How much sharper each stage is than the last.
pub const GROWTH: f64 = 1.5;
/// Beyond this, doubles and integer weights have no digits left.
pub const SHARPEST: f64 = 65_536.0;
/// A diagonal that is used less than this counts as unused.
const NEGLIGIBLE: f32 = 0.1;
const FIRST_SHARPNESS: f64 = 6.0;
/// Pieces that are used less than the exponential of minus this sit a stage out.
const RARE: f64 = 12.0;
/// The same for how much of each dart those pieces are taken to use.
const PHANTOM: f32 = 10.0;
/// The fewest and the most steps of a stage, and the share of the demands that it may leave unmet.
const STEPS: [usize; 2] = [15, 60];
const TOLERANCE: f32 = 0.005;
/// No exponent of a dart moves farther between two stages, or in a round of deciding on average.
const LEAP: f64 = 1.5;
const DECIDING_ROUNDS: usize = 8;

/// The partitions that have the `demanded` darts, and only pieces of the `programs`.
#[derive(Clone)]
pub struct Relaxation<'a> {
    darts: &'a Darts<'a>,
    costs: &'a Costs,
    programs: std::borrow::Cow<'a, [Program]>,
    /// The edges, and both darts of each diagonal that must be cut.
    demanded: Vec<Dart>,
    /// Less the costs. With them, the two darts of any other diagonal have opposite weights.
    weights: Vec<i64>,
    /// The weights before they were last sharpened, or else at the start.
    earlier: Vec<i64>,
    has_sharpened: bool,
    /// Per [`UNIT`] of weight.
    pub sharpness: f64,
}

/// The diagonals that a fractional partition uses, but for the demanded ones, and how much of each.
pub type Uses = Vec<(Dart, f32)>;

/// No partition costs less than `cost`, or has fewer `pieces`, as `weights` show.
#[derive(Clone)]
pub struct Bound {
    pub cost: i128,
    pub pieces: usize,
    pub weights: Vec<i64>,
}

impl<'a> Relaxation<'a> {
    /// Starts from what each reflex corner of convex pieces costs at the least, shared between its two edges.
    pub fn new(family: &'a Family<'a>, costs: &'a Costs) -> Self {
        let darts = &family.darts;
        let mut cheapest = vec![None; darts.triangulation.polygon().corner_count()];
        for dart in darts.all().filter(|&dart| family.is_convex && darts.twin(dart).is_some()) {
            let cheapest = &mut cheapest[darts.ends(dart)[0].index()];
            *cheapest = Some(costs.of(dart).min(cheapest.unwrap_or(i64::MAX)));
        }
        let share =
            |corner: CornerId| cheapest[corner.index()].filter(|_| darts.is_reflex(corner)).unwrap_or(0) / 2;
        let weight = |dart| {
            darts.twin(dart).map_or_else(|| darts.ends(dart).map(share).iter().sum(), |_| -costs.of(dart))
        };
        Self {
            darts,
            costs,
            programs: (&family.programs).into(),
            demanded: darts.all().filter(|&dart| darts.twin(dart).is_none()).collect(),
            weights: darts.all().map(weight).collect(),
            earlier: darts.all().map(weight).collect(),
            has_sharpened: false,
            sharpness: FIRST_SHARPNESS,
        }
    }

    /// The diagonals that must be cut.
    pub fn cuts(&self) -> impl Iterator<Item = Dart> {
        self.demanded.iter().copied().filter(|&dart| self.darts.twin(dart).is_some_and(|twin| dart < twin))
    }

    /// The darts of its pieces, and the demanded ones.
    pub fn darts(&self) -> Vec<Dart> {
        let mut is_in_play = vec![false; self.weights.len()];
        let in_pieces = self.programs.iter().flat_map(|program| &program.steps).map(|step| step.dart);
        in_pieces.chain(self.demanded.iter().copied()).for_each(|dart| is_in_play[dart as usize] = true);
        self.darts.all().filter(|&dart| is_in_play[dart as usize]).collect()
    }

    /// Moves the weights towards the best ones at the present sharpness.
    pub fn settle(&mut self, budget: &Budget) -> Result<Uses, Interrupted> {
        let scale = self.sharpness / UNIT as f64;
        let active =
            self.each_program(budget, |program| program.heavy(&self.weights, (-RARE / scale) as i64))?;
        let mut model = Model::new(self.darts, &active, &self.weights, &self.demanded, scale, exp(-PHANTOM));
        drop(active);
        // Steps may take about as long as the passes over all pieces.
        let affordable = (2 * self.size() + 100_000) / (model.size() + 3 * model.variables.len());
        let effort = (affordable.clamp(STEPS[0], STEPS[1]), TOLERANCE * self.demanded.len() as f32);
        let mut shifts = vec![0.0; model.variables.len()];
        let outcome = descend(|shifts, into| model.evaluate(shifts, into), &mut shifts, effort, budget)?;
        for (variable, (&dart, shift)) in model.variables.iter().zip(shifts).enumerate() {
            self.shift(dart, (f64::from(shift) / scale) as i64, variable >= self.demanded.len());
        }
        let uses = model.variables.iter().zip(outcome.curvature).skip(self.demanded.len());
        Ok(uses.map(|(&dart, both)| (dart, both / 2.0)).filter(|&(_, share)| share > NEGLIGIBLE).collect())
    }

    fn size(&self) -> usize {
        self.programs.iter().map(|program| program.steps.len()).sum()
    }

    fn shift(&mut self, dart: Dart, by: i64, is_balanced: bool) {
        let old = self.weights[dart as usize];
        let new = old.saturating_add(by).clamp(-MOST_WEIGHT, MOST_WEIGHT);
        self.weights[dart as usize] = new;
        if let Some(twin) = self.darts.twin(dart).filter(|_| is_balanced) {
            self.weights[twin as usize] -= new - old;
        }
    }

    /// Makes the exponential sharper. The best weights are nearly linear in the inverse of its sharpness, so they move
    /// on as they did; the first time, towards where they began.
    pub fn sharpen(&mut self) {
        self.sharpness *= GROWTH;
        let (share, most) = match std::mem::replace(&mut self.has_sharpened, true) {
            true => (1.0 / GROWTH, (LEAP * UNIT as f64 / self.sharpness) as i64),
            false => (1.0 / GROWTH - 1.0, MOST_WEIGHT),
        };
        // This is an odd function of the change, so twins stay opposite.
        for (now, earlier) in self.weights.iter_mut().zip(&mut self.earlier) {
            let change = *now - std::mem::replace(earlier, *now);
            *now += ((change as f64 * share) as i64).clamp(-most, most);
        }
    }

    /// A heuristic for choosing among equally good partitions: makes the diagonals cheaper the more they are used, until
    /// most are used wholly or not at all.
    pub fn decide(&self, mut uses: Uses, seed: u64, budget: &Budget) -> Result<Uses, Interrupted> {
        let (mut biased, scale) = (self.clone(), UNIT as f64 / self.sharpness);
        biased.keep(&self.weights, (-(RARE + DECIDING_ROUNDS as f64) * scale) as i64, budget)?;
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in 0..DECIDING_ROUNDS {
            let doubtful = uses.iter().filter(|&&(_, share)| share < 0.9).collect_vec();
            if doubtful.is_empty() {
                break;
            }
            for &(dart, share) in doubtful {
                let bonus = (LEAP * f64::from(share) * (0.5 + rng.f64()) * scale) as i64;
                [Some(dart), self.darts.twin(dart)]
                    .into_iter()
                    .flatten()
                    .for_each(|dart| biased.shift(dart, bonus, false));
            }
            uses = biased.settle(budget)?;
        }
        Ok(uses)
    }

    /// The exact pass. The weights of a partition's pieces add up to those of the demanded darts less the cost of its
    /// other cuts, and no two of its pieces end with the same dart.
    pub fn bound(&self, budget: &Budget) -> Result<Bound, Interrupted> {
        self.bound_with(self.weights.clone(), budget)
    }

    /// The same for other `weights`.
    pub fn bound_with(&self, weights: Vec<i64>, budget: &Budget) -> Result<Bound, Interrupted> {
        let mut by_last_dart = vec![NEVER; weights.len()];
        let outputs = self.each_program(budget, |program| {
            let heaviest = program.heaviest(&weights);
            program
                .outputs
                .iter()
                .map(|&output| (program.last_dart(output), heaviest[output as usize]))
                .collect_vec()
        })?;
        for (dart, weight) in outputs.into_iter().flatten() {
            by_last_dart[dart as usize] = weight.max(by_last_dart[dart as usize]);
        }
        let heaviest = by_last_dart
            .into_iter()
            .filter(|&weight| weight > NEVER)
            .k_largest_relaxed(self.costs.most_pieces());
        let heaviest = heaviest.map(i128::from).collect_vec();
        let demanded =
            self.demanded.iter().map(|&dart| i128::from(weights[dart as usize] + self.costs.of(dart))).sum();
        let floor = demanded - heaviest.iter().filter(|&&weight| weight > 0).sum::<i128>();
        Ok(Bound { cost: floor, pieces: self.costs.fewest_pieces(demanded, &heaviest).unwrap_or(0), weights })
    }

    /// Drops the pieces that `bound` shows to be in no partition of cost `most` or less.
    pub fn narrow(&mut self, bound: &Bound, most: i128, budget: &Budget) -> Result<(), Interrupted> {
        let least = (bound.cost - most).clamp(NEVER.into(), 0) as i64;
        self.keep(&bound.weights, least, budget)
    }

    /// The partitions that cut along the diagonal of `dart`, or those that do not.
    pub fn branch(&self, dart: Dart, is_cut: bool, budget: &Budget) -> Result<Self, Interrupted> {
        let mut branch = Self { has_sharpened: false, earlier: self.weights.clone(), ..self.clone() };
        let both = [dart, self.darts.twin(dart).expect("only diagonals are optional")];
        let mut weights = vec![0; self.weights.len()];
        if is_cut {
            branch.demanded.extend(both);
            let crossing = self.darts().into_iter().filter(|&other| self.darts.cross(dart, other));
            crossing.for_each(|other| weights[other as usize] = NEVER);
        } else {
            both.iter().for_each(|&dart| weights[dart as usize] = NEVER);
        }
        branch.keep(&weights, 0, budget)?;
        Ok(branch)
    }

    fn keep(&mut self, weights: &[i64], least: i64, budget: &Budget) -> Result<(), Interrupted> {
        let mut programs = self.each_program(budget, |program| program.heavy(weights, least))?;
        programs.retain(|program| !program.outputs.is_empty());
        self.programs = programs.into();
        Ok(())
    }

    fn each_program<R: Send>(
        &self,
        budget: &Budget,
        work: impl Fn(&Program) -> R + Sync + Send,
    ) -> Result<Vec<R>, Interrupted> {
        let is_large = self.size() > 100_000;
        let batches = self.programs.chunks(16).collect_vec();
        let batch = |batch: &&[Program]| budget.check().map(|()| batch.iter().map(&work).collect_vec());
        parallel::map_if(is_large, &batches, batch).into_iter().flatten_ok().collect()
    }
}
