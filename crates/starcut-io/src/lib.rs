//! Reads polygons, and writes partitions and their pictures.

mod read;
mod syntax;

pub use read::{Input, Item, ItemError, ReadError, Skipped, read_polygon, read_polygons};
pub use syntax::{MAX_NESTING, TextError};

/// How messages name one of many: `polygon 3 "Chad"`.
fn label(noun: &str, number: usize, name: Option<&str>) -> String {
    match name {
        Some(name) => format!("{noun} {number} \"{}\"", syntax::excerpt(name)),
        None => format!("{noun} {number}"),
    }
}
