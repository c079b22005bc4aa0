//! Well-known text, with PostGIS's `SRID=…;` prefix and `#` comments.
//!
//! The `wkt` crate is of no use here: it can only parse coordinates into floats.

use super::Collector;
use crate::syntax::{Fault, MAX_NESTING, Node, Value};

const PUNCTUATION: [char; 6] = ['(', ')', ',', ';', '"', '\''];

#[derive(Clone, Copy)]
enum Geometry {
    Polygon,
    MultiPolygon,
    Collection,
    /// Has no area, and is skipped under this name.
    Thin(&'static str),
    /// Has an area bounded by arcs.
    Curved,
}

impl Geometry {
    fn from_keyword(word: &str) -> Option<Self> {
        let word = word.to_ascii_uppercase();
        // No keyword ends in Z or M, but `POLYGONZM` is in use.
        Some(match word.trim_end_matches(['Z', 'M']) {
            "POLYGON" | "TRIANGLE" => Self::Polygon,
            "MULTIPOLYGON" | "POLYHEDRALSURFACE" | "TIN" => Self::MultiPolygon,
            "GEOMETRYCOLLECTION" | "GEOMCOLLECTION" => Self::Collection,
            "POINT" | "MULTIPOINT" => Self::Thin("a point geometry"),
            "LINESTRING" | "MULTILINESTRING" | "LINEARRING" | "CIRCULARSTRING" | "COMPOUNDCURVE"
            | "MULTICURVE" => Self::Thin("a line geometry"),
            "CURVEPOLYGON" | "MULTISURFACE" => Self::Curved,
            _ => return None,
        })
    }
}

/// Whether some geometry starts in `text`.
pub(super) fn is_wkt(text: &str) -> bool {
    let mut tokens = Tokens { text, at: 0 };
    tokens.skip_to_geometry();
    !tokens.peek().is_empty()
}

pub(super) fn read(text: &str, collector: &mut Collector) {
    let mut tokens = Tokens { text, at: 0 };
    loop {
        let token = tokens.peek();
        let start = tokens.at;
        if token.is_empty() {
            return;
        } else if matches!(token, "," | ";" | "\"" | "'") || is_srid(token) {
            tokens.next();
        } else if !tokens.starts_geometry() && tokens.skip_plain_text() {
            collector.skip(start, "text that is not WKT");
        } else if let Err(fault) = read_geometry(&mut tokens, 0, collector) {
            collector.fail(start, None, fault);
            if tokens.at == start {
                tokens.next();
            }
            tokens.skip_to_geometry();
        }
    }
}

fn is_srid(token: &str) -> bool {
    token.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("SRID="))
}

fn read_geometry(tokens: &mut Tokens, depth: usize, collector: &mut Collector) -> Result<(), Fault> {
    let geometry = Geometry::from_keyword(tokens.peek())
        .ok_or_else(|| tokens.expected("a geometry type such as POLYGON"))?;
    let start = tokens.at;
    tokens.next();
    tokens.skip_dimensions();
    if tokens.eat("EMPTY") {
        collector.skip(start, "an empty geometry");
        return Ok(());
    }
    match geometry {
        Geometry::Polygon => collector.polygon(&Node { offset: start, ..tokens.list(depth)? }, None),
        Geometry::MultiPolygon => collector.multipolygon(&tokens.list(depth)?, None),
        Geometry::Collection => {
            tokens.bracketed(depth, |tokens| read_geometry(tokens, depth + 1, collector))?;
        }
        Geometry::Thin(kind) => {
            tokens.skip_brackets()?;
            collector.skip(start, kind);
        }
        Geometry::Curved => {
            tokens.skip_brackets()?;
            collector.fail(start, None, Fault::new(start, "curved polygons must be flattened first"));
        }
    }
    Ok(())
}

#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// The next word or punctuation mark, which is empty at the end of the text.
    fn peek(&mut self) -> &'a str {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        self.at = self.text.len() - rest.len();
        let end = rest.find(|c: char| c.is_whitespace() || PUNCTUATION.contains(&c));
        &rest[..end.map_or(rest.len(), |end| end.max(1))]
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

    fn expected(&mut self, wanted: &str) -> Fault {
        let found = self.peek();
        Fault::expected(self.at, wanted, found)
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
    fn skip_plain_text(&mut self) -> bool {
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
    fn skip_brackets(&mut self) -> Result<(), Fault> {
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
    fn bracketed<T>(
        &mut self,
        depth: usize,
        mut entry: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        if depth >= MAX_NESTING {
            return Err(Fault::too_deep(self.at));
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

    /// A bracketed list of points or of further lists.
    fn list(&mut self, depth: usize) -> Result<Node<'a>, Fault> {
        self.peek();
        let offset = self.at;
        let mut dimension = None;
        let entries = self.bracketed(depth, |tokens| match tokens.peek() {
            "(" => tokens.list(depth + 1),
            _ if tokens.eat("EMPTY") => Ok(Node { offset: tokens.at, value: Value::List(Vec::new()) }),
            _ => tokens.point(&mut dimension),
        })?;
        Ok(Node { offset, value: Value::List(entries) })
    }

    /// All points of a ring must be equally long: otherwise a missing comma would read as Z and M.
    fn point(&mut self, dimension: &mut Option<usize>) -> Result<Node<'a>, Fault> {
        let offset = self.at;
        let mut numbers = Vec::new();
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
        Err(Fault::new(offset, message))
    }
}
