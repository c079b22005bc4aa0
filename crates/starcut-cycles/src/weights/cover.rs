//! The same method for a plain cover: weights on elements, of which no set holds much.

use itertools::{Itertools, izip};
use starcut_polygon::{Budget, Interrupted};

use super::descent::{Evaluation, descend, exp};

/// What the heaviest set weighs.
const UNIT: u64 = 1 << 30;
/// The sharpness doubles from stage to stage, and each takes at most so many steps.
const SHARPNESS: std::ops::RangeInclusive<f32> = 4.0..=256.0;
const STEPS: usize = 60;
/// Sets that are used less than the exponential of minus this sit a stage out.
const RARE: f32 = 40.0;

/// A lower bound on the number of sets that hold all elements, and a guess at those sets.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cover {
    /// For each element.
    pub weights: Vec<u64>,
    /// The sum of the weights over the weight of the heaviest set, rounded up.
    pub lower_bound: usize,
    /// The places of sets that hold all elements, by a heuristic.
    pub chosen: Vec<usize>,
    /// Roughly how much of each set a best fractional cover uses.
    pub uses: Vec<f32>,
}

impl Cover {
    /// The `sets` have elements below `count`, and each of those is in some set.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn new(count: usize, sets: &[Vec<u32>], budget: &Budget) -> Result<Self, Interrupted> {
        let mut sharpness = *SHARPNESS.start();
        // An element weighs the softplus of its level, so no weight is negative.
        let even = levelled(vec![1; count], sets).into_iter().map(|weight| weight as f32 / UNIT as f32);
        let mut levels = even.map(|weight| libm::logf(libm::expm1f(sharpness * weight))).collect_vec();
        let (mut weights, mut uses): (Vec<u64>, Vec<f32>) = (vec![0; count], Vec::new());
        while SHARPNESS.contains(&sharpness) {
            let exponents = exponents(sets.iter(), &levels, sharpness);
            let active = izip!(sets, exponents)
                .filter(|&(_, exponent)| exponent > -RARE)
                .map(|(set, _)| set)
                .collect_vec();
            let evaluate =
                |levels: &[f32], into: &mut Evaluation| *into = evaluate(&active, levels, sharpness);
            descend(evaluate, &mut levels, (STEPS, 0.01 * count as f32), budget)?;
            let rounded = levels.iter().map(|&level| (softplus(level) / sharpness).min(1.0) * UNIT as f32);
            let proposal = filled(levelled(rounded.map(|weight| weight as u64).collect(), sets), sets);
            weights = std::cmp::max_by_key(weights, proposal, |weights| weights.iter().sum::<u64>());
            uses = self::exponents(sets.iter(), &levels, sharpness).into_iter().map(exp).collect();
            levels.iter_mut().for_each(|level| *level += level.max(0.0));
            sharpness *= 2.0;
        }
        let heaviest = sets.iter().map(|set| weight_of(set, &weights)).max().unwrap_or(0).max(1);
        let lower_bound = weights.iter().sum::<u64>().div_ceil(heaviest) as usize;
        Ok(Self { weights, lower_bound, chosen: rounded(count, sets, &uses), uses })
    }
}

fn softplus(level: f32) -> f32 {
    level.max(0.0) + libm::log1pf(exp(-level.abs()))
}

/// The logarithm of how much each set is used.
fn exponents<'a>(sets: impl Iterator<Item = &'a Vec<u32>>, levels: &[f32], sharpness: f32) -> Vec<f32> {
    let weights = levels.iter().map(|&level| softplus(level)).collect_vec();
    sets.map(|set| set.iter().map(|&element| weights[element as usize]).sum::<f32>() - sharpness).collect()
}

fn evaluate(sets: &[&Vec<u32>], levels: &[f32], sharpness: f32) -> Evaluation {
    // As if each element were also in a set of its own that is hardly used. It keeps the levels finite.
    const PHANTOM: f32 = 1e-4;
    let mut covered = levels.iter().map(|&level| PHANTOM * exp(level - sharpness)).collect_vec();
    let mut value = izip!(&covered, levels).map(|(used, level)| f64::from(used - level)).sum::<f64>();
    for (set, exponent) in izip!(sets, exponents(sets.iter().copied(), levels, sharpness)) {
        let used = exp(exponent);
        set.iter().for_each(|&element| covered[element as usize] += used);
        value += f64::from(used);
    }
    let served = izip!(covered, levels).map(|(covered, &level)| covered / (1.0 + exp(-level)));
    let (gradient, curvature) = served.map(|served| (served - 1.0, (served + 1.0) / 2.0)).unzip();
    Evaluation { value, gradient, curvature }
}

fn weight_of(set: &[u32], weights: &[u64]) -> u64 {
    set.iter().map(|&element| weights[element as usize]).sum()
}

/// Scales each weight by that of its heaviest set, so that none weighs more than [`UNIT`].
fn levelled(weights: Vec<u64>, sets: &[Vec<u32>]) -> Vec<u64> {
    let mut heaviest = vec![1; weights.len()];
    for set in sets {
        let weight = weight_of(set, &weights);
        set.iter().for_each(|&element| heaviest[element as usize] = heaviest[element as usize].max(weight));
    }
    izip!(weights, heaviest).map(|(weight, heaviest)| weight * UNIT / heaviest).collect()
}

fn holders(count: usize, sets: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut holders = vec![Vec::new(); count];
    sets.iter()
        .zip(0..)
        .for_each(|(set, place)| set.iter().for_each(|&element| holders[element as usize].push(place)));
    holders
}

/// Raises each weight as far as its sets have room, those in the fewest sets first.
fn filled(mut weights: Vec<u64>, sets: &[Vec<u32>]) -> Vec<u64> {
    let mut room = sets.iter().map(|set| UNIT - weight_of(set, &weights)).collect_vec();
    for (element, holders) in
        holders(weights.len(), sets).iter().enumerate().sorted_by_key(|(_, holders)| holders.len())
    {
        let gain = holders.iter().map(|&set| room[set as usize]).min().unwrap_or(0);
        holders.iter().for_each(|&set| room[set as usize] -= gain);
        weights[element] += gain;
    }
    weights
}

/// Serves the elements that are in the fewest sets first, each by a set that is much used and holds much that is left.
fn rounded(count: usize, sets: &[Vec<u32>], uses: &[f32]) -> Vec<usize> {
    let (mut times, mut chosen) = (vec![0u32; count], Vec::new());
    let holders = holders(count, sets);
    let surest = |element: usize| holders[element].iter().map(|&set| uses[set as usize]).fold(0.0, f32::max);
    for (element, _) in
        (0..count).map(|element| (element, surest(element))).sorted_by(|a, b| b.1.total_cmp(&a.1))
    {
        if times[element] > 0 {
            continue;
        }
        let worth = |set: usize| {
            let left = sets[set].iter().filter(|&&element| times[element as usize] == 0).count();
            (uses[set] + 1e-3) * left.pow(2) as f32
        };
        let offers = holders[element].iter().map(|&set| (set as usize, worth(set as usize)));
        if let Some((set, _)) = offers.max_by(|a, b| a.1.total_cmp(&b.1)) {
            sets[set].iter().for_each(|&element| times[element as usize] += 1);
            chosen.push(set);
        }
    }
    chosen.reverse();
    chosen.retain(|&set| {
        let is_needed = sets[set].iter().any(|&element| times[element as usize] == 1);
        sets[set].iter().filter(|_| !is_needed).for_each(|&element| times[element as usize] -= 1);
        is_needed
    });
    chosen
}
