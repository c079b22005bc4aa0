//! The one place where bytes become text.

use super::{Fault, TextError};

/// A decoded file, in which every line ends with `\n` alone.
pub(crate) struct Text {
    content: String,
    line_starts: Vec<usize>,
}

impl Text {
    /// Decodes UTF-8, UTF-16 or UTF-32, or returns `None` for binary data.
    ///
    /// Bytes of a legacy code page become U+FFFD. That can only touch names: syntax is ASCII.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        // A byte-order mark or the zero bytes of a first ASCII character tell the encoding.
        let decoded = match bytes {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => decode_utf32(bytes, u32::from_le_bytes),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => decode_utf32(bytes, u32::from_be_bytes),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(bytes, u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(bytes, u16::from_be_bytes),
            _ => String::from_utf8_lossy(bytes).into_owned(),
        };
        // DOS tools end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
        let content = decoded
            .trim_end_matches(['\0', '\x1a'])
            .replace('\u{feff}', "")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        if content.contains('\0') {
            return None;
        }
        let line_starts = [0].into_iter().chain(content.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Some(Self { content, line_starts })
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    /// The line, counted from 1, that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    pub fn locate(&self, fault: Fault) -> TextError {
        let line = self.line_at(fault.offset);
        TextError { line, column: fault.offset - self.line_starts[line - 1] + 1, message: fault.message }
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
