//! What can be asked for, what solvers answer, and the exact check of an answer.

pub mod check;
pub mod engine;
mod feature;
pub mod graph;
mod ink;
mod named;
pub mod options;
pub mod problem;
pub mod proof;
pub mod result;
pub mod rules;
pub mod seams;
pub mod size;
pub mod terms;
pub mod twins;
mod width;
