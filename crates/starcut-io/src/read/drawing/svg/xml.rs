//! XML as drawing programs and people write it.

use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::TextError;
use crate::read::drawing::limits::{MAX_ELEMENTS, MAX_EXPANSION};
use crate::read::syntax::{Position, Text};
use crate::words::excerpt;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// The name of an SVG element, whether or not the file declares the namespace.
pub fn tag<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|uri| uri.is_empty() || uri == SVG_NAMESPACE))
        .then(|| name.name())
}

/// Mends what a snippet or a hand-edited file often has wrong, and keeps every line in its place.
pub fn prepared(mut text: String) -> Result<Text, TextError> {
    refuse_entity_blow_up(&text)?;
    let indent = text.len() - text.trim_start().len();
    if indent > 0
        && text[indent..].starts_with("<?xml ")
        && let Some(end) = text.find("?>")
    {
        let blank: String =
            text[..end + 2].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        text.replace_range(..end + 2, &blank);
    }
    for prefix in ["xlink", "inkscape", "sodipodi"] {
        if text.contains(&format!("{prefix}:"))
            && !text.contains(&format!("xmlns:{prefix}"))
            && let Some(root) = text.find("<svg").filter(|root| !text[root + 4..].starts_with(':'))
        {
            text.insert_str(root + 4, &format!(" xmlns:{prefix}=\"{prefix}\""));
        }
    }
    Ok(Text::new(text, Position::line(1)))
}

pub fn parse(text: &str) -> Result<Document<'_>, TextError> {
    // The space between two elements is a node too.
    let nodes_limit = 2 * MAX_ELEMENTS as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let at = error.pos();
        let last_line = Position::line(text.trim_end().lines().count().max(1));
        match error {
            Error::NodesLimitReached => {
                Position::line(1).error(format!("there are more than {MAX_ELEMENTS} elements"))
            }
            Error::UnexpectedEndOfStream | Error::UnclosedRootNode => {
                last_line.error("the file ends before its </svg>")
            }
            _ => {
                let reason = error.to_string().replace(&format!(" at {at}"), "");
                let place = Position { line: at.row as usize, column: at.col as usize };
                place.error(format!("broken XML: {}", excerpt(&reason)))
            }
        }
    })
}

/// The parser bounds how deep entities nest, but not how often a long one is used.
fn refuse_entity_blow_up(text: &str) -> Result<(), TextError> {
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
    if count > 0 && cost.saturating_mul(text.matches('&').count()) > MAX_EXPANSION {
        let message = format!("XML entities may expand to more than {MAX_EXPANSION} bytes");
        return Err(Position::line(1).error(message));
    }
    Ok(())
}

pub fn position(text: &Text, node: Node) -> Position {
    text.position(node.range().start)
}
