//! Attributes as exact numbers.

use roxmltree::Node;
use starcut_kernel::Number;
use svgtypes::{Length, LengthUnit, NumberListParser};

use super::xml::tag;
use crate::read::drawing::affine::Xy;
use crate::read::drawing::contour::approx;
use crate::read::drawing::literals::{Literals, decimal};
use crate::vector::dot;
use crate::words::excerpt;

/// Which measure of the viewport a percentage refers to.
#[derive(Clone, Copy)]
pub enum Axis {
    X,
    Y,
    Diagonal,
}

pub struct Attributes<'a> {
    pub node: Node<'a, 'a>,
    pub viewport: &'a Xy,
}

impl Attributes<'_> {
    /// In user units, or `None` if it is left out.
    pub fn length(&self, name: &str, axis: Axis) -> Result<Option<Number>, String> {
        let text = self.node.attribute(name).unwrap_or("").trim();
        if matches!(text, "" | "auto") {
            return Ok(None);
        }
        let length = text.parse().map_err(|_| format!("{name}=\"{}\" is not a length", excerpt(text)))?;
        Ok(Some(user_units(length, &Literals::scan(text), axis, self.viewport)))
    }

    /// A length that may not be negative.
    pub fn size(&self, name: &str, axis: Axis) -> Result<Option<Number>, String> {
        match self.length(name, axis)? {
            Some(size) if size < Number::default() => Err(format!("{name} is negative")),
            size => Ok(size),
        }
    }

    pub fn position(&self, [x, y]: [&str; 2]) -> Result<Xy, String> {
        Ok([self.length(x, Axis::X)?.unwrap_or_default(), self.length(y, Axis::Y)?.unwrap_or_default()])
    }
}

pub fn user_units(length: Length, literals: &Literals, axis: Axis, viewport: &Xy) -> Number {
    let ratio = |numerator: i32, denominator: i32| Number::from(numerator) / Number::from(denominator);
    let value = literals.exact(length.number);
    match length.unit {
        LengthUnit::None | LengthUnit::Px => value,
        LengthUnit::Em | LengthUnit::Pc => value * ratio(16, 1),
        LengthUnit::Ex => value * ratio(8, 1),
        LengthUnit::In => value * ratio(96, 1),
        LengthUnit::Cm => value * ratio(9600, 254),
        LengthUnit::Mm => value * ratio(960, 254),
        LengthUnit::Pt => value * ratio(96, 72),
        LengthUnit::Percent => {
            let whole = match axis {
                Axis::X => viewport[0].clone(),
                Axis::Y => viewport[1].clone(),
                Axis::Diagonal => decimal((dot(approx(viewport), approx(viewport)) / 2.0).sqrt()),
            };
            value * ratio(1, 100) * whole
        }
    }
}

/// A list of numbers, or `None` if something else is among them.
pub fn numbers(text: &str) -> Option<Vec<Number>> {
    let literals = Literals::scan(text);
    NumberListParser::from(text.trim()).map(|value| Some(literals.exact(value.ok()?))).collect()
}

/// What a person called the element, or else its id, which programs make up.
pub fn name(node: Node) -> Option<String> {
    let label = node.attributes().find(|attribute| attribute.name() == "label").map(|label| label.value());
    let title = node.children().find(|&child| tag(child) == Some("title")).and_then(|title| title.text());
    let mut names = [label, title, node.attribute("id")].into_iter().flatten().map(str::trim);
    // Each copy of an element carries its name, so that must be bounded.
    const LONGEST: usize = 1000;
    names.find(|name| !name.is_empty()).map(|name| name.chars().take(LONGEST).collect())
}
