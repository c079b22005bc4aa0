//! Whether gradients and patterns paint anything.

use hashbrown::HashMap;
use roxmltree::{Document, Node, NodeId};

use super::css::{Declared, StyleSheet};
use super::ink::{Ink, is_zero};
use super::references::References;
use super::xml::tag;
use crate::MAX_NESTING;

/// What each gradient and pattern paints with. One that cannot be used is missing.
pub struct Servers<'a> {
    by_id: HashMap<&'a str, Ink>,
}

impl<'a> Servers<'a> {
    pub fn new(document: &'a Document<'a>, references: &References<'a>, sheet: &StyleSheet<'a>) -> Self {
        let is_gradient = |node: &Node| matches!(tag(*node), Some("linearGradient" | "radialGradient"));
        let is_pattern = |node: &Node| tag(*node) == Some("pattern");
        let servers = || document.descendants().filter(|node| is_gradient(node) || is_pattern(node));
        let mut stops = Stops { sheet, colours: HashMap::new() };
        let own_ink = |node: Node<'a, 'a>| {
            let ink = if is_pattern(&node) {
                node.first_element_child().map(|_| Ink::Pattern)
            } else {
                stops.ink(node)
            };
            Some((node.id(), ink?))
        };
        let own: HashMap<NodeId, Ink> = servers().filter_map(own_ink).collect();
        let ink = |server: Node<'a, 'a>| {
            let id = server.attribute("id")?;
            // Each takes what it lacks from the one that it links to.
            let chain =
                std::iter::successors(Some(server), |&node| references.target(node)).take(MAX_NESTING);
            let chain = chain
                .take_while(|node| if is_pattern(&server) { is_pattern(node) } else { is_gradient(node) });
            let has = |side: &str| {
                let length = chain
                    .clone()
                    .find_map(|node| node.attribute(side)?.trim().parse::<svgtypes::Length>().ok());
                length.is_some_and(|length| length.number > 0.0)
            };
            let ink = chain.clone().find_map(|node| own.get(&node.id()).copied());
            let has_tile = has("width") && has("height");
            Some((
                id,
                if is_pattern(&server) { ink.filter(|_| has_tile)? } else { ink.unwrap_or(Ink::Clear) },
            ))
        };
        // Of two with one id, the first counts.
        Self { by_id: servers().rev().filter_map(ink).collect() }
    }

    pub fn ink(&self, id: &str) -> Option<Ink> {
        self.by_id.get(id).copied()
    }
}

/// Reads the stops of gradients.
struct Stops<'s, 'a> {
    sheet: &'s StyleSheet<'a>,
    /// The `color` that each element sets itself, as far as it was needed.
    colours: HashMap<NodeId, Option<Ink>>,
}

impl<'a> Stops<'_, 'a> {
    /// `None` without any stop.
    fn ink(&mut self, gradient: Node<'a, 'a>) -> Option<Ink> {
        let mut stops = gradient.children().filter(|&child| tag(child) == Some("stop")).peekable();
        stops.peek()?;
        Some(if stops.any(|stop| self.shows(stop)) { Ink::Solid } else { Ink::Clear })
    }

    fn shows(&mut self, stop: Node<'a, 'a>) -> bool {
        let declared = Declared::new(stop, self.sheet, None);
        let colour = match declared.own("stop-color", Ink::of_colour) {
            Some(Ink::Current) => stop.ancestors().take(MAX_NESTING).find_map(|node| {
                let own = || Declared::new(node, self.sheet, None).own("color", Ink::of_colour);
                self.colours.entry(node.id()).or_insert_with(own).filter(|&ink| ink != Ink::Current)
            }),
            colour => colour,
        };
        colour != Some(Ink::Clear) && declared.own("stop-opacity", is_zero) != Some(true)
    }
}
