//! Numbers as spreadsheets write them: with either decimal mark, and with groups of digits.

use std::borrow::Cow;

use starcut_kernel::Number;

use super::{Cell, Row};
use crate::DecimalMark;
use crate::read::syntax::{Flaw, Node, Value};
use crate::words::excerpt;

/// What parts groups of digits, and never a fraction.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const MARKS: [DecimalMark; 2] = [DecimalMark::Point, DecimalMark::Comma];

impl Row<'_> {
    pub fn numeric_count(&self) -> usize {
        self.cells.iter().filter(|cell| is_numeric(cell.text)).count()
    }
}

/// Whether `text` is a number under either decimal mark.
pub(super) fn is_numeric(text: &str) -> bool {
    let parses = |mark| plain(text, mark).is_some_and(|plain| plain.parse::<Number>().is_ok());
    if text.len() < 64 { MARKS.into_iter().any(parses) } else { looks_numeric(text) }
}

/// Whether `text` was meant as a number, even if a slip or a NaN spoils it.
pub(super) fn looks_numeric(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['+', '-', '−', '.', '(']);
    unsigned.starts_with(|c: char| c.is_ascii_digit())
        || ["nan", "inf"].iter().any(|word| unsigned.eq_ignore_ascii_case(word))
}

/// The text with `.` as its decimal mark and no groups, unless it cannot be read with this `mark`.
fn plain(text: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    let (decimal, group) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"+-/".contains(&byte);
    if text.bytes().all(|byte| is_plain(byte) || byte == b'.' && decimal == '.') {
        return Some(text.into());
    }
    let text = text.trim_start_matches('\'').replace('−', "-");
    let (whole, fraction) =
        text.split_once(decimal).map_or((&*text, None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole.split(|c| c == group || GAPS.contains(&c)).collect();
    let lead = groups[0].trim_start_matches(['+', '-']);
    let is_grouped = (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let is_whole = groups.len() == 1 || is_grouped;
    let has_fraction =
        fraction.is_none_or(|digits| !digits.contains([',', '.']) && (!digits.is_empty() || decimal == '.'));
    (is_whole && has_fraction)
        .then(|| (groups.concat() + &fraction.map(|digits| format!(".{digits}")).unwrap_or_default()).into())
}

/// The decimal mark that the coordinates show, with a note if it is a guess.
pub(super) fn find_mark<'a>(
    cells: impl Iterator<Item = Cell<'a>>,
    separator: u8,
) -> Result<(DecimalMark, Option<String>), Flaw> {
    let (mut ambiguous, mut has_plain) = (None, false);
    // A sheet that writes `4.500` for four and a half also writes `7.000` for seven.
    let cells = cells.inspect(|cell| has_plain |= !cell.text.contains([',', '.']));
    for cell in cells.filter(|cell| cell.text.contains([',', '.']) && is_numeric(cell.text)) {
        match MARKS.map(|mark| plain(cell.text, mark).is_some()) {
            [true, false] => return Ok((DecimalMark::Point, None)),
            [false, true] => return Ok((DecimalMark::Comma, None)),
            _ => ambiguous = ambiguous.or(Some(cell)),
        }
    }
    let Some(cell) = ambiguous else { return Ok((DecimalMark::Point, None)) };
    let (shown, fraction) = (excerpt(cell.text), excerpt(&cell.text.replace(',', ".")));
    let whole = fraction.replace('.', "");
    let note = Some(format!("`{shown}` was read as {fraction} and not as {whole}; see --decimal-mark"));
    match (cell.text.contains(','), separator) {
        (false, b';') if !cell.text.ends_with('0') || !has_plain => Ok((DecimalMark::Point, note)),
        (false, _) if separator != b';' => Ok((DecimalMark::Point, None)),
        // Semicolons part cells where the comma is taken.
        (true, b';') => Ok((DecimalMark::Comma, note)),
        _ => Err(Flaw::new(
            cell.offset,
            format!("`{shown}` may mean {fraction} or {whole}; give --decimal-mark comma or point"),
        )),
    }
}

/// Exactly the number in `cell`.
pub(super) fn number(cell: Cell, mark: DecimalMark) -> Result<Number, Flaw> {
    match plain(cell.text, mark) {
        _ if cell.text.is_empty() => Err(Flaw::new(cell.offset, "a coordinate is missing")),
        Some(plain) => Node { offset: cell.offset, value: Value::Number(&plain) }.number(),
        None if is_numeric(cell.text) => {
            let mark = if mark == DecimalMark::Point { '.' } else { ',' };
            Err(cell.node().expected(&format!("a number with `{mark}` as its decimal mark, like the others")))
        }
        None => Err(cell.node().expected("a number")),
    }
}
