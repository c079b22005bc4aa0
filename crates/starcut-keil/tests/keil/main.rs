//! Partitions between corners. All tests share one binary, which is quicker to build.

mod brute_force;
mod properties;
