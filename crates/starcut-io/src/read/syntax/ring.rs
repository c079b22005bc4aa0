//! A shortcut through the bulk of any large file: a list of points with two plain numbers each.

use starcut_kernel::Point;

use crate::MAX_CORNERS;

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

/// The points of `(x y, x y, …)` that starts at `at`, and the offset after it.
pub(super) fn in_wkt(text: &str, at: usize) -> Option<(Vec<Point>, usize)> {
    Cursor { text, at }.list(*b"()", |cursor| Point::parse(cursor.number()?, cursor.number()?).ok())
}

/// The points of `[[x, y], [x, y], …]` that starts at `at`, and the offset after it. Tuples may stand for lists.
pub(super) fn in_json(text: &str, at: usize) -> Option<(Vec<Point>, usize)> {
    let brackets = if text[at..].starts_with('(') { *b"()" } else { *b"[]" };
    Cursor { text, at }.list(brackets, |cursor| {
        let close = cursor.eat(b'[').map(|()| b']').or_else(|| cursor.eat(b'(').map(|()| b')'))?;
        let (x, _, y, _) = (cursor.number()?, cursor.eat(b',')?, cursor.number()?, cursor.eat(close)?);
        Point::parse(x, y).ok()
    })
}

impl<'a> Cursor<'a> {
    /// Anything unusual gives `None`, and is left to the parser that can name it.
    fn list(
        mut self,
        [open, close]: [u8; 2],
        point: impl Fn(&mut Self) -> Option<Point>,
    ) -> Option<(Vec<Point>, usize)> {
        self.eat(open)?;
        let mut points = vec![point(&mut self)?];
        // One corner too many is enough for the polygon to be refused.
        while self.eat(b',').is_some() {
            let point = point(&mut self)?;
            if points.len() <= MAX_CORNERS {
                points.push(point);
            }
        }
        self.eat(close).map(|()| (points, self.at))
    }

    #[inline]
    fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|&&byte| is_wanted(byte)).count();
        &self.text[start..self.at]
    }

    #[inline]
    fn eat(&mut self, punctuation: u8) -> Option<()> {
        self.take_while(|byte| byte.is_ascii_whitespace());
        (self.text.as_bytes().get(self.at) == Some(&punctuation)).then(|| self.at += 1)
    }

    #[inline]
    fn number(&mut self) -> Option<&'a str> {
        self.take_while(|byte| byte.is_ascii_whitespace());
        Some(self.take_while(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E')))
            .filter(|word| !word.is_empty())
    }
}
