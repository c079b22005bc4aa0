//! Turns the coordinate lists that a format's reader finds into items.

use starcut_kernel::Point;

use crate::read::harvest::{About, Harvest};
use crate::read::syntax::{Flaw, Node, Text, Value};
use crate::{ItemError, MAX_CORNERS, Skipped};

/// Adds what is found in one stretch of text to the harvest.
pub(super) struct Collector<'a> {
    pub text: &'a Text,
    pub harvest: &'a mut Harvest,
}

impl Collector<'_> {
    /// Adds each polygon of a list.
    pub fn multipolygon(&mut self, polygons: &Node, about: &About) {
        let earlier = self.harvest.count;
        match polygons.list("a list of polygons") {
            Ok([]) => self.skip(polygons.offset, "an empty geometry"),
            Ok(parts) => parts.iter().for_each(|part| self.polygon(part, about)),
            Err(flaw) => self.fail(polygons.offset, about, flaw),
        }
        self.harvest.join_after(earlier);
    }

    /// Adds the polygon that a list of rings bounds.
    pub fn polygon(&mut self, rings: &Node, about: &About) {
        match rings.list("a list of rings") {
            Ok([]) => self.skip(rings.offset, "an empty geometry"),
            Ok([outer, holes @ ..]) => self.rings(rings.offset, outer, holes, about),
            Err(flaw) => self.fail(rings.offset, about, flaw),
        }
    }

    /// Adds the polygon of an outer ring and its holes.
    pub fn rings(&mut self, offset: usize, outer: &Node, holes: &[Node], about: &About) {
        let mut rings = [outer].into_iter().chain(holes);
        let read = rings.clone().enumerate().map(|(index, ring)| match index {
            0 => read_ring(ring),
            hole => read_ring(ring).map_err(|flaw| flaw.within(format_args!("hole {hole}"))),
        });
        let read: Result<_, _> = read.collect();
        if read.is_ok() && rings.any(has_third_coordinate) {
            self.skip(offset, "the Z or M values of a polygon");
        }
        self.add(offset, about, read);
    }

    pub fn add(&mut self, offset: usize, about: &About, rings: Result<Vec<Vec<Point>>, Flaw>) {
        let rings = rings.map_err(|flaw| self.text.locate(flaw).into());
        self.harvest.add(self.text.position(offset).line, about, rings);
    }

    /// Adds an item that starts at `offset` and cannot be read.
    pub fn fail(&mut self, offset: usize, about: &About, flaw: Flaw) {
        self.add(offset, about, Err(flaw));
    }

    pub fn skip(&mut self, offset: usize, kind: &str) {
        Skipped::tally(&mut self.harvest.skipped, kind, self.text.position(offset).line);
    }
}

pub(super) fn read_ring(ring: &Node) -> Result<Vec<Point>, Flaw> {
    if let Value::Ring(points, _) = &ring.value {
        return Ok(points.take());
    }
    match ring.list("a ring, which is a list of points")? {
        points if points.len() > MAX_CORNERS => Err(ring.flaw(ItemError::TooLarge.to_string())),
        points => points.iter().map(Node::point).collect(),
    }
}

pub(super) fn has_third_coordinate(ring: &Node) -> bool {
    matches!(&ring.value, Value::List(points) if points.iter().any(Node::has_third_coordinate))
}
