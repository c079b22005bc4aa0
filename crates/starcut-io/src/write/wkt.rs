//! Well-known text.

use itertools::Itertools;

use super::rounded::{Decimal, Place, Rounded, closed};

/// One result. It names no SRID, which is an extension that many readers refuse.
pub(super) fn line(rounded: &Rounded) -> String {
    let ring = |ring: &Vec<Place>| {
        format!("({})", closed(ring).map(|&[x, y]| format!("{} {}", Decimal(x), Decimal(y))).join(", "))
    };
    let parts = rounded.pieces.iter().flat_map(|piece| &piece.parts);
    match parts.map(|rings| format!("POLYGON ({})", rings.iter().map(ring).join(", "))).join(", ").as_str() {
        "" => "GEOMETRYCOLLECTION EMPTY\n".to_owned(),
        polygons => format!("GEOMETRYCOLLECTION ({polygons})\n"),
    }
}
