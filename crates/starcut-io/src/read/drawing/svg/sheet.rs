//! `<style>` sheets, with selectors made of names, classes, ids, descendants and children.

use std::cell::Cell;

use hashbrown::HashMap;
use roxmltree::{Document, Node};

use super::style::{Declaration, declarations};
use super::xml::tag;
use crate::read::drawing::limits::MAX_SELECTOR_STEPS;

/// The most names, classes and ids in one selector.
const LONGEST_SELECTOR: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Test<'a> {
    Any,
    Name(&'a str),
    Class(&'a str),
    Id(&'a str),
    /// The tests before this one are for the parent.
    Child,
    /// The tests before this one are for some ancestor.
    Descendant,
}

struct Rule<'a> {
    selector: Vec<Test<'a>>,
    /// The counts of ids, classes and names, and then the place in the file.
    priority: [usize; 4],
    declarations: Vec<Declaration<'a>>,
}

#[derive(Default)]
pub struct StyleSheet<'a> {
    /// By their last test, since Illustrator writes a class for nearly every element.
    rules: HashMap<Test<'a>, Vec<Rule<'a>>>,
    steps: Cell<usize>,
}

impl<'a> StyleSheet<'a> {
    pub fn new(document: &'a Document<'a>, mut skip: impl FnMut(&str, Node)) -> Self {
        let (mut sheet, mut order) = (Self::default(), 0);
        for element in document.descendants().filter(|&node| tag(node) == Some("style")) {
            let texts = element.children().filter(Node::is_text).filter_map(|node| node.text());
            for (selectors, block) in texts.flat_map(blocks) {
                let declarations = declarations(block);
                for text in selectors.split(',').filter(|_| !declarations.is_empty()) {
                    let Some(selector) = selector(text) else {
                        skip("a style rule that is not supported", element);
                        continue;
                    };
                    let count = |kind: fn(&&Test) -> bool| selector.iter().filter(kind).count();
                    let ids = count(|test| matches!(test, Test::Id(_)));
                    let classes = count(|test| matches!(test, Test::Class(_)));
                    let priority = [ids, classes, count(|test| matches!(test, Test::Name(_))), order];
                    let rules = sheet.rules.entry(selector[selector.len() - 1]).or_default();
                    rules.push(Rule { selector, priority, declarations: declarations.clone() });
                    order += 1;
                }
            }
        }
        sheet
    }

    /// From the weakest to the strongest.
    pub fn declarations_for(&self, node: Node<'a, 'a>) -> Result<Vec<Declaration<'a>>, String> {
        let keys = [Test::Any, Test::Name(node.tag_name().name())].into_iter();
        let keys = keys.chain(node.attribute("id").map(Test::Id)).chain(classes(node).map(Test::Class));
        let candidates = keys.filter_map(|key| self.rules.get(&key)).flatten().take_while(|_| self.spend(1));
        let mut rules: Vec<&Rule> = candidates.filter(|rule| self.matches(&rule.selector, node)).collect();
        if !self.spend(0) {
            return Err("the style sheet takes too long to apply".to_owned());
        }
        rules.sort_by_key(|rule| rule.priority);
        Ok(rules.iter().flat_map(|rule| rule.declarations.iter().copied()).collect())
    }

    fn matches(&self, selector: &[Test], node: Node) -> bool {
        let Some((&test, before)) = selector.split_last() else { return true };
        let mut ancestors = node.ancestors().skip(1).filter(Node::is_element).take_while(|_| self.spend(1));
        let passes = match test {
            Test::Child => return ancestors.next().is_some_and(|parent| self.matches(before, parent)),
            Test::Descendant => return ancestors.any(|ancestor| self.matches(before, ancestor)),
            Test::Any => true,
            Test::Name(name) => node.tag_name().name() == name,
            Test::Class(name) => classes(node).take_while(|_| self.spend(1)).any(|class| class == name),
            Test::Id(id) => node.attribute("id") == Some(id),
        };
        passes && self.matches(before, node)
    }

    fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get() + steps);
        self.steps.get() <= MAX_SELECTOR_STEPS
    }
}

fn classes<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    node.attribute("class").unwrap_or("").split_ascii_whitespace()
}

/// The outermost `selectors { block }` pairs. A comment before the selectors is left out.
fn blocks(text: &str) -> Vec<(&str, &str)> {
    let (mut found, mut depth, mut start, mut open, mut index) = (Vec::new(), 0usize, 0, 0, 0);
    let mut selectors_end = None;
    while index < text.len() {
        match text.as_bytes()[index..] {
            [b'/', b'*', ..] => {
                let end = text[index + 2..].find("*/").map_or(text.len(), |length| index + length + 4);
                if depth == 0 && selectors_end.is_none() {
                    if text[start..index].trim().is_empty() {
                        start = end
                    } else {
                        selectors_end = Some(index)
                    }
                }
                index = end - 1;
            }
            [b';', ..] if depth == 0 => (start, selectors_end) = (index + 1, None),
            [b'{', ..] => (open, depth) = (if depth == 0 { index } else { open }, depth + 1),
            [b'}', ..] if depth == 1 => {
                found.push((&text[start..selectors_end.take().unwrap_or(open)], &text[open + 1..index]));
                (start, depth) = (index + 1, 0);
            }
            [b'}', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        index += 1;
    }
    found
}

/// At least one test, or `None` for anything beyond the simple selectors.
fn selector(text: &str) -> Option<Vec<Test<'_>>> {
    let is_name = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_');
    let (mut tests, mut rest) = (Vec::new(), text.trim());
    while let Some(first) = rest.chars().next().filter(|_| tests.len() < LONGEST_SELECTOR) {
        let is_gap = |c: char| c.is_whitespace() || c == '>';
        let (test, after) = match first {
            '*' => (Test::Any, &rest[1..]),
            _ if is_gap(first) => {
                let (gap, after) = rest.split_at(rest.find(|c| !is_gap(c))?);
                (if gap.contains('>') { Test::Child } else { Test::Descendant }, after)
            }
            _ => {
                let unmarked = rest.strip_prefix(['.', '#']).unwrap_or(rest);
                let (name, after) =
                    unmarked.split_at(unmarked.find(|c| !is_name(c)).unwrap_or(unmarked.len()));
                match first {
                    _ if name.is_empty() => return None,
                    '.' => (Test::Class(name), after),
                    '#' => (Test::Id(name), after),
                    _ => (Test::Name(name), after),
                }
            }
        };
        tests.push(test);
        rest = after;
    }
    (rest.is_empty() && !tests.is_empty()).then_some(tests)
}
