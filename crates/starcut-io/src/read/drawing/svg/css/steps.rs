//! The work that the styles of one file may take.

use std::cell::Cell;

use crate::read::drawing::limits::MAX_SELECTOR_STEPS;

#[derive(Default)]
pub struct Steps(Cell<usize>);

impl Steps {
    /// Whether there were that many left.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_add(steps));
        self.0.get() <= MAX_SELECTOR_STEPS
    }
}
