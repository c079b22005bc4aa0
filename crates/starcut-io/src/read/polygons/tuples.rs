//! Lists of tuples, as they are pasted from a program or its output: `points = [(0, 0), (4, 0), (4, 4)]`.

use super::collector::Collector;
use super::json;
use crate::read::syntax::json::Parser;
use crate::read::syntax::{Flaw, Node, Value};

/// How many lines of titles or code may stand above the list.
const PREAMBLE: usize = 10;

/// Whether the text starts as shapely's `Polygon([…])` does, or may still go on so, and not as WKT.
pub(super) fn may_be_call(text: &str) -> bool {
    let inside = text.trim_start().trim_start_matches(char::is_alphabetic).strip_prefix('(');
    inside.is_some_and(|inside| inside.trim_start().chars().next().is_none_or(|first| first == '['))
}

/// Reads the text if it is such a list, and tells whether it is.
pub(super) fn read(collector: &mut Collector) -> Result<bool, Flaw> {
    let text = collector.text.as_str();
    let code = Parser::new(text, 0).offset();
    let Some(open) = text[code..].find(['(', '[']).map(|at| code + at) else { return Ok(false) };
    let before = text[code..open].trim_end_matches(|c: char| c.is_alphanumeric() || matches!(c, '.' | '_'));
    let is_assignment = before.trim_end().ends_with('=') && !before.trim_end().contains('\n');
    let is_alone = before.is_empty() || is_assignment;
    if before.lines().count() > PREAMBLE {
        return Ok(false);
    }
    let offset = code + before.len();
    let list = match Parser::for_rings(text, offset).entries() {
        Ok(entries) => match <[Node; 1]>::try_from(entries) {
            Ok([only]) => only,
            Err(entries) => Node { offset, value: Value::List(entries) },
        },
        Err(flaw) if is_alone && starts_with_pairs(&text[open..]) => return Err(flaw),
        Err(_) => return Ok(false),
    };
    if !holds_points(&list) {
        return Ok(false);
    }
    if !is_alone {
        collector.skip(0, "text before the list");
    }
    json::add_all(&[list], collector);
    Ok(true)
}

/// Whether it is a list of lists that lead to a number, as a remark in brackets is not.
fn holds_points(node: &Node) -> bool {
    let Value::List(entries) = &node.value else { return matches!(node.value, Value::Ring(..)) };
    entries.first().is_some_and(|first| first.point().is_ok() || holds_points(first))
}

/// Whether a whole point and the start of another come first.
fn starts_with_pairs(text: &str) -> bool {
    let Some((first, rest)) = text.split_once([')', ']']) else { return false };
    let numbers = first.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '(' | '['));
    let is_pair =
        numbers.contains(',') && numbers.split(',').all(|number| number.trim().parse::<f64>().is_ok());
    is_pair && rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',').starts_with(['(', '['])
}
