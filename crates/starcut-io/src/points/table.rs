//! Points as lines of numbers, as spreadsheets and scripts write them.

use starcut_kernel::{Number, NumberError};

use super::Collector;
use crate::syntax::{Fault, Node, Value};

/// What headers call the x and the y column.
const AXIS_NAMES: [&[&str]; 2] =
    [&["x", "lon", "lng", "long", "longitude", "easting"], &["y", "lat", "latitude", "northing"]];

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<(), Fault> {
    let mut rows = rows(text).peekable();
    let columns = rows.next_if(Row::is_header).and_then(|header| Columns::named_in(&header));
    for row in rows {
        let [x, y] = match &columns {
            Some(columns) => columns.pick(&row)?,
            None => row.pair()?,
        };
        for field in [x, y] {
            if field.text.is_empty() {
                return Err(Fault::new(field.offset, "a coordinate is missing"));
            } else if field.text.contains(',') {
                return Err(field.node().expected("a number with `.` as its decimal mark"));
            }
        }
        collector.point(&Node { offset: row.0.offset, value: Value::List(vec![x.node(), y.node()]) })?;
    }
    Ok(())
}

/// The lines that hold something other than a comment or Excel's `sep=;`.
fn rows(text: &str) -> impl Iterator<Item = Row<'_>> {
    let lines = Field { offset: 0, text }.split(|c| c == '\n');
    let is_filled = |line: &Field| line.text.contains(|c: char| !c.is_whitespace() && !",;".contains(c));
    let is_remark =
        |line: &Field| ["#", "sep="].iter().any(|start| line.text.trim_start().starts_with(start));
    lines.into_iter().filter(move |line| is_filled(line) && !is_remark(line)).map(Row)
}

/// A stretch of the text.
#[derive(Clone, Copy)]
struct Field<'a> {
    offset: usize,
    text: &'a str,
}

impl<'a> Field<'a> {
    fn split(self, mut is_separator: impl FnMut(char) -> bool) -> Vec<Self> {
        let mut fields = Vec::new();
        let mut start = 0;
        let separators = self.text.char_indices().filter(|&(_, c)| is_separator(c));
        for (end, separator) in separators.chain([(self.text.len(), '\n')]) {
            fields.push(Self { offset: self.offset + start, text: &self.text[start..end] });
            start = end + separator.len_utf8();
        }
        fields
    }

    /// Without the white space and quotes around it.
    fn bare(self) -> Self {
        let is_wrapping = |c: char| c.is_whitespace() || c == '"';
        let rest = self.text.trim_start_matches(is_wrapping);
        Self { offset: self.offset + self.text.len() - rest.len(), text: rest.trim_end_matches(is_wrapping) }
    }

    fn node(self) -> Node<'a> {
        Node { offset: self.offset, value: Value::Number(self.text) }
    }
}

struct Row<'a>(Field<'a>);

impl<'a> Row<'a> {
    /// The mark between the fields, or `None` for white space.
    fn separator(&self) -> Option<char> {
        [';', ',', '\t'].into_iter().find(|&mark| self.0.text.trim().contains(mark))
    }

    fn fields(&self, separator: Option<char>) -> Vec<Field<'a>> {
        let mut is_quoted = false;
        let fields = self.0.split(|c| {
            is_quoted ^= c == '"';
            !is_quoted && separator.map_or(c.is_whitespace(), |mark| c == mark)
        });
        let fields = fields.into_iter().map(Field::bare);
        fields.filter(|field| separator.is_some() || !field.text.is_empty()).collect()
    }

    /// A first row with anything like a number is data, so that a slip in it is not passed over.
    fn is_header(&self) -> bool {
        let is_numeric = |field: &Field| {
            field.text.trim_start_matches(['+', '-', '.', '(']).starts_with(|c: char| c.is_ascii_digit())
                || matches!(field.text.parse::<Number>(), Err(NumberError::NotFinite(_)))
        };
        !self.fields(self.separator()).iter().any(is_numeric)
    }

    fn pair(&self) -> Result<[Field<'a>; 2], Fault> {
        let mut fields = self.fields(self.separator());
        // Spreadsheets pad rows with empty cells.
        while fields.pop_if(|field| field.text.is_empty()).is_some() {}
        let hint = match fields[..] {
            [x, y] => return Ok([x, y]),
            [] | [_] => "",
            _ => "; the decimal mark is `.`, and further columns need a header that names `x` and `y`",
        };
        Err(Fault::new(
            self.0.offset,
            format!("a point needs 2 numbers, but this line has {}{hint}", fields.len()),
        ))
    }
}

/// Where a header puts the coordinates.
struct Columns {
    axes: [usize; 2],
    count: usize,
    separator: Option<char>,
}

impl Columns {
    fn named_in(header: &Row) -> Option<Self> {
        let separator = header.separator();
        let names = header.fields(separator);
        let [x, y] = AXIS_NAMES.map(|known| {
            known.iter().find_map(|known| names.iter().position(|name| name.text.eq_ignore_ascii_case(known)))
        });
        Some(Self { axes: [x?, y?], count: names.len(), separator })
    }

    fn pick<'a>(&self, row: &Row<'a>) -> Result<[Field<'a>; 2], Fault> {
        let fields = if self.count == 2 { row.pair()?.to_vec() } else { row.fields(self.separator) };
        if fields.len() != self.count {
            let message =
                format!("the header has {} columns, but this line has {}", self.count, fields.len());
            return Err(Fault::new(row.0.offset, message));
        }
        Ok(self.axes.map(|column| fields[column]))
    }
}
