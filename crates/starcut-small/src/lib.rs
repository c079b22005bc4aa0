//! Pieces of exact areas, and pieces of bounded size.
//!
//! After M. Abrahamsen and N. L. Rasmussen, *Partitioning a Polygon Into Small Pieces* (2022).

pub mod construction;
mod rough;
mod small;
mod witness;

pub use small::{SizeError, small_partition};
mod area;

pub use area::{AreaError, area_partition, fast_area_partition};

/// The most pieces that may be asked for.
pub const MAX_PIECES: usize = 1_000_000;
