//! Walks the document as a renderer does, and builds its scene.

use hashbrown::HashMap;
use roxmltree::{Node, NodeId};
use starcut_polygon::FillRule;

use super::clip_path::ClipPath;
use super::css::StyleSheet;
use super::element::Element;
use super::ink::is_zero;
use super::layers::Layers;
use super::references::{References, Unmet, children, is_drawn, too_deep, unmet};
use super::scene::{Content, Drawn, HIDDEN, Reference};
use super::servers::Servers;
use super::style::{Style, is_left_out, warn_of_effects};
use super::viewport::{Nested, Page};
use super::xml::{position, tag};
use super::{shapes, transform};
use crate::read::drawing::affine::Affine;
use crate::read::drawing::contour::Contour;
use crate::read::drawing::limits::MAX_POINTS;
use crate::read::syntax::Text;
use crate::words::excerpt;
use crate::{MAX_NESTING, TextError};

const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// An element with all that it inherits.
#[derive(Clone)]
struct Context<'a> {
    element: Element<'a>,
    style: Style,
}

enum Failure {
    /// Costs only the element.
    Element(String),
    File(TextError),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Element(message)
    }
}

impl From<TextError> for Failure {
    fn from(error: TextError) -> Self {
        Self::File(error)
    }
}

pub struct Walk<'a> {
    text: &'a Text,
    references: References<'a>,
    sheet: StyleSheet<'a>,
    servers: Servers<'a>,
    layers: &'a Layers,
    /// The elements that are being visited, from the root on.
    open: Vec<Node<'a, 'a>>,
    /// What the root and the ancestors of clips have where they stand.
    at_home: HashMap<NodeId, Context<'a>>,
    points: usize,
}

impl<'a> Walk<'a> {
    pub fn new(text: &'a Text, root: Node<'a, 'a>, sheet: StyleSheet<'a>, layers: &'a Layers) -> Self {
        let references = References::new(root.document());
        let servers = Servers::new(root.document(), &references, &sheet);
        Self {
            text,
            references,
            sheet,
            servers,
            layers,
            open: Vec::new(),
            at_home: HashMap::new(),
            points: 0,
        }
    }

    pub fn scene(mut self, root: Node<'a, 'a>) -> Result<(Drawn<'a>, Page), TextError> {
        self.references.refuse_blow_up(root, self.text)?;
        let mut element = Element::new(root, &self.sheet, None);
        let page = Page::new(&element);
        (element.viewport, element.window) = (page.viewport.clone(), page.window.clone().into());
        let context = Context { style: Style::default().with(&element, &self.servers), element };
        self.at_home.insert(root.id(), context.clone());
        Ok((self.visit(context, None)?, page))
    }

    fn context(&self, node: Node<'a, 'a>, outer: &Context<'a>) -> Context<'a> {
        let element = Element::new(node, &self.sheet, Some(&outer.element));
        Context { style: outer.style.with(&element, &self.servers), element }
    }

    fn child(&mut self, node: Node<'a, 'a>, outer: &Context<'a>) -> Result<Drawn<'a>, TextError> {
        self.visit(self.context(node, outer), Some(&outer.element).filter(|outer| outer.tag() == "use"))
    }

    /// `user` is the `<use>` that refers to the element, if any. An error ends the whole file.
    fn visit(&mut self, mut context: Context<'a>, user: Option<&Element>) -> Result<Drawn<'a>, TextError> {
        let declared = context.element.declared.clone();
        let node = declared.node;
        if self.open.len() == MAX_NESTING {
            return Err(too_deep(node, self.text));
        }
        let is_chosen = self.layers.shows(node);
        context.style.is_hidden &= !is_chosen;
        let absent = match unmet(node) {
            Some(Unmet::Language) => Some("an element for another language than English"),
            Some(Unmet::Extension) => Some(HIDDEN),
            None => (!is_chosen && is_left_out(&context.element)).then_some(HIDDEN),
        };
        self.open.push(node);
        let drawn = match absent {
            Some(kind) => Ok(Drawn::new(node, Content::Absent(kind))),
            None => self.placed(&context, user),
        };
        self.open.pop();
        if self.sheet.is_exhausted() {
            return Err(position(self.text, node).error("the style sheet takes too long to apply"));
        }
        let mut drawn = match drawn {
            Ok(drawn) => drawn,
            Err(Failure::Element(message)) => Drawn::new(node, Content::Broken(message)),
            Err(Failure::File(error)) => return Err(error),
        };
        // A clip has no paint that could be clear.
        let is_in_clip = || self.open.iter().any(|&open| tag(open) == Some("clipPath"));
        drawn.is_hidden |= !is_chosen && declared.own("opacity", is_zero) == Some(true) && !is_in_clip();
        if matches!(drawn.content, Content::Shape(_) | Content::Group(_)) {
            drawn.warnings = declared.take_warnings();
        }
        Ok(drawn)
    }

    /// The element with its transform and its clips.
    fn placed(&mut self, context: &Context<'a>, user: Option<&Element>) -> Result<Drawn<'a>, Failure> {
        let element = &context.element;
        let (node, is_root) = (element.declared.node, self.open.len() == 1);
        let mut drawn = match element.tag() {
            "svg" | "symbol" if !is_root => self.viewport(context, user)?,
            "svg" | "g" | "a" | "switch" => self.group(context)?,
            "use" => self.copy(context)?,
            tag if SHAPES.contains(&tag) => self.shape(context)?,
            "text" | "flowRoot" => return Ok(Drawn::new(node, Content::Skipped("text".to_owned()))),
            "image" => return Ok(Drawn::new(node, Content::Skipped("an image".to_owned()))),
            other => {
                return Ok(Drawn::new(node, Content::Skipped(format!("the element <{}>", excerpt(other)))));
            }
        };
        warn_of_effects(element);
        if !matches!(element.tag(), "svg" | "symbol") {
            drawn.clips = self.clips(element, &drawn)?;
        } else if is_root && ClipPath::of(element, &drawn).is_some() {
            element.declared.warn("the clip of the whole page");
        }
        // The bounding box of a viewport is taken before its content is fitted.
        let boxed = match &drawn.content {
            Content::Group(inner) if !is_root && matches!(element.tag(), "svg" | "symbol") => &inner[0],
            _ => &drawn,
        };
        let map = transform::of(element, boxed)?;
        Ok(drawn.moved(map))
    }

    fn group(&mut self, context: &Context<'a>) -> Result<Drawn<'a>, TextError> {
        let node = context.element.declared.node;
        let drawn = children(node).map(|child| self.child(child, context)).collect::<Result<_, _>>()?;
        Ok(Drawn::new(node, Content::Group(drawn)))
    }

    fn viewport(&mut self, context: &Context<'a>, user: Option<&Element>) -> Result<Drawn<'a>, Failure> {
        let node = context.element.declared.node;
        let Some(Nested { map, viewport, clip }) = Nested::new(&context.element, user)? else {
            return Ok(Drawn::new(node, Content::Absent(HIDDEN)));
        };
        let mut inner = context.clone();
        inner.element.viewport = viewport;
        let mut content = self.group(&inner)?;
        content.clips = self.clips(&context.element, &content)?;
        let mut drawn = Drawn::new(node, Content::Group(vec![content.moved(Some(map))]));
        let frame = clip.map(|frame| Vec::from_iter(Contour::polyline(frame.corners(), true)));
        drawn.clips.extend(frame.map(|frame| Drawn::region(node, frame, FillRule::NonZero)));
        Ok(drawn)
    }

    fn copy(&mut self, context: &Context<'a>) -> Result<Drawn<'a>, Failure> {
        let node = context.element.declared.node;
        let Some(target) = self.references.target(node) else {
            return Ok(Drawn::new(node, Content::Absent("a <use> of something that is not in the file")));
        };
        if self.open.contains(&target) {
            return Err("it refers to itself, or to an element that contains it".to_owned().into());
        }
        let offset = Affine::translation(context.element.position(["x", "y"])?);
        let is_drawn = tag(target).is_some_and(|tag| is_drawn(tag, true));
        let copy = is_drawn.then(|| self.child(target, context)).transpose()?;
        Ok(Drawn::new(node, Content::Group(Vec::from_iter(copy))).moved(Some(offset)))
    }

    fn shape(&mut self, Context { element, style }: &Context<'a>) -> Result<Drawn<'a>, Failure> {
        let node = element.declared.node;
        let contours = match shapes::contours(element) {
            Err(_) if style.is_hidden => return Ok(Drawn::new(node, Content::Absent(HIDDEN))),
            contours => contours?,
        };
        self.count_points(node, &contours)?;
        let mut drawn = Drawn::new(node, Content::Shape(style.shape(element, contours)));
        drawn.is_hidden = style.is_hidden;
        Ok(drawn)
    }

    fn count_points(&mut self, node: Node, contours: &[Contour]) -> Result<(), TextError> {
        self.points += contours.iter().map(|contour| 1.max(contour.steps.len())).sum::<usize>();
        if self.points > MAX_POINTS {
            return Err(
                position(self.text, node).error(format!("the drawing has more than {MAX_POINTS} points"))
            );
        }
        Ok(())
    }

    /// The clips that `element` asks for, to cut `drawn` with.
    fn clips(&mut self, element: &Element<'a>, drawn: &Drawn) -> Result<Vec<Drawn<'a>>, Failure> {
        let link = match ClipPath::of(element, drawn) {
            None => return Ok(Vec::new()),
            Some(ClipPath::Link(link)) => link,
            Some(ClipPath::Shape(clip)) => {
                if let Content::Shape(shape) = &clip.content {
                    self.count_points(drawn.node, &shape.contours)?;
                }
                return Ok(vec![clip]);
            }
        };
        let not_applied = |kind| {
            element.declared.warn(kind);
            Ok(Vec::new())
        };
        let Some(node) = self.references.linked(&link).filter(|&node| tag(node) == Some("clipPath")) else {
            return not_applied("a clip that is not in the file");
        };
        if self.open.contains(&node) {
            return not_applied("a clip that refers to itself");
        } else if self.open.len() == MAX_NESTING {
            return Err(too_deep(node, self.text).into());
        }
        self.references.refuse_blow_up(node, self.text)?;
        let context = self.home(node)?;
        if is_left_out(&context.element) {
            return not_applied("a hidden clip");
        }
        self.open.push(node);
        let found = self.clip_path(&context, element, drawn);
        self.open.pop();
        context.element.declared.take_warnings().iter().for_each(|kind| element.declared.warn(kind));
        let clips = found?;
        if clips.iter().all(is_known) { Ok(clips) } else { not_applied("a clip with text or a broken shape") }
    }

    /// A `<clipPath>` and its own clips, for the element `clipped`.
    fn clip_path(
        &mut self,
        context: &Context<'a>,
        clipped: &Element,
        drawn: &Drawn,
    ) -> Result<Vec<Drawn<'a>>, Failure> {
        let node = context.element.declared.node;
        let is_shape = |node| tag(node).is_some_and(|tag| tag == "text" || SHAPES.contains(&tag));
        let counts = |&child: &Node<'a, 'a>| match tag(child) {
            Some("use") => self.references.target(child).is_some_and(is_shape),
            _ => is_shape(child),
        };
        let members: Vec<Node> = children(node).filter(counts).collect();
        let members =
            members.into_iter().map(|child| self.child(child, context)).collect::<Result<_, _>>()?;
        let union = Drawn::new(node, Content::Group(members));
        let is_relative = node.attribute("clipPathUnits") == Some("objectBoundingBox");
        let units = is_relative.then(|| drawn.reference_box(Reference::Fill, clipped).as_map());
        let map = transform::of(&context.element, &union)?;
        let mut clips = self.clips(&context.element, drawn)?;
        clips.push(union.moved(units).moved(map));
        Ok(clips)
    }

    /// What an element has where it stands, and not where it is used.
    fn home(&mut self, node: Node<'a, 'a>) -> Result<Context<'a>, TextError> {
        if let Some(known) = self.at_home.get(&node.id()) {
            return Ok(known.clone());
        } else if node.ancestors().nth(MAX_NESTING).is_some() {
            return Err(too_deep(node, self.text));
        }
        // In a web page, a clip may stand in another picture.
        let parent = node.parent_element().unwrap_or(self.open[0]);
        let outer = self.home(parent)?;
        let mut context = self.context(node, &outer);
        if matches!(tag(node), Some("svg" | "symbol"))
            && let Ok(Some(nested)) = Nested::new(&context.element, None)
        {
            context.element.viewport = nested.viewport;
        }
        self.at_home.insert(node.id(), context.clone());
        Ok(context)
    }
}

/// Whether all shapes of a clip could be read.
fn is_known(drawn: &Drawn) -> bool {
    match &drawn.content {
        Content::Group(members) => members.iter().all(is_known),
        Content::Shape(_) | Content::Absent(_) => true,
        Content::Skipped(_) | Content::Broken(_) => false,
    }
}
