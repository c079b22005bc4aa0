//! The features of GML 2 and 3, under any application schema.

use roxmltree::{Document, Node};

use super::axes;
use super::gml_rings::{RingReader, dimension_of};
use super::lists::{attribute, child, children, content, tag};
use crate::read::harvest::About;
use crate::read::maps::sink::{Sink, THIRD_COORDINATE};
use crate::read::syntax::Text;
use crate::read::syntax::xml::position;
use crate::words::excerpt;
use crate::{JsonText, Metadata};

const POLYGONS: [&str; 4] = ["Polygon", "PolygonPatch", "Rectangle", "Triangle"];
const LINES: [&str; 7] = [
    "LineString",
    "LinearRing",
    "Curve",
    "OrientableCurve",
    "CompositeCurve",
    "MultiCurve",
    "MultiLineString",
];
/// These may refer to a surface instead of holding it.
const SURFACE_PROPERTIES: [&str; 4] = ["surfaceMember", "polygonMember", "geometryMember", "baseSurface"];
const MOST_NOTES: usize = 5;

pub fn read<'a>(document: &'a Document<'a>, text: &'a Text, sink: &mut Sink) {
    let mut walk = Walk { text, rings: RingReader::new(document, text), sink };
    walk.element(document.root_element(), Context::default(), &mut About::default());
}

/// What an element gets from those around it.
#[derive(Clone, Copy, Default)]
struct Context<'a> {
    srs_name: Option<&'a str>,
    dimension: Option<&'a str>,
    /// Whether it lies in a member of a collection or in a geometry, so that its feature is known.
    is_in_feature: bool,
}

struct Walk<'a, 'sink, 'harvest> {
    text: &'a Text,
    rings: RingReader<'a>,
    sink: &'sink mut Sink<'harvest>,
}

/// A fragment has no namespace, or only the prefix.
fn is_gml(node: Node) -> bool {
    node.tag_name().namespace().is_none_or(|uri| uri == "gml" || uri.contains("opengis.net/gml"))
}

fn is_geometry(node: Node) -> bool {
    let name = tag(node);
    let is_compound = name.starts_with("Multi") || name.ends_with("Surface") || name.ends_with("Solid");
    is_gml(node) && (is_compound || name == "Point" || POLYGONS.contains(&name) || LINES.contains(&name))
}

/// A collection holds its features as members. Where it does not, a feature is told by its geometry.
fn is_feature(node: Node, outer: Context) -> bool {
    let has_geometry = || children(node).flat_map(children).any(is_geometry);
    !is_geometry(node) && (is_member(node) || !outer.is_in_feature && has_geometry())
}

fn is_member(node: Node) -> bool {
    let holder = node.parent_element().map_or("", tag).trim_end_matches('s');
    holder.ends_with("Member") || holder == "member"
}

impl<'a> Walk<'a, '_, '_> {
    /// Tells whether it holds a geometry or a feature.
    fn element(&mut self, node: Node<'a, 'a>, outer: Context<'a>, about: &mut About) -> bool {
        let envelope = child(node, "boundedBy").and_then(|bounds| children(bounds).next());
        let srs_name = [Some(node), envelope].into_iter().find_map(|node| attribute(node?, "srsName"));
        let dimension = dimension_of(node).or(outer.dimension);
        let context = Context { srs_name: srs_name.or(outer.srs_name), dimension, ..outer };
        let line = position(self.text, node).line;
        match if is_gml(node) { tag(node) } else { "" } {
            "boundedBy" => return false,
            name if POLYGONS.contains(&name) => self.polygon(node, context, about),
            name if LINES.contains(&name) => self.sink.skip(line, "a line geometry"),
            "Point" | "MultiPoint" => self.sink.skip(line, "a point geometry"),
            "Envelope" | "Box" => self.sink.skip(line, "a bounding box"),
            name if SURFACE_PROPERTIES.contains(&name) && attribute(node, "href").is_some() => {
                if !self.inside(node, context, about) {
                    self.sink.skip(line, "a reference to a surface that stands elsewhere");
                }
            }
            _ if is_feature(node, outer) => {
                if !self.inside(
                    node,
                    Context { is_in_feature: is_member(node), ..context },
                    &mut described(node),
                ) {
                    self.sink.skip(line, "a feature without geometry");
                }
            }
            _ if is_geometry(node) => {
                let earlier = self.sink.harvest.count;
                if !self.inside(node, Context { is_in_feature: true, ..context }, about) {
                    self.sink.skip(line, "an empty geometry");
                }
                self.sink.harvest.join_after(earlier);
            }
            _ => return self.inside(node, context, about),
        }
        true
    }

    fn inside(&mut self, node: Node<'a, 'a>, context: Context<'a>, about: &mut About) -> bool {
        children(node).filter(|&inner| !self.sink.is_full() && self.element(inner, context, about)).count()
            > 0
    }

    fn polygon(&mut self, node: Node<'a, 'a>, context: Context<'a>, about: &mut About) {
        const LONGEST_NAME: usize = 1000;
        let line = position(self.text, node).line;
        let system =
            context.srs_name.filter(|name| (1..LONGEST_NAME).contains(&name.len())).map(axes::system);
        if let Some((name, None)) = &system {
            let note = format!(
                "the order of axes in `{}` is not known, and x was taken to come first",
                excerpt(name)
            );
            let notes = &mut self.sink.harvest.notes;
            if notes.len() < MOST_NOTES && !notes.contains(&note) {
                notes.push(note);
            }
        }
        let is_north_first = matches!(system, Some((_, Some(true))));
        about.metadata.crs = system.map(|(name, _)| name);
        let rings = self.rings.polygon(node, context.dimension, is_north_first);
        if self.rings.has_height() {
            self.sink.skip(line, THIRD_COORDINATE);
        }
        match rings {
            Ok(rings) if rings.iter().all(Vec::is_empty) => self.sink.skip(line, "an empty geometry"),
            rings => self.sink.add(line, about, rings.map_err(Into::into)),
        }
    }
}

/// The properties of a feature are those of its elements that hold only text.
fn described(feature: Node) -> About {
    let plain = children(feature).filter(|&node| children(node).next().is_none());
    let filled = plain.map(|node| (tag(node), content(node))).filter(|(_, value)| !value.is_empty());
    let properties =
        filled.map(|(key, value)| (key.to_owned(), JsonText::number_or_string(&value))).collect();
    let id = attribute(feature, "id").or_else(|| attribute(feature, "fid")).map(JsonText::string);
    About::named_by(Metadata { id, properties, ..Metadata::default() })
}
