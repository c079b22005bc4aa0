//! Searching for the best partition.

mod branching;
mod parts;
mod recut;
mod task;

pub use task::{Known, Search};
