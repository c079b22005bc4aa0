//! Compatible star partitions of two polygons, and the maps and blends that go through them.
//!
//! Two partitions are *compatible* if their pieces correspond corner by corner, and each pair of
//! pieces has a *common star vertex*: a corner that sees all of its piece in both polygons (M. Etzion
//! and A. Rappoport, *On Compatible Star Decompositions of Simple Polygons*, 1997).
//!
//! ```
//! use starcut_morph::compatible_partition;
//! use starcut_polygon::{Budget, Polygon, Steiner};
//!
//! let letter_u = Polygon::new([[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]])?;
//! let letter_t = Polygon::new([[3, 0], [6, 0], [6, 6], [9, 6], [9, 9], [0, 9], [0, 6], [3, 6]])?;
//! let pair = compatible_partition(&letter_u, &letter_t, Steiner::Anywhere, &Budget::unlimited())?;
//!
//! pair.check()?;
//! assert_eq!(pair.a.count(), pair.b.count());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod align;
mod blend;
mod compatible;
mod map;
mod morph;
mod plane;

pub use align::align;
pub use blend::Blend;
pub use compatible::{Compatible, CompatibleError, PairError, Which, compatible_partition};
pub use map::PiecewiseMap;
pub use morph::{DEFAULT_FRAMES, MAX_FRAME_CORNERS, MAX_FRAMES, Morph, MorphError, MorphSettings, morph};
