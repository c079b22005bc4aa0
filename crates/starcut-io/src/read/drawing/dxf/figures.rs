//! The geometry of each kind of entity, seen from above.

use starcut_kernel::Number;

use super::curves::{arc, circle, ellipse, polyline};
use super::numbers::{self, Numbers, geometry_codes};
use super::records::DxfRecord;
use super::{hatch, spline};
use crate::TextError;
use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::contour::Contour;
use crate::read::syntax::Position;
use crate::words::excerpt;

const CLOSED: i16 = 1;
const POLYLINE_IN_SPACE: i16 = 8;
const MESH: i16 = 16 | 64;
const SPLINE_FRAME_VERTEX: i16 = 16;

pub enum Figure {
    Contour(Contour),
    /// The paths that bound a filled region.
    Hatch(Vec<Contour>),
    Insert(Box<Insert>),
    /// With what it is reported as.
    Skipped(String),
}

impl Figure {
    pub fn contours(&self) -> &[Contour] {
        match self {
            Self::Contour(contour) => std::slice::from_ref(contour),
            Self::Hatch(paths) => paths,
            _ => &[],
        }
    }
}

/// Copies of a block, in columns and rows.
pub struct Insert {
    pub block: String,
    /// The handle of the dictionary that may hold its clip.
    pub extension: Option<String>,
    /// Places the grid of copies. It does not scale, since the spacing is not scaled.
    grid: Affine,
    scale: Xy,
    spacing: Xy,
    counts: [usize; 2],
}

impl Insert {
    fn new(block: String, extension: Option<String>, insert: Numbers, from_above: &Affine) -> Self {
        let placed = Affine::translation(insert.point(10)).after(&Affine::rotation(insert.get(50, 0.0)));
        let scale = insert.exact([41, 42].map(|code| insert.get(code, 1.0)));
        let spacing = [44, 45].map(|code| insert.get(code, 0.0));
        let count = |code| (insert.get(code, 1.0) as i16).max(1) as usize;
        let counts = [0, 1].map(|axis| if spacing[axis] == 0.0 { 1 } else { count([70, 71][axis]) });
        Self {
            block,
            extension,
            grid: from_above.after(&placed),
            scale,
            spacing: insert.exact(spacing),
            counts,
        }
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
            return Ok(Figure::Insert(Box::new(Insert::new(block, record.name(360), own, &from_above))));
        }
        "LINE" => Contour::polyline([own.point(10), own.point(11)], false),
        "CIRCLE" => circle(&own.point(10), literals.exact(own.get(40, 0.0))),
        "ARC" => arc(own),
        "ELLIPSE" => ellipse(own, z < 0.0),
        "SPLINE" => Some(spline::contour(own).map_err(|message| error(&message))?),
        "HATCH" => {
            let paths = hatch::paths(own).map_err(|message| error(&message))?;
            let paths: Vec<_> = paths.into_iter().map(|path| path.transformed(&from_above)).collect();
            return Ok(if paths.is_empty() {
                Figure::Skipped("a hatch".to_owned())
            } else {
                Figure::Hatch(paths)
            });
        }
        "POLYLINE" => {
            polyline(own.has_flag(CLOSED), of_records.filter(|vertex| !vertex.has_flag(SPLINE_FRAME_VERTEX)))
        }
        _ => polyline(own.has_flag(CLOSED), own.parts_from(10)),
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
        "DIMENSION" | "POINT" | "LEADER" => format!("a {}", kind.to_ascii_lowercase()),
        _ => format!("an entity of type {}", excerpt(kind)),
    }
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
