//! From bytes to a tree that keeps each number as it was written, and knows where it stood.

mod code_page;
mod decode;
pub(crate) mod json;
mod ring;
mod text;
mod tree;
pub(crate) mod wkt;

pub(crate) use decode::{DecodeError, Decoder};
pub(crate) use text::Text;
pub(crate) use tree::{Node, Value};

use crate::MAX_NESTING;

/// A fault at one place in a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", if *.line == 0 { String::new() } else { format!("line {line}, column {column}: ") })]
#[non_exhaustive]
pub struct TextError {
    /// The line, counted from 1, or 0 in a binary file.
    pub line: usize,
    /// The column in UTF-8 bytes, counted from 1.
    pub column: usize,
    /// What is wrong there.
    pub message: String,
}

/// A [`TextError`] whose place is still a byte offset.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: String,
}

impl Fault {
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

    /// Names the part of the file in which the fault lies.
    pub fn within(self, part: impl std::fmt::Display) -> Self {
        Self::new(self.offset, format!("{part}: {}", self.message))
    }
}

/// The start of a text from a file, safe to show on one line of a terminal or in a picture.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 48;
    let is_printable = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let mut chars = text.chars().map(|c| if is_printable(c) { c } else { ' ' });
    let mut shown: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() {
        shown.push('…');
    }
    shown
}
