//! The elements and the lists of coordinates that KML and GML have in common.

use std::borrow::Cow;

use itertools::Itertools;
use roxmltree::Node;
use starcut_kernel::Point;

use crate::words::excerpt;
use crate::{ItemError, MAX_CORNERS};

/// The name without its prefix.
pub fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub fn children<'a, 'text>(node: Node<'a, 'text>) -> impl Iterator<Item = Node<'a, 'text>> {
    node.children().filter(Node::is_element)
}

pub fn child<'a, 'text>(node: Node<'a, 'text>, name: &str) -> Option<Node<'a, 'text>> {
    children(node).find(|&child| tag(child) == name)
}

/// The attribute with this name, whatever its prefix.
pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// The text of an element, without the comments in it and the space around it.
pub fn content<'a>(node: Node<'a, '_>) -> Cow<'a, str> {
    let parts = node.children().filter(Node::is_text).filter_map(|part| part.text());
    match parts.at_most_one() {
        Ok(only) => only.unwrap_or_default().trim().into(),
        Err(mut parts) => parts.join("").trim().to_owned().into(),
    }
}

/// Gathers the points of one polygon.
pub struct Corners {
    count: usize,
    is_north_first: bool,
    /// Whether some point has a third coordinate other than zero.
    pub has_height: bool,
}

impl Corners {
    pub fn new(is_north_first: bool) -> Self {
        Self { count: 0, is_north_first, has_height: false }
    }

    pub fn point(&mut self, numbers: &[&str]) -> Result<Point, String> {
        self.count += 1;
        match numbers {
            _ if self.count > MAX_CORNERS => Err(ItemError::TooLarge.to_string()),
            [x, y, rest @ ..] if rest.len() <= 2 => {
                self.has_height |= rest.iter().any(|value| value.parse() != Ok(0.0));
                let (x, y) = if self.is_north_first { (y, x) } else { (x, y) };
                Point::parse(x, y).map_err(|error| error.to_string().replace(char::is_control, " "))
            }
            _ => Err(format!(
                "a point needs 2 or 3 numbers, but `{}` has {}",
                excerpt(&numbers.join(",")),
                numbers.len()
            )),
        }
    }

    /// The points of `x,y x,y,z`. People also put spaces beside the commas.
    pub fn tuples(&mut self, text: &str) -> Result<Vec<Point>, String> {
        let (mut points, mut numbers, mut goes_on) = (Vec::new(), Vec::new(), false);
        for word in text.split_whitespace() {
            if !numbers.is_empty() && !goes_on && !word.starts_with(',') {
                points.push(self.point(&numbers)?);
                numbers.clear();
            }
            numbers.extend(word.split(',').filter(|number| !number.is_empty()).take(4));
            goes_on = word.ends_with(',');
            // A fourth number is the sign of commas between the points too.
            if numbers.len() > 3 {
                let shown = excerpt(&numbers.join(","));
                return Err(format!(
                    "a point needs 2 or 3 numbers and a space after them, but this starts `{shown}`"
                ));
            }
        }
        if !numbers.is_empty() {
            points.push(self.point(&numbers)?);
        }
        Ok(points)
    }
}
