//! The geometry of each kind of entity, seen from above.

use std::f64::consts::TAU;

use ::dxf::entities::{Arc, Ellipse, EntityType};
use starcut_kernel::Number;

use super::records::Record;
use super::spline;
use crate::read::drawing::affine::{Affine, Xy, direction};
use crate::read::drawing::contour::{Contour, End, approx, offset};
use crate::read::drawing::curve::{Curve, minus, perpendicular, plus, times};
use crate::read::drawing::literals::Literals;

const CLOSED: i32 = 1;
const POLYLINE_IN_SPACE: i32 = 8;
const MESH: i32 = 16 | 64;
const SPLINE_FRAME_VERTEX: i32 = 16;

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
    frame: Affine,
    scale: Xy,
    spacing: Xy,
    counts: [usize; 2],
}

impl Insert {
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
            self.frame.after(&Affine::translation(shift).after(&scaled))
        })
    }
}

pub fn figure(entity: &EntityType, record: &Record, literals: &Literals) -> Result<Figure, String> {
    let xy = |x, y| [literals.exact(x), literals.exact(y)];
    let point = |point: &::dxf::Point| xy(point.x, point.y);
    let upwards = ::dxf::Vector::z_axis();
    let (contour, normal) = match entity {
        EntityType::Line(line) => (Contour::polyline([point(&line.p1), point(&line.p2)], false), &upwards),
        EntityType::Circle(it) => (circle(&point(&it.center), literals.exact(it.radius)), &it.normal),
        EntityType::Arc(it) => (arc(it, literals), &it.normal),
        EntityType::Ellipse(it) if is_tilted(&it.normal) => (None, &it.normal),
        EntityType::Ellipse(it) => (ellipse(it, literals), &upwards),
        EntityType::Spline(it) => (Some(spline::contour(it, literals)?), &upwards),
        EntityType::LwPolyline(it) => {
            let vertices = it.vertices.iter().map(|vertex| (xy(vertex.x, vertex.y), vertex.bulge));
            (polyline(vertices.collect(), it.flags & CLOSED != 0), &it.extrusion_direction)
        }
        EntityType::Polyline(it) if it.flags & MESH != 0 => return Ok(Figure::Skipped("a mesh".to_owned())),
        EntityType::Polyline(it) => {
            let vertices = it.vertices().filter(|vertex| vertex.flags & SPLINE_FRAME_VERTEX == 0);
            let vertices = vertices.map(|vertex| (point(&vertex.location), vertex.bulge));
            let normal = if it.flags & POLYLINE_IN_SPACE == 0 { &it.normal } else { &upwards };
            (polyline(vertices.collect(), it.flags & CLOSED != 0), normal)
        }
        EntityType::Insert(it) if is_tilted(&it.extrusion_direction) => (None, &it.extrusion_direction),
        EntityType::Insert(it) => {
            let placed = Affine::translation(point(&it.location)).after(&Affine::rotation(it.rotation));
            let count = |count: i16, spacing: f64| if spacing == 0.0 { 1 } else { count.max(1) as usize };
            return Ok(Figure::Insert(Box::new(Insert {
                block: record.name(2).ok_or("it names no block")?,
                frame: seen_from_above(&it.extrusion_direction).after(&placed),
                scale: xy(it.x_scale_factor, it.y_scale_factor),
                spacing: xy(it.column_spacing, it.row_spacing),
                counts: [count(it.column_count, it.column_spacing), count(it.row_count, it.row_spacing)],
            })));
        }
        _ => (None, &upwards),
    };
    Ok(match contour.filter(|contour| !contour.steps.is_empty()) {
        _ if is_tilted(normal) => {
            Figure::Skipped("an entity that is not parallel to the XY plane".to_owned())
        }
        Some(contour) => Figure::Contour(contour.transformed(&seen_from_above(normal))),
        None => Figure::Skipped("a shape without area".to_owned()),
    })
}

/// Exports from solid models leave rounding noise in the normal.
fn is_tilted(normal: &::dxf::Vector) -> bool {
    normal.x.abs().max(normal.y.abs()) > normal.z.abs() * 1e-6
}

/// An entity that faces down has its x axis reversed.
fn seen_from_above(normal: &::dxf::Vector) -> Affine {
    Affine::scaling([if normal.z < 0.0 { -1 } else { 1 }, 1].map(Number::from))
}

fn circle(center: &Xy, radius: Number) -> Option<Contour> {
    (!radius.is_zero()).then(|| Contour::ellipse(center, [radius.abs(), 0.into()], [0.into(), radius.abs()]))
}

fn arc(arc: &Arc, literals: &Literals) -> Option<Contour> {
    let (center, radius) =
        ([arc.center.x, arc.center.y].map(|at| literals.exact(at)), literals.exact(arc.radius));
    let sweep = (arc.end_angle - arc.start_angle).rem_euclid(360.0);
    if arc.start_angle == arc.end_angle || radius.is_zero() {
        return None;
    }
    // A full turn from an odd angle comes out a hair more or less than 360 degrees.
    if sweep == 0.0 || ((arc.end_angle - arc.start_angle).abs() - 360.0).abs() < 1e-9 {
        return circle(&center, radius);
    }
    let end = |degrees: f64| match direction(degrees) {
        unit if degrees % 90.0 == 0.0 => {
            End::Written([0, 1].map(|axis| &center[axis] + &radius * Number::from(unit[axis] as i32)))
        }
        unit => End::Computed(plus(approx(&center), times(unit, arc.radius))),
    };
    let radial = times(direction(arc.start_angle), arc.radius);
    let mut contour = Contour::new(end(arc.start_angle));
    let curve = Curve::Arc { radial, tangent: perpendicular(radial), sweep: sweep.to_radians() };
    contour.push(Some(curve), end(arc.end_angle));
    Some(contour)
}

/// Unlike a circle, an ellipse is in world coordinates. Its normal only says which way it runs.
fn ellipse(ellipse: &Ellipse, literals: &Literals) -> Option<Contour> {
    let center = [ellipse.center.x, ellipse.center.y].map(|at| literals.exact(at));
    let major = [ellipse.major_axis.x, ellipse.major_axis.y].map(|at| literals.exact(at));
    let ratio = literals.exact(ellipse.minor_axis_ratio * if ellipse.normal.z < 0.0 { -1.0 } else { 1.0 });
    let minor = [-(&major[1] * &ratio), &major[0] * &ratio];
    if minor.iter().all(Number::is_zero) {
        return None;
    }
    // A full turn can only be written roughly, often as 6.283185. LibreCAD also writes it as 0 to 0.
    let (from, to) = (ellipse.start_parameter, ellipse.end_parameter);
    if from == to || ((to - from).abs() - TAU).abs() < 1e-4 {
        return Some(Contour::ellipse(&center, major, minor));
    }
    let axes = [approx(&major), approx(&minor)];
    let end = |angle: f64| {
        End::Computed(plus(
            approx(&center),
            plus(times(axes[0], libm::cos(angle)), times(axes[1], libm::sin(angle))),
        ))
    };
    let mut contour = Contour::new(end(from));
    contour.push(Some(Curve::arc(axes, from, (to - from).rem_euclid(TAU))), end(to));
    Some(contour)
}

/// Each vertex comes with the bulge of the edge after it: the tangent of a quarter of its angle.
fn polyline(vertices: Vec<(Xy, f64)>, closed: bool) -> Option<Contour> {
    let first = vertices.first()?;
    let mut contour = Contour { closed, ..Contour::new(End::Written(first.0.clone())) };
    for ((from, bulge), (to, _)) in vertices.iter().zip(vertices[1..].iter().chain(closed.then_some(first))) {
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
