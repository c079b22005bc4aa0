//! The rules of all `<style>` elements.

use std::rc::Rc;

use hashbrown::HashMap;
use itertools::Itertools;
use roxmltree::{Document, Node};

use super::declaration::{Declaration, declarations};
use super::media;
use super::selector::{Scope, Selector, keys};
use super::steps::Steps;
use super::token::{Token, arguments, attribute_tokens, tokens};
use crate::words::excerpt;

/// The most tokens in all sheets of a file.
const MOST_TOKENS: usize = 4_000_000;
const UNSUPPORTED: &str = "a style rule that is not supported";
const EXTERNAL: &str = "a style sheet in another file";

struct Rule<'a> {
    selector: Selector<'a>,
    /// The selector's weight, and then the place in the file.
    priority: ([usize; 3], usize),
    declarations: Rc<[Rc<Declaration<'a>>]>,
}

#[derive(Default)]
pub struct StyleSheet<'a> {
    /// By their key, since Illustrator writes a class for nearly every element.
    rules: HashMap<String, Vec<Rule<'a>>>,
    count: usize,
    pub(super) steps: Rc<Steps>,
}

impl<'a> StyleSheet<'a> {
    pub fn new(document: &'a Document<'a>, mut skip: impl FnMut(&str, Node)) -> Self {
        let (mut sheet, mut left) = (Self::default(), MOST_TOKENS);
        for node in document.descendants() {
            let (name, mut skip) = (node.tag_name().name(), |kind: &str| skip(kind, node));
            if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet")
                || name == "link" && node.attribute("rel").is_some_and(|rel| rel.contains("stylesheet"))
            {
                skip(EXTERNAL);
            } else if name == "style"
                && node
                    .attribute("type")
                    .is_none_or(|kind| kind.is_empty() || kind.eq_ignore_ascii_case("text/css"))
            {
                let texts = node.children().filter(Node::is_text).filter_map(|node| node.text());
                let Some(parts) = texts.map(|text| tokens(text, &mut left)).collect::<Option<Vec<_>>>()
                else {
                    skip("a style sheet that is too long");
                    continue;
                };
                let queries = attribute_tokens(node.attribute("media").unwrap_or(""));
                sheet.add(&queries, &parts.into_iter().flatten().collect_vec(), &mut skip);
            }
        }
        sheet
    }

    fn add(&mut self, queries: &[Token], mut rules: &[Token<'a>], skip: &mut dyn FnMut(&str)) {
        match media::holds(queries) {
            Some(true) => {}
            Some(false) => return,
            None => return skip("a media query that depends on the window"),
        }
        while let Some(start) = rules.iter().position(|token| !matches!(token, Token::Space)) {
            let is_at_rule = matches!(rules[start], Token::At(_));
            let is_last =
                |token: &Token| matches!(token, Token::Braces(_)) || is_at_rule && token.is_mark(';');
            let end = rules.iter().position(is_last).map_or(rules.len(), |last| last + 1);
            let rule = &rules[start..end];
            rules = &rules[end..];
            match rule {
                [Token::At(name), queries @ .., Token::Braces(inner)] if *name == "media" => {
                    self.add(queries, inner, skip)
                }
                [Token::At(name), ..] => match &**name {
                    "import" => skip(EXTERNAL),
                    // Key frames do nothing until an element asks for them.
                    "charset" | "namespace" | "font-face" | "page" | "keyframes" | "-webkit-keyframes" => {}
                    name => skip(&format!("the style rule @{}", excerpt(name))),
                },
                [selectors @ .., Token::Braces(block)] => self.add_rule(selectors, block, skip),
                _ => {}
            }
        }
    }

    fn add_rule(&mut self, selectors: &[Token<'a>], block: &[Token<'a>], skip: &mut dyn FnMut(&str)) {
        let (declarations, is_complete) = declarations(block);
        if !is_complete {
            skip(UNSUPPORTED);
        }
        let declarations: Rc<[_]> = declarations.into();
        for tokens in arguments(selectors).into_iter().filter(|_| !declarations.is_empty()) {
            let Some(selector) = Selector::new(tokens) else {
                skip(UNSUPPORTED);
                continue;
            };
            self.count += 1;
            let (priority, declarations) = ((selector.weight(), self.count), declarations.clone());
            self.rules.entry_ref(selector.key()).or_default().push(Rule { selector, priority, declarations });
        }
    }

    /// From the weakest to the strongest.
    pub(super) fn declarations_for(
        &self,
        node: Node<'a, 'a>,
        copy: Option<Node>,
    ) -> Vec<Rc<Declaration<'a>>> {
        let scope = Scope { top: copy.map(|top| top.id()), steps: &self.steps };
        let candidates = keys(node).filter_map(|key| self.rules.get(key)).flatten();
        let candidates = candidates.take_while(|_| self.steps.spend(1));
        let rules = candidates.filter(|rule| rule.selector.matches(node, scope));
        let all = rules.sorted_by_key(|rule| rule.priority).flat_map(|rule| rule.declarations.iter());
        all.take_while(|declaration| self.steps.spend(declaration.size)).cloned().collect()
    }

    /// Whether so much work was asked for that styles are now missing.
    pub fn is_exhausted(&self) -> bool {
        !self.steps.spend(0)
    }
}
