//! Which axis comes first under the `srsName` of a GML geometry.

use std::ops::RangeInclusive;

use crate::epsg::{self, NORTH_FIRST};

/// The codes that the table of axes covers.
const KNOWN: [RangeInclusive<u32>; 2] = [2000..=9990, 20001..=32766];

/// The name of the system as other formats have it, and whether y comes first, if that is known.
///
/// `EPSG:4326` has x first by custom. A URN or a URL of the OGC means the order that the EPSG defines.
pub fn system(srs_name: &str) -> (String, Option<bool>) {
    let name = srs_name.trim().to_ascii_lowercase();
    if name.ends_with("crs84") {
        return ("EPSG:4326".to_owned(), Some(false));
    }
    let Some(code) = epsg::code(&name) else {
        return (srs_name.to_owned(), None);
    };
    let is_north_first = match name.starts_with("urn:") || name.contains("/def/crs") {
        true => KNOWN.iter().any(|known| known.contains(&code)).then(|| NORTH_FIRST.contains(code)),
        false => Some(false),
    };
    (format!("EPSG:{code}"), is_north_first)
}
