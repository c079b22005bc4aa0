//! The tree that JSON, and the brackets of WKT, are parsed into.

use std::cell::RefCell;

use starcut_kernel::{Number, Point};

use super::Flaw;
use crate::words::excerpt;

/// What objects call the x and the y coordinate, in any case.
const AXIS_KEYS: [&[&str]; 2] = [&["x", "lon", "lng", "longitude"], &["y", "lat", "latitude"]];

/// A value and the byte offset at which it starts.
#[derive(Debug)]
pub(crate) struct Node<'a> {
    pub offset: usize,
    pub value: Value<'a>,
}

#[derive(Debug)]
pub(crate) enum Value<'a> {
    Null,
    Bool(bool),
    /// A bare word where a number may stand. It is parsed only when needed, so that a `NaN` spoils
    /// one polygon and not the file.
    Number(&'a str),
    String(String),
    List(Vec<Node<'a>>),
    Object(Vec<(String, Node<'a>)>),
    /// A list of plain points, with its text. Only a parser that is asked for rings makes one.
    Ring(RefCell<Vec<Point>>, &'a str),
    /// The text of an object in standard JSON.
    Unread(&'a str),
}

impl<'a> Node<'a> {
    /// The member `key` of an object, unless it is absent or null. Of repeated keys the last counts.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let (_, member) = self.members().iter().rfind(|(name, _)| name == key)?;
        (!matches!(member.value, Value::Null)).then_some(member)
    }

    /// The members of an object, and none of anything else.
    pub fn members(&self) -> &[(String, Self)] {
        match &self.value {
            Value::Object(members) => members,
            _ => &[],
        }
    }

    /// The member that holds a point's coordinate on this axis.
    pub fn coordinate(&self, axis: usize) -> Option<&Self> {
        let named = |name: &&str| self.members().iter().rfind(|(key, _)| key.eq_ignore_ascii_case(name));
        AXIS_KEYS[axis].iter().find_map(named).map(|(_, member)| member)
    }

    /// The member `key`, which must be there.
    pub fn require(&self, key: &str) -> Result<&Self, Flaw> {
        match self.value {
            Value::Object(_) => self.get(key).ok_or_else(|| self.flaw(format!("`{key}` is missing"))),
            _ => Err(self.expected(&format!("an object with `{key}`"))),
        }
    }

    /// The entries of a list; `wanted` describes the list for the error.
    pub fn list(&self, wanted: &str) -> Result<&[Self], Flaw> {
        match &self.value {
            Value::List(entries) => Ok(entries),
            _ => Err(self.expected(wanted)),
        }
    }

    /// A string, or a number as it was written.
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Number(text) => Some(text),
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    /// Exactly the number that is written, in quotes or not.
    pub fn number(&self) -> Result<Number, Flaw> {
        let text = self.text().ok_or_else(|| self.expected("a number"))?;
        if text.contains(char::is_control) {
            return Err(self.expected("a number"));
        }
        text.trim().parse().map_err(|error| self.flaw(format!("{error}")))
    }

    /// A list of exactly two numbers.
    pub fn pair(&self) -> Result<Point, Flaw> {
        match self.list("a point")? {
            [x, y] => Ok(Point::new(x.number()?, y.number()?)),
            other => Err(self.flaw(format!("a point needs 2 coordinates, but this has {}", other.len()))),
        }
    }

    /// A point as a list or as an object with `x` and `y`. Z and M values are passed over.
    pub fn point(&self) -> Result<Point, Flaw> {
        let (x, y) = match &self.value {
            Value::Object(_) => {
                let [x, y] = [0, 1]
                    .map(|axis| self.coordinate(axis).map_or_else(|| self.require(AXIS_KEYS[axis][0]), Ok));
                (x?, y?)
            }
            Value::List(values) if matches!(values.len(), 3 | 4) => (&values[0], &values[1]),
            _ => return self.pair(),
        };
        Ok(Point::new(x.number()?, y.number()?))
    }

    /// Whether this is a list that is too long for x and y alone.
    pub fn has_third_coordinate(&self) -> bool {
        matches!(&self.value, Value::List(values) if values.len() > 2)
    }

    pub fn flaw(&self, message: impl Into<String>) -> Flaw {
        Flaw::new(self.offset, message)
    }

    pub fn expected(&self, wanted: &str) -> Flaw {
        let found = match &self.value {
            Value::Null => "null".to_owned(),
            Value::Bool(value) => format!("`{value}`"),
            Value::Number(text) => format!("`{}`", excerpt(text)),
            Value::String(text) => format!("\"{}\"", excerpt(text)),
            Value::List(_) => "a list".to_owned(),
            Value::Ring(..) => "a list of points".to_owned(),
            Value::Object(_) | Value::Unread(_) => "an object".to_owned(),
        };
        self.flaw(format!("expected {wanted}, found {found}"))
    }
}
