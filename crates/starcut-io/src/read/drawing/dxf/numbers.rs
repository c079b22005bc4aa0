//! The groups that hold an entity's geometry, checked and parsed.

use starcut_kernel::Number;

use super::records::{DxfRecord, Group};
use crate::TextError;
use crate::read::drawing::affine::Xy;
use crate::read::drawing::literals::Literals;
use crate::read::syntax::Position;
use crate::vector::Vector;
use crate::words::excerpt;

/// The numbers of a record or of one vertex, each with its code.
#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    pub groups: &'a [(u16, f64)],
    pub literals: &'a Literals,
}

impl<'a> Numbers<'a> {
    /// The stretches that each start with this code.
    pub fn parts_from(self, code: u16) -> impl Iterator<Item = Numbers<'a>> {
        let parts = self.groups.chunk_by(move |_, next| next.0 != code);
        parts.filter(move |groups| groups[0].0 == code).map(move |groups| Self { groups, ..self })
    }

    pub fn all(self, code: u16) -> impl DoubleEndedIterator<Item = f64> {
        self.groups.iter().filter(move |group| group.0 == code).map(|group| group.1)
    }

    /// Of repeated groups the last counts.
    pub fn get(self, code: u16, default: f64) -> f64 {
        self.all(code).next_back().unwrap_or(default)
    }

    /// The x with this code, and its y.
    pub fn vector(self, code: u16) -> Vector {
        [self.get(code, 0.0), self.get(code + 10, 0.0)]
    }

    pub fn exact(self, at: Vector) -> Xy {
        at.map(|value| self.literals.exact(value))
    }

    pub fn point(self, code: u16) -> Xy {
        self.exact(self.vector(code))
    }

    pub fn has_flag(self, mask: i16) -> bool {
        self.get(70, 0.0) as i16 & mask != 0
    }
}

/// The codes that hold the geometry of a kind of record, or `None` if it has no outline.
pub fn geometry_codes(kind: &str) -> Option<&'static [u16]> {
    Some(match kind {
        "LINE" => &[10, 20, 11, 21],
        "CIRCLE" => &[10, 20, 40, 210, 220, 230],
        "ARC" => &[10, 20, 40, 50, 51, 210, 220, 230],
        "ELLIPSE" => &[10, 20, 11, 21, 40, 41, 42, 210, 220, 230],
        "LWPOLYLINE" => &[10, 20, 42, 70, 210, 220, 230],
        "POLYLINE" => &[70, 210, 220, 230],
        "VERTEX" => &[10, 20, 42, 70],
        "SPLINE" => &[10, 20, 11, 21, 12, 22, 13, 23, 40, 41, 70, 71],
        "HATCH" => {
            &[10, 20, 11, 21, 12, 22, 13, 23, 40, 42, 50, 51, 72, 73, 74, 75, 92, 93, 94, 210, 220, 230]
        }
        "INSERT" => &[10, 20, 41, 42, 44, 45, 50, 70, 71, 210, 220, 230],
        _ => return None,
    })
}

/// The exact value of a group. Some exporters write the decimal comma of their locale.
pub fn exact(value: &str) -> Option<Number> {
    let value = value.replace(',', ".");
    Some(Literals::new([value.as_str()].into_iter()).exact(value.parse().ok()?))
}

/// The geometry of an entity's records, with a group of code 0 before each vertex record.
pub fn parse(records: &[DxfRecord]) -> Result<(Vec<(u16, f64)>, Literals), TextError> {
    let (mut numbers, mut literals) = (Vec::new(), Vec::new());
    for (index, record) in records.iter().enumerate() {
        record.flaw.clone().map_or(Ok(()), Err)?;
        let kind = &*record.kind;
        let error = |line, message: &str| Err(Position::line(line).error(format!("{kind}: {message}")));
        let codes = geometry_codes(kind).unwrap_or_default();
        // The code 101 starts an embedded object, whose codes mean other things.
        let own = record.groups.iter().take_while(|group| group.code != 101);
        let groups = own.filter(|group| codes.contains(&group.code));
        let count = |code| groups.clone().filter(|group| group.code == code).count();
        if count(10) != count(20) || count(11) != count(21) {
            return error(record.line, "a point lacks its x or its y");
        }
        let needs_point = matches!(kind, "LINE" | "CIRCLE" | "ARC" | "VERTEX");
        if needs_point && count(10) == 0 || kind == "LINE" && count(11) == 0 {
            return error(record.line, "a point is missing");
        }
        numbers.extend((index > 0).then_some((0, 0.0)));
        let mut has_vertex = false;
        for Group { code, value, line } in groups {
            let literal = value.replace(',', ".");
            let Some(number) = literal.parse::<f64>().ok().filter(|number| number.is_finite()) else {
                return error(*line, &format!("`{}` is not a finite number", excerpt(value)));
            };
            has_vertex |= *code == 10;
            if kind == "LWPOLYLINE" && matches!(code, 20 | 42) && !has_vertex {
                return error(*line, "a vertex must start with its x");
            }
            numbers.push((*code, number));
            literals.push(if matches!(code, 70 | 71) { (number as i16).to_string() } else { literal });
        }
    }
    Ok((numbers, Literals::new(literals.iter().map(String::as_str))))
}
