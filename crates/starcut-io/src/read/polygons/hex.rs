//! Well-known binary in hexadecimal digits, as databases print it.

use super::collector::Collector;
use crate::read::harvest::About;
use crate::read::maps::wkb;
use crate::read::syntax::Flaw;
use crate::read::table::Cell;

/// The digits of a point. A shorter word is more likely an id.
const SHORTEST: usize = 42;

/// PostgreSQL and SQL Server mark binary values.
fn digits(word: &str) -> &str {
    ["\\x", "\\\\x", "0x", "0X"].iter().find_map(|mark| word.strip_prefix(mark)).unwrap_or(word)
}

fn bytes(digits: &str) -> impl Iterator<Item = Option<u8>> {
    let value = |digit: &u8| char::from(*digit).to_digit(16);
    digits.as_bytes().chunks(2).map(move |pair| Some((16 * value(&pair[0])? + value(pair.get(1)?)?) as u8))
}

/// If the word starts as a geometry: whether its type can have an area.
pub(super) fn has_area(word: &str) -> Option<bool> {
    let start: Option<Vec<u8>> = bytes(digits(word).get(..SHORTEST)?).collect();
    wkb::has_area(&start?)
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;|\"'".contains(c)).filter(|word| !word.is_empty())
}

/// Reads the geometries that stand anywhere in the text.
pub(super) fn read_all(collector: &mut Collector) {
    for line in Cell::whole(collector.text.as_str()).lines().filter(|line| !line.text.starts_with('#')) {
        let mut has_other_text = false;
        for word in words(line.text) {
            // What is this long and starts so is a damaged geometry, if it is none.
            if has_area(word).is_some() || word.len() >= SHORTEST && digits(word).starts_with('0') {
                read(line.part(word), &About::default(), collector);
            } else {
                has_other_text = true;
            }
        }
        if has_other_text {
            collector.skip(line.offset, "text that is not WKB");
        }
    }
}

pub(super) fn read(word: Cell, about: &About, collector: &mut Collector) {
    let digits = digits(word.text);
    let flaw = match bytes(digits).collect::<Option<Vec<u8>>>() {
        Some(bytes) if !bytes.trim_ascii().is_empty() => {
            match wkb::read(&bytes, collector.text.position(word.offset), about, collector.harvest) {
                Ok(()) => return,
                Err(error) => Flaw::new(word.offset, error.message),
            }
        }
        _ => match digits.char_indices().find(|(_, c)| !c.is_ascii_hexdigit()) {
            Some((at, found)) => {
                let offset = word.offset + word.text.len() - digits.len() + at;
                Flaw::expected(offset, "a hexadecimal digit of WKB", &found.to_string())
            }
            None => Flaw::new(word.offset, format!("the WKB is cut off after {} digits", digits.len())),
        },
    };
    collector.fail(word.offset, about, flaw);
}
