//! The `transform` of an element, as an attribute or in CSS.

use svgtypes::{TransformListParser, TransformListToken as Token, TransformOrigin};

use super::attributes::{Axis, user_units};
use super::style::Declarations;
use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::literals::Literals;
use crate::words::excerpt;

pub fn of(declared: &Declarations, viewport: &Xy) -> Result<Option<Affine>, String> {
    let Some(text) = declared.get("transform").filter(|text| !matches!(*text, "" | "none")) else {
        return Ok(None);
    };
    let map = parse(text).ok_or_else(|| format!("cannot read the transform `{}`", excerpt(text)))?;
    if declared.get("transform-box").is_some_and(|reference| reference != "view-box") {
        return Err("a transform with `transform-box` is not supported".to_owned());
    }
    let origin = declared.get("transform-origin").and_then(|text| Some((text, text.parse().ok()?)));
    let Some((text, TransformOrigin { x_offset, y_offset, .. })) = origin else { return Ok(Some(map)) };
    let origin = [(x_offset, Axis::X), (y_offset, Axis::Y)]
        .map(|(length, axis)| user_units(length, &Literals::scan(text), axis, viewport));
    let back = Affine::translation(origin.clone().map(|value| -value));
    Ok(Some(Affine::translation(origin).after(&map).after(&back)))
}

fn parse(text: &str) -> Option<Affine> {
    // CSS writes the units that the attribute leaves out.
    let text = text.replace("px", "").replace("deg", "");
    let literals = Literals::scan(&text);
    let exact = |value| literals.exact(value);
    TransformListParser::from(text.as_str()).try_fold(Affine::identity(), |outer, token| {
        let inner = match token.ok()? {
            Token::Matrix { a, b, c, d, e, f } => Affine([a, b, c, d, e, f].map(exact)),
            Token::Translate { tx, ty } => Affine::translation([tx, ty].map(exact)),
            Token::Scale { sx, sy } => Affine::scaling([sx, sy].map(exact)),
            Token::Rotate { angle } => Affine::rotation(angle),
            Token::SkewX { angle } => Affine::skewing(angle, 0.0),
            Token::SkewY { angle } => Affine::skewing(0.0, angle),
        };
        Some(outer.after(&inner))
    })
}
