//! Which declaration holds for an element, with its variables put in.

use std::cell::RefCell;
use std::rc::Rc;

use roxmltree::Node;

use super::declaration::{Declaration, Home, declarations, home};
use super::sheet::StyleSheet;
use super::steps::Steps;
use super::token::{DEEPEST, LONGEST_VALUE, Token, attribute_tokens, keyword, without_spaces};
use crate::words::excerpt;

/// What is said about one element.
pub struct Declared<'a> {
    pub node: Node<'a, 'a>,
    /// From the weakest to the strongest.
    styles: Vec<Rc<Declaration<'a>>>,
    parent: Option<Rc<Self>>,
    /// The top of the copy that it is in, if any.
    copy: Option<Node<'a, 'a>>,
    steps: Rc<Steps>,
    /// What a browser would apply, and this reader does not.
    warnings: RefCell<Vec<String>>,
}

/// What the cascade gives for a property.
pub enum Found<T> {
    Value(T),
    Inherit,
    Initial,
    /// The one of these two that is natural for the property.
    Unset,
}

impl<T> Found<T> {
    pub fn value(self) -> Option<T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

impl<'a> Declared<'a> {
    /// Attributes yield to style sheets, and those to the `style` attribute.
    pub fn new(node: Node<'a, 'a>, sheet: &StyleSheet<'a>, parent: Option<Rc<Self>>) -> Self {
        let (inline, is_complete) = declarations(&attribute_tokens(node.attribute("style").unwrap_or("")));
        let copy = parent.as_ref().and_then(|parent| match parent.node.has_tag_name("use") {
            true => Some(node),
            false => parent.copy,
        });
        let mut styles = sheet.declarations_for(node, copy);
        styles.extend(inline);
        styles.sort_by_key(|declaration| declaration.is_important);
        let declared =
            Self { node, styles, parent, copy, steps: sheet.steps.clone(), warnings: RefCell::default() };
        if !is_complete {
            declared.warn("a style that cannot be read");
        }
        declared
    }

    pub fn warn(&self, kind: &str) {
        let mut warnings = self.warnings.borrow_mut();
        if !warnings.iter().any(|known| known == kind) {
            warnings.push(kind.to_owned());
        }
    }

    pub fn take_warnings(&self) -> Vec<String> {
        self.warnings.take()
    }

    /// A property that is not inherited, or `None` where it has its initial value.
    pub fn own<T>(&self, name: &str, read: impl Fn(&[Token]) -> Option<T>) -> Option<T> {
        self.settled(name, self.find(name, &read), &read)
    }

    /// A property that is inherited.
    pub fn inherited<T>(
        &self,
        name: &str,
        [outer, initial]: [T; 2],
        read: impl Fn(&[Token]) -> Option<T>,
    ) -> T {
        match self.find(name, &read) {
            Found::Value(value) => value,
            Found::Inherit | Found::Unset => outer,
            Found::Initial => initial,
        }
    }

    /// What was found for a property that is not inherited, or the parent's value where it asks for that.
    pub fn settled<T>(&self, name: &str, found: Found<T>, read: &dyn Fn(&[Token]) -> Option<T>) -> Option<T> {
        match (found, &self.parent) {
            (Found::Value(value), _) => Some(value),
            (Found::Inherit, Some(parent))
                if self.steps.spend(parent.styles.iter().map(|style| style.size).sum()) =>
            {
                parent.settled(name, parent.find(name, read), read)
            }
            _ => None,
        }
    }

    /// What CSS says, if anything. As in a browser, a value that `read` refuses yields to the next.
    pub fn in_style<T>(&self, name: &str, read: &dyn Fn(&[Token]) -> Option<T>) -> Option<Found<T>> {
        let mut named = self.styles.iter().rev().filter(|declaration| declaration.name == name);
        named.find_map(|declaration| self.found(&declaration.value, read).or_else(|| self.unread(name)))
    }

    /// What the attribute says, or its text if `read` refuses it.
    pub fn in_attribute<T>(
        &self,
        name: &str,
        read: &dyn Fn(&[Token]) -> Option<T>,
    ) -> Result<Found<T>, &'a str> {
        let Some(text) = self.attribute(name).filter(|text| !text.is_empty()) else {
            return Ok(Found::Unset);
        };
        // Some programs write `1.` for a whole number.
        let mut value = without_spaces(&attribute_tokens(text.strip_suffix('.').unwrap_or(text)));
        // This is the one length that needs a unit in CSS, and none as an attribute.
        for token in value.iter_mut().filter(|_| name == "transform-origin") {
            if let Token::Number(_, unit) = token
                && unit.is_empty()
            {
                *unit = "px".into();
            }
        }
        self.found(&value, read).ok_or(text)
    }

    /// The text of an attribute, and not that of a namesake such as `sodipodi:cx`.
    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        let mut plain = self.node.attributes().filter(|attribute| attribute.namespace().is_none());
        plain.find(|attribute| attribute.name() == name).map(|attribute| attribute.value().trim())
    }

    fn find<T>(&self, name: &str, read: &dyn Fn(&[Token]) -> Option<T>) -> Found<T> {
        let in_attribute = || {
            home(name).filter(|&home| home == Home::StyleOrAttribute)?;
            self.in_attribute(name, read).ok().or_else(|| self.unread(name))
        };
        self.in_style(name, read).or_else(in_attribute).unwrap_or(Found::Unset)
    }

    fn unread<T>(&self, name: &str) -> Option<T> {
        self.warn(&format!("a value of `{}` that cannot be read", excerpt(name)));
        None
    }

    fn found<T>(&self, value: &[Token<'a>], read: &dyn Fn(&[Token]) -> Option<T>) -> Option<Found<T>> {
        let plain = |value: &[Token]| match keyword(value).as_deref() {
            Some("inherit") => Some(Found::Inherit),
            Some("initial") => Some(Found::Initial),
            Some("unset" | "revert") => Some(Found::Unset),
            _ => read(value).map(Found::Value),
        };
        if !has_variable(value) {
            return plain(value);
        }
        // A browser learns too late that such a value is bad, so it does not yield.
        let found = self.substituted(value, 0, &mut { LONGEST_VALUE }).and_then(|value| plain(&value));
        found.or_else(|| {
            self.warn("a value with a variable that is missing or does not fit");
            Some(Found::Unset)
        })
    }

    fn substituted(&self, value: &[Token<'a>], depth: usize, left: &mut usize) -> Option<Vec<Token<'a>>> {
        let mut all = Vec::new();
        for token in value {
            *left = left
                .checked_sub(token.size())
                .filter(|_| depth < DEEPEST && self.steps.spend(token.size()))?;
            match token {
                Token::Call(name, inner) if *name == "var" => {
                    let (Token::Word(name), rest) = inner.split_first()? else { return None };
                    let given = self
                        .variable(name)
                        .and_then(|(owner, value)| owner.substituted(value, depth + 1, left));
                    all.extend(match (given, rest) {
                        (Some(given), _) => given,
                        (None, [Token::Mark(','), fallback @ ..]) => {
                            self.substituted(fallback, depth + 1, left)?
                        }
                        (None, _) => return None,
                    });
                }
                Token::Call(name, inner) => {
                    all.push(Token::Call(name.clone(), self.substituted(inner, depth + 1, left)?))
                }
                other => all.push(other.clone()),
            }
        }
        Some(all)
    }

    /// The nearest element that sets it, and the value there.
    fn variable(&self, name: &str) -> Option<(&Self, &[Token<'a>])> {
        self.steps.spend(1 + self.styles.len()).then_some(())?;
        let own = self.styles.iter().rev().find(|declaration| declaration.name == name);
        match own.map(|own| (keyword(&own.value), &own.value[..])) {
            Some((Some(word), _)) if word == "initial" => None,
            Some((word, value)) if !matches!(word.as_deref(), Some("inherit" | "unset")) => {
                Some((self, value))
            }
            _ => self.parent.as_ref()?.variable(name),
        }
    }
}

fn has_variable(value: &[Token]) -> bool {
    value
        .iter()
        .any(|token| matches!(token, Token::Call(name, inner) if *name == "var" || has_variable(inner)))
}
