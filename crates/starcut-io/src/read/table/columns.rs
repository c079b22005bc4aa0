//! What parts a table's columns, and which of them hold the coordinates.

use std::cmp::Reverse;

use itertools::Itertools;

use super::cells::{Cell, Row, rows};
use super::numbers::looks_numeric;
use crate::read::syntax::Flaw;

/// The marks that may part cells, likeliest first. A space stands for any run of white space.
pub(super) const SEPARATORS: [u8; 5] = *b";,\t| ";
/// How many lines decide among them.
const LINES: usize = 200;
/// What headers call the x and the y column, best first.
const AXIS_NAMES: [&[&str]; 2] = [
    &["x", "lon", "lng", "long", "longitude", "easting", "east", "e", "xcoord", "posx", "rechtswert", "ost"],
    &["y", "lat", "latitude", "northing", "north", "n", "ycoord", "posy", "hochwert", "nord"],
];
/// How many rows decide what a column holds.
pub(super) const SAMPLE: usize = 1000;

/// The separator that makes the most rows look like points, with the fewest cells that are no numbers.
pub(super) fn find_separator(text: Cell) -> u8 {
    let score = |&separator: &u8| {
        let sample = rows(text, separator).take(LINES).filter(|row| row.numeric_count() >= 2);
        let (points, others) = sample.fold((0, 0), |(points, others), row| {
            (points + 1, others + row.cells.len() - row.numeric_count())
        });
        let is_absent = separator != b' ' && !text.text.contains(char::from(separator));
        (is_absent, Reverse(points), others)
    };
    SEPARATORS.into_iter().min_by_key(score).unwrap_or(b',')
}

/// The words of a column's name in lower case: `Point_X (mm)` has `point`, `x` and `mm`.
pub(crate) fn words(name: &str) -> Vec<String> {
    let parts = name.split(|c: char| !c.is_alphanumeric());
    parts.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// The columns that a header names as x and y.
pub(super) fn named_axes(header: &[Cell]) -> Option<[usize; 2]> {
    let names = header.iter().take(SAMPLE).map(|cell| words(cell.text)).collect_vec();
    let [x, y] = AXIS_NAMES.map(|known| {
        let has = |name: &[String], known: &str| name.len() <= 3 && name.iter().any(|word| word == known);
        let with = |known| names.iter().positions(|name| has(name, known)).min_by_key(|&at| names[at].len());
        known.iter().copied().find_map(with)
    });
    Some([x?, y?]).filter(|[x, y]| x != y)
}

/// The columns of x and y where no header names them: the only two that hold numbers, apart from a
/// running number before them or a constant height after them.
pub(super) fn guessed_axes(rows: &[Row]) -> Result<[usize; 2], Flaw> {
    let (first, sample) = (&rows[0], &rows[..rows.len().min(SAMPLE)]);
    let column = |at: usize| sample.iter().map(move |row| row.cells.get(at).map_or("", |cell| cell.text));
    let width = first.cells.len();
    let mut numeric = (0..width.min(SAMPLE))
        .filter(|&at| 2 * column(at).filter(|text| looks_numeric(text)).count() > sample.len())
        .collect_vec();
    if numeric.len() > 2 && sample.len() > 2 {
        let counts = column(numeric[0]).map(str::parse::<i64>).map(Result::ok).collect_vec();
        let successor = |at: Option<i64>| at?.checked_add(1);
        let runs = counts.windows(2).all(|pair| pair[1].is_some() && successor(pair[0]) == pair[1]);
        let is_level = column(numeric[numeric.len() - 1]).all_equal();
        if is_level {
            numeric.pop();
        }
        if runs && numeric.len() > 2 {
            numeric.remove(0);
        }
    }
    let hint = match numeric[..] {
        _ if width == 2 => return Ok([0, 1]),
        [x, y] if y == x + 1 => return Ok([x, y]),
        _ if width == 1 => "",
        _ => {
            "; further columns need a header that names `x` and `y`, and decimal commas need semicolons \
             between the columns"
        }
    };
    Err(Flaw::new(first.line.offset, format!("a point needs 2 numbers, but this line has {width}{hint}")))
}
