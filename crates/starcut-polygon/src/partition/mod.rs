//! What can be asked for, what solvers answer, and the exact check of an answer.

pub mod check;
pub mod graph;
mod ink;
pub mod pieces;
pub mod problem;
pub mod proof;
pub mod seams;
pub mod size;
pub mod twins;
