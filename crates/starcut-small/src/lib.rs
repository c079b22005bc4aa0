//! Pieces of exact areas, and pieces of bounded size.
//!
//! After M. Abrahamsen and N. L. Rasmussen, *Partitioning a Polygon Into Small Pieces* (2022).
//!
//! ```
//! use starcut_polygon::size::Fit;
//! use starcut_polygon::{Areas, Budget, Polygon};
//! use starcut_small::{area_partition, small_partition};
//!
//! let ell = Polygon::new([[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]])?;
//! let shared = area_partition(&ell, &Areas::Parts(7), &Budget::unlimited())?;
//! assert!(shared.pieces.iter().all(|piece| piece.area() == 1.into()));
//!
//! let pages = small_partition(&ell, Fit::AlignedSquare, &1.into(), &Budget::unlimited())?;
//! assert_eq!((pages.count(), pages.is_optimal()), (7, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod area;
pub mod construction;
mod densify;
mod faces;
mod rough;
mod scaled;
mod small;
mod witness;

pub use area::{AreaError, Method, Sharing, area_partition, fast_area_partition, holed_area_partition};
pub use small::{
    SizeError, SizeEstimate, estimate_count, estimate_on_ground, small_on_ground, small_partition,
};

/// The most pieces that may be asked for.
pub const MAX_PIECES: usize = 1_000_000;
