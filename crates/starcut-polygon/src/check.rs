//! The exact check of a partition.

use crate::Partition;

/// Why a partition is invalid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {}

/// What a passed check established.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckReport {
    /// One plain sentence for each property that was checked.
    pub checked: Vec<String>,
}

impl Partition {
    /// Checks exactly that the pieces tile the polygon and are of the kind asked for.
    pub fn check(&self) -> Result<CheckReport, CheckError> {
        todo!()
    }
}
