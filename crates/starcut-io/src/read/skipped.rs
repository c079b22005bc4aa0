//! What a reader passes over.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Content of one kind that was passed over, such as points or lines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Skipped {
    /// What it is, in the singular.
    pub kind: String,
    /// How often it occurs.
    pub count: usize,
    /// The line on which it first occurs, or 0 if that is not known.
    pub line: usize,
}

impl Skipped {
    /// Counts one more of this kind in `all`.
    pub(crate) fn tally(all: &mut Vec<Self>, kind: &str, line: usize) {
        match all.iter_mut().find(|skipped| skipped.kind == kind) {
            Some(skipped) => skipped.count += 1,
            None => all.push(Self { kind: kind.to_owned(), count: 1, line }),
        }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "skipped {}", self.kind)?;
        if self.line > 0 {
            write!(f, " on line {}", self.line)?;
        }
        if self.count == 1 { Ok(()) } else { write!(f, ", and {} more", self.count - 1) }
    }
}
