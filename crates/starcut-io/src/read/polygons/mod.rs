//! Polygon files: the format is told from the content, and each polygon stands or falls alone.

mod binary;
mod blocks;
mod collector;
mod counted;
mod foreign;
mod geojson;
mod hex;
mod json;
mod names;
mod reader;
mod table;
mod tuples;
mod wkt;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use reader::Reader;
use starcut_polygon::Polygon;

use crate::{Item, ReadError, ReadOptions, Skipped};

/// What a polygon file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The polygons, valid or not, in the order of the file. There is at least one.
    pub items: Vec<Item>,
    /// What else was there, one entry for each kind.
    pub skipped: Vec<Skipped>,
    /// What had to be assumed, such as a code page.
    pub notes: Vec<String>,
}

/// Reads every polygon of a file, in any of the formats that [`Reader`] lists.
///
/// A number means exactly the decimal that is written. A bad polygon is an [`Item`] that holds an
/// error, and does not affect the others.
///
/// # Errors
/// Fails if the file is in no known format, is broken as a whole, is too large or holds no polygon.
pub fn read_polygons(bytes: impl AsRef<[u8]>) -> Result<Input, ReadError> {
    read_polygons_with(bytes, &ReadOptions::default())
}

/// Like [`read_polygons`], with options.
///
/// # Errors
/// Fails where [`read_polygons`] does.
pub fn read_polygons_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Input, ReadError> {
    read_all(Reader::new(bytes.as_ref(), options.clone()))
}

/// Like [`read_polygons_with`], from a path. A Shapefile gets its properties and its reference system from the
/// files beside it.
///
/// # Errors
/// Fails where [`read_polygons`] does, and if the file cannot be read.
pub fn read_polygon_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Input, ReadError> {
    let file = File::open(&path).map_err(|error| ReadError::Io(error.to_string()))?;
    read_all(Reader::new(file, options.clone()).with_path(path.as_ref()))
}

fn read_all(mut reader: Reader<impl Read>) -> Result<Input, ReadError> {
    let items = reader.by_ref().collect::<Result<_, _>>()?;
    Ok(Input { items, skipped: reader.skipped().to_vec(), notes: reader.notes().cloned().collect() })
}

/// Reads a file that holds exactly one polygon, as [`read_polygons`] does.
///
/// # Errors
/// Fails where [`read_polygons`] does, and if there are several polygons or the one is invalid.
pub fn read_polygon(bytes: impl AsRef<[u8]>) -> Result<Polygon, ReadError> {
    match <[Item; 1]>::try_from(read_polygons(bytes)?.items) {
        Ok([item]) => Ok(item.polygon?),
        Err(items) => Err(ReadError::SeveralPolygons(items.len())),
    }
}
