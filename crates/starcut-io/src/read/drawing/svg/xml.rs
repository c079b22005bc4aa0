//! XML as drawing programs and people write it.

use roxmltree::{Document, Node};

use crate::TextError;
use crate::limits::MAX_EXPANSION;
use crate::read::drawing::limits::MAX_ELEMENTS;
pub use crate::read::syntax::xml::position;
use crate::read::syntax::xml::{self, blank_late_declaration, refuse_entity_blow_up};
use crate::read::syntax::{Position, Text};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// The name of an SVG element, whether or not the file declares the namespace.
pub fn tag<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let name = node.tag_name();
    (node.is_element() && name.namespace().is_none_or(|uri| uri.is_empty() || uri == SVG_NAMESPACE))
        .then(|| name.name())
}

/// Mends what a snippet or a hand-edited file often has wrong, and keeps every line in its place.
pub fn prepared(mut text: String) -> Result<Text, TextError> {
    refuse_entity_blow_up(&text, MAX_EXPANSION)?;
    blank_late_declaration(&mut text);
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
    xml::parse(text, MAX_ELEMENTS).map_err(|error| xml::explained(&error, text, "svg", MAX_ELEMENTS))
}
