//! Pieces of exact areas and of bounded size. All tests share one binary, which is quicker to build.

mod area;
mod construction;
mod construction_intervals;
mod construction_support;
mod small;
