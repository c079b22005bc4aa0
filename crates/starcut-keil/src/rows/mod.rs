//! What each kind of piece remembers of a path.

mod convex;
mod monotone;
mod spiral;
mod star;

pub use convex::ConvexRows;
pub use monotone::MonotoneRows;
pub use spiral::SpiralRows;
pub use star::StarRows;
