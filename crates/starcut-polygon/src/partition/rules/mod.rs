//! The exact tests that the check is made of. They know pieces, but no problems.

pub mod error;
pub mod measures;
pub mod shapes;
pub mod sizes;
pub mod stars;
pub mod tiling;
