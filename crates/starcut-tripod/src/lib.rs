//! Tripods.

mod assembly;
mod layout;

pub use layout::{CenterId, Chain, Fan, Patch, pieces_of};
