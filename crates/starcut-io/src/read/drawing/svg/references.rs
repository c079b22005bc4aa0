//! Which elements are drawn: children, the chosen case of a `<switch>`, and the targets of `<use>`.

use hashbrown::HashMap;
use itertools::Itertools;
use roxmltree::{Document, Node};

use super::xml::{position, tag};
use crate::limits::MAX_EXPANSION;
use crate::read::drawing::limits::MAX_ELEMENTS;
use crate::read::syntax::Text;
use crate::{MAX_NESTING, TextError};

/// Elements that paint nothing where they stand.
const NOT_DRAWN: &str = "animate animateMotion animateTransform clipPath color-profile cursor defs desc filter \
    font font-face linearGradient marker mask meshgradient metadata pattern radialGradient script set style \
    title view";

pub fn is_drawn(tag: &str, is_referred_to: bool) -> bool {
    match tag {
        "path" | "g" | "use" => true,
        "symbol" => is_referred_to,
        _ => !NOT_DRAWN.split(' ').any(|name| name == tag),
    }
}

/// Why an element is not for this reader.
#[derive(PartialEq)]
pub enum Unmet {
    /// Illustrator puts its private data first, and asks for an extension that only it has.
    Extension,
    Language,
}

/// The condition of an element that a browser in English does not meet.
pub fn unmet(node: Node) -> Option<Unmet> {
    let is_known =
        |name| matches!(name, "http://www.w3.org/1999/xhtml" | "http://www.w3.org/1998/Math/MathML");
    let is_english =
        |code: &str| code.trim().split('-').next().is_some_and(|code| code.eq_ignore_ascii_case("en"));
    if node.attribute("requiredExtensions").is_some_and(|names| !names.trim().split(' ').all(is_known)) {
        Some(Unmet::Extension)
    } else {
        node.attribute("systemLanguage")
            .filter(|codes| !codes.split(',').any(is_english))
            .map(|_| Unmet::Language)
    }
}

/// The children that a container draws if their conditions are met. A `<switch>` ends with the first that does.
pub fn children<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_switch = tag(node) == Some("switch");
    let drawn = node.children().filter(|&child| tag(child).is_some_and(|tag| is_drawn(tag, false)));
    let cases = drawn.filter(move |&child| !is_switch || unmet(child) != Some(Unmet::Extension));
    cases.take_while_inclusive(move |&child| !is_switch || unmet(child).is_some())
}

pub struct References<'a> {
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    /// The elements and bytes that may still be drawn.
    elements: usize,
    bytes: usize,
}

impl<'a> References<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        // Of two elements with one id, the first counts.
        let named = document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
        Self {
            by_id: named.collect(),
            elements: MAX_ELEMENTS,
            bytes: document.input_text().len() + MAX_EXPANSION,
        }
    }

    pub fn target(&self, user: Node) -> Option<Node<'a, 'a>> {
        let link = user.attributes().find(|attribute| attribute.name() == "href")?;
        self.linked(link.value())
    }

    /// The element that a link such as `#a` leads to.
    pub fn linked(&self, link: &str) -> Option<Node<'a, 'a>> {
        let id = link.trim().strip_prefix('#')?;
        self.by_id.get(id).copied()
    }

    /// Walks what is about to be drawn without any geometry, so that a file that is too deep, or whose
    /// copies of copies multiply beyond reason, is refused at once. All calls share one allowance.
    pub fn refuse_blow_up(&mut self, top: Node<'a, 'a>, text: &Text) -> Result<(), TextError> {
        self.spend(top, text, &mut Vec::new())
    }

    fn spend(
        &mut self,
        node: Node<'a, 'a>,
        text: &Text,
        open: &mut Vec<Node<'a, 'a>>,
    ) -> Result<(), TextError> {
        if open.len() == MAX_NESTING {
            return Err(too_deep(node, text));
        }
        let attributes: usize = node.attributes().map(|attribute| attribute.value().len() + 1).sum();
        let bytes = self.bytes.checked_sub(attributes + node.children().count());
        let (Some(elements), Some(bytes)) = (self.elements.checked_sub(1), bytes) else {
            let limits = format!("{MAX_ELEMENTS} elements or {MAX_EXPANSION} bytes");
            let message = format!("copies made with <use> or `clip-path` come to more than {limits}");
            return Err(position(text, node).error(message));
        };
        (self.elements, self.bytes) = (elements, bytes);
        open.push(node);
        if tag(node) != Some("use") {
            children(node).try_for_each(|child| self.spend(child, text, open))?;
        } else if let Some(target) = self.target(node).filter(|target| !open.contains(target)) {
            self.spend(target, text, open)?;
        }
        open.pop();
        Ok(())
    }
}

pub fn too_deep(node: Node, text: &Text) -> TextError {
    position(text, node).error(format!("elements are nested more than {MAX_NESTING} deep"))
}
