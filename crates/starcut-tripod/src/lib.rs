//! Tripods of star partitions: their geometry, their tree, and the centers that they define.
//!
//! In a *tripod*, three pieces meet in a point that each of their centers sees only just, past a
//! reflex corner, its *support*. Tripods are the one way in which the best place for a center can
//! depend on other centers (Abrahamsen, Blikstad, Nusser and Zhang, *Minimum Star Partitions of
//! Simple Polygons in Polynomial Time*, 2023).
//!
//! - [`tripods`] and [`TripodTree`] find them in a given partition.
//! - [`TripodSite`] is a place where one could stand, and [`TripodSite::leg`] the leg that two
//!   centers force on the third.
//! - [`Candidates`] are the points among which some minimum partition has its centers.
//! - [`pieces_of`] grows pieces into the pseudo-triangle between the supports.
//!
//! ```
//! use starcut_polygon::{Budget, Polygon, Triangulation};
//! use starcut_tripod::Candidates;
//!
//! let ell = Polygon::new([[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]])?;
//! let triangulation = Triangulation::new(&ell);
//! let budget = Budget::unlimited();
//! let centers = Candidates::new(&triangulation, &budget)?.centers(&budget)?;
//!
//! // The six corners, and where the two inner edges point to.
//! assert_eq!(centers.len(), 8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assembly;
mod candidates;
mod layout;
mod site;
mod tree;

pub use assembly::assemble;
pub use candidates::{Candidates, Center, CenterId};
pub use layout::{Chain, Fan, Patch, pieces_of};
pub use site::{End, Leg, TripodSite, tripod_sites};
pub use tree::{Node, Tripod, TripodTree, tripods};

// Released names.
#[doc(hidden)]
pub use site::{TripodSite as Frame, tripod_sites as frames};
