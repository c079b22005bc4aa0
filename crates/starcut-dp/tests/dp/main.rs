//! The engine and its recurrences. All tests share one binary, which is quicker to build.

mod boundary;
mod recurrences;
