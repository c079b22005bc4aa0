//! What all formats in XML share: parsing within bounds, and errors with their place.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::{Position, Text};
use crate::TextError;
use crate::words::excerpt;

pub fn parse(text: &str, most_elements: usize) -> Result<Document<'_>, Error> {
    // The space between two elements is a node too.
    let nodes_limit = 2 * most_elements as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    Document::parse_with_options(text, options)
}

/// An error of [`parse`], in words for the author of a file whose outermost element is `root`.
pub fn explained(error: &Error, text: &str, root: &str, most_elements: usize) -> TextError {
    let at = error.pos();
    let last_line = Position::line(text.trim_end().lines().count().max(1));
    match error {
        Error::NodesLimitReached => {
            Position::line(1).error(format!("there are more than {most_elements} elements"))
        }
        Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
            last_line.error(format!("the file ends before its </{}>", excerpt(root)))
        }
        _ => {
            let reason = error.to_string().replace(&format!(" at {at}"), "");
            let place = Position { line: at.row as usize, column: at.col as usize };
            place.error(format!("broken XML: {}", excerpt(&reason)))
        }
    }
}

/// A declaration must come first, but pasted text often has space before it. Every line keeps its place.
pub fn blank_late_declaration(text: &mut String) {
    let indent = text.len() - text.trim_start().len();
    if indent > 0
        && text[indent..].starts_with("<?xml ")
        && let Some(end) = text.find("?>")
    {
        let blank: String =
            text[..end + 2].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        text.replace_range(..end + 2, &blank);
    }
}

/// The parser bounds how deep entities nest, but not how often a long one is used.
pub fn refuse_entity_blow_up(text: &str, most_bytes: usize) -> Result<(), TextError> {
    const MOST_NESTED_REFERENCES: usize = 256;
    let (mut count, mut longest, mut nests, mut rest) = (0, 0, false, text);
    while let Some((_, declaration)) = rest.split_once("<!ENTITY") {
        let Some(open) = declaration.find(['"', '\'']) else { break };
        let Some((value, after)) = declaration[open + 1..].split_once(&declaration[open..=open]) else {
            break;
        };
        (count, longest, nests) = (count + 1, longest.max(value.len()), nests || value.contains('&'));
        // A declaration may also hide in what looks like a value, inside a comment.
        rest = if value.contains("<!ENTITY") { declaration } else { after };
    }
    // Each reference is looked up among all entities, and then copied.
    let cost = (longest + count).saturating_mul(if nests { MOST_NESTED_REFERENCES } else { 1 });
    if count > 0 && cost.saturating_mul(text.matches('&').count()) > most_bytes {
        let message = format!("XML entities may expand to more than {most_bytes} bytes");
        return Err(Position::line(1).error(message));
    }
    Ok(())
}

pub fn position(text: &Text, node: Node) -> Position {
    text.position(node.range().start)
}
