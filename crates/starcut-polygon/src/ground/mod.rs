//! Longitudes and latitudes on WGS 84, and what they measure on the ground.
//!
//! An edge is straight in degrees, as in GeoJSON, so shapes and tilings stay exact. Areas and lengths on the ground are
//! irrational, and doubles measure them.
//!
//! ```
//! use starcut_kernel::Point;
//! use starcut_polygon::{Polygon, ground};
//!
//! let over_the_antimeridian = [[179, 0], [-179, 0], [-179, 1], [179, 1]].map(Point::from);
//! let polygon = Polygon::from_rings(ground::unwrapped(vec![over_the_antimeridian.into()])?)?;
//! assert_eq!(polygon.points()[1], Point::from([181, 0]));
//! assert_eq!((ground::area(polygon.rings()) / 1e6).round(), 24_617.0);
//! # Ok::<(), starcut_polygon::PolygonError>(())
//! ```

mod chart;
mod degrees;
mod ellipsoid;
mod stretch;

pub use chart::Chart;
pub use degrees::{beside, check_degrees, unwrapped};
pub use ellipsoid::{LEAST_RADIUS, area, bulge, length, metres_per_degree};
pub use stretch::{Latitudes, Stretch};

/// The share of its due by which an area on the ground may be off.
pub const TOLERANCE: f64 = 1e-4;
