//! The JSON result: exact coordinates, and all that is needed to check them again.

mod estimates;
mod problem;
mod read;
mod write;

pub use estimates::{Estimated, estimates_to_json};
pub use read::{ResultError, read_results};
pub(crate) use write::entry;

/// The version of the JSON result that is written and read.
pub const RESULT_VERSION: u32 = 1;

/// What stands before, between and after the results.
pub(crate) const FRAME: [&str; 3] = ["{\"version\": 1, \"results\": [", ", ", "]}\n"];
