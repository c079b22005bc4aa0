//! The time, the memory and the threads that a solver may use.

mod account;
pub mod budget;
mod context;
mod memory;
pub mod parallel;
mod turns;
