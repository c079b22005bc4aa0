//! The transform of an element, from its attribute and from CSS.

use std::cell::{Cell, LazyCell};

use starcut_kernel::Number;
use svgtypes::{TransformListParser, TransformListToken as Step};

use super::bounds::Bounds;
use super::css::{Token, arguments};
use super::element::Element;
use super::quantity::{degrees, number, share};
use super::scene::{Drawn, Reference};
use crate::read::drawing::affine::{Affine, direction, rounded_ratio};
use crate::read::drawing::literals::Literals;
use crate::words::excerpt;

/// `drawn` is what the element holds, since a transform may refer to its bounding box.
pub fn of(element: &Element, drawn: &Drawn) -> Result<Option<Affine>, String> {
    let declared = &element.declared;
    let frame = LazyCell::new(|| {
        drawn
            .reference_box(declared.own("transform-box", Reference::read).unwrap_or(Reference::View), element)
    });
    let css = Css { element, frame: &|| &*frame, depth_steps: Cell::new(0), is_tilted: Cell::new(false) };

    let list = |value: &[Token]| or_none(value, |value| css.list(value));
    let listed = match declared.in_style("transform", &list) {
        Some(found) => declared.settled("transform", found, &list).flatten(),
        None => {
            let text = declared.attribute("transform").filter(|text| !matches!(*text, "" | "none"));
            text.map(|text| {
                attribute(text).ok_or_else(|| format!("cannot read the transform `{}`", excerpt(text)))
            })
            .transpose()?
        }
    };
    let single = ["translate", "rotate", "scale"]
        .map(|name| declared.own(name, |value| or_none(value, |value| css.property(name, value))).flatten());
    let Some(map) = single.into_iter().chain([listed]).flatten().reduce(|outer, inner| outer.after(&inner))
    else {
        return Ok(None);
    };

    let from_corner = declared.own("transform-origin", |value| {
        let (place, depth) = value.split_at(value.len().min(2));
        depth.iter().try_for_each(|depth| css.depth(depth))?;
        element.place(place, &frame.size())
    });
    if css.is_tilted.get() && css.depth_steps.get() > 1 {
        declared.warn("the depth of a transform in three dimensions");
    }
    if from_corner.is_none() && declared.own("transform-box", Reference::read).is_none() {
        return Ok(Some(map));
    }
    let from_corner = from_corner.unwrap_or_default();
    let origin = [0, 1].map(|axis| &frame.low[axis] + &from_corner[axis]);
    let back = Affine::translation(origin.clone().map(|value| -value));
    Ok(Some(Affine::translation(origin).after(&map).after(&back)))
}

fn or_none(value: &[Token], read: impl Fn(&[Token]) -> Option<Affine>) -> Option<Option<Affine>> {
    if matches!(value, [word] if word.is("none")) { Some(None) } else { read(value).map(Some) }
}

fn attribute(text: &str) -> Option<Affine> {
    // People write the units of CSS here too.
    let text = text.replace("px", "").replace("deg", "");
    let literals = Literals::scan(&text);
    let exact = |value| literals.exact(value);
    TransformListParser::from(text.as_str()).try_fold(Affine::identity(), |outer, step| {
        let inner = match step.ok()? {
            Step::Matrix { a, b, c, d, e, f } => Affine([a, b, c, d, e, f].map(exact)),
            Step::Translate { tx, ty } => Affine::translation([tx, ty].map(exact)),
            Step::Scale { sx, sy } => Affine::scaling([sx, sy].map(exact)),
            Step::Rotate { angle } => Affine::rotation(angle),
            Step::SkewX { angle } => Affine::skewing(angle, 0.0),
            Step::SkewY { angle } => Affine::skewing(0.0, angle),
        };
        Some(outer.after(&inner))
    })
}

/// Reads the transforms of CSS. Each is seen from the front, which is right unless one tilts the
/// plane and another also uses depth.
struct Css<'e> {
    element: &'e Element<'e>,
    frame: &'e dyn Fn() -> &'e Bounds,
    depth_steps: Cell<usize>,
    is_tilted: Cell<bool>,
}

impl Css<'_> {
    fn list(&self, value: &[Token]) -> Option<Affine> {
        value.first()?;
        value.iter().try_fold(Affine::identity(), |outer, token| {
            let Token::Call(name, inner) = token else { return None };
            let values = arguments(inner).into_iter().map(|value| value.first().filter(|_| value.len() == 1));
            Some(outer.after(&self.function(name, &values.collect::<Option<Vec<_>>>()?)?))
        })
    }

    /// A value of `translate`, `rotate` or `scale`.
    fn property(&self, name: &str, value: &[Token]) -> Option<Affine> {
        let mut values: Vec<&Token> = value.iter().collect();
        // The angle may also stand before the axis.
        if name == "rotate" && number(values.first()?).is_none() && degrees(values[0]).is_some() {
            values.rotate_left(1);
        }
        match &values[..] {
            [Token::Word(axis), angle] if name == "rotate" => {
                self.function(&format!("rotate{}", axis.to_ascii_lowercase()), &[angle])
            }
            [_, _, _, ..] => self.function(&format!("{name}3d"), &values),
            _ => self.function(name, &values),
        }
    }

    fn function(&self, name: &str, values: &[&Token]) -> Option<Affine> {
        let length =
            |axis: usize, token| self.element.css_length(token, &|| (self.frame)().size()[axis].clone());
        let numbers = || values.iter().map(|token| number(token)).collect::<Option<Vec<_>>>();
        Some(match (name, values) {
            ("matrix", _) => Affine(numbers()?.try_into().ok()?),
            ("matrix3d", _) => self.matrix(numbers()?.try_into().ok()?),
            ("translate" | "translatex", [x]) => Affine::translation([length(0, x)?, 0.into()]),
            ("translatey", [y]) => Affine::translation([0.into(), length(1, y)?]),
            ("translate", [x, y]) => Affine::translation([length(0, x)?, length(1, y)?]),
            ("translatez", [z]) => self.depth(z).map(|()| Affine::identity())?,
            ("translate3d", [x, y, z]) => self.depth(z).and_then(|()| self.function("translate", &[x, y]))?,
            ("scale", [both]) => Affine::scaling([share(both)?, share(both)?]),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => Affine::scaling([share(x)?, share(y)?]),
            ("scalex", [x]) => Affine::scaling([share(x)?, 1.into()]),
            ("scaley", [y]) => Affine::scaling([1.into(), share(y)?]),
            ("scalez", [z]) => share(z).map(|_| Affine::identity())?,
            ("rotate" | "rotatez", [angle]) => Affine::rotation(degrees(angle)?),
            ("rotatex", [angle]) => self.rotation([1.0, 0.0, 0.0], degrees(angle)?),
            ("rotatey", [angle]) => self.rotation([0.0, 1.0, 0.0], degrees(angle)?),
            ("rotate3d", [x, y, z, angle]) => {
                self.rotation([number(x)?, number(y)?, number(z)?].map(|part| part.to_f64()), degrees(angle)?)
            }
            ("skew" | "skewx", [x]) => Affine::skewing(degrees(x)?, 0.0),
            ("skewy", [y]) => Affine::skewing(0.0, degrees(y)?),
            ("skew", [x, y]) => Affine::skewing(degrees(x)?, degrees(y)?),
            ("perspective", [_]) => {
                self.element.declared.warn("the perspective of a transform");
                Affine::identity()
            }
            _ => return None,
        })
    }

    fn depth(&self, token: &Token) -> Option<()> {
        let depth = self.element.css_length(token, &Number::default)?;
        self.depth_steps.update(|steps| steps + usize::from(!depth.is_zero()));
        Some(())
    }

    fn tilt(&self) {
        self.is_tilted.set(true);
        self.depth_steps.update(|steps| steps + 1);
    }

    fn rotation(&self, axis: [f64; 3], degrees: f64) -> Affine {
        let length = libm::hypot(libm::hypot(axis[0], axis[1]), axis[2]);
        if !length.is_normal() {
            return Affine::identity();
        }
        let ([x, y, z], [cos, sin]) = (axis.map(|part| part / length), direction(degrees));
        if sin != 0.0 && (x != 0.0 || y != 0.0) {
            self.tilt();
        }
        let rest = 1.0 - cos;
        let across = x * y * rest;
        Affine(
            [cos + x * x * rest, across + z * sin, across - z * sin, cos + y * y * rest, 0.0, 0.0]
                .map(rounded_ratio),
        )
    }

    fn matrix(&self, columns: [Number; 16]) -> Affine {
        let is_any = |places: &[usize]| places.iter().any(|&place| !columns[place].is_zero());
        if is_any(&[3, 7, 11]) || columns[15] != Number::from(1) {
            self.element.declared.warn("the perspective of a transform");
        }
        if is_any(&[2, 6, 8, 9, 14]) {
            self.tilt();
        }
        Affine([0, 1, 4, 5, 12, 13].map(|place| columns[place].clone()))
    }
}
