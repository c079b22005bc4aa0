//! The attributes that CSS has no say in.

use roxmltree::Node;
use starcut_kernel::Number;
use svgtypes::NumberListParser;

use super::xml::tag;
use crate::read::drawing::literals::Literals;

/// A list of numbers, or `None` if something else is among them.
pub fn numbers(text: &str) -> Option<Vec<Number>> {
    let literals = Literals::scan(text);
    NumberListParser::from(text.trim()).map(|value| Some(literals.exact(value.ok()?))).collect()
}

/// What a person called the element, or else its id, which programs make up.
pub fn name(node: Node) -> Option<String> {
    let label = node.attributes().find(|attribute| attribute.name() == "label").map(|label| label.value());
    let title = node.children().find(|&child| tag(child) == Some("title")).and_then(|title| title.text());
    let mut names = [label, title, node.attribute("id")].into_iter().flatten().map(str::trim);
    // Each copy of an element carries its name, so that must be bounded.
    const LONGEST: usize = 1000;
    names.find(|name| !name.is_empty()).map(|name| name.chars().take(LONGEST).collect())
}
