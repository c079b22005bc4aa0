//! An element in its place, which gives its lengths their meaning.

use std::rc::Rc;

use roxmltree::Node;
use starcut_kernel::Number;

use super::css::{Declared, StyleSheet, Token, keyword};
use super::quantity::{quantity, ratio};
use crate::read::drawing::affine::{Xy, bounded};
use crate::read::drawing::contour::approx;
use crate::read::drawing::literals::decimal;
use crate::vector::dot;
use crate::words::excerpt;

const DEFAULT_FONT_SIZE: i32 = 16;

/// Which measure of a box a percentage refers to.
#[derive(Clone, Copy)]
pub enum Axis {
    X,
    Y,
    Diagonal,
}

impl Axis {
    pub fn of(self, size: &Xy) -> Number {
        match self {
            Self::X => size[0].clone(),
            Self::Y => size[1].clone(),
            Self::Diagonal => decimal((dot(approx(size), approx(size)) / 2.0).sqrt()),
        }
    }
}

/// What percentages refer to.
#[derive(Clone, Default)]
pub struct Viewport {
    pub size: Xy,
    /// Whether a browser would take the size of its window instead.
    pub is_guessed: bool,
}

#[derive(Clone)]
pub struct Element<'a> {
    pub declared: Rc<Declared<'a>>,
    pub viewport: Viewport,
    /// The size of the root in pixels, which stands in for that of the window.
    pub window: Rc<Xy>,
    font_size: Number,
    root_font_size: Number,
}

impl<'a> Element<'a> {
    pub fn new(node: Node<'a, 'a>, sheet: &StyleSheet<'a>, parent: Option<&Self>) -> Self {
        let declared = Rc::new(Declared::new(node, sheet, parent.map(|parent| parent.declared.clone())));
        let mut element = match parent {
            Some(parent) => Self { declared, ..parent.clone() },
            None => Self {
                declared,
                viewport: Viewport::default(),
                window: Rc::default(),
                font_size: DEFAULT_FONT_SIZE.into(),
                root_font_size: DEFAULT_FONT_SIZE.into(),
            },
        };
        let otherwise = [element.font_size.clone(), DEFAULT_FONT_SIZE.into()];
        element.font_size = element.declared.inherited("font-size", otherwise, |value| element.font(value));
        if parent.is_none() {
            element.root_font_size = element.font_size.clone();
        }
        element
    }

    pub fn tag(&self) -> &'a str {
        self.declared.node.tag_name().name()
    }

    /// A length in user units, with percentages of `whole`. Outside the properties that began as
    /// attributes, only zero may lack a unit.
    pub fn css_length(&self, token: &Token, whole: &dyn Fn() -> Number) -> Option<Number> {
        let (length, has_unit) = quantity(token, &|unit| self.unit(unit, whole))?;
        (has_unit || length.is_zero()).then_some(length)
    }

    /// A length in user units, with percentages of the viewport.
    pub fn user_length(&self, value: &[Token], axis: Axis) -> Option<Number> {
        let [token] = value else { return None };
        quantity(token, &|unit| self.unit(unit, &|| self.whole(axis))).map(|(length, _)| length)
    }

    /// What 100% of the viewport is.
    pub fn whole(&self, axis: Axis) -> Number {
        if self.viewport.is_guessed {
            self.declared.warn("the size of the window, for which a guess stands in");
        }
        axis.of(&self.viewport.size)
    }

    /// An attribute in user units, or the property that overrides it. `None` if it is left out.
    pub fn length(&self, name: &str, axis: Axis) -> Result<Option<Number>, String> {
        let read = |value: &[Token]| match value {
            [word] if word.is("auto") => Some(None),
            _ => self.user_length(value, axis).map(Some),
        };
        let is_size = matches!(name, "width" | "height" | "r" | "rx" | "ry");
        let in_style = |value: &[Token]| {
            read(value)
                .filter(|length| !is_size || length.as_ref().is_none_or(|size| *size >= Number::default()))
        };
        let is_property = match self.tag() {
            "rect" | "circle" | "ellipse" => true,
            "use" => !is_size,
            "svg" => is_size && self.declared.node.parent_element().is_none(),
            _ => false,
        };
        let found = match self.declared.in_style(name, &in_style) {
            Some(found) if is_property => found,
            overridden => {
                if overridden.is_some() {
                    self.declared.warn(&format!("the `{name}` in the style of a <{}>", self.tag()));
                }
                let found = self.declared.in_attribute(name, &read);
                found.map_err(|text| format!("{name}=\"{}\" is not a length", excerpt(text)))?
            }
        };
        match self.declared.settled(name, found, &read).flatten() {
            Some(size) if is_size && size < Number::default() => Err(format!("{name} is negative")),
            length => Ok(length),
        }
    }

    pub fn position(&self, [x, y]: [&str; 2]) -> Result<Xy, String> {
        Ok([self.length(x, Axis::X)?.unwrap_or_default(), self.length(y, Axis::Y)?.unwrap_or_default()])
    }

    /// A place such as `left 20%`, from the corner of a box of this size.
    pub fn place(&self, value: &[Token], size: &Xy) -> Option<Xy> {
        let center = Token::Word("center".into());
        let mut pair = match value {
            [one] => [one, &center],
            [one, other] => [one, other],
            _ => return None,
        };
        if pair[0].is("top") || pair[0].is("bottom") || pair[1].is("left") || pair[1].is("right") {
            pair.reverse();
        }
        let along = |axis: usize, words: [&str; 3]| match words.iter().position(|word| pair[axis].is(word)) {
            Some(halves) => Some(&size[axis] * ratio(halves as i32, 2)),
            None => self.css_length(pair[axis], &|| size[axis].clone()),
        };
        Some([along(0, ["left", "center", "right"])?, along(1, ["top", "center", "bottom"])?])
    }

    fn unit(&self, unit: &str, whole: &dyn Fn() -> Number) -> Option<Number> {
        let guessed = |size: Number| {
            self.declared.warn(&format!("the true size of the unit `{unit}`, for which a guess stands in"));
            size
        };
        let [width, height] = &*self.window;
        Some(match unit {
            "px" => 1.into(),
            "in" => 96.into(),
            "cm" => ratio(9600, 254),
            "mm" => ratio(960, 254),
            "q" => ratio(240, 254),
            "pt" => ratio(96, 72),
            "pc" => 16.into(),
            "%" => whole() * ratio(1, 100),
            "em" => self.font_size.clone(),
            "rem" => self.root_font_size.clone(),
            "ex" | "ch" => guessed(&self.font_size * ratio(1, 2)),
            "vw" => guessed(width * ratio(1, 100)),
            "vh" => guessed(height * ratio(1, 100)),
            "vmin" => guessed(width.min(height) * ratio(1, 100)),
            "vmax" => guessed(width.max(height) * ratio(1, 100)),
            _ => return None,
        })
    }

    /// A value of `font-size`, while `self` still has that of its parent.
    fn font(&self, value: &[Token]) -> Option<Number> {
        let size = match (keyword(value).as_deref(), value) {
            (Some("xx-small"), _) => 9.into(),
            (Some("x-small"), _) => 10.into(),
            (Some("small"), _) => 13.into(),
            (Some("medium"), _) => DEFAULT_FONT_SIZE.into(),
            (Some("large"), _) => 18.into(),
            (Some("x-large"), _) => 24.into(),
            (Some("xx-large"), _) => 32.into(),
            (Some("xxx-large"), _) => 48.into(),
            (Some("larger"), _) => &self.font_size * ratio(6, 5),
            (Some("smaller"), _) => &self.font_size * ratio(5, 6),
            (_, [token]) => quantity(token, &|unit| self.unit(unit, &|| self.font_size.clone()))?.0,
            _ => return None,
        };
        (size >= Number::default()).then(|| bounded(size))
    }
}
