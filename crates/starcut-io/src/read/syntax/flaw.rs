//! What is wrong with a text, and where.

use crate::MAX_NESTING;
use crate::words::excerpt;

/// A [`TextError`](crate::TextError) whose place is still a byte offset.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub offset: usize,
    pub message: String,
}

impl Flaw {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }

    /// `found` is empty at the end of the text.
    pub fn expected(offset: usize, wanted: &str, found: &str) -> Self {
        match found {
            "" => Self::new(offset, format!("expected {wanted}, but the text ends here")),
            _ => Self::new(offset, format!("expected {wanted}, found `{}`", excerpt(found))),
        }
    }

    pub fn too_deep(offset: usize) -> Self {
        Self::new(offset, format!("brackets are nested more than {MAX_NESTING} deep"))
    }

    /// Names the part of the file in which the flaw lies.
    pub fn within(self, part: impl std::fmt::Display) -> Self {
        Self::new(self.offset, format!("{part}: {}", self.message))
    }
}
