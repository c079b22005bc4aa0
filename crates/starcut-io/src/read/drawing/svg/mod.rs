//! SVG: walks the document as a renderer does, and adds what it would paint to a sketch.

mod attributes;
mod path;
mod references;
mod shapes;
mod sheet;
mod style;
mod transform;
mod viewport;
mod xml;

use roxmltree::Node;

use self::attributes::Attributes;
use self::references::References;
use self::sheet::StyleSheet;
use self::style::{Declarations, Style};
use self::xml::{position, tag};
use super::affine::{Affine, Xy};
use super::contour::Contour;
use super::sketch::{Paint, Sketch, Source};
use crate::read::harvest::About;
use crate::read::syntax::Text;
use crate::words::excerpt;
use crate::{Metadata, ReadOptions, TextError};

/// Reads the shapes of an SVG file, in the user units of its root.
pub(crate) fn read_svg(text: String, _: &ReadOptions) -> Result<Sketch, TextError> {
    let text = &xml::prepared(text)?;
    let document = xml::parse(text.as_str())?;
    let root = document.descendants().find(|&node| tag(node) == Some("svg")).ok_or_else(|| {
        let root = document.root_element();
        position(text, root).error(format!("expected <svg>, found <{}>", excerpt(root.tag_name().name())))
    })?;
    let references = References::new(&document);
    references.refuse_blow_up(root, text)?;

    let mut sketch = Sketch::new();
    let sheet = StyleSheet::new(&document, |kind, node| sketch.skip(kind, position(text, node).line));
    let metadata = Metadata { unit: viewport::unit(root), y_down: true, ..Metadata::default() };
    let mut walk =
        Walk { text, references, sheet, metadata, sketch, unpainted: Vec::new(), open: Vec::new() };
    let context =
        Context { map: Affine::identity(), viewport: viewport::root_size(root), style: Style::default() };
    walk.element(root, &context)?;

    // Shapes with neither fill nor stroke are borders and padding, unless they are all there is.
    let Walk { mut sketch, unpainted, .. } = walk;
    let is_all_there_is = sketch.is_empty();
    for (source, contours) in unpainted {
        if is_all_there_is {
            sketch.add(source, Paint::Outline, contours)?;
        } else {
            sketch.skip("a shape with neither fill nor stroke", source.place.line);
        }
    }
    Ok(sketch)
}

/// What an element gets from those around it.
struct Context {
    /// From its user units to those of the root.
    map: Affine,
    /// What percentages refer to.
    viewport: Xy,
    style: Style,
}

struct Walk<'a> {
    text: &'a Text,
    references: References<'a>,
    sheet: StyleSheet<'a>,
    metadata: Metadata,
    sketch: Sketch,
    unpainted: Vec<(Source, Vec<Contour>)>,
    /// The elements that are being visited, from the root on.
    open: Vec<Node<'a, 'a>>,
}

impl<'a> Walk<'a> {
    /// An error ends the whole file.
    fn element(&mut self, node: Node<'a, 'a>, outer: &Context) -> Result<(), TextError> {
        let Some(tag) = tag(node).filter(|&tag| references::is_drawn(tag, self.user().is_some())) else {
            return Ok(());
        };
        let place = position(self.text, node);
        let from_sheet = self.sheet.declarations_for(node).map_err(|message| place.error(message))?;
        let declared = Declarations::of(node, from_sheet);
        if declared.hides() {
            self.sketch.skip("a hidden element", place.line);
            return Ok(());
        }
        for effect in declared.effects() {
            self.sketch.skip(effect, place.line);
        }
        let mut inner = match self.context(node, &declared, outer) {
            Ok(inner) => inner,
            Err(message) => return self.fail(node, &message),
        };
        self.open.push(node);
        match tag {
            "svg" | "symbol" | "g" | "a" | "switch" => {
                references::children(node).try_for_each(|child| self.element(child, &inner))?;
            }
            "use" => self.copy(node, &mut inner)?,
            "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon" => {
                self.shape(node, &inner)?
            }
            "text" | "flowRoot" => self.sketch.skip("text", place.line),
            "image" => self.sketch.skip("an image", place.line),
            other => self.sketch.skip(&format!("the element <{}>", excerpt(other)), place.line),
        }
        self.open.pop();
        Ok(())
    }

    /// The `<use>` that refers to the next element, if any.
    fn user(&self) -> Option<Node<'a, 'a>> {
        self.open.last().copied().filter(|&open| tag(open) == Some("use"))
    }

    fn context(&self, node: Node, declared: &Declarations, outer: &Context) -> Result<Context, String> {
        let own = transform::of(declared, &outer.viewport)?;
        let mut map = own.map_or_else(|| outer.map.clone(), |own| outer.map.after(&own));
        let mut viewport = outer.viewport.clone();
        if !self.open.is_empty() && matches!(tag(node), Some("svg" | "symbol")) {
            let fitted;
            (fitted, viewport) = viewport::nested(node, self.user(), &outer.viewport)?;
            map = map.after(&fitted);
        }
        Ok(Context { map, viewport, style: outer.style.with(declared) })
    }

    fn copy(&mut self, node: Node<'a, 'a>, context: &mut Context) -> Result<(), TextError> {
        let Some(target) = self.references.target(node) else {
            self.sketch.skip("a <use> of something that is not in the file", position(self.text, node).line);
            return Ok(());
        };
        if self.open.contains(&target) {
            return self.fail(node, "it refers to itself, or to an element that contains it");
        }
        let attributes = Attributes { node, viewport: &context.viewport };
        match attributes.position(["x", "y"]) {
            Ok(offset) => context.map = context.map.after(&Affine::translation(offset)),
            Err(message) => return self.fail(node, &message),
        }
        self.element(target, context)
    }

    fn shape(&mut self, node: Node, Context { map, viewport, style }: &Context) -> Result<(), TextError> {
        let line = position(self.text, node).line;
        if style.is_hidden {
            self.sketch.skip("a hidden element", line);
            return Ok(());
        }
        let contours = match shapes::contours(&Attributes { node, viewport }) {
            Ok(contours) => contours.into_iter().filter(|contour| !contour.steps.is_empty()),
            Err(message) => return self.fail(node, &message),
        };
        let contours: Vec<Contour> = contours.map(|contour| contour.transformed(map)).collect();
        match style.paint() {
            _ if contours.is_empty() => self.sketch.skip("a shape without area", line),
            Some(paint) => self.sketch.add(self.source(node), paint, contours)?,
            None => self.unpainted.push((self.source(node), contours)),
        }
        Ok(())
    }

    /// Records an element that cannot be read. The rest of the file goes on.
    fn fail(&mut self, node: Node, message: &str) -> Result<(), TextError> {
        let source = self.source(node);
        let error = source.place.error(format!("<{}>: {message}", excerpt(node.tag_name().name())));
        self.sketch.fail(source, error);
        Ok(())
    }

    /// A copy is named after its `<use>` where that has a name, since the original's is shared.
    fn source(&self, node: Node) -> Source {
        let users = self.open.iter().copied().filter(|&open| tag(open) == Some("use"));
        let name = users.chain([node]).find_map(attributes::name);
        Source::new(position(self.text, node), About { name, metadata: self.metadata.clone() })
    }
}
