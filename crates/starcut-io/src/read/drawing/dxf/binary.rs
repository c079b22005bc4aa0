//! The binary form, which holds the same groups as the text form.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::records::{DxfRecord, Group};
use crate::TextError;
use crate::read::syntax::{Position, dxf_code_page};

/// What tells the format. The signature goes on with bytes that a transfer as text would spoil.
pub const BINARY_DXF: &[u8] = b"AutoCAD Binary DXF";

/// The records, with numbers as their shortest decimals. Those of a file that is cut off just end.
/// Text that is not UTF-8 is in the `given` encoding, or else in the one that the file declares.
pub fn records<'a>(
    bytes: &'a [u8],
    given: Option<&'static Encoding>,
) -> Result<Vec<DxfRecord<'a>>, TextError> {
    let rest = bytes.strip_prefix(BINARY_DXF).and_then(|rest| rest.strip_prefix(b"\r\n\x1a\0"));
    let rest = rest.ok_or_else(|| Position::line(0).error("this is not a binary DXF file"))?;
    // The first group has the code 0, which takes two bytes from release 13 on.
    let mut cursor = Cursor { rest, has_wide_codes: rest.get(1) == Some(&0), encoding: given };
    let mut records: Vec<DxfRecord> = Vec::new();
    while let Some((code, value)) = cursor.group() {
        let last = records.last().and_then(|record| record.groups.last());
        if last.is_some_and(|last| last.value == "$DWGCODEPAGE") {
            cursor.encoding = given.or(dxf_code_page(&value));
        }
        match records.last_mut() {
            _ if code == 0 => records.push(DxfRecord::new(value, 0)),
            Some(record) => record.groups.push(Group { code, value, line: 0 }),
            None => {}
        }
    }
    Ok(records)
}

struct Cursor<'a> {
    rest: &'a [u8],
    has_wide_codes: bool,
    encoding: Option<&'static Encoding>,
}

impl<'a> Cursor<'a> {
    fn group(&mut self) -> Option<(u16, Cow<'a, str>)> {
        let code = match self.take()? {
            [low] if self.has_wide_codes => u16::from_le_bytes([low, self.take::<1>()?[0]]),
            [255] => u16::from_le_bytes(self.take()?),
            [code] => code.into(),
        };
        let number = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                format!("{:?}", f64::from_le_bytes(self.take()?))
            }
            290..=299 if self.has_wide_codes => self.take::<1>()?[0].to_string(),
            60..=79 | 170..=179 | 270..=299 | 370..=389 | 400..=409 | 1060..=1070 => {
                i16::from_le_bytes(self.take()?).to_string()
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(self.take()?).to_string(),
            160..=169 => i64::from_le_bytes(self.take()?).to_string(),
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.rest = self.rest.get(length.into()..)?;
                String::new()
            }
            _ => return Some((code, self.text()?)),
        };
        Some((code, number.into()))
    }

    fn text(&mut self) -> Option<Cow<'a, str>> {
        let (text, rest) = self.rest.split_at(self.rest.iter().position(|&byte| byte == 0)?);
        self.rest = &rest[1..];
        let legacy = |_| self.encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(text).0;
        Some(str::from_utf8(text).map_or_else(legacy, Cow::Borrowed))
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (bytes, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*bytes)
    }
}
