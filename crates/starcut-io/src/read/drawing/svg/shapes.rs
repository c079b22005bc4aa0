//! The contours of the elements that have a shape.

use starcut_kernel::Number;

use super::attributes::numbers;
use super::css::Token;
use super::element::{Axis, Element};
use super::path;
use crate::read::drawing::affine::Xy;
use crate::read::drawing::contour::{Contour, End, approx};
use crate::read::drawing::curve::Curve;

pub fn contours(element: &Element) -> Result<Vec<Contour>, String> {
    let node = element.declared.node;
    let contour = match element.tag() {
        "path" => return path::contours(&path_data(element)),
        "rect" => {
            let size = [element.length("width", Axis::X)?, element.length("height", Axis::Y)?];
            rectangle(element.position(["x", "y"])?, size.map(Option::unwrap_or_default), radii(element)?)
        }
        "circle" => {
            let radius = element.length("r", Axis::Diagonal)?.unwrap_or_default();
            ellipse(element.position(["cx", "cy"])?, [radius.clone(), radius])
        }
        "ellipse" => ellipse(element.position(["cx", "cy"])?, radii(element)?),
        "line" => {
            Contour::polyline([element.position(["x1", "y1"])?, element.position(["x2", "y2"])?], false)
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

fn path_data(element: &Element) -> String {
    let read = |value: &[Token]| match value {
        [word] if word.is("none") => Some(String::new()),
        [Token::Call(name, inner)] if *name == "path" => match &inner[..] {
            [Token::Text(data)] => Some(data.to_string()),
            _ => None,
        },
        _ => None,
    };
    match element.declared.in_style("d", &read) {
        Some(found) => element.declared.settled("d", found, &read).unwrap_or_default(),
        None => element.declared.attribute("d").unwrap_or("").to_owned(),
    }
}

/// A radius that is left out equals the other.
fn radii(element: &Element) -> Result<Xy, String> {
    let (x, y) = (element.length("rx", Axis::X)?, element.length("ry", Axis::Y)?);
    Ok([x.clone().or(y.clone()), y.or(x)].map(Option::unwrap_or_default))
}

pub fn ellipse(center: Xy, [x, y]: Xy) -> Option<Contour> {
    (!x.is_zero() && !y.is_zero()).then(|| Contour::ellipse(&center, [x, 0.into()], [0.into(), y]))
}

pub fn rectangle([left, top]: Xy, [width, height]: Xy, [rx, ry]: Xy) -> Option<Contour> {
    if width.is_zero() || height.is_zero() {
        return None;
    }
    let (right, bottom) = (&left + &width, &top + &height);
    if rx.is_zero() || ry.is_zero() {
        let corners = [[&left, &top], [&right, &top], [&right, &bottom], [&left, &bottom]];
        return Contour::polyline(corners.map(|corner| corner.map(Number::clone)), true);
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
    Some(contour)
}
