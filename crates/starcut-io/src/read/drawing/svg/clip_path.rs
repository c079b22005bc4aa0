//! The values of `clip-path`: a link, or a shape that CSS itself describes.

use starcut_kernel::Number;
use starcut_polygon::FillRule;

use super::bounds::Bounds;
use super::css::{Token, arguments};
use super::element::{Axis, Element};
use super::path;
use super::quantity::ratio;
use super::scene::{Drawn, Reference};
use super::shapes::{ellipse, rectangle};
use super::style::fill_rule;
use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::contour::Contour;

pub enum ClipPath<'a> {
    Link(String),
    Shape(Drawn<'a>),
}

impl<'a> ClipPath<'a> {
    /// The clip that `element` asks for, to cut `drawn` with.
    pub fn of(element: &Element<'a>, drawn: &Drawn) -> Option<Self> {
        let read = |value: &[Token]| {
            let (function, reference) = match value {
                [word] if word.is("none") => return Some(None),
                [Token::Url(link)] => return Some(Some(Self::Link(link.to_string()))),
                [Token::Call(name, inner)] => (Some((name, inner)), Reference::Stroke),
                [Token::Call(name, inner), word] | [word, Token::Call(name, inner)] => {
                    (Some((name, inner)), Reference::read(std::slice::from_ref(word))?)
                }
                _ => (None, Reference::read(value)?),
            };
            let frame = drawn.reference_box(reference, element);
            let (contours, rule) = match function {
                Some((name, inner)) => Basic { element, size: frame.size() }.shape(name, inner)?,
                None => {
                    (Vec::from_iter(rectangle(Xy::default(), frame.size(), Xy::default())), FillRule::NonZero)
                }
            };
            let shape = Drawn::region(element.declared.node, contours, rule);
            Some(Some(Self::Shape(shape.moved(Some(Affine::translation(frame.low))))))
        };
        element.declared.own("clip-path", read).flatten()
    }
}

/// Reads basic shapes, in a box of this size at the origin.
struct Basic<'e, 'a> {
    element: &'e Element<'a>,
    size: Xy,
}

impl Basic<'_, '_> {
    fn shape(&self, name: &str, inner: &[Token]) -> Option<(Vec<Contour>, FillRule)> {
        let parts = arguments(inner);
        let (rule, parts) =
            fill_rule(parts[0]).map_or((FillRule::NonZero, &parts[..]), |rule| (rule, &parts[1..]));
        let contour = match (name, parts) {
            ("path", [[Token::Text(data)]]) => return Some((path::contours(data).ok()?, rule)),
            ("polygon", _) => {
                Contour::polyline(parts.iter().map(|pair| self.pair(pair)).collect::<Option<Vec<_>>>()?, true)
            }
            ("circle" | "ellipse", [all]) => {
                let (center, radii) = self.center_and_radii(name == "circle", all)?;
                ellipse(center, radii)
            }
            ("inset" | "rect" | "xywh", [all]) => {
                let (sides, rounding) = around_word(all, "round");
                let bounds = self.sides(name, sides)?;
                let size = bounds.size().map(|side| side.max(Number::default()));
                let radii =
                    rounding.map_or(Some(Xy::default()), |rounding| self.rounding(rounding, &size))?;
                rectangle(bounds.low, size, radii)
            }
            _ => return None,
        };
        Some((Vec::from_iter(contour), rule))
    }

    fn length(&self, token: &Token, axis: Axis) -> Option<Number> {
        self.element.css_length(token, &|| axis.of(&self.size))
    }

    fn pair(&self, tokens: &[Token]) -> Option<Xy> {
        let [x, y] = tokens else { return None };
        Some([self.length(x, Axis::X)?, self.length(y, Axis::Y)?])
    }

    fn center_and_radii(&self, is_circle: bool, tokens: &[Token]) -> Option<(Xy, Xy)> {
        let (radii, place) = around_word(tokens, "at");
        let closest = Token::Word("closest-side".into());
        let center = self.element.place(place.unwrap_or(&[Token::Word("center".into())]), &self.size)?;
        let radius = |token: &Token, axes: &[usize], measure| {
            let sides =
                axes.iter().flat_map(|&axis| [center[axis].abs(), (&self.size[axis] - &center[axis]).abs()]);
            match token {
                _ if token.is("closest-side") => sides.min(),
                _ if token.is("farthest-side") => sides.max(),
                _ => self.length(token, measure).filter(|radius| *radius >= Number::default()),
            }
        };
        let [x, y] = [0, 1].map(|axis| radii.get(axis).unwrap_or(&closest));
        let radii = match (is_circle, radii.len()) {
            (true, 0 | 1) => radius(x, &[0, 1], Axis::Diagonal).map(|radius| [radius.clone(), radius])?,
            (false, 0 | 2) => [radius(x, &[0], Axis::X)?, radius(y, &[1], Axis::Y)?],
            _ => return None,
        };
        Some((center, radii))
    }

    fn sides(&self, name: &str, tokens: &[Token]) -> Option<Bounds> {
        let [width, height] = self.size.clone();
        let [top, right, bottom, left] = match (name, tokens) {
            ("xywh", [_, _, _, _]) => {
                return Some(Bounds::new(self.pair(&tokens[..2])?, self.pair(&tokens[2..])?));
            }
            ("inset", [all]) => [all; 4],
            ("inset", [y, x]) => [y, x, y, x],
            ("inset", [top, x, bottom]) => [top, x, bottom, x],
            (_, [top, right, bottom, left]) => [top, right, bottom, left],
            _ => return None,
        };
        let side = |token: &Token, axis, edge: &Number| match name == "rect" && token.is("auto") {
            true => Some(edge.clone()),
            false => self.length(token, axis),
        };
        let low = [side(left, Axis::X, &0.into())?, side(top, Axis::Y, &0.into())?];
        let [x, y] = [side(right, Axis::X, &width)?, side(bottom, Axis::Y, &height)?];
        Some(Bounds { low, high: if name == "rect" { [x, y] } else { [width - x, height - y] } })
    }

    /// The radii, if all corners have the same. Those that are too large shrink in proportion.
    fn rounding(&self, tokens: &[Token], size: &Xy) -> Option<Xy> {
        let ([x @ y] | [x, Token::Mark('/'), y]) = tokens else { return None };
        let radii = [self.length(x, Axis::X)?, self.length(y, Axis::Y)?];
        if radii.iter().any(|radius| *radius <= Number::default()) {
            return Some(Xy::default());
        }
        let room =
            (0..2).map(|axis| &size[axis] * ratio(1, 2) / &radii[axis]).fold(Number::from(1), Ord::min);
        Some(radii.map(|radius| radius * &room))
    }
}

/// What stands before a word, and what after it if it is there.
fn around_word<'t, 'a>(tokens: &'t [Token<'a>], word: &str) -> (&'t [Token<'a>], Option<&'t [Token<'a>]>) {
    let place = tokens.iter().position(|token| token.is(word));
    place.map_or((tokens, None), |place| (&tokens[..place], Some(&tokens[place + 1..])))
}
