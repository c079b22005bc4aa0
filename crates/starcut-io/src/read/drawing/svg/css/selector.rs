//! Selectors, and the elements that they match.

use cssparser::{CowRcStr, Parser, parse_nth};
use itertools::Itertools;
use roxmltree::{Node, NodeId};

use super::steps::Steps;
use super::token::{Token, arguments, without_spaces};

/// The most tests in one selector, with those in its brackets.
const LONGEST: usize = 100;

pub struct Selector<'a>(Vec<Test<'a>>);

/// Where a selector may look.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    /// The top of a copy that `<use>` makes, which has neither a parent nor siblings.
    pub top: Option<NodeId>,
    pub steps: &'s Steps,
}

impl Scope<'_> {
    /// The elements on a way that starts with the element itself.
    fn along<'a, 'i: 'a>(
        self,
        way: impl Iterator<Item = Node<'a, 'i>>,
    ) -> impl Iterator<Item = Node<'a, 'i>> {
        let way = way.take_while_inclusive(move |node| Some(node.id()) != self.top);
        way.take_while(move |_| self.steps.spend(1)).filter(Node::is_element)
    }
}

enum Test<'a> {
    Any,
    Name(CowRcStr<'a>),
    Class(CowRcStr<'a>),
    Id(CowRcStr<'a>),
    /// A name, and the first character of an operator with what it compares to.
    Attribute(CowRcStr<'a>, Option<(char, CowRcStr<'a>)>),
    Root,
    /// A state such as `:hover`, which a picture at rest is not in.
    Never,
    /// The place among the siblings, from 1, is `step * n + first` for some natural `n`.
    Place {
        step: i64,
        first: i64,
        is_from_end: bool,
        is_of_type: bool,
    },
    Among {
        selectors: Vec<Selector<'a>>,
        is_negated: bool,
        has_weight: bool,
    },
    /// The tests before this one are for the element that ` `, `>`, `+` or `~` leads to.
    Relative(char),
}

impl<'a> Selector<'a> {
    /// `None` for what is not supported.
    pub fn new(tokens: &[Token<'a>]) -> Option<Self> {
        Self::read(tokens, &mut { LONGEST })
    }

    fn read(mut tokens: &[Token<'a>], left: &mut usize) -> Option<Self> {
        let mut tests = Vec::new();
        let is_gap = |token: &&Token| matches!(token, Token::Space | Token::Mark('>' | '+' | '~'));
        while !tokens.is_empty() {
            *left = left.checked_sub(1)?;
            let (gap, rest) = tokens.split_at(tokens.iter().take_while(is_gap).count());
            let is_inner = !tests.is_empty() && !rest.is_empty();
            match without_spaces(gap)[..] {
                [] => tests.extend((is_inner && !gap.is_empty()).then_some(Test::Relative(' '))),
                [Token::Mark(mark)] if is_inner => tests.push(Test::Relative(mark)),
                _ => return None,
            }
            let (found, length) = match rest {
                [] => break,
                [Token::Mark('*'), ..] => (vec![Test::Any], 1),
                [Token::Word(name), ..] => (vec![Test::Name(name.clone())], 1),
                [Token::Hash(id), ..] => (vec![Test::Id(id.clone())], 1),
                [Token::Brackets(inner), ..] => (vec![attribute(&without_spaces(inner))?], 1),
                [Token::Mark('.'), Token::Word(class), ..] => (vec![Test::Class(class.clone())], 2),
                [Token::Mark(':'), Token::Mark(':'), Token::Word(_), ..] => (vec![Test::Never], 3),
                [Token::Mark(':'), Token::Word(name), ..] => (pseudo_class(&name.to_ascii_lowercase())?, 2),
                [Token::Mark(':'), Token::Call(name, inner), ..] => (vec![function(name, inner, left)?], 2),
                _ => return None,
            };
            tests.extend(found);
            tokens = &rest[length..];
        }
        (!tests.is_empty()).then_some(Self(tests))
    }

    /// The counts of ids, classes and names.
    pub fn weight(&self) -> [usize; 3] {
        let weight = |test: &Test<'a>| match test {
            Test::Any | Test::Relative(_) | Test::Among { has_weight: false, .. } => [0, 0, 0],
            Test::Among { selectors, .. } => selectors.iter().map(Self::weight).max().unwrap_or_default(),
            Test::Id(_) => [1, 0, 0],
            Test::Name(_) => [0, 0, 1],
            _ => [0, 1, 0],
        };
        self.0.iter().map(weight).fold([0; 3], |sum, more| [0, 1, 2].map(|kind| sum[kind] + more[kind]))
    }

    /// One of the [`keys`] of each element that it matches.
    pub fn key(&self) -> &str {
        let mut own = self.0.iter().rev().take_while(|test| !matches!(test, Test::Relative(_)));
        let key = own.find_map(|test| match test {
            Test::Name(key) | Test::Class(key) | Test::Id(key) => Some(&**key),
            _ => None,
        });
        key.unwrap_or("")
    }

    pub fn matches(&self, node: Node, scope: Scope) -> bool {
        matches(&self.0, node, scope)
    }
}

/// The words by which to look up the selectors that may match.
pub fn keys<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    ["", node.tag_name().name()].into_iter().chain(node.attribute("id")).chain(classes(node))
}

fn classes<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    node.attribute("class").unwrap_or("").split_ascii_whitespace()
}

fn attribute<'a>(tokens: &[Token<'a>]) -> Option<Test<'a>> {
    match tokens {
        [Token::Word(name)] => Some(Test::Attribute(name.clone(), None)),
        [Token::Word(name), Token::Mark(mark), Token::Word(value) | Token::Text(value)] => {
            "=~|^$*".contains(*mark).then(|| Test::Attribute(name.clone(), Some((*mark, value.clone()))))
        }
        _ => None,
    }
}

fn pseudo_class<'a>(name: &str) -> Option<Vec<Test<'a>>> {
    let ends: &[bool] = match name {
        "root" => return Some(vec![Test::Root]),
        "hover" | "active" | "focus" | "focus-within" | "focus-visible" | "target" | "visited" | "before"
        | "after" => return Some(vec![Test::Never]),
        "first-child" | "first-of-type" => &[false],
        "last-child" | "last-of-type" => &[true],
        "only-child" | "only-of-type" => &[false, true],
        _ => return None,
    };
    let is_of_type = name.ends_with("type");
    Some(ends.iter().map(|&is_from_end| Test::Place { step: 0, first: 1, is_from_end, is_of_type }).collect())
}

fn function<'a>(name: &str, inner: &[Token<'a>], left: &mut usize) -> Option<Test<'a>> {
    match name {
        "is" | "where" | "not" => {
            let selectors = arguments(inner).into_iter().map(|tokens| Selector::read(tokens, left));
            let selectors = selectors.collect::<Option<_>>()?;
            Some(Test::Among { selectors, is_negated: name == "not", has_weight: name != "where" })
        }
        "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => {
            let spelled = inner.iter().map(|token| match token {
                Token::Number(digits, unit) => Some(format!("{digits}{unit}")),
                Token::Word(word) => Some(word.to_string()),
                Token::Mark(mark) => Some(mark.to_string()),
                Token::Space => Some(" ".to_owned()),
                _ => None,
            });
            let text: String = spelled.collect::<Option<_>>()?;
            let mut parser = Parser::new(&text);
            let (step, first) = parse_nth(&mut parser).ok().filter(|_| parser.is_exhausted())?;
            let (is_from_end, is_of_type) = (name.contains("last"), name.ends_with("type"));
            Some(Test::Place { step: step.into(), first: first.into(), is_from_end, is_of_type })
        }
        _ => None,
    }
}

fn matches(tests: &[Test], node: Node, scope: Scope) -> bool {
    let steps = scope.steps;
    let Some((test, before)) = tests.split_last() else { return true };
    let passes = match test {
        &Test::Relative(mark) => {
            let way = if matches!(mark, ' ' | '>') { node.ancestors() } else { node.prev_siblings() };
            let reach = if matches!(mark, '>' | '+') { 1 } else { usize::MAX };
            return scope.along(way).skip(1).take(reach).any(|other| matches(before, other, scope));
        }
        Test::Any => true,
        Test::Never => false,
        Test::Root => node.parent_element().is_none(),
        Test::Name(name) => node.tag_name().name() == &**name,
        Test::Id(id) => node.attribute("id") == Some(id),
        Test::Class(name) => classes(node).take_while(|_| steps.spend(1)).any(|class| class == &**name),
        Test::Attribute(name, wanted) => node.attribute(&**name).is_some_and(|value| {
            steps.spend(value.len() / 16)
                && wanted.as_ref().is_none_or(|(operator, wanted)| compares(value, *operator, wanted))
        }),
        &Test::Place { step, first, is_from_end, is_of_type } => {
            let way = if is_from_end { node.next_siblings() } else { node.prev_siblings() };
            let counts = |other: &Node| !is_of_type || other.tag_name() == node.tag_name();
            let reach = if step > 0 { usize::MAX } else { first.max(0) as usize + 1 };
            let past = scope.along(way).filter(counts).take(reach).count() as i64 - first;
            if step == 0 { past == 0 } else { past % step == 0 && past / step >= 0 }
        }
        Test::Among { selectors, is_negated, .. } => {
            selectors.iter().any(|selector| steps.spend(1) && selector.matches(node, scope)) != *is_negated
        }
    };
    passes && matches(before, node, scope)
}

fn compares(value: &str, operator: char, wanted: &str) -> bool {
    match operator {
        '=' => value == wanted,
        '|' => value.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
        _ if wanted.is_empty() => false,
        '~' => value.split_ascii_whitespace().any(|word| word == wanted),
        '^' => value.starts_with(wanted),
        '$' => value.ends_with(wanted),
        _ => value.contains(wanted),
    }
}
