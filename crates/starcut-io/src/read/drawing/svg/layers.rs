//! The layers that a caller chooses: those of Inkscape, and the groups at the top.

use hashbrown::HashSet;
use itertools::Itertools;
use roxmltree::{Node, NodeId};

use super::references::children;
use super::xml::tag;
use crate::MAX_NESTING;
use crate::words::excerpt;

/// The most layers that a message lists.
const MOST_LISTED: usize = 50;

#[derive(Default)]
pub struct Layers {
    chosen: HashSet<NodeId>,
    /// The chosen layers and all that contains them. These show, even if they are hidden.
    shown: HashSet<NodeId>,
}

impl Layers {
    pub fn new(root: Node, wanted: &[String]) -> Result<Self, String> {
        let mut layers = Self::default();
        let all = if wanted.is_empty() { Vec::new() } else { all(root) };
        for name in wanted {
            let lower = name.trim().to_lowercase();
            let named = all.iter().filter(|&&layer| names(layer).any(|own| own.to_lowercase() == lower));
            let named = named.collect_vec();
            if named.is_empty() {
                return Err(format!("there is no layer \"{}\"; {}", excerpt(name), listed(&all)));
            }
            for layer in named {
                layers.chosen.insert(layer.id());
                layers.shown.extend(layer.ancestors().take(MAX_NESTING).map(|node| node.id()));
            }
        }
        Ok(layers)
    }

    /// Whether all that shows in this element is wanted.
    pub fn takes_all_of(&self, node: Node) -> bool {
        self.chosen.is_empty() || self.chosen.contains(&node.id())
    }

    /// Whether it is a chosen layer, or contains one.
    pub fn shows(&self, node: Node) -> bool {
        self.shown.contains(&node.id())
    }
}

fn all<'a>(root: Node<'a, 'a>) -> Vec<Node<'a, 'a>> {
    // Illustrator wraps its layers in a switch and a group without a name.
    let wrapper = |&node: &Node<'a, 'a>| {
        let only = children(node).exactly_one().ok()?;
        (tag(only) == Some("switch") || tag(only) == Some("g") && names(only).next().is_none())
            .then_some(only)
    };
    let tops: HashSet<NodeId> = std::iter::successors(Some(root), wrapper).map(|node| node.id()).collect();
    let is_layer = |node: &Node| {
        node.attributes().any(|attribute| attribute.name() == "groupmode" && attribute.value() == "layer")
            || node.parent().is_some_and(|parent| tops.contains(&parent.id()))
    };
    root.descendants().filter(|&node| tag(node) == Some("g")).filter(is_layer).collect()
}

/// Best first. Illustrator keeps the name that it could not make an id of in `data-name`.
fn names<'a>(layer: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    let named = move |name| layer.attributes().filter(move |attribute| attribute.name() == name);
    let values = ["label", "data-name", "id"].into_iter().flat_map(named);
    values.map(|attribute| attribute.value().trim()).filter(|name| !name.is_empty())
}

fn listed(layers: &[Node]) -> String {
    let mut names = layers.iter().filter_map(|&layer| names(layer).next()).unique();
    let list = names.by_ref().take(MOST_LISTED).map(|name| format!("\"{}\"", excerpt(name))).join(", ");
    match names.count() {
        _ if list.is_empty() => "the drawing has no layers".to_owned(),
        0 => format!("the layers are {list}"),
        more => format!("the layers are {list} and {more} more"),
    }
}
