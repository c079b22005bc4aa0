//! Path data, with relative commands added up exactly.

use std::f64::consts::TAU;

use svgtypes::{PathParser, PathSegment};

use crate::read::drawing::affine::{Xy, direction};
use crate::read::drawing::contour::{Contour, End, approx, offset};
use crate::read::drawing::curve::{Control, Curve};
use crate::read::drawing::limits::MAX_POINTS;
use crate::read::drawing::literals::Literals;
use crate::vector::{Vector, dot, length, minus, perpendicular, times};

pub fn contours(data: &str) -> Result<Vec<Contour>, String> {
    let mut pen =
        Pen { literals: Literals::scan(data), contours: Vec::new(), at: Xy::default(), mirrored: None };
    for (index, segment) in PathParser::from(if data == "none" { "" } else { data }).enumerate() {
        if index > MAX_POINTS {
            return Err(format!("the path has more than {MAX_POINTS} points"));
        }
        let broken = |error| format!("the path data is broken in segment {}: {error}", index + 1);
        pen.draw(segment.map_err(broken)?);
    }
    Ok(pen.contours)
}

struct Pen {
    literals: Literals,
    contours: Vec<Contour>,
    at: Xy,
    /// After a Bézier curve, its degree and the offset of the control point that continues it smoothly.
    mirrored: Option<(usize, Vector)>,
}

impl Pen {
    fn draw(&mut self, segment: PathSegment) {
        let mirrored = self.mirrored.take();
        let smooth =
            |degree| mirrored.filter(|&(known, _)| known == degree).map_or([0.0; 2], |(_, offset)| offset);
        let is_absolute = segment.is_abs();
        let coordinate = |axis: usize, value| match self.literals.exact(value) {
            value if is_absolute => value,
            value => value + &self.at[axis],
        };
        let point = |x, y| [coordinate(0, x), coordinate(1, y)];
        let control = |x, y| if is_absolute { minus([x, y], approx(&self.at)) } else { [x, y] };
        match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.at = point(x, y);
                self.contours.push(Contour::new(End::Written(self.at.clone())));
            }
            PathSegment::LineTo { x, y, .. } => self.step(None, point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => {
                self.step(None, [coordinate(0, x), self.at[1].clone()])
            }
            PathSegment::VerticalLineTo { y, .. } => self.step(None, [self.at[0].clone(), coordinate(1, y)]),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                self.bezier(&[control(x1, y1), control(x2, y2)], point(x, y));
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                self.bezier(&[smooth(3), control(x2, y2)], point(x, y))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => self.bezier(&[control(x1, y1)], point(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => self.bezier(&[smooth(2)], point(x, y)),
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
                let to = point(x, y);
                let radii = [rx.abs(), ry.abs()];
                self.step(arc(offset(&self.at, &to), radii, x_axis_rotation, large_arc, sweep), to);
            }
            PathSegment::ClosePath { .. } => {
                if let Some(Contour { start: End::Written(start), closed, .. }) = self.contours.last_mut() {
                    (self.at, *closed) = (start.clone(), true);
                }
            }
        }
    }

    fn bezier(&mut self, inner: &[Vector], to: Xy) {
        let end = offset(&self.at, &to);
        self.mirrored = inner.last().map(|&last| (inner.len() + 1, minus(end, last)));
        let controls = [[0.0; 2]].iter().chain(inner).chain([&end]).copied().map(Control::plain);
        self.step(Some(Curve::Bezier(controls.collect())), to);
    }

    fn step(&mut self, curve: Option<Curve>, to: Xy) {
        if self.contours.last().is_none_or(|contour| contour.closed) {
            self.contours.push(Contour::new(End::Written(self.at.clone())));
        }
        if let Some(contour) = self.contours.last_mut() {
            contour.push(curve, End::Written(to.clone()));
        }
        self.at = to;
    }
}

/// The arc over `chord`, or `None` where SVG draws a line instead.
fn arc(chord: Vector, [rx, ry]: Vector, rotation: f64, is_large: bool, is_positive: bool) -> Option<Curve> {
    let axis = direction(rotation);
    // Half of the chord, in the coordinates where the ellipse is the unit circle.
    let half = [dot(chord, axis) / rx / 2.0, dot(chord, perpendicular(axis)) / ry / 2.0];
    if !length(half).is_normal() {
        return None;
    }
    let growth = length(half).max(1.0);
    let short_way = 2.0 * libm::asin(length(half).min(1.0));
    let sweep = if is_large { TAU - short_way } else { short_way } * if is_positive { 1.0 } else { -1.0 };
    // The chord is parallel to the tangent at the middle of the arc.
    let [x, y] = times(perpendicular(half), -sweep.signum());
    let axes = [times(axis, rx * growth), times(perpendicular(axis), ry * growth)];
    Some(Curve::arc(axes, libm::atan2(y, x) - sweep / 2.0, sweep))
}
