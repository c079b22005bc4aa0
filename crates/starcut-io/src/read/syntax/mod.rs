//! From bytes to a tree that keeps each number as it was written, and knows where it stood.

mod code_page;
mod decode;
mod flaw;
pub(crate) mod json;
mod ring;
mod text;
mod tree;
pub(crate) mod wkt;
pub(crate) mod xml;

pub(crate) use code_page::{dxf_code_page, numbered_code_page};
pub(crate) use decode::Decoder;
pub(crate) use flaw::Flaw;
pub(crate) use text::{Position, Text, unplaced};
pub(crate) use tree::{Node, Value};
