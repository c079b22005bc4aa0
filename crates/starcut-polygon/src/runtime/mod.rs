//! The time, the memory and the threads that a solver may use.

pub mod budget;
mod memory;
pub mod parallel;
mod turns;
