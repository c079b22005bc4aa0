//! Decoded text that knows its place in the file.

use super::{Decoder, Flaw};
use crate::TextError;

/// A line and a column, counted from 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn line(line: usize) -> Self {
        Self { line, column: 1 }
    }

    pub fn error(self, message: impl Into<String>) -> TextError {
        TextError { line: self.line, column: self.column, message: message.into() }
    }
}

/// A fault that has no line, as in a binary file.
pub(crate) fn unplaced(message: impl Into<String>) -> TextError {
    Position::default().error(message)
}

/// A file or a stretch of one, in which every line ends with `\n` alone.
pub(crate) struct Text {
    content: String,
    line_starts: Vec<usize>,
    start: Position,
}

impl Text {
    /// Decodes a whole file, or returns `None` for binary data.
    pub fn decode(mut bytes: &[u8]) -> Option<Self> {
        let (mut decoder, mut content) = (Decoder::default(), String::new());
        while decoder.read_into(&mut bytes, &mut content).ok()? {}
        Some(Self::new(content, Position::line(1)))
    }

    /// The text that stands at `start` in its file.
    pub fn new(content: String, start: Position) -> Self {
        let line_starts = [0].into_iter().chain(content.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { content, line_starts, start }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    pub fn end(&self) -> Position {
        self.position(self.content.len())
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let first_column = if line == 0 { self.start.column } else { 1 };
        Position { line: self.start.line + line, column: first_column + offset - self.line_starts[line] }
    }

    pub fn locate(&self, flaw: Flaw) -> TextError {
        self.position(flaw.offset).error(flaw.message)
    }
}
