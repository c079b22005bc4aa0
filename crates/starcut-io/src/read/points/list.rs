//! The points that a file has yielded.

use serde::{Deserialize, Serialize};
use starcut_kernel::Point;

use crate::Skipped;
use crate::read::syntax::{Flaw, Node, Text, Value};

/// What a point file holds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PointList {
    /// The points, in the order of the file. There is at least one.
    pub points: Vec<Point>,
    /// For each point the line on which it stands, counted from 1.
    pub lines: Vec<usize>,
    /// What else was there, one entry for each kind.
    pub skipped: Vec<Skipped>,
    /// What had to be assumed, such as a decimal mark.
    pub notes: Vec<String>,
}

/// Gathers what a format's reader finds.
pub(super) struct Collector<'a> {
    pub text: &'a Text,
    pub list: PointList,
}

impl Collector<'_> {
    /// Adds a point, or all those in nested lists.
    pub fn coordinates(&mut self, node: &Node) -> Result<(), Flaw> {
        match nested_entries(node) {
            Some(entries) => entries.iter().try_for_each(|entry| self.coordinates(entry)),
            None => self.point(node),
        }
    }

    pub fn point(&mut self, node: &Node) -> Result<(), Flaw> {
        self.list.points.push(node.point()?);
        self.list.lines.push(self.text.position(node.offset).line);
        if node.has_third_coordinate() {
            self.skip(node.offset, "the Z or M values of a point");
        }
        Ok(())
    }

    pub fn skip(&mut self, offset: usize, kind: &'static str) {
        Skipped::tally(&mut self.list.skipped, kind, self.text.position(offset).line);
    }
}

/// The entries of a list, unless it starts like a point.
pub(super) fn nested_entries<'a, 'text>(node: &'a Node<'text>) -> Option<&'a [Node<'text>]> {
    let Value::List(entries) = &node.value else { return None };
    let is_nested = |first: &Node| matches!(first.value, Value::List(_) | Value::Object(_));
    entries.first().is_none_or(is_nested).then_some(entries)
}
