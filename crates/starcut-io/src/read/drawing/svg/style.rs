//! The properties that decide whether and how an element is painted.

use starcut_kernel::Number;
use starcut_polygon::FillRule;

use super::css::{Token, keyword};
use super::element::{Axis, Element};
use super::ink::{Ink, is_zero};
use super::quantity::share;
use super::scene::Shape;
use super::servers::Servers;
use crate::read::drawing::contour::Contour;
use crate::read::drawing::sketch::Paint;

/// The properties that are not applied, each with the value that does nothing, and its warning.
const EFFECTS: [(&str, &str, &str); 10] = [
    ("mask", "none", "the mask of an element"),
    ("filter", "none", "the filter of an element"),
    ("animation", "none", "an animation"),
    ("offset-path", "none", "the motion path of an element"),
    ("perspective", "none", "the perspective of a transform"),
    ("clip", "auto", "the property `clip`"),
    ("zoom", "normal", "the property `zoom`"),
    ("backface-visibility", "visible", "the property `backface-visibility`"),
    ("content-visibility", "visible", "the property `content-visibility`"),
    ("all", "", "the property `all`"),
];

/// The inherited properties. Of each pair, the first is for the fill and the second for the stroke.
#[derive(Clone)]
pub struct Style {
    pub is_hidden: bool,
    inks: [Ink; 2],
    is_clear: [bool; 2],
    /// The inks of the nearest `<use>`.
    context_inks: [Ink; 2],
    is_colour_clear: bool,
    fill_rule: FillRule,
    clip_rule: FillRule,
    stroke_width: Number,
    is_dashed: bool,
    has_marker: [bool; 3],
}

impl Default for Style {
    fn default() -> Self {
        Self {
            is_hidden: false,
            inks: [Ink::Solid, Ink::None],
            is_clear: [false; 2],
            context_inks: [Ink::None; 2],
            is_colour_clear: false,
            fill_rule: FillRule::NonZero,
            clip_rule: FillRule::NonZero,
            stroke_width: 1.into(),
            is_dashed: false,
            has_marker: [false; 3],
        }
    }
}

impl Style {
    /// The style of a child.
    pub fn with(&self, element: &Element, servers: &Servers) -> Self {
        let (declared, initial) = (&element.declared, Self::default());
        let flag = |name, outer, read: &dyn Fn(&[Token]) -> Option<bool>| {
            declared.inherited(name, [outer, false], read)
        };
        let rule = |name, outer| declared.inherited(name, [outer, FillRule::NonZero], fill_rule);
        let inks = [0, 1].map(|side| {
            let otherwise = [self.inks[side], initial.inks[side]];
            declared.inherited(["fill", "stroke"][side], otherwise, |value| self.ink(value, element, servers))
        });
        let widths = [self.stroke_width.clone(), initial.stroke_width];
        Self {
            is_hidden: flag("visibility", self.is_hidden, &|value| match keyword(value)?.as_str() {
                "hidden" | "collapse" => Some(true),
                other => (other == "visible").then_some(false),
            }),
            inks,
            is_clear: [0, 1]
                .map(|side| flag(["fill-opacity", "stroke-opacity"][side], self.is_clear[side], &is_zero)),
            context_inks: if element.tag() == "use" { inks } else { self.context_inks },
            is_colour_clear: flag("color", self.is_colour_clear, &|value| {
                Some(!Ink::of_colour(value)?.shows(self.is_colour_clear))
            }),
            fill_rule: rule("fill-rule", self.fill_rule),
            clip_rule: rule("clip-rule", self.clip_rule),
            stroke_width: declared.inherited("stroke-width", widths, |value| {
                element.user_length(value, Axis::Diagonal).filter(|width| *width >= Number::default())
            }),
            is_dashed: flag("stroke-dasharray", self.is_dashed, &|value| {
                let is_length = |token: &Token| matches!(token, Token::Number(..) | Token::Call(..));
                Some(
                    value
                        .iter()
                        .any(|token| is_length(token) && share(token).is_none_or(|dash| !dash.is_zero())),
                )
            }),
            has_marker: [0, 1, 2].map(|place| {
                let name = ["marker-start", "marker-mid", "marker-end"][place];
                flag(name, self.has_marker[place], &|value| Some(matches!(value, [Token::Url(_)])))
            }),
        }
    }

    pub fn shape(&self, element: &Element, contours: Vec<Contour>) -> Shape {
        let (declared, tag) = (&element.declared, element.tag());
        let shows = |side: usize| self.inks[side].shows(self.is_colour_clear) && !self.is_clear[side];
        let (is_filled, is_stroked) = (shows(0) && tag != "line", shows(1) && !self.stroke_width.is_zero());
        let has_markers = self.has_marker.contains(&true) && !matches!(tag, "rect" | "circle" | "ellipse");
        let lost = [
            (has_markers, "the markers of a path"),
            (is_filled && self.inks[0] == Ink::Pattern, "the pattern of a fill"),
            (is_stroked && !is_filled && self.is_dashed, "the dashes of a stroke"),
        ];
        lost.into_iter().filter(|&(is_lost, _)| is_lost).for_each(|(_, kind)| declared.warn(kind));
        let is_hairline =
            declared.own("vector-effect", keyword).is_some_and(|effect| effect == "non-scaling-stroke");
        let has_width = self.inks[1] != Ink::None && !is_hairline;
        Shape {
            contours,
            paint: match is_filled {
                true => Some(Paint::Filled { rule: self.fill_rule, is_stroked }),
                false => is_stroked.then_some(Paint::Outline),
            },
            clip_rule: self.clip_rule,
            stroke_width: if has_width { self.stroke_width.clone() } else { Number::default() },
        }
    }

    fn ink(&self, value: &[Token], element: &Element, servers: &Servers) -> Option<Ink> {
        match value {
            [word] if word.is("none") => Some(Ink::None),
            [word] if word.is("context-fill") => Some(self.context_inks[0]),
            [word] if word.is("context-stroke") => Some(self.context_inks[1]),
            [Token::Url(link), fallback @ ..] => {
                let Some(id) = link.trim().strip_prefix('#') else {
                    element.declared.warn("a paint in another file");
                    return Some(Ink::Solid);
                };
                servers.ink(id).or_else(|| match fallback {
                    [] => Some(Ink::Clear),
                    [word] if word.is("none") => Some(Ink::Clear),
                    colour => Ink::of_colour(colour),
                })
            }
            colour => Ink::of_colour(colour),
        }
    }
}

pub fn fill_rule(value: &[Token]) -> Option<FillRule> {
    match keyword(value)?.as_str() {
        "evenodd" => Some(FillRule::EvenOdd),
        other => (other == "nonzero").then_some(FillRule::NonZero),
    }
}

/// Whether the element has no `display`, and so is left out with all that it contains.
pub fn is_left_out(element: &Element) -> bool {
    let display = element.declared.own("display", |value| keyword(value.get(..1)?));
    if display.as_deref() == Some("contents") {
        element.declared.warn("the value `display: contents`");
    }
    display.as_deref() == Some("none")
}

/// Names what a renderer would apply to the element, and this reader does not.
pub fn warn_of_effects(element: &Element) {
    for (name, harmless, kind) in EFFECTS {
        let found = element.declared.own(name, |value| Some(!matches!(value, [word] if word.is(harmless))));
        if found == Some(true) || name == "all" && element.declared.in_style(name, &|_| Some(())).is_some() {
            element.declared.warn(kind);
        }
    }
}
