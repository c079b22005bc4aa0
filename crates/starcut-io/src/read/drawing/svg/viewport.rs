//! `viewBox`, `width` and `height`: the true size of the root, and how viewports fit their content.

use roxmltree::Node;
use starcut_kernel::Number;
use svgtypes::{Align, AspectRatio};

use super::attributes::numbers;
use super::bounds::Bounds;
use super::css::keyword;
use super::element::{Axis, Element, Viewport};
use super::quantity::ratio;
use crate::read::drawing::affine::{Affine, Xy};

/// What the root says about the whole drawing.
pub struct Page {
    pub viewport: Viewport,
    /// The size in pixels, or a guess.
    pub window: Xy,
    /// The length of a user unit along x and along y.
    pub millimetres: Option<Xy>,
    /// What a browser shows, in user units.
    pub shown: Option<Bounds>,
}

impl Page {
    pub fn new(root: &Element) -> Self {
        let node = root.declared.node;
        let given = [("width", Axis::X), ("height", Axis::Y)].map(|(name, axis)| {
            // A percentage depends on the window, and so says nothing. It comes out as zero here.
            let is_absolute = |size: &Number| *size > Number::default();
            let size = root
                .length(name, axis)
                .inspect_err(|_| root.declared.warn(&format!("the {name} of the page")));
            // A web page may stretch a picture, which still has a size of its own.
            let own =
                || root.declared.in_attribute(name, &|value| root.user_length(value, axis)).ok()?.value();
            size.ok().flatten().filter(is_absolute).or_else(own).filter(is_absolute)
        });
        let in_millimetres = |pixels: Xy| pixels.map(|pixels| pixels * ratio(254, 960));
        let Some(content) = view_box(node) else {
            let is_guessed = given.contains(&None);
            let has_unit = given.iter().any(Option::is_some) || node.descendants().any(has_true_length);
            let size = given.map(|side| side.unwrap_or(100.into()));
            return Self {
                millimetres: has_unit.then(|| in_millimetres([1, 1].map(Number::from))),
                shown: (!is_guessed).then(|| Bounds::new(Xy::default(), size.clone())),
                window: size.clone(),
                viewport: Viewport { size, is_guessed },
            };
        };
        let inner = content.size();
        let size = match given {
            [Some(width), Some(height)] => Some([width, height]),
            [Some(width), None] => Some([width.clone(), width * &inner[1] / &inner[0]]),
            [None, Some(height)] => Some([&height * &inner[0] / &inner[1], height]),
            [None, None] => None,
        };
        let window = size.clone().unwrap_or_else(|| inner.clone());
        let Affine([x, _, _, y, left, top]) =
            fitted(node, &content, &Bounds::new(Xy::default(), window.clone()));
        let shown = Bounds::new([-left / &x, -top / &y], [&window[0] / &x, &window[1] / &y]);
        Self {
            viewport: Viewport { size: inner, is_guessed: false },
            window,
            millimetres: size.map(|_| in_millimetres([x, y])),
            shown: Some(shown),
        }
    }
}

/// An inner `<svg>` or a `<symbol>`.
pub struct Nested {
    /// From its user units to those around it.
    pub map: Affine,
    pub viewport: Viewport,
    /// What shows of it, in the units around it.
    pub clip: Option<Bounds>,
}

impl Nested {
    /// `None` if it or its `viewBox` has no area, so that nothing shows.
    pub fn new(element: &Element, user: Option<&Element>) -> Result<Option<Self>, String> {
        let node = element.declared.node;
        let side = |name, axis| -> Result<Number, String> {
            let given = user.map(|user| user.length(name, axis)).transpose()?.flatten();
            Ok(given.or(element.length(name, axis)?).unwrap_or_else(|| element.whole(axis)))
        };
        let size = [side("width", Axis::X)?, side("height", Axis::Y)?];
        let written = node.attribute("viewBox").and_then(numbers).filter(|values| values.len() == 4);
        if written.is_some_and(|values| size.iter().chain(&values[2..]).any(Number::is_zero)) {
            return Ok(None);
        }
        let frame = Bounds::new(element.position(["x", "y"])?, size.clone());
        let (map, size) = match view_box(node) {
            Some(content) => (fitted(node, &content, &frame), content.size()),
            None => (Affine::translation(frame.low.clone()), size),
        };
        let overflows = element.declared.own("overflow", |value| match keyword(value.get(..1)?)?.as_str() {
            "visible" | "auto" => Some(true),
            "hidden" | "scroll" | "clip" => Some(false),
            _ => None,
        });
        let clip = (overflows != Some(true)).then_some(frame);
        Ok(Some(Self { map, viewport: Viewport { size, is_guessed: false }, clip }))
    }
}

/// The map that puts `content` into `frame`.
fn fitted(node: Node, content: &Bounds, frame: &Bounds) -> Affine {
    let aspect: AspectRatio =
        node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let (inner, size) = (content.size(), frame.size());
    let [x, y] = [0, 1].map(|axis| &size[axis] / &inner[axis]);
    let scale = match aspect.align {
        Align::None => [x, y],
        _ if aspect.slice == (x > y) => [x.clone(), x],
        _ => [y.clone(), y],
    };
    let halves = match aspect.align {
        Align::None | Align::XMinYMin => [0, 0],
        Align::XMidYMin => [1, 0],
        Align::XMaxYMin => [2, 0],
        Align::XMinYMid => [0, 1],
        Align::XMidYMid => [1, 1],
        Align::XMaxYMid => [2, 1],
        Align::XMinYMax => [0, 2],
        Align::XMidYMax => [1, 2],
        Align::XMaxYMax => [2, 2],
    };
    let shift = [0, 1].map(|axis| {
        let spare = &size[axis] - &inner[axis] * &scale[axis];
        &frame.low[axis] - &content.low[axis] * &scale[axis] + spare * ratio(halves[axis], 2)
    });
    Affine::translation(shift).after(&Affine::scaling(scale))
}

/// Renderers ignore a `viewBox` that is not valid.
fn view_box(node: Node) -> Option<Bounds> {
    let [x, y, width, height] = numbers(node.attribute("viewBox")?)?.try_into().ok()?;
    (width > Number::default() && height > Number::default()).then(|| Bounds::new([x, y], [width, height]))
}

fn has_true_length(node: Node) -> bool {
    let mut lengths =
        ["width", "height", "r", "rx", "x2", "y2"].into_iter().filter_map(|name| node.attribute(name));
    lengths.any(|length| ["mm", "cm", "in", "pt", "pc"].iter().any(|unit| length.trim_end().ends_with(unit)))
}
