//! Masks: images whose pixels are each inside the shape or outside it.

mod bitmap;
pub(crate) mod netpbm;
mod outline;
#[cfg(feature = "png")]
pub(crate) mod png;
