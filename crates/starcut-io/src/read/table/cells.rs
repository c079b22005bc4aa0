//! Splits text into rows and cells.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::read::syntax::{Node, Value};

/// A stretch of the text, without the white space around it.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub offset: usize,
    pub text: &'a str,
    is_quoted: bool,
}

impl<'a> Cell<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self { offset: 0, text, is_quoted: false }
    }

    /// The lines that are not blank.
    pub fn lines(self) -> impl Iterator<Item = Self> {
        self.text.lines().map(move |line| self.part(line.trim())).filter(|line| !line.text.is_empty())
    }

    pub fn words(self) -> impl Iterator<Item = Self> {
        self.text.split_whitespace().map(move |word| self.part(word))
    }

    pub fn node(self) -> Node<'a> {
        Node { offset: self.offset, value: Value::Number(self.text) }
    }

    /// The text with doubled quotes undone.
    pub fn content(self) -> Cow<'a, str> {
        if self.is_quoted { self.text.replace("\"\"", "\"").into() } else { self.text.into() }
    }

    /// `part` must be a slice of this text.
    pub fn part(self, part: &'a str) -> Self {
        Self { offset: self.offset + (part.as_ptr().addr() - self.text.as_ptr().addr()), text: part, ..self }
    }

    fn unquoted(self) -> Self {
        let text = self.text.trim();
        // Spreadsheets write `="1"` to keep a number as text.
        let inner =
            text.strip_prefix('=').unwrap_or(text).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        Self { is_quoted: inner.is_some(), ..self.part(inner.map_or(text, str::trim)) }
    }
}

/// The cells of a row, without the empty ones that pad its end. There is at least one.
pub(crate) struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    pub line: Cell<'a>,
}

impl<'a> Row<'a> {
    pub fn filled(&self, column: usize) -> Option<Cell<'a>> {
        self.cells.get(column).copied().filter(|cell| !cell.text.is_empty())
    }
}

/// The rows that hold something other than a comment or Excel's `sep=;`.
pub(super) fn rows(text: Cell<'_>, separator: u8) -> impl Iterator<Item = Row<'_>> {
    let mut reader = ReaderBuilder::new().delimiter(separator).terminator(Terminator::Any(b'\n')).build();
    let mut rest = text.text;
    let mut scratch = [0; 256];
    let next_row = move || {
        let line_length = rest.find('\n').map_or(rest.len(), |end| end + 1);
        let (start, first_line) = (rest, rest[..line_length].trim());
        if rest.is_empty() {
            return None;
        }
        let is_remark =
            first_line.starts_with("sep=") || first_line.starts_with('#') && !starts_cell(first_line);
        let mut cells = Vec::new();
        if first_line.is_empty() || is_remark || separator == b' ' {
            let words = first_line.split_ascii_whitespace().filter(|_| !is_remark);
            cells.extend(words.map(|word| text.part(word).unquoted()));
            rest = &rest[line_length..];
        } else {
            let mut length = 0;
            loop {
                let (outcome, read, _) = reader.read_field(&rest.as_bytes()[length..], &mut scratch);
                length += read;
                let is_last = match outcome {
                    ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
                    ReadFieldResult::Field { record_end } => record_end,
                    ReadFieldResult::End => true,
                };
                // Unless the text has ended, the last byte read is the separator or the line's end.
                cells.push(text.part(&rest[..length - usize::from(read > 0)]).unquoted());
                rest = &rest[std::mem::take(&mut length)..];
                if is_last {
                    break;
                }
            }
        }
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        Some(Row { cells, line: text.part(start[..start.len() - rest.len()].trim_end()) })
    };
    std::iter::from_fn(next_row).filter(|row| {
        row.line.text.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c)) && !row.cells.is_empty()
    })
}

/// Whether a line starts with `#` as the name of a column, or with a spreadsheet's error such as `#N/A`.
fn starts_cell(line: &str) -> bool {
    line[1..].starts_with([',', ';', '\t'])
        || line[1..].trim_start_matches(|c: char| c.is_ascii_uppercase()).starts_with(['/', '!', '?'])
}
