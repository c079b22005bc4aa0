//! Point files: the format is told from the content, and one bad point fails the file, since an
//! answer without it would be to another question.

mod json;
mod table;
mod wkt;

use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

use crate::read::syntax::json::Parser;
use crate::read::syntax::wkt::is_wkt;
use crate::read::syntax::{Flaw, Node, Text, Value};
use crate::{DecimalMark, ReadOptions, Skipped, TextError};

/// What a point file holds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PointList {
    /// The points, in the order of the file. There is at least one.
    pub points: Vec<Point>,
    /// For each point the line on which it stands, counted from 1.
    pub lines: Vec<usize>,
    /// What else was there, one entry for each kind.
    pub skipped: Vec<Skipped>,
    /// What had to be assumed, such as a decimal mark.
    pub notes: Vec<String>,
}

/// Why a file yields no points.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PointsError {
    /// The content is not text.
    #[error("the input is not text; points are read from WKT, GeoJSON, JSON or lines of two numbers")]
    NotText,
    /// Something is malformed.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The file is well-formed, but holds only what is listed.
    #[error("the input holds no point{}", .0.iter().map(|skipped| format!("; {skipped}")).collect::<String>())]
    NoPoint(Vec<Skipped>),
}

/// Reads every point of a file. A number means exactly the decimal or fraction that is written.
///
/// | Format | What is read |
/// | --- | --- |
/// | WKT, GeoJSON | Points and multipoints, also in features and collections |
/// | JSON | `[x, y]` or `{"x": x, "y": y}`, alone or in lists |
/// | A JSON result | The center of every piece |
/// | A table | Two numbers to a line, with a comma, a semicolon, a tab or spaces between them |
///
/// A table may have a header, empty lines and `#` comments. If the header names the columns `x` and
/// `y`, or `lon` and `lat` or the like, they may stand in any order and among others.
///
/// ```
/// let list = starcut_io::read_points("name;lat;lon\nwell;0.1;7\n")?;
/// assert_eq!(list.points[0].to_string(), "(7, 0.1)");
/// # Ok::<(), starcut_io::PointsError>(())
/// ```
pub fn read_points(bytes: impl AsRef<[u8]>) -> Result<PointList, PointsError> {
    read_points_with(bytes, &ReadOptions::default())
}

/// Like [`read_points`], with the decimal mark of `options`.
pub fn read_points_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<PointList, PointsError> {
    let text = Text::decode(bytes.as_ref()).ok_or(PointsError::NotText)?;
    let content = text.as_str();
    let read = match Parser::new(content, 0).peek() {
        Some('{' | '[') => json::read,
        _ if is_wkt(content) => wkt::read,
        _ => table::read,
    };
    let mut collector =
        Collector { text: &text, decimal_mark: options.decimal_mark, list: PointList::default() };
    read(content, &mut collector).map_err(|flaw| text.locate(flaw))?;
    let list = collector.list;
    if list.points.is_empty() { Err(PointsError::NoPoint(list.skipped)) } else { Ok(list) }
}

/// Gathers what a format's reader finds.
struct Collector<'a> {
    text: &'a Text,
    decimal_mark: Option<DecimalMark>,
    list: PointList,
}

impl Collector<'_> {
    /// Adds a point, or all those in nested lists.
    fn coordinates(&mut self, node: &Node) -> Result<(), Flaw> {
        match nested_entries(node) {
            Some(entries) => entries.iter().try_for_each(|entry| self.coordinates(entry)),
            None => self.point(node),
        }
    }

    fn point(&mut self, node: &Node) -> Result<(), Flaw> {
        self.list.points.push(node.point()?);
        self.list.lines.push(self.text.line_at(node.offset));
        if node.has_third_coordinate() {
            self.skip(node.offset, "the Z or M values of a point");
        }
        Ok(())
    }

    fn skip(&mut self, offset: usize, kind: &'static str) {
        Skipped::tally(&mut self.list.skipped, kind, self.text.line_at(offset));
    }
}

/// The entries of a list, unless it starts like a point.
fn nested_entries<'a, 'text>(node: &'a Node<'text>) -> Option<&'a [Node<'text>]> {
    let Value::List(entries) = &node.value else { return None };
    let is_nested = |first: &Node| matches!(first.value, Value::List(_) | Value::Object(_));
    entries.first().is_none_or(is_nested).then_some(entries)
}
