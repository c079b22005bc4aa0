//! Decoded text that knows its place in the file.

use super::{Decoder, Flaw};
use crate::TextError;

/// A file or a stretch of one, in which every line ends with `\n` alone.
pub(crate) struct Text {
    content: String,
    line_starts: Vec<usize>,
    /// The lines before it, and the bytes before it on its first line.
    before: [usize; 2],
}

impl Text {
    /// Decodes a whole file, or returns `None` for binary data.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let (mut decoder, mut content) = (Decoder::new(bytes, None), String::new());
        while decoder.read_into(&mut content).ok()? {}
        Some(Self::new(content, [0, 0]))
    }

    /// The text that follows one whose [`Text::end`] is `before`.
    pub fn new(content: String, before: [usize; 2]) -> Self {
        let line_starts = [0].into_iter().chain(content.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { content, line_starts, before }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    pub fn end(&self) -> [usize; 2] {
        self.place(self.content.len())
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> usize {
        self.place(offset)[0] + 1
    }

    pub fn locate(&self, flaw: Flaw) -> TextError {
        let [line, column] = self.place(flaw.offset).map(|before| before + 1);
        TextError { line, column, message: flaw.message }
    }

    fn place(&self, offset: usize) -> [usize; 2] {
        match self.line_starts.partition_point(|&start| start <= offset) - 1 {
            0 => [self.before[0], self.before[1] + offset],
            line => [self.before[0] + line, offset - self.line_starts[line]],
        }
    }
}
