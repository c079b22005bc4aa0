//! The stages of the solver. Each raises the lower bound, or offers a partition, or both.

pub mod districts;
pub mod exhaustive;
pub mod extra;
pub mod greedy;
pub mod local;
pub mod lower;
pub mod parts;
pub mod polish;
pub mod spares;
pub mod steiner;
