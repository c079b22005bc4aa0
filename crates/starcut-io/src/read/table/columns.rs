//! Which columns of a table hold the coordinates.

use itertools::Itertools;

use super::numbers::looks_numeric;
use super::{Cell, Row};
use crate::read::syntax::Flaw;

/// What headers call the x and the y column, best first.
const AXIS_NAMES: [&[&str]; 2] = [
    &["x", "lon", "lng", "long", "longitude", "easting", "east", "e", "xcoord", "posx", "rechtswert", "ost"],
    &["y", "lat", "latitude", "northing", "north", "n", "ycoord", "posy", "hochwert", "nord"],
];
/// How many rows decide what a column holds.
const SAMPLE: usize = 1000;

/// The words of a column's name in lower case: `Point_X (mm)` has `point`, `x` and `mm`.
pub(crate) fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// The columns that a header names as x and y.
pub(super) fn named_axes(header: &[Cell]) -> Option<[usize; 2]> {
    let names = header.iter().take(SAMPLE).map(|cell| words(cell.text)).collect_vec();
    let [x, y] = AXIS_NAMES.map(|known| {
        let with = |known: &&str| {
            names
                .iter()
                .positions(|name| name.len() <= 3 && name.iter().any(|word| word == known))
                .min_by_key(|&at| names[at].len())
        };
        known.iter().find_map(with)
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
        let runs = counts
            .iter()
            .tuple_windows()
            .all(|(at, next)| at.and_then(|at| at.checked_add(1)).is_some_and(|at| Some(at) == *next));
        let is_level = column(numeric[numeric.len() - 1]).all_equal();
        if is_level {
            numeric.pop();
        }
        if runs && numeric.len() > 2 {
            numeric.remove(0);
        }
    }
    match numeric[..] {
        _ if width == 2 => Ok([0, 1]),
        [x, y] if y == x + 1 => Ok([x, y]),
        _ if width == 1 => Err(Flaw::new(first.line.offset, "a point needs 2 numbers, but this line has 1")),
        _ => Err(Flaw::new(
            first.line.offset,
            format!(
                "a point needs 2 numbers, but this line has {width}; further columns need a header that names \
                 `x` and `y`, and decimal commas need semicolons between the columns"
            ),
        )),
    }
}
