//! The contours of the elements that have a shape.

use starcut_kernel::Number;

use super::attributes::{Attributes, Axis, numbers};
use super::path;
use crate::read::drawing::affine::Xy;
use crate::read::drawing::contour::{Contour, End, approx};
use crate::read::drawing::curve::Curve;

pub fn contours(attributes: &Attributes) -> Result<Vec<Contour>, String> {
    let node = attributes.node;
    let contour = match node.tag_name().name() {
        "path" => return path::contours(node.attribute("d").unwrap_or("")),
        "rect" => rectangle(attributes)?,
        "circle" => {
            let radius = attributes.size("r", Axis::Diagonal)?.unwrap_or_default();
            ellipse(attributes.position(["cx", "cy"])?, [radius.clone(), radius])
        }
        "ellipse" => ellipse(attributes.position(["cx", "cy"])?, radii(attributes)?),
        "line" => {
            Contour::polyline([attributes.position(["x1", "y1"])?, attributes.position(["x2", "y2"])?], false)
        }
        other => {
            let values =
                numbers(node.attribute("points").unwrap_or("")).ok_or("points must be a list of numbers")?;
            let (corners, []) = values.as_chunks() else {
                return Err("points has an x without a y".to_owned());
            };
            Contour::polyline(corners.iter().cloned(), other == "polygon")
        }
    };
    Ok(contour.into_iter().collect())
}

/// A radius that is left out equals the other.
fn radii(attributes: &Attributes) -> Result<Xy, String> {
    let (x, y) = (attributes.size("rx", Axis::X)?, attributes.size("ry", Axis::Y)?);
    Ok([x.clone().or(y.clone()), y.or(x)].map(Option::unwrap_or_default))
}

fn ellipse(center: Xy, [x, y]: Xy) -> Option<Contour> {
    (!x.is_zero() && !y.is_zero()).then(|| Contour::ellipse(&center, [x, 0.into()], [0.into(), y]))
}

fn rectangle(attributes: &Attributes) -> Result<Option<Contour>, String> {
    let [left, top] = attributes.position(["x", "y"])?;
    let width = attributes.size("width", Axis::X)?.unwrap_or_default();
    let height = attributes.size("height", Axis::Y)?.unwrap_or_default();
    if width.is_zero() || height.is_zero() {
        return Ok(None);
    }
    let (right, bottom) = (&left + &width, &top + &height);
    let [rx, ry] = radii(attributes)?;
    if rx.is_zero() || ry.is_zero() {
        let corners = [[&left, &top], [&right, &top], [&right, &bottom], [&left, &bottom]];
        return Ok(Contour::polyline(corners.map(|corner| corner.map(Number::clone)), true));
    }
    let radii = [rx.min(width / Number::from(2)), ry.min(height / Number::from(2))];
    let ([rx, ry], [x, y]) = (&radii, approx(&radii));
    let corners = [
        ([&right - rx, top.clone()], Curve::quarter([0.0, -y], [x, 0.0]), [right.clone(), &top + ry]),
        ([right.clone(), &bottom - ry], Curve::quarter([x, 0.0], [0.0, y]), [&right - rx, bottom.clone()]),
        ([&left + rx, bottom.clone()], Curve::quarter([0.0, y], [-x, 0.0]), [left.clone(), &bottom - ry]),
        ([left.clone(), &top + ry], Curve::quarter([-x, 0.0], [0.0, -y]), [&left + rx, top.clone()]),
    ];
    let mut contour = Contour { closed: true, ..Contour::new(End::Written([&left + rx, top])) };
    for (from, curve, to) in corners {
        contour.push(None, End::Written(from));
        contour.push(Some(curve), End::Written(to));
    }
    Ok(Some(contour))
}
