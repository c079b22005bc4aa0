//! The geometry of each kind of entity, seen from above.

use std::f64::consts::TAU;

use starcut_kernel::{Number, edges};

use super::numbers::{self, Numbers, geometry_codes};
use super::records::DxfRecord;
use super::spline;
use crate::TextError;
use crate::read::drawing::affine::{Affine, Xy, direction};
use crate::read::drawing::contour::{Contour, End, approx, offset};
use crate::read::drawing::curve::Curve;
use crate::read::syntax::Position;
use crate::vector::{minus, perpendicular, plus, times};
use crate::words::excerpt;

const CLOSED: i16 = 1;
const POLYLINE_IN_SPACE: i16 = 8;
const MESH: i16 = 16 | 64;
const SPLINE_FRAME_VERTEX: i16 = 16;

pub enum Figure {
    Contour(Contour),
    Insert(Box<Insert>),
    /// With what it is reported as.
    Skipped(String),
}

/// Copies of a block, in columns and rows.
pub struct Insert {
    pub block: String,
    /// Places the grid of copies. It does not scale, since the spacing is not scaled.
    grid: Affine,
    scale: Xy,
    spacing: Xy,
    counts: [usize; 2],
}

impl Insert {
    fn new(block: String, insert: Numbers, from_above: &Affine) -> Self {
        let placed = Affine::translation(insert.point(10)).after(&Affine::rotation(insert.get(50, 0.0)));
        let scale = insert.exact([41, 42].map(|code| insert.get(code, 1.0)));
        let spacing = [44, 45].map(|code| insert.get(code, 0.0));
        let count = |code| (insert.get(code, 1.0) as i16).max(1) as usize;
        let counts = [0, 1].map(|axis| if spacing[axis] == 0.0 { 1 } else { count([70, 71][axis]) });
        Self { block, grid: from_above.after(&placed), scale, spacing: insert.exact(spacing), counts }
    }

    pub fn copies(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    /// For each copy, the map from the coordinates of a block with this base point.
    pub fn placements(&self, base: &Xy) -> impl Iterator<Item = Affine> {
        let scaled =
            Affine::scaling(self.scale.clone()).after(&Affine::translation(base.clone().map(|at| -at)));
        (0..self.copies()).map(move |index| {
            let cell = [index % self.counts[0], index / self.counts[0]];
            let shift = [0, 1].map(|axis| &self.spacing[axis] * Number::from(cell[axis]));
            self.grid.after(&Affine::translation(shift).after(&scaled))
        })
    }
}

/// The figure of an entity's record and, for a `POLYLINE`, those of its vertices.
pub fn figure(records: &[DxfRecord]) -> Result<Figure, TextError> {
    let (record, kind) = (&records[0], &*records[0].kind);
    if geometry_codes(kind).is_none() || kind == "VERTEX" {
        return Ok(Figure::Skipped(describe(kind)));
    }
    let error = |message: &str| Position::line(record.line).error(format!("{kind}: {message}"));
    let (groups, literals) = numbers::parse(records)?;
    let numbers = |groups| Numbers { groups, literals: &literals };
    let mut of_records = groups.split(|group| group.0 == 0).map(numbers);
    let own = of_records.next().unwrap_or(numbers(&[]));

    let is_in_space = kind == "POLYLINE" && own.has_flag(POLYLINE_IN_SPACE);
    let ([x, y], z) = if is_in_space { ([0.0; 2], 1.0) } else { (own.vector(210), own.get(230, 1.0)) };
    // An entity that faces down has its x axis reversed.
    let from_above = Affine::scaling([if z < 0.0 { -1 } else { 1 }, 1].map(Number::from));
    let contour = match kind {
        "POLYLINE" if own.has_flag(MESH) => return Ok(Figure::Skipped("a mesh".to_owned())),
        // Exports from solid models leave rounding noise in the normal.
        _ if x.abs().max(y.abs()) > z.abs() * 1e-6 => {
            return Ok(Figure::Skipped("an entity that is not parallel to the XY plane".to_owned()));
        }
        "INSERT" => {
            let block = record.name(2).ok_or_else(|| error("it names no block"))?;
            return Ok(Figure::Insert(Box::new(Insert::new(block, own, &from_above))));
        }
        "LINE" => Contour::polyline([own.point(10), own.point(11)], false),
        "CIRCLE" => circle(&own.point(10), literals.exact(own.get(40, 0.0))),
        "ARC" => arc(own),
        "ELLIPSE" => ellipse(own, z < 0.0),
        "SPLINE" => Some(spline::contour(own).map_err(|message| error(&message))?),
        "POLYLINE" => polyline(own, of_records.filter(|vertex| !vertex.has_flag(SPLINE_FRAME_VERTEX))),
        _ => {
            let from_each_x = own.groups.chunk_by(|_, next| next.0 != 10);
            polyline(own, from_each_x.filter(|groups| groups[0].0 == 10).map(numbers))
        }
    };
    Ok(match contour.filter(|contour| !contour.steps.is_empty()) {
        Some(contour) if kind == "ELLIPSE" => Figure::Contour(contour),
        Some(contour) => Figure::Contour(contour.transformed(&from_above)),
        None => Figure::Skipped("a shape without area".to_owned()),
    })
}

fn describe(kind: &str) -> String {
    match kind {
        "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => "text".to_owned(),
        "DIMENSION" | "HATCH" | "POINT" | "LEADER" => format!("a {}", kind.to_ascii_lowercase()),
        _ => format!("an entity of type {}", excerpt(kind)),
    }
}

fn circle(center: &Xy, radius: Number) -> Option<Contour> {
    (!radius.is_zero()).then(|| Contour::ellipse(center, [radius.abs(), 0.into()], [0.into(), radius.abs()]))
}

fn arc(arc: Numbers) -> Option<Contour> {
    let (from, to, rough_radius) = (arc.get(50, 0.0), arc.get(51, 360.0), arc.get(40, 0.0));
    let (center, radius) = (arc.point(10), arc.literals.exact(rough_radius));
    let sweep = (to - from).rem_euclid(360.0);
    if from == to || radius.is_zero() {
        return None;
    }
    // A full turn from an odd angle comes out a hair more or less than 360 degrees.
    if sweep == 0.0 || ((to - from).abs() - 360.0).abs() < 1e-9 {
        return circle(&center, radius);
    }
    let end = |degrees: f64| match direction(degrees) {
        unit if degrees % 90.0 == 0.0 => {
            End::Written([0, 1].map(|axis| &center[axis] + &radius * Number::from(unit[axis] as i32)))
        }
        unit => End::Computed(plus(approx(&center), times(unit, rough_radius))),
    };
    let radial = times(direction(from), rough_radius);
    let mut contour = Contour::new(end(from));
    let curve = Curve::Arc { radial, tangent: perpendicular(radial), sweep: sweep.to_radians() };
    contour.push(Some(curve), end(to));
    Some(contour)
}

/// Unlike a circle, an ellipse is in world coordinates. Its normal only says which way it runs.
fn ellipse(ellipse: Numbers, faces_down: bool) -> Option<Contour> {
    let (center, major) = (ellipse.point(10), ellipse.exact([ellipse.get(11, 1.0), ellipse.get(21, 0.0)]));
    let ratio = ellipse.literals.exact(ellipse.get(40, 1.0) * if faces_down { -1.0 } else { 1.0 });
    let minor = [-(&major[1] * &ratio), &major[0] * &ratio];
    if minor.iter().all(Number::is_zero) {
        return None;
    }
    // A full turn can only be written roughly, often as 6.283185. LibreCAD also writes it as 0 to 0.
    let (from, to) = (ellipse.get(41, 0.0), ellipse.get(42, TAU));
    if from == to || ((to - from).abs() - TAU).abs() < 1e-4 {
        return Some(Contour::ellipse(&center, major, minor));
    }
    let axes = [approx(&major), approx(&minor)];
    let radial = |angle| plus(times(axes[0], libm::cos(angle)), times(axes[1], libm::sin(angle)));
    let end = |angle: f64| End::Computed(plus(approx(&center), radial(angle)));
    let mut contour = Contour::new(end(from));
    contour.push(Some(Curve::arc(axes, from, (to - from).rem_euclid(TAU))), end(to));
    Some(contour)
}

/// Each vertex comes with the bulge of the edge after it: the tangent of a quarter of its angle.
fn polyline<'a>(polyline: Numbers, vertices: impl Iterator<Item = Numbers<'a>>) -> Option<Contour> {
    let vertices: Vec<_> = vertices.map(|vertex| (vertex.point(10), vertex.get(42, 0.0))).collect();
    let (first, closed) = (vertices.first()?, polyline.has_flag(CLOSED));
    let mut contour = Contour { closed, ..Contour::new(End::Written(first.0.clone())) };
    for ((from, bulge), (to, _)) in edges(&vertices).take(vertices.len() - usize::from(!closed)) {
        // Noise of this size would give a radius too large to compute with.
        let curve = (bulge.abs() > 1e-14).then(|| {
            let chord = offset(from, to);
            let radial = minus(times(chord, -0.5), times(perpendicular(chord), (1.0 / bulge - bulge) / 4.0));
            Curve::arc([radial, perpendicular(radial)], 0.0, 4.0 * libm::atan(*bulge))
        });
        if from != to {
            contour.push(curve, End::Written(to.clone()));
        }
    }
    // The closing line is implied, so that a last vertex just past the first can be mended.
    if closed && vertices[vertices.len() - 1].0 != first.0 {
        contour.steps.pop_if(|step| step.curve.is_none());
    }
    Some(contour)
}

#[cfg(test)]
mod tests {
    use crate::read_polygon;

    fn read(groups: &str) -> starcut_polygon::Polygon {
        let block = "0 BLOCK 2 B 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK";
        let file = format!("0 SECTION 2 BLOCKS {block} 0 ENDSEC 0 SECTION 2 ENTITIES {groups} 0 ENDSEC");
        read_polygon(file.replace(' ', "\n")).unwrap()
    }

    #[test]
    fn missing_groups_have_defaults_and_the_last_of_repeated_ones_counts() {
        let unit_circle = read("0 CIRCLE 10 0 20 0 40 1");
        for entity in ["0 ARC 10 0 20 0 40 1", "0 ELLIPSE", "0 INSERT 2 B", "0 CIRCLE 10 0 20 0 40 7 40 1"] {
            assert_eq!(read(entity), unit_circle, "{entity}");
        }
    }
}
