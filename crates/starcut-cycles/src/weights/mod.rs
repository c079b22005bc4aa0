//! Weights on darts: how floats propose them, and what they prove.

pub mod cover;
pub mod descent;
pub mod model;
pub mod relaxation;
