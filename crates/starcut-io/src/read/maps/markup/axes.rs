//! Which axis comes first under the `srsName` of a GML geometry.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

/// The codes that the table below covers.
const KNOWN: [RangeInclusive<u32>; 2] = [2000..=9990, 20001..=32766];

/// The first and last code of each run of systems that have latitude or northing first.
static NORTH_FIRST: LazyLock<Vec<(u32, u32)>> = LazyLock::new(|| {
    let runs = include_str!("north_first.txt").lines().filter(|line| !line.starts_with('#'));
    let bounds = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        first.parse().ok().zip(last.parse().ok())
    };
    runs.flat_map(str::split_whitespace).filter_map(bounds).collect()
});

/// The name of the system as other formats have it, and whether y comes first, if that is known.
///
/// `EPSG:4326` has x first by custom. A URN or a URL of the OGC means the order that the EPSG defines.
pub fn system(srs_name: &str) -> (String, Option<bool>) {
    let name = srs_name.trim().to_ascii_lowercase();
    if name.ends_with("crs84") {
        return ("EPSG:4326".to_owned(), Some(false));
    }
    // Of a compound system, the first part is the horizontal one.
    let part = name.split([',', '&']).find(|part| part.contains("epsg"));
    let Some(code) = part.and_then(|part| part.rsplit([':', '/', '#']).next()?.parse::<u32>().ok()) else {
        return (srs_name.to_owned(), None);
    };
    let is_north_first = match name.starts_with("urn:") || name.contains("/def/crs") {
        true => KNOWN.iter().any(|known| known.contains(&code)).then(|| {
            let later = NORTH_FIRST.partition_point(|&(_, last)| last < code);
            NORTH_FIRST.get(later).is_some_and(|&(first, _)| first <= code)
        }),
        false => Some(false),
    };
    (format!("EPSG:{code}"), is_north_first)
}
