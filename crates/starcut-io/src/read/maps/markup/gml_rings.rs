//! The rings of a GML polygon, in all the ways that versions 2 and 3 write them.

use std::cell::OnceCell;

use hashbrown::HashMap;
use itertools::Itertools;
use roxmltree::{Document, Node};
use starcut_kernel::Point;

use super::lists::{Corners, attribute, child, children, content, tag};
use crate::read::maps::curve;
use crate::read::maps::sink::Rings;
use crate::read::syntax::Text;
use crate::read::syntax::xml::position;
use crate::words::excerpt;
use crate::{MAX_NESTING, TextError};

/// How often references may have the whole file read again.
const MOST_REREADINGS: usize = 10;

pub fn dimension_of<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    attribute(node, "srsDimension").or_else(|| attribute(node, "dimension"))
}

pub struct RingReader<'a> {
    document: &'a Document<'a>,
    text: &'a Text,
    by_id: OnceCell<HashMap<&'a str, Node<'a, 'a>>>,
    /// How many more bytes references may lead to.
    allowance: usize,
    corners: Corners,
}

impl<'a> RingReader<'a> {
    pub fn new(document: &'a Document<'a>, text: &'a Text) -> Self {
        let (by_id, allowance) = (OnceCell::new(), MOST_REREADINGS * text.as_str().len());
        Self { document, text, by_id, allowance, corners: Corners::new(false) }
    }

    pub fn polygon(
        &mut self,
        node: Node<'a, 'a>,
        dimension: Option<&'a str>,
        is_north_first: bool,
    ) -> Result<Rings, TextError> {
        self.corners = Corners::new(is_north_first);
        let named = |names: [&str; 2]| children(node).filter(|&own| names.contains(&tag(own))).collect_vec();
        let (outer, holes) = (named(["exterior", "outerBoundaryIs"]), named(["interior", "innerBoundaryIs"]));
        if outer.len() != 1 && outer.len() + holes.len() > 0 {
            return Err(self.error(node, format!("a polygon needs one outer ring, but has {}", outer.len())));
        }
        let mut rings = Rings::new();
        for boundary in outer.into_iter().chain(holes) {
            match children(boundary).collect_vec() {
                own if own.is_empty() => rings.push(self.curve(boundary, dimension, 0)?),
                own => own
                    .into_iter()
                    .try_for_each(|ring| self.curve(ring, dimension, 0).map(|ring| rings.push(ring)))?,
            }
        }
        Ok(rings)
    }

    /// Whether the last polygon had heights.
    pub fn has_height(&self) -> bool {
        self.corners.has_height
    }

    fn curve(
        &mut self,
        node: Node<'a, 'a>,
        dimension: Option<&'a str>,
        depth: usize,
    ) -> Result<Vec<Point>, TextError> {
        let node = self.resolved(node)?;
        let dimension = dimension_of(node).or(dimension);
        let mut points = Vec::new();
        match tag(node) {
            _ if depth >= MAX_NESTING => {
                return Err(self.error(node, "curves refer to each other in a circle"));
            }
            "LinearRing" | "LineString" | "LineStringSegment" | "GeodesicString" | "Geodesic" => {
                points = self.points(node, dimension)?;
            }
            "Arc" | "ArcString" => {
                points =
                    curve::straight(self.points(node, dimension)?).map_err(|why| self.error(node, why))?;
            }
            "name" | "description" | "identifier" | "metaDataProperty" => {}
            name if name.starts_with(char::is_lowercase) || name == "Ring" || name.ends_with("Curve") => {
                for part in children(node) {
                    let more = self.curve(part, dimension, depth + 1)?;
                    curve::append(&mut points, more).map_err(|why| self.error(part, why))?;
                }
            }
            name => {
                return Err(
                    self.error(node, format!("<{}> is no straight edge; {}", excerpt(name), curve::ADVICE))
                );
            }
        }
        if attribute(node, "orientation") == Some("-") {
            points.reverse();
        }
        Ok(points)
    }

    /// What an empty element refers to, or else the element.
    fn resolved(&mut self, node: Node<'a, 'a>) -> Result<Node<'a, 'a>, TextError> {
        let Some(link) = attribute(node, "href").filter(|_| children(node).next().is_none()) else {
            return Ok(node);
        };
        let with_id = |node: Node<'a, 'a>| Some((attribute(node, "id")?, node));
        let by_id = self.by_id.get_or_init(|| self.document.descendants().filter_map(with_id).collect());
        let target = by_id.get(link.trim_start_matches('#')).copied();
        let target =
            target.ok_or_else(|| self.error(node, format!("`{}` is not in this file", excerpt(link))))?;
        self.allowance = self.allowance.checked_sub(target.range().len()).ok_or_else(|| {
            self.error(
                node,
                format!("references lead to more than {MOST_REREADINGS} times the length of the file"),
            )
        })?;
        Ok(target)
    }

    fn points(&mut self, curve: Node<'a, 'a>, dimension: Option<&'a str>) -> Result<Vec<Point>, TextError> {
        let mut points = Vec::new();
        for mut node in children(curve) {
            if matches!(tag(node), "pointProperty" | "pointRep") {
                let target = self.resolved(node)?;
                let list =
                    target.descendants().find(|&own| matches!(tag(own), "pos" | "coordinates" | "coord"));
                node = list.ok_or_else(|| self.error(node, "this point has no position"))?;
            }
            let text = content(node);
            let more = match tag(node) {
                "posList" => {
                    self.position_list(&text, dimension_of(node).or(dimension), tag(curve) == "LinearRing")
                }
                "pos" => self
                    .corners
                    .point(&text.split_whitespace().take(5).collect_vec())
                    .map(|point| vec![point]),
                "coordinates" => {
                    self.corners.tuples(with_usual_marks(node, &text).as_deref().unwrap_or(&text))
                }
                "coord" => {
                    let numbers = ["X", "Y", "Z"].map(|axis| child(node, axis).map(content));
                    let numbers = numbers.iter().map_while(|number| number.as_deref()).collect_vec();
                    self.corners.point(&numbers).map(|point| vec![point])
                }
                _ => continue,
            };
            points.extend(more.map_err(|why| self.error(node, why))?);
        }
        Ok(points)
    }

    fn position_list(
        &mut self,
        text: &str,
        dimension: Option<&str>,
        is_ring: bool,
    ) -> Result<Vec<Point>, String> {
        let words = text.split_ascii_whitespace();
        let count = words.clone().count();
        let closes = |width: usize| {
            count.is_multiple_of(width)
                && words.clone().take(width).eq(words.clone().skip(count.saturating_sub(width)))
        };
        let width = match dimension.map(str::trim) {
            // A system with heights need not say so, but then a ring only closes in threes.
            None if is_ring && closes(3) && !closes(2) => 3,
            None | Some("2") => 2,
            Some("3") => 3,
            Some("4") => 4,
            Some(other) => return Err(format!("points cannot have the dimension `{}`", excerpt(other))),
        };
        if !count.is_multiple_of(width) {
            return Err(format!("{count} numbers are no list of points with {width} each"));
        }
        let (mut words, mut numbers) = (words, Vec::with_capacity(width));
        let point = |_| {
            numbers.clear();
            numbers.extend(words.by_ref().take(width));
            self.corners.point(&numbers)
        };
        (0..count / width).map(point).collect()
    }

    fn error(&self, node: Node, message: impl Into<String>) -> TextError {
        position(self.text, node).error(message)
    }
}

/// The text with the usual marks, if `<coordinates>` names others for decimals, coordinates or tuples.
fn with_usual_marks(node: Node, text: &str) -> Option<String> {
    let marks = [("decimal", '.'), ("cs", ','), ("ts", ' ')].map(|(name, usual)| {
        (attribute(node, name).and_then(|mark| mark.chars().next()).unwrap_or(usual), usual)
    });
    if marks.iter().all(|(own, usual)| own == usual) {
        return None;
    }
    let usual = |c: char| marks.iter().find(|&&(own, _)| own == c).map_or(c, |&(_, usual)| usual);
    let tuple = |tuple: &str| tuple.trim().chars().map(usual).collect::<String>();
    Some(text.split(marks[2].0).map(tuple).join(" "))
}
