//! SVG: a [`walk`] finds the scene that a browser would draw, and a [`painter`] adds it to a sketch.
//! The two are apart because transforms and clips may depend on the bounding box of what they act on.

mod attributes;
mod bounds;
mod clip_path;
mod css;
mod element;
mod ink;
mod layers;
mod painter;
mod path;
mod quantity;
mod references;
mod scene;
mod servers;
mod shapes;
mod style;
mod transform;
mod viewport;
mod walk;
mod xml;

use roxmltree::Node;

use self::css::StyleSheet;
use self::layers::Layers;
use self::painter::Painter;
use self::walk::Walk;
use self::xml::{position, tag};
use super::sketch::Sketch;
use crate::words::excerpt;
use crate::{Metadata, ReadOptions, TextError};

/// Reads the shapes of an SVG file, in the user units of its root.
pub(crate) fn read_svg(text: String, options: &ReadOptions) -> Result<Sketch, TextError> {
    let text = &xml::prepared(text)?;
    let document = xml::parse(text.as_str())?;
    let root = document.descendants().find(|&node| tag(node) == Some("svg")).ok_or_else(|| {
        let root = document.root_element();
        position(text, root).error(format!("expected <svg>, found <{}>", excerpt(root.tag_name().name())))
    })?;
    let layers = Layers::new(root, &options.layers).map_err(|message| position(text, root).error(message))?;

    let mut sketch = Sketch::new();
    let mut skip = |kind: &str, node: Node| sketch.skip(kind, position(text, node).line);
    let sheet = StyleSheet::new(&document, &mut skip);
    root.descendants().for_each(|node| changes_in_time(node).into_iter().for_each(|kind| skip(kind, node)));

    let (scene, page) = Walk::new(text, root, sheet, &layers).scene(root)?;
    let metadata = Metadata { y_down: true, ..Metadata::default() }.with_true_size(page.millimetres);
    Painter::new(text, &layers, metadata, page.shown, sketch).paint(scene)
}

/// What would change the picture once it is shown. It may act on any element, wherever it stands.
fn changes_in_time(node: Node) -> Option<&'static str> {
    match node.tag_name().name() {
        "animate" | "animateMotion" | "animateTransform" | "set" | "discard" => Some("an animation"),
        name => (name == "script" || node.has_attribute("onload")).then_some("a script"),
    }
}
