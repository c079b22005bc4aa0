//! Circles, arcs, ellipses and polylines with bulges.

use std::f64::consts::TAU;

use starcut_kernel::{Number, edges};

use super::numbers::Numbers;
use crate::read::drawing::affine::{Xy, direction};
use crate::read::drawing::contour::{Contour, End, approx, offset};
use crate::read::drawing::curve::Curve;
use crate::vector::{minus, perpendicular, plus, times};

pub fn circle(center: &Xy, radius: Number) -> Option<Contour> {
    (!radius.is_zero()).then(|| Contour::ellipse(center, [radius.abs(), 0.into()], [0.into(), radius.abs()]))
}

pub fn arc(arc: Numbers) -> Option<Contour> {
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
pub fn ellipse(ellipse: Numbers, faces_down: bool) -> Option<Contour> {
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
pub fn polyline<'a>(closed: bool, vertices: impl Iterator<Item = Numbers<'a>>) -> Option<Contour> {
    let vertices: Vec<_> = vertices.map(|vertex| (vertex.point(10), vertex.get(42, 0.0))).collect();
    let first = vertices.first()?;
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
