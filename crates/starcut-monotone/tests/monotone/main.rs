//! Pieces that are monotone in one direction. All tests share one binary, which is quicker to build.

mod agreement;
mod known;
mod slow;
