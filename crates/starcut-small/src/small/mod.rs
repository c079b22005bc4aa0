//! Few pieces of bounded size: the best of practical grids and the paper's construction.

mod bounds;
mod bricks;
mod cone;
mod grids;
mod ground;
mod honeycomb;
mod merge;
mod plane;
mod ruler;

pub use ground::{estimate_on_ground, small_on_ground};
pub use plane::{SizeError, SizeEstimate, estimate_count, small_partition};
