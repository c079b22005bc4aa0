//! Very many pieces in little room: as the paths through a graph without cycles.

use crate::darts::Dart;

/// The number of a set of paths in a [`Program`].
pub type Slot = u32;

/// The set without paths.
pub const NOTHING: Slot = 0;
/// The set of the one path without darts.
pub const START: Slot = 1;
/// The slot of the first step.
pub const FIRST: usize = 2;
/// The weight of the heaviest path in a set without any. Sums of a few still fit.
pub const NEVER: i64 = i64::MIN / 4;

/// A new set: the paths of `skip`, and those of `from` with `dart` appended.
#[derive(Clone, Copy)]
pub struct Step {
    pub skip: Slot,
    pub from: Slot,
    pub dart: Dart,
}

/// Each piece is one path in one of the `outputs`. The step of an output skips nothing, so all its pieces end
/// with the same dart.
#[derive(Clone, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    pub outputs: Vec<Slot>,
}

impl Program {
    #[inline]
    pub fn push(&mut self, skip: Slot, from: Slot, dart: Dart) -> Slot {
        if from == NOTHING {
            return skip;
        }
        self.steps.push(Step { skip, from, dart });
        (FIRST + self.steps.len() - 1) as Slot
    }

    /// Makes pieces of the paths in `from`, with `dart` as their last.
    pub fn close(&mut self, from: Slot, dart: Dart) {
        let output = self.push(NOTHING, from, dart);
        self.outputs.extend((output != NOTHING).then_some(output));
    }

    pub fn last_dart(&self, output: Slot) -> Dart {
        self.steps[output as usize - FIRST].dart
    }

    /// For each slot, the weight of its heaviest path. A dart that weighs [`NEVER`] is on none.
    pub fn heaviest(&self, weights: &[i64]) -> Vec<i64> {
        let mut heaviest = Vec::with_capacity(FIRST + self.steps.len());
        heaviest.extend([NEVER, 0]);
        for step in &self.steps {
            let taken = heaviest[step.from as usize] + weights[step.dart as usize];
            heaviest.push(heaviest[step.skip as usize].max(if taken < NEVER / 2 { NEVER } else { taken }));
        }
        heaviest
    }

    /// The steps that lie on a piece of weight `least` or more. Lighter pieces may remain.
    pub fn heavy(&self, weights: &[i64], least: i64) -> Self {
        let before = self.heaviest(weights);
        let mut after = vec![NEVER; before.len()];
        self.outputs.iter().for_each(|&output| after[output as usize] = 0);
        let least = least.max(NEVER / 2);
        let mut verdicts = vec![[false; 2]; self.steps.len()];
        for (index, step) in self.steps.iter().enumerate().rev() {
            let rest = after[FIRST + index];
            if rest == NEVER {
                continue;
            }
            let ways = [(step.skip as usize, rest), (step.from as usize, rest + weights[step.dart as usize])];
            verdicts[index] = ways.map(|(slot, rest)| {
                let is_heavy = before[slot] + rest >= least;
                if is_heavy {
                    after[slot] = after[slot].max(rest);
                }
                is_heavy
            });
        }
        self.keeping(&verdicts)
    }

    /// The same pieces, without the steps that lie on none.
    pub fn trimmed(&self) -> Self {
        let mut is_needed = vec![false; FIRST + self.steps.len()];
        self.outputs.iter().for_each(|&output| is_needed[output as usize] = true);
        for (index, step) in self.steps.iter().enumerate().rev() {
            if is_needed[FIRST + index] {
                (is_needed[step.skip as usize], is_needed[step.from as usize]) = (true, true);
            }
        }
        self.keeping(&is_needed[FIRST..].iter().map(|&is_needed| [is_needed; 2]).collect::<Vec<_>>())
    }

    /// For each step, `verdicts` tell whether to keep what it skips and what it takes.
    fn keeping(&self, verdicts: &[[bool; 2]]) -> Self {
        let count = verdicts.iter().filter(|[_, takes]| *takes).count();
        let mut kept = Self { steps: Vec::with_capacity(count), outputs: Vec::new() };
        let mut slots = Vec::with_capacity(FIRST + self.steps.len());
        slots.extend([NOTHING, START]);
        for (step, &[skips, takes]) in self.steps.iter().zip(verdicts) {
            let moved = |slot: Slot, is_kept| if is_kept { slots[slot as usize] } else { NOTHING };
            slots.push(kept.push(moved(step.skip, skips), moved(step.from, takes), step.dart));
        }
        let outputs = self.outputs.iter().map(|&output| slots[output as usize]);
        kept.outputs.extend(outputs.filter(|&output| output != NOTHING));
        kept
    }
}
