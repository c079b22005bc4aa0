//! All pieces of one kind, as programs.

pub mod centers;
pub mod convex;
mod fan;
pub mod stars;
