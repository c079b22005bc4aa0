//! A JSON parser that keeps places and the text of numbers, which `serde_json::Value` loses.
//!
//! It also takes what people and scripts write beyond the standard: comments, a comma before a
//! closing bracket, and `NaN` or `Infinity` as words. And it takes what Python prints: tuples, single quotes,
//! `None`, and calls such as `Point(0, 0)` or `np.float64(1)`, which stand for their arguments.

use itertools::Itertools;
use serde::de::IgnoredAny;

use super::{Flaw, Node, Value, ring};
use crate::{JsonText, MAX_CERTIFICATE_BYTES, MAX_NESTING};

/// Starts each record of a JSON text sequence (RFC 7464).
pub(crate) const RECORD_SEPARATOR: char = '\x1e';

/// A tuple outside a ring takes thirty times the memory of its text.
const MAX_LOOSE_TUPLES: usize = 2_000_000;

pub(crate) struct Parser<'a> {
    text: &'a str,
    at: usize,
    makes_rings: bool,
    skips_certificates: bool,
    /// How many tuples have become nodes.
    tuples: usize,
}

impl<'a> Parser<'a> {
    /// A parser that starts at the byte offset `at`.
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, makes_rings: false, skips_certificates: false, tuples: 0 }
    }

    /// The same, but it gives a [`Value::Ring`] where it can.
    pub fn for_rings(text: &'a str, at: usize) -> Self {
        Self { makes_rings: true, ..Self::new(text, at) }
    }

    /// A parser of results. A certificate may be long, so it is left as a [`Value::Unread`].
    pub fn for_results(text: &'a str) -> Self {
        Self { skips_certificates: true, ..Self::new(text, 0) }
    }

    /// The next value at the top level, or `None` at the end of the text.
    pub fn next_document(&mut self) -> Option<Result<Node<'a>, Flaw>> {
        Some(match self.peek()? {
            '{' | '[' => self.value(0),
            _ => Err(self.expected("`{` or `[`")),
        })
    }

    /// All values at the top level.
    pub fn documents(mut self) -> Result<Vec<Node<'a>>, Flaw> {
        std::iter::from_fn(|| self.next_document()).collect()
    }

    /// The offset and value of the next entry of a list whose brackets lie outside the text.
    pub fn next_entry(&mut self) -> Option<(usize, Result<Node<'a>, Flaw>)> {
        self.eat(',');
        self.peek()?;
        Some((self.at, self.value(2)))
    }

    /// The values up to the end of the text, with or without a comma or a semicolon after each.
    pub fn entries(mut self) -> Result<Vec<Node<'a>>, Flaw> {
        let next = || {
            self.peek()?;
            let entry = self.value(1);
            let _ = self.eat(',') || self.eat(';');
            Some(entry)
        };
        std::iter::from_fn(next).collect()
    }

    /// Where the next value starts.
    pub fn offset(mut self) -> usize {
        self.peek();
        self.at
    }

    /// The one value that makes up the whole text.
    pub fn only_document(mut self) -> Result<Node<'a>, Flaw> {
        let document = self.next_document().unwrap_or_else(|| Err(self.expected("`{`")))?;
        match self.peek() {
            None => Ok(document),
            Some(_) => Err(self.expected("the end of the text")),
        }
    }

    /// The next character that is not white space or part of a comment.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() || c == RECORD_SEPARATOR);
            self.at = self.text.len() - rest.len();
            let comment_end = match rest.get(..2) {
                Some("//") => "\n",
                Some("/*") => "*/",
                _ => return rest.chars().next(),
            };
            self.at += rest[2..].find(comment_end).map_or(rest.len(), |end| 2 + end + comment_end.len());
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, punctuation: char) -> bool {
        let found = self.peek() == Some(punctuation);
        self.at += usize::from(found);
        found
    }

    fn word(&self) -> &'a str {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_alphanumeric() && !matches!(c, '+' | '-' | '.'));
        &rest[..end.unwrap_or(rest.len())]
    }

    fn expected(&self, wanted: &str) -> Flaw {
        let first = self.rest().chars().next().map_or(0, char::len_utf8);
        Flaw::expected(self.at, wanted, &self.rest()[..self.word().len().max(first)])
    }

    fn value(&mut self, depth: usize) -> Result<Node<'a>, Flaw> {
        let first = self.peek();
        let offset = self.at;
        let value = match first {
            Some('[' | '{' | '(') if depth >= MAX_NESTING => return Err(Flaw::too_deep(offset)),
            Some(open @ ('[' | '(')) => {
                match self.makes_rings.then(|| ring::in_json(self.text, offset)).flatten() {
                    Some((points, end)) => {
                        self.at = end;
                        Value::Ring(points.into(), &self.text[offset..end])
                    }
                    None if open == '[' => Value::List(self.sequence(']', |parser| parser.value(depth + 1))?),
                    None if self.tuples == MAX_LOOSE_TUPLES => {
                        let message =
                            format!("more than {MAX_LOOSE_TUPLES} tuples are not plain pairs in a list");
                        return Err(Flaw::new(offset, message));
                    }
                    None => {
                        self.tuples += 1;
                        Value::List(self.sequence(')', |parser| parser.value(depth + 1))?)
                    }
                }
            }
            Some('{') => Value::Object(self.sequence('}', |parser| parser.member(depth + 1))?),
            Some('"' | '\'') => Value::String(self.string()?),
            _ => {
                let word = self.word();
                let value = match word {
                    "" => return Err(self.expected("a value")),
                    _ if self.rest()[word.len()..].starts_with('(')
                        && word.starts_with(char::is_alphabetic) =>
                    {
                        self.at += word.len();
                        return self.call(depth);
                    }
                    "null" | "None" => Value::Null,
                    "true" | "True" => Value::Bool(true),
                    "false" | "False" => Value::Bool(false),
                    _ => Value::Number(word),
                };
                self.at += word.len();
                value
            }
        };
        Ok(Node { offset, value })
    }

    /// The only argument of a call, or else all of them.
    fn call(&mut self, depth: usize) -> Result<Node<'a>, Flaw> {
        let mut arguments = self.value(depth)?;
        match &mut arguments.value {
            Value::List(entries) if entries.len() == 1 => Ok(entries.remove(0)),
            _ => Ok(arguments),
        }
    }

    /// The entries from the opening bracket, on which the parser stands, to `close`.
    fn sequence<T>(
        &mut self,
        close: char,
        mut entry: impl FnMut(&mut Self) -> Result<T, Flaw>,
    ) -> Result<Vec<T>, Flaw> {
        self.at += 1;
        // Most lists are points.
        let mut entries = Vec::with_capacity(2);
        while !self.eat(close) {
            entries.push(entry(self)?);
            if !self.eat(',') && self.peek() != Some(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(entries)
    }

    fn member(&mut self, depth: usize) -> Result<(String, Node<'a>), Flaw> {
        if !matches!(self.peek(), Some('"' | '\'')) {
            return Err(self.expected("a key in double quotes"));
        }
        let key = self.string()?;
        if !self.eat(':') {
            return Err(self.expected("`:`"));
        }
        let is_certificate =
            self.skips_certificates && depth == 3 && key == "certificate" && self.peek() == Some('{');
        Ok((key, if is_certificate { self.certificate()? } else { self.value(depth)? }))
    }

    fn certificate(&mut self) -> Result<Node<'a>, Flaw> {
        let (offset, rest) = (self.at, self.rest());
        let allowed = &rest.as_bytes()[..rest.len().min(MAX_CERTIFICATE_BYTES)];
        let mut stream = serde_json::Deserializer::from_slice(allowed).into_iter::<IgnoredAny>();
        let problem = match stream.next() {
            Some(Err(error)) if error.is_eof() && allowed.len() < rest.len() => {
                format!("is longer than {} MiB", MAX_CERTIFICATE_BYTES >> 20)
            }
            Some(Err(error)) if error.is_eof() => "is cut off".to_owned(),
            Some(Err(error)) => format!("is not JSON: {error} of it"),
            _ => {
                self.at += stream.byte_offset();
                return Ok(Node { offset, value: Value::Unread(&self.text[offset..self.at]) });
            }
        };
        Err(Flaw::new(offset, format!("the certificate {problem}")))
    }

    fn string(&mut self) -> Result<String, Flaw> {
        if let Some((content, _)) = self.rest().strip_prefix('\'').and_then(|rest| rest.split_once('\'')) {
            self.at += content.len() + 2;
            return Ok(content.to_owned());
        }
        let mut stream = serde_json::Deserializer::from_str(self.rest()).into_iter::<String>();
        let Some(Ok(string)) = stream.next() else {
            return Err(Flaw::new(self.at, "this string is not closed, or holds a bad escape"));
        };
        self.at += stream.byte_offset();
        Ok(string)
    }
}

impl Node<'_> {
    /// The value as standard JSON, in which a bare word such as `NaN` becomes a string.
    pub fn to_json(&self) -> JsonText {
        JsonText::from_valid(match &self.value {
            Value::Null => "null".to_owned(),
            Value::Bool(value) => value.to_string(),
            Value::Number(word) => return JsonText::number_or_string(word),
            Value::String(text) => return JsonText::string(text),
            Value::Ring(_, text) | Value::Unread(text) => {
                let list = Parser::new(text, 0).only_document();
                return list.map_or_else(|_| JsonText::string(text), |list| list.to_json());
            }
            Value::List(entries) => format!("[{}]", entries.iter().map(Self::to_json).join(",")),
            Value::Object(members) => {
                let member =
                    |(key, value): &(String, Self)| format!("{}:{}", JsonText::string(key), value.to_json());
                format!("{{{}}}", members.iter().map(member).join(","))
            }
        })
    }
}
