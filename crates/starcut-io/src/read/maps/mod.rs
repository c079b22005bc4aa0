//! The formats of mapping programs and databases, other than WKT and GeoJSON.

#[cfg(feature = "zip")]
pub(crate) mod archive;
pub(crate) mod curve;
mod doubles;
pub(crate) mod markup;
pub(crate) mod shapefile;
mod sink;
pub(crate) mod wkb;
