//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
//!
//! This crate is [`starcut_solve`] together with [`io`], which reads files and writes results and pictures. A
//! [`Request`] is a value, and [`solve`] answers it. The functions that are named after a kind of piece are
//! shorthands for that.
//!
//! ```
//! use starcut::{Options, Star, solve};
//!
//! let letter_u = starcut::io::read_polygon("POLYGON ((0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9, 0 0))")?;
//! let partition = solve(&letter_u, Star::new(), &Options::default())?;
//! assert_eq!((partition.count(), partition.is_optimal()), (2, true));
//!
//! let picture = starcut::io::to_svg(&[partition.into()]);
//! assert!(picture.contains("2 star-shaped pieces"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `cli` builds the `starcut` binary. Turn it off to depend on the library alone.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod shorthands;
mod verification;

pub use shorthands::*;
#[doc(inline)]
pub use starcut_io as io;
pub use starcut_solve::*;
pub use verification::{Verification, VerifyError, verify, verify_all};

/// The code of the README and the guides runs as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/guides/cnc.md")]
#[doc = include_str!("../../../docs/guides/games.md")]
#[doc = include_str!("../../../docs/guides/maps.md")]
#[doc = include_str!("../../../docs/guides/research.md")]
struct Guides;
