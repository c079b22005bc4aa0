//! Polygons from tables: a corner to a row, or a column of WKT or WKB.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Polygon, PolygonError};

use super::collector::Collector;
use super::names::Names;
use super::{hex, wkt};
use crate::read::harvest::About;
use crate::read::syntax::Flaw;
use crate::read::syntax::wkt::{Tokens, starts_with_geometry};
use crate::read::table::{Cell, Row, Table, with_geometries, words};
use crate::{JsonText, Metadata, TextError};

/// The words of a column that says to which polygon a corner belongs.
const POLYGON_WORDS: [&str; 8] =
    ["polygon", "poly", "shape", "feature", "shapeid", "polygonid", "object", "group"];
/// The same, unless it names each corner instead.
const VAGUE_WORDS: [&str; 8] = ["id", "fid", "name", "label", "parcel", "plot", "field", "zone"];
const RING_WORDS: [&str; 4] = ["ring", "hole", "part", "contour"];
/// What databases print for a missing geometry.
const NULLS: [&str; 3] = ["NULL", "\\N", "None"];

/// Reads the text if it is a table of points, and tells whether it is.
pub(super) fn read(collector: &mut Collector) -> Result<bool, Flaw> {
    let Some(table) = Table::find(collector.text.as_str(), collector.harvest.options.decimal_mark)? else {
        return Ok(false);
    };
    table.remarks.iter().for_each(|&offset| collector.skip(offset, "a row of text"));
    collector.harvest.notes.extend(table.note.clone());

    let named = |known: &'static [&str]| {
        let is_named = |cell: &Cell| words(cell.text).iter().any(|word| known.contains(&word.as_str()));
        table.header.iter().positions(is_named).filter(|at| !table.axes.contains(at)).collect_vec()
    };
    let groups_rows = |&at: &usize| 3 * runs(&table.rows, Some(at)).len() <= table.rows.len();
    let ring_column = named(&RING_WORDS).into_iter().find(groups_rows);
    let candidates = [named(&POLYGON_WORDS), named(&VAGUE_WORDS)].concat();
    let candidates = candidates.into_iter().filter(|&at| Some(at) != ring_column);
    let polygon_column = candidates.clone().find(groups_rows);

    let names_in = |column| Names { table: &table, column, runs: runs(&table.rows, Some(column)) };
    let names = polygon_column.map(names_in);
    let groups = runs(&table.rows, polygon_column);
    let polygons_in = |rows: &[Row]| {
        let rings =
            runs(rows, ring_column).into_iter().map(|rows| rows.iter().map(|row| table.point(row)).collect());
        let rings: Vec<Vec<Point>> = rings.collect::<Result<_, Flaw>>()?;
        Ok(nested(rings.into_iter().flat_map(closed_loops).collect()))
    };
    let is_invalid = |rows: &[Row]| {
        polygons_in(rows).is_ok_and(|all| all.into_iter().any(|rings| Polygon::from_rings(rings).is_err()))
    };
    let mut doubtful = None;
    // What is wrong with the names from this group on, and how many groups that spoils.
    let mut misnamed = |group: usize| match &names {
        Some(names) => match names.split_ring(group) {
            Some(ring) if groups[ring.clone()].iter().any(|rows| is_invalid(rows)) => {
                Some((names.flaw(group + 1), ring.len()))
            }
            Some(_) => {
                doubtful.get_or_insert(names.flaw(group + 1));
                None
            }
            None => {
                let change =
                    names.change_beside(group).or_else(|| names.change_that_spoils(group, is_invalid));
                change.map(|change| (names.flaw(change), 1))
            }
        },
        None => {
            let flaw =
                candidates.clone().map(names_in).find_map(|names| Some(names.flaw(names.first_slip()?)));
            flaw.filter(|_| is_invalid(&table.rows)).map(|flaw| (flaw, 1))
        }
    };

    let mut ignored = vec![false; table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    let mut group = 0;
    while let Some(rows) = groups.get(group) {
        let mut metadata = Metadata::default();
        for at in (0..ignored.len()).filter(|&at| !table.axes.contains(&at) && Some(at) != ring_column) {
            let values = rows.iter().filter_map(|row| row.filled(at)).dedup_by(|a, b| a.text == b.text);
            match values.at_most_one() {
                Ok(cell) => metadata.properties.extend(cell.map(|cell| property(&table.header, at, cell))),
                Err(_) => ignored[at] = true,
            }
        }
        metadata.id = polygon_column.and_then(|at| rows[0].filled(at)).map(json);
        let (start, about) = (rows[0].line.offset, About::named_by(metadata));
        let (polygons, used) = match misnamed(group) {
            Some((flaw, spoiled)) => (Err(flaw), spoiled),
            None => (polygons_in(rows), 1),
        };
        match polygons {
            Ok(polygons) => polygons.into_iter().for_each(|rings| collector.add(start, &about, Ok(rings))),
            Err(flaw) => collector.fail(start, &about, flaw),
        }
        group += used;
    }
    if let Some(flaw) = doubtful {
        let TextError { line, message, .. } = collector.text.locate(flaw);
        collector
            .harvest
            .notes
            .push(format!("line {line} starts a new polygon, but it may be that {message}"));
    }
    for at in ignored.iter().positions(|&is_ignored| is_ignored).take(20) {
        let name = crate::words::excerpt(&column_name(&table.header, at));
        collector.skip(table.rows[0].line.offset, &format!("the column `{name}`, which starts"));
    }
    Ok(true)
}

/// How a column holds its geometries.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    Wkt,
    Hex,
}

/// Reads the text if it is a table with a header and a column of geometries, and tells whether it is.
pub(super) fn read_with_geometries(notation: Notation, collector: &mut Collector) -> bool {
    let text = collector.text.as_str();
    let found = match notation {
        Notation::Wkt => with_geometries(text, |cell| starts_with_geometry(cell) && cell.ends_with(')')),
        // A centroid may stand in a column before the outline.
        Notation::Hex => with_geometries(text, |cell| is_word(cell) && hex::has_area(cell) == Some(true))
            .or_else(|| with_geometries(text, |cell| is_word(cell) && hex::has_area(cell).is_some())),
    };
    let Some((rows, column)) = found else { return false };
    if text[..rows[0].line.offset].contains(char::is_alphanumeric) {
        collector.skip(0, "the text above the header");
    }
    for row in &rows[1..] {
        let others = row.cells.iter().enumerate().filter(|&(at, cell)| at != column && !cell.text.is_empty());
        let properties = others.map(|(at, &cell)| property(&rows[0].cells, at, cell)).collect();
        let about = About::named_by(Metadata { properties, ..Metadata::default() });
        let up_to = |cell: Cell| &text[..cell.offset + cell.text.len()];
        match row.filled(column).filter(|cell| notation == Notation::Wkt || !NULLS.contains(&cell.text)) {
            Some(cell) if notation == Notation::Hex => hex::read(cell, &about, collector),
            Some(cell) => wkt::read(Tokens::new(up_to(cell), cell.offset), &about, collector),
            None => collector.skip(row.line.offset, "a row without geometry"),
        }
    }
    true
}

/// Under the wrong separator, a cell is several.
fn is_word(cell: &str) -> bool {
    hex::words(cell).nth(1).is_none()
}

/// The stretches of rows that agree in `column`. An empty cell repeats the one above.
fn runs<'a, 'text>(rows: &'a [Row<'text>], column: Option<usize>) -> Vec<&'a [Row<'text>]> {
    let keys = rows.iter().enumerate().filter_map(|(at, row)| Some((at, row.filled(column?)?.text)));
    let starts = keys.dedup_by(|a, b| a.1 == b.1).map(|(at, _)| at).skip(1);
    let bounds = [0].into_iter().chain(starts).chain([rows.len()]);
    bounds.tuple_windows().map(|(from, to)| &rows[from..to]).collect()
}

fn column_name(header: &[Cell], at: usize) -> String {
    let name = header.get(at).filter(|name| !name.text.is_empty());
    name.map_or_else(|| format!("column {}", at + 1), |name| name.content().into_owned())
}

fn property(header: &[Cell], at: usize, value: Cell) -> (String, JsonText) {
    (column_name(header, at), json(value))
}

fn json(cell: Cell) -> JsonText {
    JsonText::number_or_string(&cell.content())
}

/// Several rings, if the points are nothing but loops that each end on their first point.
fn closed_loops(mut points: Vec<Point>) -> Vec<Vec<Point>> {
    points.dedup();
    let (mut loops, mut rest) = (Vec::new(), &points[..]);
    while let Some(length) = rest.iter().skip(3).position(|point| *point == rest[0]) {
        let (ring, after) = rest.split_at(length + 4);
        loops.push(ring.to_vec());
        rest = after;
    }
    if rest.is_empty() { loops } else { vec![points] }
}

/// Rings as polygons: each is a hole in the last outer ring, unless it lies outside that.
fn nested(rings: Vec<Vec<Point>>) -> Vec<Vec<Vec<Point>>> {
    let has_stray =
        |rings: Vec<Vec<Point>>| matches!(Polygon::from_rings(rings), Err(PolygonError::HoleOutside { .. }));
    if rings.len() == 1 || !has_stray(rings.clone()) {
        return vec![rings];
    }
    let mut polygons: Vec<Vec<Vec<Point>>> = Vec::new();
    for ring in rings {
        match polygons.last_mut() {
            Some(rings) if !has_stray(vec![rings[0].clone(), ring.clone()]) => rings.push(ring),
            _ => polygons.push(vec![ring]),
        }
    }
    polygons
}
