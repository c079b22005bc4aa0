//! The plain values that the members of a result hold.

use std::str::FromStr;

use serde::de::DeserializeOwned;
use starcut_kernel::Point;

use crate::read::syntax::{Flaw, Node, Value};

pub(super) fn points(node: &Node) -> Result<Vec<Point>, Flaw> {
    node.list("a list of points")?.iter().map(Node::pair).collect()
}

pub(super) fn boolean(node: &Node) -> Result<bool, Flaw> {
    let Value::Bool(value) = node.value else { return Err(node.expected("true or false")) };
    Ok(value)
}

pub(super) fn whole_number<T: FromStr>(node: &Node) -> Result<T, Flaw> {
    node.text().and_then(|text| text.parse().ok()).ok_or_else(|| node.expected("a whole number"))
}

/// The variant of an enum that a string names.
pub(super) fn variant<T: DeserializeOwned>(node: &Node, wanted: &str) -> Result<T, Flaw> {
    let variant = node.text().and_then(|name| serde_json::from_value(name.into()).ok());
    variant.ok_or_else(|| node.expected(wanted))
}

/// Reads a list whose entries messages name by this noun and their index.
pub(super) fn each<T>(
    noun: &str,
    list: &[Node],
    read: impl Fn(&Node) -> Result<T, Flaw>,
) -> Result<Vec<T>, Flaw> {
    let read = |(node, index)| read(node).map_err(|flaw| flaw.within(format!("{noun} {index}")));
    list.iter().zip(0..).map(read).collect()
}
