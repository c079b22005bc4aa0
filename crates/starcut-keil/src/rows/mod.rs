//! What each kind of piece remembers of a path.

pub mod convex;
pub mod monotone;
pub mod spiral;
pub mod star;
pub mod turning;
