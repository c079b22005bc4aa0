//! The JSON result: exact coordinates, and all that is needed to check them again.

mod entry;
mod estimates;
mod problem;
mod values;

pub(super) use entry::{ENVELOPE, entry};
pub use estimates::{Estimated, estimates_to_json};
