//! Exact numbers, points and predicates. All tests share one binary, which is quicker to build.

mod convex;
mod numbers;
mod points;
mod predicates;
mod support;
