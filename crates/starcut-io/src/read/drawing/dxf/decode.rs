//! Has the `dxf` crate decode entities.
//!
//! At the first group that it dislikes, the crate drops the rest of the section without a word. So
//! it is given only the groups that hold geometry, after they have been checked.

use std::fmt::Write;

use starcut_kernel::Number;

use super::figures::{self, Figure};
use super::records::{Group, Record};
use crate::TextError;
use crate::read::drawing::Place;
use crate::read::drawing::literals::Literals;
use crate::words::excerpt;

/// The records of one entity.
pub struct Pending<'a> {
    pub record: Record<'a>,
    /// Those that follow a `POLYLINE`.
    pub vertices: Vec<Record<'a>>,
}

/// The codes that hold the geometry of a kind of record, or `None` if it has no outline.
fn geometry_codes(kind: &str) -> Option<&'static [u16]> {
    Some(match kind {
        "LINE" => &[10, 20, 11, 21],
        "CIRCLE" => &[10, 20, 40, 210, 220, 230],
        "ARC" => &[10, 20, 40, 50, 51, 210, 220, 230],
        "ELLIPSE" => &[10, 20, 11, 21, 40, 41, 42, 210, 220, 230],
        "LWPOLYLINE" => &[10, 20, 42, 70, 210, 220, 230],
        "POLYLINE" => &[70, 210, 220, 230],
        "VERTEX" => &[10, 20, 42, 70],
        "SPLINE" => &[10, 20, 11, 21, 12, 22, 13, 23, 40, 41, 70, 71],
        "INSERT" => &[10, 20, 41, 42, 44, 45, 50, 70, 71, 210, 220, 230],
        _ => return None,
    })
}

/// One figure for each entity.
pub fn figures(entities: &[Pending]) -> Vec<Result<Figure, TextError>> {
    let texts: Vec<_> = entities.iter().map(checked_text).collect();
    let batch: String = texts.iter().flatten().flatten().map(String::as_str).collect();
    let file = format!("0\nSECTION\n2\nENTITIES\n{batch}0\nENDSEC\n0\nEOF\n");
    let drawing = if batch.is_empty() { None } else { ::dxf::Drawing::load(&mut file.as_bytes()).ok() };
    let mut decoded = drawing.iter().flat_map(::dxf::Drawing::entities);

    let figure = |(entity, text): (&Pending, Option<Result<String, TextError>>)| {
        let record = &entity.record;
        let Some(text) = text.transpose()? else { return Ok(Figure::Skipped(describe(&record.kind))) };
        // Every other line is a value.
        let literals = Literals::new(text.lines().skip(1).step_by(2));
        let figure = match decoded.next() {
            Some(decoded) => figures::figure(&decoded.specific, record, &literals),
            None => Err("it cannot be decoded".to_owned()),
        };
        figure.map_err(|message| Place::line(record.line).error(format!("{}: {message}", record.kind)))
    };
    entities.iter().zip(texts).map(figure).collect()
}

/// The exact value of a group. Some exporters write the decimal comma of their locale.
pub fn exact(value: &str) -> Option<Number> {
    let value = value.replace(',', ".");
    Some(Literals::new([value.as_str()].into_iter()).exact(value.parse().ok()?))
}

fn describe(kind: &str) -> String {
    match kind {
        "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => "text".to_owned(),
        "DIMENSION" | "HATCH" | "POINT" | "LEADER" => format!("a {}", kind.to_ascii_lowercase()),
        _ => format!("an entity of type {}", excerpt(kind)),
    }
}

fn checked_text(Pending { record, vertices }: &Pending) -> Option<Result<String, TextError>> {
    geometry_codes(&record.kind).filter(|_| record.kind != "VERTEX")?;
    let mut text = String::new();
    let written = [record].into_iter().chain(vertices).try_for_each(|record| write_record(record, &mut text));
    if record.kind == "POLYLINE" {
        text += "0\nSEQEND\n";
    }
    Some(written.map(|()| text))
}

fn write_record(record: &Record, text: &mut String) -> Result<(), TextError> {
    if let Some(flaw) = &record.flaw {
        return Err(flaw.clone());
    }
    let kind = &*record.kind;
    let error = |line, message: &str| Err(Place::line(line).error(format!("{kind}: {message}")));
    let codes = geometry_codes(kind).unwrap_or_default();
    // The code 101 starts an embedded object, whose codes mean other things.
    let groups = record
        .groups
        .iter()
        .take_while(|group| group.code != 101)
        .filter(|group| codes.contains(&group.code));
    let count = |code| groups.clone().filter(|group| group.code == code).count();
    if count(10) != count(20) || count(11) != count(21) {
        return error(record.line, "a point lacks its x or its y");
    }
    if count(10) == 0 && matches!(kind, "LINE" | "CIRCLE" | "ARC" | "VERTEX")
        || kind == "LINE" && count(11) == 0
    {
        return error(record.line, "a point is missing");
    }
    let _ = writeln!(text, "0\n{kind}");
    let mut has_vertex = false;
    for Group { code, value, line } in groups {
        let literal = value.replace(',', ".");
        let Some(number) = literal.parse::<f64>().ok().filter(|number| number.is_finite()) else {
            return error(*line, &format!("`{}` is not a finite number", excerpt(value)));
        };
        has_vertex |= *code == 10;
        let _ = match (kind, code) {
            ("LWPOLYLINE", 20 | 42) if !has_vertex => return error(*line, "a vertex must start with its x"),
            (_, 70 | 71) => writeln!(text, "{code}\n{}", number as i16),
            // The crate keeps only the points of a spline that have a z.
            ("SPLINE", 20 | 21) => writeln!(text, "{code}\n{literal}\n{}\n0", code + 10),
            _ => writeln!(text, "{code}\n{literal}"),
        };
    }
    Ok(())
}
