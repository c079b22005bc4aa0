//! Which elements are drawn: children, the chosen case of a `<switch>`, and the targets of `<use>`.

use hashbrown::HashMap;
use roxmltree::{Document, Node};

use super::xml::{position, tag};
use crate::read::drawing::limits::{MAX_ELEMENTS, MAX_EXPANSION};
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

/// The children of a container that are drawn.
pub fn children<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_switch = tag(node) == Some("switch");
    // Illustrator puts its private data first, and asks for an extension that only it has.
    let applies = move |child: &Node| {
        let mut languages = child.attribute("systemLanguage").unwrap_or("en").split(',');
        !is_switch
            || !child.has_attribute("requiredExtensions")
                && languages.any(|code| code.trim().starts_with("en"))
    };
    let drawn = node.children().filter(|&child| tag(child).is_some_and(|tag| is_drawn(tag, false)));
    drawn.filter(applies).take(if is_switch { 1 } else { usize::MAX })
}

pub struct References<'a> {
    by_id: HashMap<&'a str, Node<'a, 'a>>,
}

/// The elements that are open, and what may still be spent.
struct Allowance<'a> {
    open: Vec<Node<'a, 'a>>,
    elements: usize,
    bytes: usize,
}

impl<'a> References<'a> {
    pub fn new(document: &'a Document<'a>) -> Self {
        // Of two elements with one id, the first counts.
        let named = document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node)));
        Self { by_id: named.collect() }
    }

    pub fn target(&self, user: Node) -> Option<Node<'a, 'a>> {
        let link = user.attributes().find(|attribute| attribute.name() == "href")?;
        self.by_id.get(link.value().trim().strip_prefix('#')?).copied()
    }

    /// Walks the document without any geometry, so that a file that is too deep, or whose copies of
    /// copies multiply beyond reason, is refused at once.
    pub fn refuse_blow_up(&self, root: Node<'a, 'a>, text: &Text) -> Result<(), TextError> {
        let bytes = text.as_str().len() + MAX_EXPANSION;
        self.spend(root, text, &mut Allowance { open: Vec::new(), elements: MAX_ELEMENTS, bytes })
    }

    fn spend(&self, node: Node<'a, 'a>, text: &Text, left: &mut Allowance<'a>) -> Result<(), TextError> {
        let refuse = |message: String| Err(position(text, node).error(message));
        if left.open.len() == MAX_NESTING {
            return refuse(format!("elements are nested more than {MAX_NESTING} deep"));
        }
        let attributes: usize = node.attributes().map(|attribute| attribute.value().len() + 1).sum();
        let bytes = left.bytes.checked_sub(attributes + node.children().count());
        let (Some(elements), Some(bytes)) = (left.elements.checked_sub(1), bytes) else {
            let limits = format!("{MAX_ELEMENTS} elements or {MAX_EXPANSION} bytes");
            return refuse(format!("copies made with <use> come to more than {limits}"));
        };
        (left.elements, left.bytes) = (elements, bytes);
        left.open.push(node);
        if tag(node) != Some("use") {
            children(node).try_for_each(|child| self.spend(child, text, left))?;
        } else if let Some(target) = self.target(node).filter(|target| !left.open.contains(target)) {
            self.spend(target, text, left)?;
        }
        left.open.pop();
        Ok(())
    }
}
