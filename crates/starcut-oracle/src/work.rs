//! A limit on effort that does not depend on the clock.

use std::cell::Cell;

/// The oracle gave up at its work cap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the oracle reached its work cap")]
pub struct TooMuchWork;

/// The steps that are left.
pub struct Work(Cell<u64>);

impl Work {
    pub fn new(cap: u64) -> Self {
        Self(Cell::new(cap))
    }

    pub fn spend(&self, steps: usize) -> Result<(), TooMuchWork> {
        self.0.set(self.0.get().checked_sub(steps as u64).ok_or(TooMuchWork)?);
        Ok(())
    }
}
