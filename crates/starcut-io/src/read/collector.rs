//! Turns the coordinate lists that a format's reader finds into items.

use starcut_kernel::Point;
use starcut_polygon::Polygon;

use super::{Input, Item, ItemError, ReadError, Skipped};
use crate::syntax::{Fault, Node, Text, Value};

pub(super) struct Collector<'a> {
    text: &'a Text,
    input: Input,
}

impl<'a> Collector<'a> {
    pub fn new(text: &'a Text) -> Self {
        Self { text, input: Input { items: Vec::new(), skipped: Vec::new() } }
    }

    /// Adds each polygon of a list.
    pub fn multipolygon(&mut self, polygons: &Node, name: Option<&str>) {
        match polygons.list("a list of polygons") {
            Ok([]) => self.skip(polygons.offset, "an empty geometry"),
            Ok(parts) => parts.iter().for_each(|part| self.polygon(part, name)),
            Err(fault) => self.fail(polygons.offset, name, fault),
        }
    }

    /// Adds the polygon that a list of rings bounds.
    pub fn polygon(&mut self, rings: &Node, name: Option<&str>) {
        match rings.list("a list of rings") {
            Ok([]) => self.skip(rings.offset, "an empty geometry"),
            Ok(list) => self.rings(rings.offset, list, name),
            Err(fault) => self.fail(rings.offset, name, fault),
        }
    }

    /// Adds the polygon of an outer ring and its holes.
    pub fn rings(&mut self, offset: usize, rings: &[Node], name: Option<&str>) {
        let read = rings.iter().enumerate().map(|(index, ring)| match index {
            0 => read_ring(ring),
            hole => read_ring(ring).map_err(|fault| fault.within(format_args!("hole {hole}"))),
        });
        match read.collect() {
            Ok(points) => {
                if rings.iter().any(has_third_coordinate) {
                    self.skip(offset, "the Z or M values of a polygon");
                }
                self.push(offset, name, Polygon::from_rings(points).map_err(ItemError::from));
            }
            Err(fault) => self.fail(offset, name, fault),
        }
    }

    /// Adds an item that starts at `offset` and cannot be read.
    pub fn fail(&mut self, offset: usize, name: Option<&str>, fault: Fault) {
        self.push(offset, name, Err(self.text.locate(fault).into()));
    }

    pub fn skip(&mut self, offset: usize, kind: &'static str) {
        Skipped::tally(&mut self.input.skipped, kind, self.text.line_at(offset));
    }

    pub fn has_items(&self) -> bool {
        !self.input.items.is_empty()
    }

    pub fn finish(self) -> Result<Input, ReadError> {
        if self.has_items() { Ok(self.input) } else { Err(ReadError::NoPolygon(self.input.skipped)) }
    }

    fn push(&mut self, offset: usize, name: Option<&str>, polygon: Result<Polygon, ItemError>) {
        let (number, line) = (self.input.items.len() + 1, self.text.line_at(offset));
        self.input.items.push(Item {
            number,
            name: name.map(str::to_owned),
            line,
            metadata: Default::default(),
            polygon,
        });
    }
}

fn read_ring(ring: &Node) -> Result<Vec<Point>, Fault> {
    ring.list("a ring, which is a list of points")?.iter().map(Node::point).collect()
}

fn has_third_coordinate(ring: &Node) -> bool {
    matches!(&ring.value, Value::List(points) if points.iter().any(Node::has_third_coordinate))
}
