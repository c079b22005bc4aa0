//! Polygons as well-known binary, which shapely reads in bulk.

use starcut::Point;

const LITTLE_ENDIAN: u8 = 1;
const POLYGON: u32 = 3;
const MULTIPOLYGON: u32 = 6;

/// An outer ring and its holes, none of them closed.
type Rings = Vec<Vec<[f64; 2]>>;

/// Appends a polygon, which is empty if there are no `parts`, or a multipolygon if there are several.
pub fn push(bytes: &mut Vec<u8>, parts: &[Rings]) {
    match parts {
        [] => push_head(bytes, POLYGON, 0),
        [_] => {}
        _ => push_head(bytes, MULTIPOLYGON, parts.len()),
    }
    for rings in parts {
        push_head(bytes, POLYGON, rings.len());
        for ring in rings {
            bytes.extend((ring.len() as u32 + 1).to_le_bytes());
            for coordinate in ring.iter().chain(ring.first()).flatten() {
                bytes.extend(coordinate.to_le_bytes());
            }
        }
    }
}

/// The polygon with the nearest doubles for corners.
pub fn of_exact<'a>(rings: impl IntoIterator<Item = &'a [Point]>) -> Vec<u8> {
    let mut bytes = Vec::new();
    push(&mut bytes, &[rings.into_iter().map(|ring| ring.iter().map(Point::to_f64).collect()).collect()]);
    bytes
}

fn push_head(bytes: &mut Vec<u8>, kind: u32, count: usize) {
    bytes.push(LITTLE_ENDIAN);
    bytes.extend(kind.to_le_bytes());
    bytes.extend((count as u32).to_le_bytes());
}
