//! Adds what a scene shows to a sketch, in the user units of the root.

use std::rc::Rc;

use itertools::Itertools;
use roxmltree::Node;
use starcut_kernel::Number;
use starcut_polygon::FillRule;

use super::attributes;
use super::bounds::{Bounds, exact};
use super::layers::Layers;
use super::scene::{Content, Drawn, HIDDEN, Shape};
use super::xml::{position, tag};
use crate::read::drawing::affine::{Affine, Xy};
use crate::read::drawing::clip::Clip;
use crate::read::drawing::contour::Contour;
use crate::read::drawing::limits::MAX_COORDINATE;
use crate::read::drawing::sketch::{Paint, Sketch, Source};
use crate::read::harvest::About;
use crate::read::syntax::Text;
use crate::words::{counted, excerpt};
use crate::{Metadata, TextError};

/// A stroke is more than a line if it is wider than this share of the drawing.
const WIDE_STROKE: f64 = 1.0 / 50.0;
/// Programs that fit the page to the drawing round its size, by less than one part in so many.
const PAGE_ROUNDING: i32 = 1000;

/// A clip, with what is quick to tell about it.
struct Window {
    clip: Rc<Clip>,
    bounds: Option<Bounds>,
    fills_its_bounds: bool,
    /// Whether it acts on more than one shape.
    has_several_shapes: bool,
}

/// What an element gets from those around it.
#[derive(Clone)]
struct Context<'a> {
    /// From its user units to those of the root.
    map: Affine,
    windows: Vec<Rc<Window>>,
    /// The outermost `<use>` that has a name.
    named_user: Option<Node<'a, 'a>>,
    is_copy: bool,
    is_wanted: bool,
}

pub struct Painter<'a> {
    text: &'a Text,
    layers: &'a Layers,
    metadata: Metadata,
    page: Option<Bounds>,
    sketch: Sketch,
    unpainted: Vec<(Source, Vec<Contour>)>,
    /// The box around all that is painted.
    bounds: Option<Bounds>,
    /// The lines of the shapes that reach beyond the page.
    overhanging: Vec<usize>,
    /// The lines of the outlines that a clip may cut.
    cut_outlines: Vec<usize>,
    /// The width and the line of each stroke.
    strokes: Vec<(f64, usize)>,
}

impl<'a> Painter<'a> {
    pub fn new(
        text: &'a Text,
        layers: &'a Layers,
        metadata: Metadata,
        page: Option<Bounds>,
        sketch: Sketch,
    ) -> Self {
        let page = page.map(|page| page.widened(&(longer_side(&page) / Number::from(PAGE_ROUNDING))));
        let (unpainted, overhanging, cut_outlines, strokes) = Default::default();
        Self {
            text,
            layers,
            metadata,
            page,
            sketch,
            unpainted,
            bounds: None,
            overhanging,
            cut_outlines,
            strokes,
        }
    }

    pub fn paint(mut self, scene: Drawn<'a>) -> Result<Sketch, TextError> {
        let (map, windows) = (Affine::identity(), Vec::new());
        self.element(scene, &Context { map, windows, named_user: None, is_copy: false, is_wanted: false })?;

        let size = self.bounds.iter().chain(&self.page).map(longer_side).max().unwrap_or_default().to_f64();
        let wide =
            self.strokes.iter().filter(|(width, _)| *width > size * WIDE_STROKE).map(|&(_, line)| line);
        let wide = wide.collect_vec();
        let Self { mut sketch, unpainted, overhanging, cut_outlines, .. } = self;
        let mut note = |lines: &[usize], noun, remark| {
            let note = |line| format!("{} {remark}, the first on line {line}", counted(lines.len(), noun));
            sketch.notes.extend(lines.first().map(note));
        };
        note(&overhanging, "shape", "read in full though a browser clips at the edge of the page");
        note(&cut_outlines, "clipped stroke", "joined and nested before the clip is applied");
        note(&wide, "wide stroke", "read as a line without its width");

        // Shapes with neither fill nor stroke are borders and padding, unless they are all there is.
        let is_all_there_is = sketch.is_empty();
        if is_all_there_is && !unpainted.is_empty() {
            sketch
                .notes
                .push("no shape has a visible fill or stroke, so all are read as outlines".to_owned());
        }
        for (source, contours) in unpainted {
            if is_all_there_is {
                sketch.add(source, Paint::Outline, contours)?;
            } else {
                sketch.skip("a shape with neither fill nor stroke", source.place.line);
            }
        }
        Ok(sketch)
    }

    fn element(&mut self, drawn: Drawn<'a>, outer: &Context<'a>) -> Result<(), TextError> {
        let (node, mut context) = (drawn.node, outer.clone());
        context.is_wanted |= !outer.is_copy && self.layers.takes_all_of(node);
        if !context.is_wanted && !self.layers.shows(node) {
            return Ok(());
        }
        let line = position(self.text, node).line;
        if drawn.is_hidden {
            self.sketch.skip(HIDDEN, line);
            return Ok(());
        }
        drawn.warnings.iter().for_each(|kind| self.sketch.skip(kind, line));
        if let Some(own) = &drawn.map {
            context.map = outer.map.after(own);
        }
        for clip in drawn.clips {
            match self.window(clip, &context.map) {
                Ok(window) => {
                    let has_several_shapes = has_several_shapes(&drawn.content);
                    context.windows.push(Rc::new(Window { has_several_shapes, ..window }));
                }
                Err(message) => {
                    self.fail(node, outer, &message);
                    return Ok(());
                }
            }
        }
        match drawn.content {
            Content::Shape(shape) => self.shape(node, shape, &context)?,
            Content::Group(children) => {
                if tag(node) == Some("use") {
                    context.is_copy = true;
                    context.named_user = outer.named_user.or_else(|| attributes::name(node).map(|_| node));
                }
                children.into_iter().try_for_each(|child| self.element(child, &context))?;
            }
            Content::Absent(kind) => self.sketch.skip(kind, line),
            Content::Skipped(kind) => self.sketch.skip(&kind, line),
            Content::Broken(message) => self.fail(node, outer, &message),
        }
        Ok(())
    }

    fn shape(&mut self, node: Node, shape: Shape, context: &Context) -> Result<(), TextError> {
        let mut source = self.source(node, context);
        let line = source.place.line;
        let contours = placed(shape.contours, &context.map);
        let Some(bounds) = Bounds::of(&contours) else {
            self.sketch.skip("a shape without area", line);
            return Ok(());
        };
        // An outline is found first and clipped then. So its lines must stay, and any of them may
        // have to bring the clips that they share.
        let is_outline = matches!(shape.paint, Some(Paint::Outline));
        let is_loose =
            is_outline && contours.iter().any(|contour| !contour.closed && contour.start != *contour.end());
        let mut is_cut = false;
        for window in &context.windows {
            let frame = window.bounds.as_ref().filter(|frame| frame.meets(&bounds));
            let is_shared = is_loose && window.has_several_shapes;
            if frame.is_none() && !is_shared {
                self.sketch.skip("a shape that is clipped away", line);
                return Ok(());
            }
            let is_inside = window.fills_its_bounds && frame.is_some_and(|frame| frame.contains(&bounds));
            if !is_inside || is_shared {
                source.clips.push(window.clip.clone());
            }
            is_cut |= !is_inside;
        }
        self.cut_outlines.extend((is_outline && is_cut).then_some(line));
        let Some(paint) = shape.paint else {
            self.unpainted.push((source, contours));
            return Ok(());
        };
        let frames = || context.windows.iter().filter_map(|window| window.bounds.as_ref()).chain([&bounds]);
        if self.page.as_ref().is_some_and(|page| !frames().any(|frame| page.contains(frame))) {
            self.overhanging.push(line);
        }
        if !matches!(paint, Paint::Filled { is_stroked: false, .. }) {
            let [a, b, c, d, ..] = context.map.0.each_ref().map(Number::to_f64);
            self.strokes.push((shape.stroke_width.to_f64() * (a * d - b * c).abs().sqrt(), line));
        }
        let all = self.bounds.take().into_iter().chain([bounds]);
        self.bounds = Bounds::around(all.flat_map(|bounds| [bounds.low, bounds.high]));
        self.sketch.add(source, paint, contours)
    }

    fn window(&mut self, clip: Drawn, outer: &Affine) -> Result<Window, String> {
        let (mut shapes, mut within) = (Vec::new(), Vec::new());
        self.gather(clip, outer, Vec::new(), &mut |shape, clips| {
            shapes.push(shape);
            within.push(clips);
        })?;
        let contours = || shapes.iter().flat_map(|(contours, _)| contours);
        let is_far = |value: &f64| value.is_nan() || value.abs() > MAX_COORDINATE;
        if contours().flat_map(Contour::landmarks).flatten().any(|value| is_far(&value)) {
            return Err(format!("a coordinate of its clip is beyond ±{MAX_COORDINATE:e}"));
        }
        let bounds = Bounds::of(contours());
        let is_plain = within.iter().all(Vec::is_empty);
        let fills_its_bounds = is_plain && contours().exactly_one().is_ok_and(is_upright_rectangle);
        Ok(Window {
            clip: Rc::new(Clip::new(shapes).within(within)),
            bounds,
            fills_its_bounds,
            has_several_shapes: false,
        })
    }

    /// Finds the shapes of a clip, each with the clips that cut it.
    fn gather(
        &mut self,
        drawn: Drawn,
        outer: &Affine,
        mut clips: Vec<Rc<Clip>>,
        found: &mut impl FnMut((Vec<Contour>, FillRule), Vec<Rc<Clip>>),
    ) -> Result<(), String> {
        let map = drawn.map.map_or_else(|| outer.clone(), |own| outer.after(&own));
        let line = position(self.text, drawn.node).line;
        drawn.warnings.iter().for_each(|kind| self.sketch.skip(kind, line));
        for clip in drawn.clips {
            clips.push(self.window(clip, &map)?.clip);
        }
        match drawn.content {
            Content::Shape(Shape { contours, clip_rule, .. }) if !drawn.is_hidden => {
                found((placed(contours, &map), clip_rule), clips);
            }
            Content::Group(members) => {
                members.into_iter().try_for_each(|member| self.gather(member, &map, clips.clone(), found))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Records an element that cannot be read. The rest of the file goes on.
    fn fail(&mut self, node: Node, context: &Context, message: &str) {
        let source = self.source(node, context);
        let error = source.place.error(format!("<{}>: {message}", excerpt(node.tag_name().name())));
        self.sketch.fail(source, error);
    }

    /// A copy is named after its `<use>` where that has a name, since the original's is shared.
    fn source(&self, node: Node, context: &Context) -> Source {
        let name = context.named_user.and_then(attributes::name).or_else(|| attributes::name(node));
        Source::new(
            position(self.text, node),
            About { name, metadata: self.metadata.clone(), ..About::default() },
        )
    }
}

/// A lone point counts only for bounding boxes.
fn placed(contours: Vec<Contour>, map: &Affine) -> Vec<Contour> {
    contours
        .into_iter()
        .filter(|contour| !contour.steps.is_empty())
        .map(|contour| contour.transformed(map))
        .collect()
}

fn has_several_shapes(content: &Content) -> bool {
    let Content::Group(children) = content else { return false };
    children.len() > 1 || children.iter().any(|only| has_several_shapes(&only.content))
}

fn longer_side(bounds: &Bounds) -> Number {
    let [width, height] = bounds.size();
    width.max(height)
}

fn is_upright_rectangle(contour: &Contour) -> bool {
    if contour.steps.len() > 4 || contour.steps.iter().any(|step| step.curve.is_some()) {
        return false;
    }
    let ends = std::iter::once(&contour.start).chain(contour.steps.iter().map(|step| &step.to));
    let mut corners: Vec<Xy> = ends.map(exact).collect();
    corners.pop_if(|last| *last == exact(&contour.start));
    let [a, b, c, d] = &corners[..] else { return false };
    (0..2).any(|x| a[x] == b[x] && b[1 - x] == c[1 - x] && c[x] == d[x] && d[1 - x] == a[1 - x])
}
