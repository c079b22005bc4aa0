//! Point files: the format is told from the content, and one bad point fails the file, since an
//! answer without it would be to another question.

mod json;
mod list;
mod wkt;

use self::list::Collector;
pub use self::list::PointList;
use crate::read::syntax::json::Parser;
use crate::read::syntax::wkt::is_wkt;
use crate::read::syntax::{Flaw, Text};
use crate::read::table::Table;
use crate::{DecimalMark, ReadOptions, Skipped, TextError};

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
/// # Errors
/// Fails if the bytes are not text, a point is malformed, or there is none.
///
/// # Examples
/// ```
/// let list = starcut_io::read_points("name;lat;lon\nwell;0.1;7\n")?;
/// assert_eq!(list.points[0].to_string(), "(7, 0.1)");
/// # Ok::<(), starcut_io::PointsError>(())
/// ```
pub fn read_points(bytes: impl AsRef<[u8]>) -> Result<PointList, PointsError> {
    read_points_with(bytes, &ReadOptions::default())
}

/// Like [`read_points`], with the decimal mark of `options`.
///
/// # Errors
/// Fails where [`read_points`] does.
pub fn read_points_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<PointList, PointsError> {
    read(bytes.as_ref(), options.decimal_mark)
}

fn read(bytes: &[u8], mark: Option<DecimalMark>) -> Result<PointList, PointsError> {
    let text = Text::decode(bytes).ok_or(PointsError::NotText)?;
    let (content, mut collector) = (text.as_str(), Collector { text: &text, list: PointList::default() });
    let outcome = match Parser::new(content, 0).peek() {
        Some('{' | '[') => json::read(content, &mut collector),
        _ if is_wkt(content) => wkt::read(content, &mut collector),
        _ => read_table(content, mark, &mut collector),
    };
    outcome.map_err(|flaw| text.locate(flaw))?;
    let list = collector.list;
    if list.points.is_empty() { Err(PointsError::NoPoint(list.skipped)) } else { Ok(list) }
}

fn read_table(text: &str, mark: Option<DecimalMark>, collector: &mut Collector) -> Result<(), Flaw> {
    let Some(table) = Table::find(text, mark)? else { return Ok(()) };
    for row in &table.rows {
        collector.list.points.push(table.point(row)?);
        collector.list.lines.push(collector.text.position(row.line.offset).line);
    }
    table.remarks.iter().for_each(|&offset| collector.skip(offset, "a row of text"));
    collector.list.notes.extend(table.note);
    Ok(())
}
