//! Tables of points, as spreadsheets, instruments and scripts write them.

mod cells;
mod columns;
mod numbers;

use itertools::Itertools;
use starcut_kernel::Point;

use self::cells::rows;
pub(crate) use self::cells::{Cell, Row};
pub(crate) use self::columns::words;
use self::columns::{SAMPLE, SEPARATORS, find_separator};
use self::numbers::{find_mark, looks_numeric, number};
use crate::DecimalMark;
use crate::read::syntax::Flaw;

/// How many rows of titles and remarks may stand above the data.
const PREAMBLE: usize = 50;

pub(crate) struct Table<'a> {
    /// The names of the columns, if it has a header.
    pub header: Vec<Cell<'a>>,
    /// At least one.
    pub rows: Vec<Row<'a>>,
    /// The columns of x and y.
    pub axes: [usize; 2],
    /// The offsets of the titles above it and the remarks below it.
    pub remarks: Vec<usize>,
    /// What had to be assumed.
    pub note: Option<String>,
    width: usize,
    mark: DecimalMark,
}

impl<'a> Table<'a> {
    /// The table in `text`, or `None` if no row holds anything like a point.
    pub fn find(text: &'a str, mark: Option<DecimalMark>) -> Result<Option<Self>, Flaw> {
        let separator = find_separator(Cell::whole(text));
        let mut rows = rows(Cell::whole(text), separator).collect_vec();
        let start = rows.iter().take(PREAMBLE);
        // A title may hold numbers, but never nothing else.
        let above_points = start.clone().take_while(|row| row.numeric_count() < row.cells.len().max(2));
        let named = above_points.enumerate().filter_map(|(at, row)| Some((at, header_in(row, separator)?)));
        let named = named
            .reduce(|first, later| if rows[first.0..later.0].iter().any(is_data) { first } else { later });
        let first_row = match &named {
            Some((at, _)) => {
                (at + 1..rows.len()).find(|&row| rows[row].cells.iter().any(|cell| looks_numeric(cell.text)))
            }
            None => start.clone().position(is_data).map(|first| {
                let is_slip = |row: &&Row| is_damaged_point(row, &rows[first], separator);
                first - rows[..first].iter().rev().take_while(is_slip).count()
            }),
        };
        let Some(first_row) = first_row else {
            let empty = |(at, _): (usize, _)| {
                Flaw::new(rows[at].line.offset, "no row of numbers follows this header")
            };
            return named.map(empty).map_or(Ok(None), Err);
        };
        // Prose and code have some numbers too, but few rows are mostly numbers.
        let sample = rows.iter().take(SAMPLE);
        let is_prose = 2 * sample.clone().filter(|row| 2 * row.numeric_count() >= row.cells.len()).count()
            < sample.len();
        let mut preamble = rows.drain(..first_row).collect_vec();
        let mut footer = Vec::new();
        while rows.len() > 1
            && let Some(row) = rows.pop_if(|row| is_footer(row))
        {
            footer.push(row);
        }

        let (header, axes) = match named {
            Some((at, named)) => {
                preamble.remove(at);
                named
            }
            None => {
                let header =
                    preamble.pop_if(|row| row.cells.len() == rows[0].cells.len() && row.numeric_count() == 0);
                match columns::guessed_axes(&rows) {
                    Err(_) if is_prose => return Ok(None),
                    axes => (header.map(|row| row.cells).unwrap_or_default(), axes?),
                }
            }
        };
        let coordinates =
            rows.iter().flat_map(|row| axes.into_iter().filter_map(|at| row.cells.get(at).copied()));
        let (mark, note) = mark.map_or_else(|| find_mark(coordinates, separator), |mark| Ok((mark, None)))?;
        let remarks = preamble.iter().chain(footer.iter().rev()).map(|row| row.line.offset).collect();
        let width = if header.is_empty() { rows[0].cells.len() } else { header.len() };
        Ok(Some(Self { header, rows, axes, remarks, note, width, mark }))
    }

    pub fn point(&self, row: &Row) -> Result<Point, Flaw> {
        let found = row.cells.len();
        let is_spare = |cell: &Cell| !looks_numeric(cell.text);
        // A number too many would shift the columns, as decimal commas between commas do.
        if found <= self.axes[0].max(self.axes[1]) || !row.cells.iter().skip(self.width).all(is_spare) {
            let expected = match (self.header.len(), self.width) {
                (0, 2) => "a point needs 2 numbers".to_owned(),
                (0, width) => format!("the first row has {width} columns"),
                (width, _) => format!("the header has {width} columns"),
            };
            let hint =
                if found > self.width { "; decimal commas need semicolons between the columns" } else { "" };
            return Err(Flaw::new(row.line.offset, format!("{expected}, but this line has {found}{hint}")));
        }
        let [x, y] = self.axes.map(|at| number(row.cells[at], self.mark));
        Ok(Point::new(x?, y?))
    }
}

/// Whether one of the first lines is a header that names x and y.
pub(crate) fn names_axes(text: &str) -> bool {
    let separator = find_separator(Cell::whole(text));
    rows(Cell::whole(text), separator).take(PREAMBLE).any(|row| header_in(&row, separator).is_some())
}

/// The rows of a table that has a column of geometries, from its header on, and that column.
pub(crate) fn with_geometries(text: &str, is_geometry: fn(&str) -> bool) -> Option<(Vec<Row<'_>>, usize)> {
    let geometry_in = |row: &Row| row.cells.iter().position(|cell| is_geometry(cell.text));
    SEPARATORS.into_iter().filter(|&separator| separator != b' ').find_map(|separator| {
        let start = rows(Cell::whole(text), separator).take(PREAMBLE).collect_vec();
        let (first, column) = start.iter().enumerate().find_map(|(at, row)| Some((at, geometry_in(row)?)))?;
        let header =
            start[..first].iter().position(|row| row.cells.len() >= start[first].cells.len().max(2))?;
        Some((rows(Cell::whole(text), separator).skip(header).collect(), column))
    })
}

/// A row with anything like a point is data, so that a slip in it is not passed over as a title.
fn is_data(row: &Row) -> bool {
    let mut filled = row.cells.iter().filter(|cell| !cell.text.is_empty());
    filled.clone().filter(|cell| looks_numeric(cell.text)).count() >= 2
        && (row.numeric_count() >= 2 || row.cells.len() <= 4 && filled.all(|cell| !cell.text.contains(' ')))
        || row.cells.len() == 2 && numbers::is_numeric(row.cells[0].text) && !row.cells[1].text.contains(' ')
}

/// Whether `row` is like the `point` below it, with a coordinate spoiled or left out.
fn is_damaged_point(row: &Row, point: &Row, separator: u8) -> bool {
    let is_title = separator == b' '
        && row.cells[0].text.len() > 1
        && row.cells[0].text.chars().all(char::is_alphabetic);
    let is_whole = row.cells.len() == point.cells.len() || row.numeric_count() == row.cells.len();
    row.numeric_count() > 0 && is_whole && !is_title
}

fn is_footer(row: &Row) -> bool {
    let is_total = ["total", "sum"]
        .iter()
        .any(|word| row.cells[0].text.trim_end_matches(':').eq_ignore_ascii_case(word));
    is_total
        || row.numeric_count() == 0 && !is_data(row) && (row.cells.len() == 1 || row.line.text.contains(' '))
}

/// The cells of a header that names x and y, and their columns. It may have a separator of its own.
fn header_in<'a>(row: &Row<'a>, separator: u8) -> Option<(Vec<Cell<'a>>, [usize; 2])> {
    let others = SEPARATORS.into_iter().filter(|&other| other != b' ' && row.cells.len() == 1);
    [separator].into_iter().chain(others).find_map(|separator| {
        let row = rows(row.line, separator).next().filter(|row| row.numeric_count() == 0)?;
        let axes = columns::named_axes(&row.cells)?;
        Some((row.cells, axes))
    })
}
