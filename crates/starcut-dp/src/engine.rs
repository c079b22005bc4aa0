//! A top-down, memoized search for recurrences whose costs are small whole numbers.

use std::hash::Hash;

use hashbrown::HashMap;
use starcut_polygon::{Budget, Interrupted};

use crate::with_stack;

/// One way to split a state.
#[derive(Clone, Debug)]
pub struct Choice<State, Label> {
    /// What the split itself costs.
    pub cost: usize,
    /// The states that remain.
    pub parts: Vec<State>,
    /// What the split adds to the solution.
    pub label: Label,
}

/// A choice that fits, or none, unless the budget ran out first.
pub type Chosen<R> = Result<Option<Choice<<R as Recurrence>::State, <R as Recurrence>::Label>>, Interrupted>;

/// A problem in which the cost of a state is the least, over its choices, of their sums.
///
/// A state may come up again within itself, but only after some cost has been paid.
pub trait Recurrence: Sized {
    /// A subproblem.
    type State: Copy + Eq + Hash;
    /// What a choice adds to the solution.
    type Label;

    /// A lower bound on the cost of `state`. The closer it is, the fewer states are visited.
    fn bound(&mut self, state: Self::State) -> usize;

    /// A choice for `state` whose parts [fit](Engine::fits) in `limit`, if there is one.
    ///
    /// # Errors
    /// Fails if a call to `engine` does.
    fn choose(engine: &mut Engine<Self>, state: Self::State, limit: usize) -> Chosen<Self>;
}

struct Entry<R: Recurrence> {
    /// The state costs at least this, and exactly this if there is a choice.
    least: usize,
    choice: Option<Box<Choice<R::State, R::Label>>>,
}

/// Solves a [`Recurrence`], visiting only states whose bounds leave them a chance.
///
/// Each state is tried at its bound, then at one more, and so on, so the first choice that fits
/// is a best one.
pub struct Engine<R: Recurrence> {
    /// The problem.
    pub recurrence: R,
    memo: HashMap<R::State, Entry<R>>,
    budget: Budget,
    ticks: u64,
    tick_limit: u64,
}

impl<R: Recurrence> Engine<R> {
    /// An engine that has solved nothing yet.
    pub fn new(recurrence: R, budget: &Budget) -> Self {
        Self { recurrence, memo: HashMap::new(), budget: budget.clone(), ticks: 0, tick_limit: u64::MAX }
    }

    /// Counts a step of work.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Interrupted> {
        self.ticks += 1;
        match self.ticks.is_multiple_of(64) {
            true if self.ticks > self.tick_limit => Err(Interrupted),
            true => self.budget.check(),
            false => Ok(()),
        }
    }

    /// Stops the search, as the budget would, after about this many steps in all. Unlike a deadline,
    /// this happens at the same place on every run.
    pub fn limit_steps(&mut self, steps: u64) {
        self.tick_limit = steps;
    }

    /// The best lower bound known for `state`.
    #[inline]
    pub fn bound(&mut self, state: R::State) -> usize {
        match self.memo.get(&state) {
            Some(entry) => entry.least,
            None => self.recurrence.bound(state),
        }
    }

    /// The cost of `state`, if that is at most `limit`.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    pub fn least(&mut self, state: R::State, limit: usize) -> Result<Option<usize>, Interrupted> {
        let mut least = match self.memo.get(&state) {
            Some(entry) if entry.choice.is_some() => return Ok((entry.least <= limit).then_some(entry.least)),
            Some(entry) => entry.least,
            None => self.recurrence.bound(state),
        };
        while least <= limit {
            self.tick()?;
            if let Some(choice) = with_stack(|| R::choose(self, state, least))? {
                self.memo.insert(state, Entry { least, choice: Some(Box::new(choice)) });
                return Ok(Some(least));
            }
            least += 1;
            self.memo.insert(state, Entry { least, choice: None });
        }
        Ok(None)
    }

    /// Whether `cost` and the costs of all `parts` add up to at most `limit`.
    ///
    /// # Errors
    /// Fails if the budget or the step limit runs out.
    pub fn fits(&mut self, cost: usize, parts: &[R::State], limit: usize) -> Result<bool, Interrupted> {
        self.tick()?;
        let Some((&first, rest)) = parts.split_first() else { return Ok(cost <= limit) };
        let others = rest.iter().fold(cost, |sum, &part| sum + self.bound(part));
        match limit.checked_sub(others).map(|left| self.least(first, left)).transpose()?.flatten() {
            Some(own) => self.fits(cost + own, rest, limit),
            None => Ok(false),
        }
    }

    /// The labels of all choices in the best solution of `state`, each before those of its parts;
    /// none if [`Engine::least`] has not found one.
    pub fn labels(&self, state: R::State) -> Vec<&R::Label> {
        let mut labels = Vec::new();
        let mut unvisited = vec![state];
        while let Some(state) = unvisited.pop() {
            if let Some(choice) = self.memo.get(&state).and_then(|entry| entry.choice.as_ref()) {
                labels.push(&choice.label);
                unvisited.extend(choice.parts.iter().rev());
            }
        }
        labels
    }
}
