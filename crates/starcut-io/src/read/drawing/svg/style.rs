//! The properties that decide whether and how an element is painted.

use roxmltree::Node;
use starcut_polygon::FillRule;

use super::xml::tag;
use crate::read::drawing::sketch::Paint;

const PROPERTIES: [&str; 12] = [
    "fill",
    "fill-opacity",
    "fill-rule",
    "stroke",
    "display",
    "visibility",
    "opacity",
    "clip-path",
    "mask",
    "transform",
    "transform-origin",
    "transform-box",
];

/// A value for one of [`PROPERTIES`].
#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    property: usize,
    value: &'a str,
    is_important: bool,
}

/// Reads `fill: none; stroke: red`, and keeps the last value of each property that matters.
pub fn declarations(text: &str) -> Vec<Declaration<'_>> {
    let mut block = Declarations::default();
    for (name, value) in text.split(';').filter_map(|declaration| declaration.split_once(':')) {
        let name = name.rsplit("*/").next().unwrap_or(name).trim();
        let (value, rest) = value.split_at(value.find('!').or(value.find("/*")).unwrap_or(value.len()));
        if let Some(property) = PROPERTIES.iter().position(|known| known.eq_ignore_ascii_case(name)) {
            block.set(Declaration { property, value: value.trim(), is_important: rest.starts_with('!') });
        }
    }
    block.0.into_iter().flatten().collect()
}

/// What holds for one element, before inheritance.
#[derive(Default)]
pub struct Declarations<'a>([Option<Declaration<'a>>; PROPERTIES.len()]);

impl<'a> Declarations<'a> {
    /// Attributes yield to style sheets, and those to the `style` attribute.
    pub fn of(node: Node<'a, 'a>, from_sheet: Vec<Declaration<'a>>) -> Self {
        let mut all = Self::default();
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            if let Some(property) = PROPERTIES.iter().position(|&known| known == attribute.name()) {
                all.set(Declaration { property, value: attribute.value().trim(), is_important: false });
            }
        }
        let inline = declarations(node.attribute("style").unwrap_or(""));
        from_sheet.into_iter().chain(inline).for_each(|declaration| all.set(declaration));
        if tag(node) == Some("line") {
            all.set(Declaration { property: 0, value: "none", is_important: true });
        }
        all
    }

    /// `None` where the value is inherited.
    pub fn get(&self, name: &str) -> Option<&'a str> {
        let declaration = self.0[PROPERTIES.iter().position(|&known| known == name)?]?;
        Some(declaration.value).filter(|value| !matches!(*value, "" | "inherit" | "unset"))
    }

    /// Whether the element is hidden with all that it contains.
    pub fn hides(&self) -> bool {
        self.get("display").is_some_and(is_none) || self.get("opacity").is_some_and(is_zero)
    }

    /// What a renderer would apply, and this reader does not.
    pub fn effects(&self) -> impl Iterator<Item = &'static str> {
        let effects = [("clip-path", "the clipping of an element"), ("mask", "the mask of an element")];
        effects.into_iter().filter_map(|(name, kind)| (!is_none(self.get(name)?)).then_some(kind))
    }

    fn set(&mut self, declaration: Declaration<'a>) {
        let slot = &mut self.0[declaration.property];
        if slot.is_none_or(|known| declaration.is_important || !known.is_important) {
            *slot = Some(declaration);
        }
    }
}

/// The inherited properties.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_hidden: bool,
    lacks_fill: bool,
    fill_is_clear: bool,
    has_stroke: bool,
    is_even_odd: bool,
}

impl Style {
    pub fn with(self, declared: &Declarations) -> Self {
        let is_among = |name, words: &[&str]| {
            declared.get(name).map(|value| words.iter().any(|word| word.eq_ignore_ascii_case(value)))
        };
        Self {
            is_hidden: is_among("visibility", &["hidden", "collapse"]).unwrap_or(self.is_hidden),
            lacks_fill: declared.get("fill").map_or(self.lacks_fill, |fill| !paints(fill)),
            fill_is_clear: declared.get("fill-opacity").map_or(self.fill_is_clear, is_zero),
            has_stroke: declared.get("stroke").map_or(self.has_stroke, paints),
            is_even_odd: is_among("fill-rule", &["evenodd"]).unwrap_or(self.is_even_odd),
        }
    }

    /// `None` with neither fill nor stroke.
    pub fn paint(self) -> Option<Paint> {
        if self.lacks_fill || self.fill_is_clear {
            return self.has_stroke.then_some(Paint::Outline);
        }
        let rule = if self.is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        Some(Paint::Filled { rule, is_stroked: self.has_stroke })
    }
}

fn paints(paint: &str) -> bool {
    !is_none(paint) && !paint.parse::<svgtypes::Color>().is_ok_and(|colour| colour.alpha == 0)
}

fn is_none(value: &str) -> bool {
    value.eq_ignore_ascii_case("none")
}

fn is_zero(opacity: &str) -> bool {
    opacity.trim_end_matches('%').parse::<f64>().is_ok_and(|opacity| opacity <= 0.0)
}
