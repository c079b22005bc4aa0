//! A smooth stand-in for the linear program: each piece is used as often as the exponential of its weight.
//!
//! The weights at which those uses meet the demands minimise a convex function, and approach the best weights as
//! the exponential gets sharper. All of this is in floats, and only proposes.

use std::sync::Mutex;

use itertools::{Itertools, izip};
use starcut_polygon::parallel;

use super::descent::{Evaluation, exp};
use crate::darts::{Dart, Darts};
use crate::program::{FIRST, Program, START, Slot};

/// The steps that one thread takes at a time. Their values fit in its cache.
const CHUNK: usize = 12_000;
/// A piece that is heavier counts as this heavy, so that nothing overflows.
const MOST_EXPONENT: f32 = 20.0;
/// The same for the uses of a dart.
const MOST_USES: f64 = 1e25;

/// A step with its factors, each relative to the heaviest path of its slot.
struct Link {
    skip: Slot,
    from: Slot,
    /// A place among the `ends` of its chunk.
    end: u32,
    factors: [f32; 2],
}

#[derive(Default)]
struct Chunk {
    links: Vec<Link>,
    outputs: Vec<(Slot, f64)>,
    /// For each dart of the chunk, twice its variable, plus one if it runs against that.
    ends: Vec<u32>,
    /// The last uses of those darts.
    uses: Mutex<Vec<f32>>,
}

/// A variable raises the weight of its dart, and unless that is demanded, lowers that of its twin.
pub struct Model {
    chunks: Vec<Chunk>,
    /// The dart of each variable. The demanded ones come first.
    pub variables: Vec<Dart>,
    demanded: usize,
    /// How often each dart is taken to be used by pieces that the model leaves out. It holds the weights in place.
    phantom: f32,
    /// For each variable, a factor or the uses of its dart and of the twin.
    pairs: Vec<[f32; 2]>,
}

impl Model {
    /// A piece of weight w is used `exp(sharpness * w)` times.
    pub fn new(
        darts: &Darts<'_>,
        programs: &[Program],
        weights: &[i64],
        demanded: &[Dart],
        sharpness: f64,
        phantom: f32,
    ) -> Self {
        let mut groups = Vec::new();
        let (mut start, mut size) = (0, 0);
        for (index, program) in programs.iter().enumerate() {
            size += program.steps.len();
            if size >= CHUNK || index + 1 == programs.len() {
                groups.push(&programs[start..=index]);
                (start, size) = (index + 1, 0);
            }
        }
        let mut chunks = parallel::map(&groups, |group| Chunk::new(group, weights, sharpness));

        const UNKNOWN: u32 = u32::MAX;
        let (mut variables, mut ends) = (demanded.to_vec(), vec![UNKNOWN; weights.len()]);
        demanded.iter().zip(0..).for_each(|(&dart, variable)| ends[dart as usize] = 2 * variable);
        let mut places = vec![UNKNOWN; weights.len()];
        for Chunk { links, ends: own, .. } in &mut chunks {
            for link in links.iter_mut() {
                let place = &mut places[link.end as usize];
                if *place == UNKNOWN {
                    *place = own.len() as u32;
                    own.push(link.end);
                }
                link.end = *place;
            }
            for dart in own {
                places[*dart as usize] = UNKNOWN;
                if ends[*dart as usize] == UNKNOWN {
                    ends[*dart as usize] = 2 * variables.len() as u32;
                    darts.twin(*dart).inspect(|&twin| ends[twin as usize] = 2 * variables.len() as u32 + 1);
                    variables.push(*dart);
                }
                *dart = ends[*dart as usize];
            }
        }
        Self { chunks, pairs: vec![[0.0; 2]; variables.len()], variables, demanded: demanded.len(), phantom }
    }

    pub fn size(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.links.len()).sum()
    }

    /// The uses of all pieces, less the demanded weights, once the variables have moved by `shifts`.
    pub fn evaluate(&mut self, shifts: &[f32], Evaluation { value, gradient, curvature }: &mut Evaluation) {
        let Self { chunks, pairs, .. } = self;
        izip!(&mut *pairs, shifts).for_each(|(pair, &shift)| *pair = [exp(shift), exp(-shift)]);
        *value = parallel::map_if(true, chunks, |chunk| chunk.count_uses(pairs.as_flattened())).iter().sum();
        let uses = pairs.as_flattened_mut();
        uses.iter_mut().for_each(|factor| *factor *= self.phantom);
        *value += uses.chunks(256).map(|some| f64::from(some.iter().sum::<f32>())).sum::<f64>();
        for Chunk { ends, uses: own, .. } in chunks {
            let own = own.get_mut().expect("no thread has panicked");
            izip!(&*ends, &*own).for_each(|(&end, own)| uses[end as usize] += own);
        }
        for (gradient, curvature, [along, against]) in izip!(&mut *gradient, &mut *curvature, &*pairs) {
            (*gradient, *curvature) = (along - against, along + against);
        }
        for (gradient, curvature, &shift) in izip!(gradient, curvature, &shifts[..self.demanded]) {
            (*gradient, *curvature) = (*gradient - 1.0, (*curvature + 1.0) / 2.0);
            *value -= f64::from(shift);
        }
    }
}

impl Chunk {
    /// Its links still name darts.
    fn new(programs: &[Program], weights: &[i64], sharpness: f64) -> Self {
        let links = Vec::with_capacity(programs.iter().map(|program| program.steps.len()).sum());
        let mut chunk = Self { links, ..Self::default() };
        for program in programs {
            let (heaviest, offset) = (program.heaviest(weights), chunk.links.len() as Slot);
            let moved = |slot: Slot| if slot <= START { slot } else { slot + offset };
            let factor = |lack: i64| exp(sharpness as f32 * lack as f32);
            chunk.links.extend(program.steps.iter().zip(&heaviest[FIRST..]).map(|(step, &own)| {
                let taken = heaviest[step.from as usize] + weights[step.dart as usize];
                let skipped = factor(heaviest[step.skip as usize] - own);
                let factors = [skipped, factor(taken - own)];
                Link { skip: moved(step.skip), from: moved(step.from), end: step.dart, factors }
            }));
            chunk.outputs.extend(program.outputs.iter().map(|&output| {
                (
                    moved(output),
                    exp((sharpness as f32 * heaviest[output as usize] as f32).min(MOST_EXPONENT)).into(),
                )
            }));
        }
        chunk
    }

    /// Counts the uses of its darts, and gives those of its pieces.
    fn count_uses(&self, factors: &[f32]) -> f64 {
        let factors = self.ends.iter().map(|&end| f64::from(factors[end as usize])).collect_vec();
        let mut before = vec![0.0; FIRST + self.links.len()];
        before[START as usize] = 1.0;
        for (index, link) in self.links.iter().enumerate() {
            let taken = f64::from(link.factors[1]) * factors[link.end as usize] * before[link.from as usize];
            before[FIRST + index] = f64::from(link.factors[0]) * before[link.skip as usize] + taken;
        }
        let (mut after, mut uses, mut total) = (vec![0.0; before.len()], vec![0.0; factors.len()], 0.0);
        for &(output, factor) in &self.outputs {
            after[output as usize] = factor;
            total += factor * before[output as usize];
        }
        for (index, link) in self.links.iter().enumerate().rev() {
            let rest = after[FIRST + index];
            let taken = rest * f64::from(link.factors[1]) * factors[link.end as usize];
            after[link.skip as usize] += rest * f64::from(link.factors[0]);
            after[link.from as usize] += taken;
            uses[link.end as usize] += taken * before[link.from as usize];
        }
        let mut own = self.uses.lock().expect("no thread has panicked");
        own.clear();
        own.extend(uses.iter().map(|uses| uses.min(MOST_USES) as f32));
        total
    }
}
