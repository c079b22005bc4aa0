//! The tokens and brackets of well-known text, with PostGIS's `SRID=…;` prefix and `#` comments.
//!
//! The `wkt` crate is of no use here: it can only parse coordinates into floats.

use super::{Flaw, Node, Value, ring};
use crate::MAX_NESTING;

const PUNCTUATION: [char; 6] = ['(', ')', ',', ';', '"', '\''];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Geometry {
    Polygon,
    MultiPolygon,
    Collection,
    Points,
    Lines,
    Arcs,
    /// Lines and arcs that follow each other.
    CompoundCurve,
    /// Its rings may be of the last three kinds.
    CurvePolygon,
    /// Polygons, with or without curves.
    MultiSurface,
    /// Of any type, without coordinates.
    Empty,
}

impl Geometry {
    fn from_keyword(word: &str) -> Option<Self> {
        if !word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let word = word.to_ascii_uppercase();
        // No keyword ends in Z or M, but `POLYGONZM` is in use.
        Some(match word.trim_end_matches(['Z', 'M']) {
            "POLYGON" | "TRIANGLE" => Self::Polygon,
            "MULTIPOLYGON" | "POLYHEDRALSURFACE" | "TIN" => Self::MultiPolygon,
            "GEOMETRYCOLLECTION" | "GEOMCOLLECTION" => Self::Collection,
            "POINT" | "MULTIPOINT" => Self::Points,
            "LINESTRING" | "MULTILINESTRING" | "LINEARRING" | "MULTICURVE" => Self::Lines,
            "CIRCULARSTRING" => Self::Arcs,
            "COMPOUNDCURVE" => Self::CompoundCurve,
            "CURVEPOLYGON" => Self::CurvePolygon,
            "MULTISURFACE" => Self::MultiSurface,
            _ => return None,
        })
    }
}

/// Whether some geometry starts in `text`.
pub(crate) fn is_wkt(text: &str) -> bool {
    let mut tokens = Tokens::new(text, 0);
    tokens.skip_to_geometry();
    !tokens.peek().is_empty()
}

/// Whether `text` starts with a geometry.
pub(crate) fn starts_with_geometry(text: &str) -> bool {
    let mut tokens = Tokens::new(text, 0);
    tokens.next_start().is_some() && tokens.starts_geometry() && {
        tokens.next();
        !tokens.peek().is_empty()
    }
}

#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// Tokens from the byte offset `at` on.
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    /// Moves past `SRID=4326`, and gives the number.
    fn srid(&mut self) -> Option<&'a str> {
        let (key, number) = self.peek().split_at_checked(5)?;
        key.eq_ignore_ascii_case("SRID=").then(|| {
            self.next();
            number
        })
    }

    /// Moves past what may stand between geometries, and gives the offset of whatever follows, with the
    /// SRID before it.
    pub fn next_start(&mut self) -> Option<(usize, Option<&'a str>)> {
        let mut srid = None;
        loop {
            srid = self.srid().or(srid);
            match self.peek() {
                "" => return None,
                "," | ";" | "\"" | "'" => self.next(),
                _ => return Some((self.at, srid)),
            };
        }
    }

    /// Reads a keyword and its dimensions, and gives its offset too. The coordinates are left to be read
    /// only for a collection and the `wanted` kinds. `example` is for the error.
    pub fn geometry(&mut self, wanted: &[Geometry], example: &str) -> Result<(usize, Geometry), Flaw> {
        let keyword = Geometry::from_keyword(self.peek())
            .ok_or_else(|| self.expected(&format!("a geometry type such as {example}")))?;
        let start = self.at;
        self.next();
        self.skip_dimensions();
        let geometry = if self.eat("EMPTY") { Geometry::Empty } else { keyword };
        if !matches!(geometry, Geometry::Empty | Geometry::Collection) && !wanted.contains(&geometry) {
            self.skip_brackets()?;
        }
        Ok((start, geometry))
    }

    /// Like [`Tokens::geometry`] for a part of a curve type, which is of the kind `plain` if it has no keyword.
    pub fn part(
        &mut self,
        plain: Geometry,
        others: &[Geometry],
        example: &str,
    ) -> Result<(usize, Geometry), Flaw> {
        let (word, start) = (self.peek(), self.at);
        match Geometry::from_keyword(word) {
            _ if word == "(" => Ok((start, plain)),
            _ if self.eat("EMPTY") => Ok((start, Geometry::Empty)),
            Some(kind) if kind == plain || others.contains(&kind) => self.geometry(&[kind], example),
            _ => Err(self.expected(&format!("`(` or {example}"))),
        }
    }

    /// Moves on to the next geometry, after a flaw in the one at `start`.
    pub fn recover(&mut self, start: usize) {
        if self.at == start {
            self.next();
        }
        self.skip_to_geometry();
    }

    /// The next word or punctuation mark, which is empty at the end of the text.
    fn peek(&mut self) -> &'a str {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        self.at = self.text.len() - rest.len();
        let plain = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let end = rest[plain..].find(|c: char| c.is_whitespace() || PUNCTUATION.contains(&c));
        &rest[..end.map_or(rest.len(), |end| (plain + end).max(1))]
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.at += token.len();
        token
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(token);
        if found {
            self.next();
        }
        found
    }

    fn expected(&mut self, wanted: &str) -> Flaw {
        let found = self.peek();
        Flaw::expected(self.at, wanted, found)
    }

    fn skip_dimensions(&mut self) {
        let _ = self.eat("Z") || self.eat("M") || self.eat("ZM");
    }

    fn starts_geometry(&self) -> bool {
        let mut ahead = self.clone();
        Geometry::from_keyword(ahead.next()).is_some() && {
            ahead.skip_dimensions();
            ahead.eat("(") || ahead.eat("EMPTY") || ahead.peek().is_empty()
        }
    }

    fn skip_to_geometry(&mut self) {
        while !self.peek().is_empty() && !self.starts_geometry() {
            self.next();
        }
    }

    /// Skips a title, a header or an id, up to the line's end or a geometry. Text with brackets is
    /// more likely a damaged geometry, and is left alone.
    pub fn skip_plain_text(&mut self) -> bool {
        if self.starts_geometry() {
            return false;
        }
        let mut ahead = self.clone();
        loop {
            if matches!(ahead.next(), "(" | ")") {
                return false;
            }
            let token_end = ahead.at;
            let is_last = ahead.peek().is_empty();
            if is_last || self.text[token_end..ahead.at].contains('\n') || ahead.starts_geometry() {
                *self = ahead;
                return true;
            }
        }
    }

    /// Skips a geometry's coordinates, stopping short of a polygon if a bracket is missing.
    fn skip_brackets(&mut self) -> Result<(), Flaw> {
        let mut open = 0usize;
        loop {
            match self.peek() {
                "(" => open += 1,
                _ if open == 0 => return Err(self.expected("`(`")),
                ")" => open -= 1,
                "" => return Err(self.expected("`)`")),
                word if word.eq_ignore_ascii_case("POLYGON") => return Err(self.expected("`)`")),
                _ => {}
            }
            self.next();
            if open == 0 {
                return Ok(());
            }
        }
    }

    /// `(entry, entry, …)`.
    pub fn bracketed<T>(
        &mut self,
        depth: usize,
        mut entry: impl FnMut(&mut Self) -> Result<T, Flaw>,
    ) -> Result<Vec<T>, Flaw> {
        if depth >= MAX_NESTING {
            return Err(Flaw::too_deep(self.at));
        }
        if !self.eat("(") {
            return Err(self.expected("`(`"));
        }
        let mut entries = vec![entry(self)?];
        while !self.eat(")") {
            if !self.eat(",") {
                return Err(self.expected("`,` or `)`"));
            }
            entries.push(entry(self)?);
        }
        Ok(entries)
    }

    /// A bracketed list of points or of further lists. With `makes_rings`, one of plain points is a [`Value::Ring`].
    pub fn list(&mut self, depth: usize, makes_rings: bool) -> Result<Node<'a>, Flaw> {
        self.peek();
        let offset = self.at;
        if makes_rings && let Some((points, end)) = ring::in_wkt(self.text, offset) {
            self.at = end;
            return Ok(Node { offset, value: Value::Ring(points.into(), &self.text[offset..end]) });
        }
        let mut dimension = None;
        let entries = self.bracketed(depth, |tokens| match tokens.peek() {
            "(" => tokens.list(depth + 1, makes_rings),
            _ if tokens.eat("EMPTY") => Ok(Node { offset: tokens.at, value: Value::List(Vec::new()) }),
            _ => tokens.point(&mut dimension),
        })?;
        Ok(Node { offset, value: Value::List(entries) })
    }

    /// All points of a ring must be equally long: otherwise a missing comma would read as Z and M.
    fn point(&mut self, dimension: &mut Option<usize>) -> Result<Node<'a>, Flaw> {
        let offset = self.at;
        let mut numbers = Vec::with_capacity(2);
        while !self.peek().is_empty() && !self.peek().starts_with(PUNCTUATION) && !self.starts_geometry() {
            numbers.push(Node { offset: self.at, value: Value::Number(self.next()) });
        }
        let expected = *dimension.get_or_insert(numbers.len());
        let message = match numbers.len() {
            0 => return Err(self.expected("a number")),
            1 if self.peek().is_empty() => return Err(self.expected("a number")),
            1 => "a point needs two numbers with a space between them; the decimal mark is `.`".to_owned(),
            found if found != expected => {
                format!("this point has {found} numbers and the first has {expected}; is a comma missing?")
            }
            _ => return Ok(Node { offset, value: Value::List(numbers) }),
        };
        Err(Flaw::new(offset, message))
    }
}
