//! One thing in a drawing.

use std::rc::Rc;

use starcut_polygon::FillRule;

use super::clip::Clip;
use super::contour::Contour;
use crate::TextError;
use crate::read::harvest::About;
use crate::read::syntax::Position;

/// What the polygons of an element are told by.
pub struct Source {
    pub place: Position,
    pub about: About,
    /// They show only inside all of these.
    pub clips: Vec<Rc<Clip>>,
}

impl Source {
    pub fn new(place: Position, about: About) -> Self {
        Self { place, about, clips: Vec::new() }
    }
}

#[derive(Clone, Copy)]
pub enum Paint {
    /// The element is a region by itself. If that is empty, a stroke still makes it an outline.
    Filled { rule: FillRule, is_stroked: bool },
    /// The element joins with other outlines.
    Outline,
    /// The element fills a region by the even-odd rule. That counts only where no outline bounds it.
    Hatch,
}

pub struct Element {
    pub source: Source,
    pub paint: Paint,
    pub contours: Result<Vec<Contour>, TextError>,
}
