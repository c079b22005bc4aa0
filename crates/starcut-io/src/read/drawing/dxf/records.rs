//! Splits a file into records, each with its line, so that a broken one costs nothing but itself.

use std::borrow::Cow;

use itertools::Itertools;

use crate::TextError;
use crate::read::syntax::Position;
use crate::words::excerpt;

/// A group with the code 0, and the groups up to the next such.
pub struct DxfRecord<'a> {
    /// Such as `SECTION` or `LINE`.
    pub kind: Cow<'a, str>,
    pub line: usize,
    pub groups: Vec<Group<'a>>,
    /// Why some groups are missing.
    pub flaw: Option<TextError>,
}

pub struct Group<'a> {
    pub code: u16,
    pub value: Cow<'a, str>,
    /// The line of the value.
    pub line: usize,
}

impl<'a> DxfRecord<'a> {
    pub fn new(kind: Cow<'a, str>, line: usize) -> Self {
        let is_upper = !kind.bytes().any(|byte| byte.is_ascii_lowercase());
        let kind = if is_upper { kind } else { kind.to_ascii_uppercase().into() };
        Self { kind, line, groups: Vec::new(), flaw: None }
    }

    pub fn last_line(&self) -> usize {
        self.groups.last().map_or(self.line, |group| group.line)
    }

    pub fn value(&self, code: u16) -> Option<&str> {
        self.groups.iter().find(|group| group.code == code).map(|group| &*group.value)
    }

    /// 0 if it is missing.
    pub fn integer(&self, code: u16) -> i64 {
        self.value(code).and_then(|value| value.parse().ok()).unwrap_or(0)
    }

    /// A name, with escapes such as `\U+00E4` resolved.
    pub fn name(&self, code: u16) -> Option<String> {
        // AutoCAD allows 255 characters, and each copy of an entity carries its layer's name.
        const LONGEST: usize = 1000;
        let mut parts = self.value(code).filter(|name| !name.is_empty())?.split("\\U+");
        let mut name = parts.next()?.to_owned();
        for part in parts {
            match part.get(..4).and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
                Some(character) => name.extend([character].into_iter().chain(part[4..].chars())),
                None => name.extend(["\\U+", part]),
            }
        }
        Some(name.chars().take(LONGEST).collect())
    }
}

/// Whether `text` starts with the pairs of a code and a value that make up DXF.
pub fn is_dxf(text: &str) -> bool {
    let mut groups = text.trim_start().lines().map(str::trim).tuples();
    groups.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}

pub fn from_text(text: &str) -> impl Iterator<Item = DxfRecord<'_>> {
    let mut lines = text.lines().map(str::trim).zip(1..).peekable();
    let mut current = Some(DxfRecord::new("".into(), 1));
    std::iter::from_fn(move || {
        while let Some((code, line)) = lines.next() {
            let record = current.as_mut()?;
            let starts_record = |&(kind, _): &(&str, usize)| kind.contains(|c: char| c.is_ascii_alphabetic());
            match code.parse::<u16>() {
                Ok(0) if lines.peek().is_some_and(starts_record) => {
                    return current.replace(DxfRecord::new(lines.next()?.0.into(), line + 1));
                }
                // After a flaw, codes and values may have swapped places until the next record.
                _ if code.is_empty() || record.flaw.is_some() => {}
                Ok(code @ 1..) => {
                    let group = lines.next().map(|(value, line)| Group { code, value: value.into(), line });
                    record.groups.extend(group);
                }
                _ => {
                    let message = format!("expected a group code, found `{}`", excerpt(code));
                    record.flaw = Some(Position::line(line).error(message));
                }
            }
        }
        current.take()
    })
}
