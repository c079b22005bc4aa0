//! The star solver. All tests share one binary, which is quicker to build.

mod candidates;
mod families;
mod fast;
mod holes;
mod large;
mod oracle;
mod properties;
