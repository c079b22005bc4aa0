//! The polygons of KML's placemarks.

use hashbrown::HashSet;
use roxmltree::{Document, Node};

use super::lists::{Corners, attribute, child, children, content, tag};
use crate::read::harvest::About;
use crate::read::maps::sink::{Rings, Sink, THIRD_COORDINATE};
use crate::read::syntax::Text;
use crate::read::syntax::xml::position;
use crate::{JsonText, Metadata, TextError};

pub fn read(document: &Document, text: &Text, is_read_too: &dyn Fn(&str) -> bool, sink: &mut Sink) {
    let fields = document.descendants().filter(|&node| tag(node) == "SimpleField");
    let text_fields =
        fields.filter(|&field| matches!(attribute(field, "type"), Some("string" | "xsd:string")));
    let text_fields = text_fields.filter_map(|field| attribute(field, "name")).collect();
    let mut walk = Walk { text, text_fields, is_read_too, sink };
    walk.element(document.root_element(), &described(None, Vec::new()));
}

fn described(id: Option<&str>, properties: Vec<(String, JsonText)>) -> About {
    let (id, crs) = (id.map(JsonText::string), Some("EPSG:4326".to_owned()));
    About::named_by(Metadata { id, properties, crs, ..Metadata::default() })
}

struct Walk<'a, 'harvest> {
    text: &'a Text,
    /// The fields that a schema declares as text, however much they look like numbers.
    text_fields: HashSet<&'a str>,
    is_read_too: &'a dyn Fn(&str) -> bool,
    sink: &'a mut Sink<'harvest>,
}

impl Walk<'_, '_> {
    /// Tells whether it holds a geometry.
    fn element(&mut self, node: Node, about: &About) -> bool {
        let line = position(self.text, node).line;
        match tag(node) {
            "Placemark" => {
                let earlier = self.sink.harvest.count;
                if !self.inside(node, &described(attribute(node, "id"), self.properties(node))) {
                    self.sink.skip(line, "a feature without geometry");
                }
                self.sink.harvest.join_after(earlier);
            }
            "Polygon" => {
                let mut corners = Corners::new(false);
                let rings = self.rings(node, &mut corners);
                if corners.has_height {
                    self.sink.skip(line, THIRD_COORDINATE);
                }
                match rings {
                    Ok(rings) if rings.iter().all(Vec::is_empty) => self.sink.skip(line, "an empty geometry"),
                    rings => self.sink.add(line, about, rings.map_err(Into::into)),
                }
            }
            "Point" => self.sink.skip(line, "a point geometry"),
            "LineString" | "LinearRing" | "Track" | "MultiTrack" => self.sink.skip(line, "a line geometry"),
            "Model" => self.sink.skip(line, "a model in space"),
            "GroundOverlay" | "PhotoOverlay" => self.sink.skip(line, "an image"),
            "NetworkLink" => {
                let link = node.descendants().find(|&inner| tag(inner) == "href");
                if !link.is_some_and(|link| (self.is_read_too)(&content(link))) {
                    self.sink.skip(line, "a link to another file");
                }
            }
            _ => return self.inside(node, about),
        }
        true
    }

    fn inside(&mut self, node: Node, about: &About) -> bool {
        children(node).filter(|&inner| !self.sink.is_full() && self.element(inner, about)).count() > 0
    }

    fn properties(&self, placemark: Node) -> Vec<(String, JsonText)> {
        let own = |key: &str| Some((key.to_owned(), JsonText::string(&content(child(placemark, key)?))));
        let data = child(placemark, "ExtendedData").into_iter().flat_map(|data| data.descendants());
        let extended = data.filter_map(|node| {
            let value = match tag(node) {
                "Data" => content(child(node, "value")?),
                "SimpleData" => content(node),
                _ => return None,
            };
            let key = attribute(node, "name")?;
            let json =
                if self.text_fields.contains(key) { JsonText::string } else { JsonText::number_or_string };
            Some((key.to_owned(), json(&value)))
        });
        ["name", "description"].into_iter().filter_map(own).chain(extended).collect()
    }

    fn rings(&self, polygon: Node, corners: &mut Corners) -> Result<Rings, TextError> {
        let mut lists_in = |name: &str| -> Result<Rings, TextError> {
            // Against the standard, Google Earth puts several holes in one boundary.
            let inside =
                children(polygon).filter(|&node| tag(node) == name).flat_map(|node| node.descendants());
            let ring =
                |list| corners.tuples(&content(list)).map_err(|why| position(self.text, list).error(why));
            inside.filter(|&node| tag(node) == "coordinates").map(ring).collect()
        };
        let (mut rings, holes) = (lists_in("outerBoundaryIs")?, lists_in("innerBoundaryIs")?);
        if rings.len() != 1
            && polygon.descendants().any(|node| matches!(tag(node), "coordinates" | "posList"))
        {
            let message = format!("a polygon needs one ring in <outerBoundaryIs>, but has {}", rings.len());
            return Err(position(self.text, polygon).error(message));
        }
        rings.extend(holes.into_iter().filter(|hole| !hole.is_empty()));
        Ok(rings)
    }
}
