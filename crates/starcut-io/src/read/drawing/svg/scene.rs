//! What a document draws, with copies expanded and each element still in its own units.

use std::cell::OnceCell;

use roxmltree::Node;
use starcut_kernel::Number;
use starcut_polygon::FillRule;

use super::bounds::Bounds;
use super::css::{Token, keyword};
use super::element::{Axis, Element};
use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::contour::Contour;
use crate::read::drawing::sketch::Paint;

pub const HIDDEN: &str = "a hidden element";

pub struct Drawn<'a> {
    pub node: Node<'a, 'a>,
    pub content: Content<'a>,
    /// From its user units to those of its parent.
    pub map: Option<Box<Affine>>,
    /// It shows only where each of these has a shape. They lie in its user units.
    pub clips: Vec<Self>,
    /// Whether it does not show, and yet counts for the bounding box of its parent.
    pub is_hidden: bool,
    pub warnings: Vec<String>,
    /// Without and with strokes.
    extents: [OnceCell<Box<Extent>>; 2],
}

pub enum Content<'a> {
    Shape(Shape),
    Group(Vec<Drawn<'a>>),
    /// What a browser does not draw either.
    Absent(&'static str),
    /// What a browser draws, and this reader does not.
    Skipped(String),
    /// Why it cannot be read.
    Broken(String),
}

pub struct Shape {
    pub contours: Vec<Contour>,
    /// `None` with neither fill nor stroke.
    pub paint: Option<Paint>,
    pub clip_rule: FillRule,
    /// The width of the stroke, visible or not, or zero without one.
    pub stroke_width: Number,
}

/// A bounding box.
#[derive(Clone, Default)]
struct Extent {
    bounds: Option<Bounds>,
    /// Whether a browser's may differ, because of text, images or the corners of strokes.
    is_rough: bool,
}

/// The box that percentages in transforms and clips refer to.
#[derive(Clone, Copy, PartialEq)]
pub enum Reference {
    Fill,
    Stroke,
    View,
}

impl Reference {
    pub fn read(value: &[Token]) -> Option<Self> {
        match keyword(value)?.as_str() {
            "fill-box" | "content-box" | "padding-box" => Some(Self::Fill),
            "stroke-box" | "border-box" | "margin-box" => Some(Self::Stroke),
            "view-box" => Some(Self::View),
            _ => None,
        }
    }
}

impl<'a> Drawn<'a> {
    pub fn new(node: Node<'a, 'a>, content: Content<'a>) -> Self {
        let extents = Default::default();
        Self { node, content, map: None, clips: Vec::new(), is_hidden: false, warnings: Vec::new(), extents }
    }

    /// A shape that serves as a clip.
    pub fn region(node: Node<'a, 'a>, contours: Vec<Contour>, clip_rule: FillRule) -> Self {
        Self::new(
            node,
            Content::Shape(Shape { contours, paint: None, clip_rule, stroke_width: Number::default() }),
        )
    }

    /// Applies `outer` after its own map.
    pub fn moved(mut self, outer: Option<Affine>) -> Self {
        if let Some(outer) = outer {
            self.map = Some(Box::new(self.map.map_or_else(|| outer.clone(), |own| outer.after(&own))));
        }
        self
    }

    /// In its own user units.
    pub fn reference_box(&self, reference: Reference, element: &Element) -> Bounds {
        if reference == Reference::View {
            return Bounds::new(Xy::default(), [Axis::X, Axis::Y].map(|axis| element.whole(axis)));
        }
        let extent = self.extent(reference == Reference::Stroke);
        if extent.is_rough {
            element.declared.warn("what text, images or the corners of strokes add to a bounding box");
        }
        extent.bounds.clone().unwrap_or_default()
    }

    fn extent(&self, has_strokes: bool) -> &Extent {
        self.extents[usize::from(has_strokes)].get_or_init(|| {
            Box::new(match &self.content {
                Content::Shape(Shape { contours, stroke_width, .. })
                    if has_strokes && !stroke_width.is_zero() =>
                {
                    let bounds =
                        Bounds::of(contours).map(|bounds| bounds.widened(&(stroke_width / Number::from(2))));
                    Extent {
                        bounds,
                        is_rough: !matches!(self.node.tag_name().name(), "rect" | "circle" | "ellipse"),
                    }
                }
                Content::Shape(shape) => Extent { bounds: Bounds::of(&shape.contours), is_rough: false },
                Content::Group(children) => {
                    // As in a browser, it is the box of a child that turns, and not its shape.
                    let corners = children.iter().flat_map(|child| {
                        let corners = child.extent(has_strokes).bounds.iter().flat_map(Bounds::corners);
                        corners
                            .map(|corner| child.map.as_ref().map_or(corner.clone(), |map| map.apply(&corner)))
                    });
                    let is_rough = children.iter().any(|child| child.extent(has_strokes).is_rough);
                    Extent { bounds: Bounds::around(corners), is_rough }
                }
                Content::Absent(_) => Extent::default(),
                Content::Skipped(_) | Content::Broken(_) => Extent { bounds: None, is_rough: true },
            })
        })
    }
}
