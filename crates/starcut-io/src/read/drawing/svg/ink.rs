//! Whether a colour shows.

use starcut_kernel::Number;

use super::css::{Token, arguments, keyword};
use super::quantity::share;

/// What a fill or a stroke is painted with.
#[derive(Clone, Copy, PartialEq)]
pub enum Ink {
    None,
    Clear,
    Solid,
    Pattern,
    /// The `color` of the element that is painted.
    Current,
}

impl Ink {
    pub fn of_colour(value: &[Token]) -> Option<Self> {
        let is_clear = match value {
            // A colour profile may follow.
            [colour, Token::Call(name, _)] if *name == "icc-color" => {
                return Self::of_colour(std::slice::from_ref(colour));
            }
            [Token::Hash(digits)] => cssparser::color::parse_hash_color(digits.as_bytes()).ok()?.3 == 0.0,
            [Token::Word(_)] => match keyword(value)?.as_str() {
                "currentcolor" => return Some(Self::Current),
                "transparent" => true,
                "canvas" | "canvastext" | "window" | "windowtext" | "buttonface" | "buttontext"
                | "graytext" | "highlight" | "highlighttext" | "linktext" | "accentcolor" => false,
                name => cssparser::color::parse_named_color(name).map(|_| false).ok()?,
            },
            [Token::Call(name, inner)] => match (&**name, &arguments(inner)[..]) {
                ("light-dark", [light, _]) => return Self::of_colour(light),
                ("rgb" | "rgba" | "hsl" | "hsla", [_, _, _]) => false,
                ("rgb" | "rgba" | "hsl" | "hsla", [_, _, _, alpha]) => is_zero(alpha)?,
                (
                    "rgb" | "rgba" | "hsl" | "hsla" | "hwb" | "lab" | "lch" | "oklab" | "oklch" | "color",
                    [all],
                ) => match all {
                    [.., Token::Mark('/'), alpha] => {
                        alpha.is("none") || is_zero(std::slice::from_ref(alpha))?
                    }
                    _ => false,
                },
                _ => return None,
            },
            _ => return None,
        };
        Some(if is_clear { Self::Clear } else { Self::Solid })
    }

    pub fn shows(self, is_colour_clear: bool) -> bool {
        matches!(self, Self::Solid | Self::Pattern) || self == Self::Current && !is_colour_clear
    }
}

/// Whether an opacity lets nothing show.
pub fn is_zero(value: &[Token]) -> Option<bool> {
    let [token] = value else { return None };
    Some(share(token)? <= Number::default())
}
