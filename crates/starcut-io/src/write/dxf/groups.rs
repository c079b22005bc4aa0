//! The lines of a DXF file: a code, then its value.

use std::fmt::Display;

use crate::write::doubles::{Decimal, Place};

/// The most bytes in a string of extended data.
const LONGEST_TEXT: usize = 255;

#[derive(Clone, Debug, Default)]
pub(super) struct Groups(String);

impl Groups {
    /// Groups written as `code value|code value`. Text from the input goes through [`Groups::text`].
    pub fn fixed(&mut self, groups: &str) -> &mut Self {
        for group in groups.split('|') {
            let (code, value) = group.split_once(' ').unwrap_or((group, ""));
            self.push(code, value);
        }
        self
    }

    /// The x and y of the point with this code.
    pub fn place(&mut self, code: u16, [x, y]: Place) -> &mut Self {
        self.push(code, Decimal(x)).push(code + 10, Decimal(y))
    }

    /// Any text, as one line of ASCII that is cut to fit.
    pub fn text(&mut self, code: u16, text: &str) -> &mut Self {
        let mut line = String::new();
        for letter in text.chars() {
            let escaped = match letter {
                _ if letter.is_control() => " ".to_owned(),
                // These two would start escapes of their own.
                ' '..='~' if !matches!(letter, '\\' | '^') => letter.to_string(),
                _ => letter.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\U+{unit:04X}")).collect(),
            };
            if line.len() + escaped.len() > LONGEST_TEXT {
                break;
            }
            line += &escaped;
        }
        self.push(code, line)
    }

    pub fn append(&mut self, more: &Self) {
        self.0 += &more.0;
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    fn push(&mut self, code: impl Display, value: impl Display) -> &mut Self {
        self.0 += &format!("{code:>3}\n{value}\n");
        self
    }
}
