//! Maps in XML: KML and GML.

mod axes;
mod gml;
mod gml_rings;
mod kml;
mod lists;

use roxmltree::Error;

use super::sink::Sink;
use crate::limits::{MAX_EXPANSION, MAX_MAP_ELEMENTS};
use crate::read::harvest::Harvest;
use crate::read::syntax::{Position, Text, xml};
use crate::{MAX_NESTING, TextError};

/// How many prefixes a file may use without declaring them.
const MAX_UNDECLARED: usize = 6;
/// The parser compares each attribute of an element with all others.
const MAX_ATTRIBUTES: usize = 1000;

#[derive(Clone, Copy)]
pub enum Language {
    Kml,
    Gml,
}

/// The language of a map, or `None` for other XML.
pub fn language(text: &str) -> Option<Language> {
    let (_, root) = root(text)?;
    match root.rsplit(':').next()? {
        "svg" | "html" => None,
        "kml" | "Document" | "Folder" | "Placemark" => Some(Language::Kml),
        // PostGIS writes bare geometries of both.
        "Polygon" | "MultiGeometry" if !root.contains(':') && !text.contains("opengis.net/gml") => {
            Some(Language::Kml)
        }
        _ => (text.contains("opengis.net/gml") || text.contains("<gml:")).then_some(Language::Gml),
    }
}

/// The offset and the name of the outermost element.
pub fn root(text: &str) -> Option<(usize, &str)> {
    let mut rest = text;
    loop {
        rest = rest.split_once('<')?.1;
        if rest.starts_with("!--") {
            rest = rest.split_once("-->")?.1;
        } else if !rest.starts_with(['?', '!']) {
            let name = rest.split(|c: char| c.is_whitespace() || matches!(c, '/' | '>')).next()?;
            return Some((text.len() - rest.len(), name));
        }
    }
}

/// Reads a whole file. `is_read_too` tells whether a link leads to a file that is read anyway.
pub fn read(
    mut content: String,
    language: Language,
    is_read_too: &dyn Fn(&str) -> bool,
    harvest: &mut Harvest,
) -> Result<(), TextError> {
    refuse_too_much(&content)?;
    xml::blank_late_declaration(&mut content);
    content.shrink_to_fit();
    let (start, root) = root(&content).map(|(at, name)| (at, name.to_owned())).unwrap_or_default();
    let mut undeclared = 0;
    loop {
        let text = Text::new(content, Position::line(1));
        let prefix = match xml::parse(text.as_str(), MAX_MAP_ELEMENTS) {
            Ok(document) => {
                refuse_deep_nesting(document.root_element(), 0, &text)?;
                let mut sink = Sink::new(harvest);
                match language {
                    Language::Kml => kml::read(&document, &text, is_read_too, &mut sink),
                    Language::Gml => gml::read(&document, &text, &mut sink),
                }
                return sink.finish();
            }
            // Fragments from a database declare no prefix, and many KML files forget one.
            Err(Error::UnknownNamespace(prefix, _)) if undeclared < MAX_UNDECLARED => prefix,
            Err(error) => return Err(xml::explained(&error, text.as_str(), &root, MAX_MAP_ELEMENTS)),
        };
        undeclared += 1;
        let (before, after) = text.as_str().split_at(start + root.len());
        content = [before, &format!(" xmlns:{prefix}=\"{prefix}\""), after].concat();
    }
}

/// The parser reserves memory by these counts, before it looks at its own limit.
fn refuse_too_much(text: &str) -> Result<(), TextError> {
    let (mut tags, mut attributes, mut in_tag) = (0, 0, 0);
    let (mut is_in_tag, mut quote) = (false, None);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => {
                is_in_tag = !matches!(text.as_bytes().get(at + 1), Some(b'!' | b'?'));
                (tags, in_tag, quote) = (tags + 1, 0, None);
            }
            b'=' => {
                (attributes, in_tag) = (attributes + 1, in_tag + usize::from(is_in_tag && quote.is_none()))
            }
            b'"' | b'\'' if quote.is_none_or(|open| open == byte) => quote = quote.xor(Some(byte)),
            b'>' if quote.is_none() => is_in_tag = false,
            _ => continue,
        }
        let excess = match () {
            () if tags > 2 * MAX_MAP_ELEMENTS => format!("there are more than {MAX_MAP_ELEMENTS} elements"),
            () if attributes > 2 * MAX_MAP_ELEMENTS => {
                format!("there are more than {} attributes", 2 * MAX_MAP_ELEMENTS)
            }
            () if in_tag > MAX_ATTRIBUTES => format!("an element has more than {MAX_ATTRIBUTES} attributes"),
            () => continue,
        };
        return Err(Position::line(1).error(excess));
    }
    xml::refuse_entity_blow_up(text, MAX_EXPANSION)
}

fn refuse_deep_nesting(node: roxmltree::Node, depth: usize, text: &Text) -> Result<(), TextError> {
    if depth >= MAX_NESTING {
        return Err(
            xml::position(text, node).error(format!("elements are nested more than {MAX_NESTING} deep"))
        );
    }
    lists::children(node).try_for_each(|child| refuse_deep_nesting(child, depth + 1, text))
}
