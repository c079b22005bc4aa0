//! The polygons of well-known text.

use super::collector::Collector;
use crate::read::harvest::About;
use crate::read::syntax::wkt::{Geometry, Tokens};
use crate::read::syntax::{Flaw, Node};

/// Reads every geometry that `tokens` has left.
pub(super) fn read(mut tokens: Tokens, about: &About, collector: &mut Collector) {
    while let Some((start, srid)) = tokens.next_start() {
        let mut about = about.clone();
        // PostGIS writes 0 for an unknown system.
        about.metadata.crs = srid.filter(|&srid| srid != "0").map(|srid| format!("EPSG:{srid}"));
        if tokens.skip_plain_text() {
            collector.skip(start, "text that is not WKT");
        } else if let Err(flaw) = read_geometry(&mut tokens, 0, &about, collector) {
            collector.fail(start, &about, flaw);
            tokens.recover(start);
        }
    }
}

fn read_geometry(
    tokens: &mut Tokens,
    depth: usize,
    about: &About,
    collector: &mut Collector,
) -> Result<(), Flaw> {
    let (start, geometry) = tokens.geometry(&[Geometry::Polygon, Geometry::MultiPolygon], "POLYGON")?;
    match geometry {
        Geometry::Empty => collector.skip(start, "an empty geometry"),
        Geometry::Polygon => collector.polygon(&Node { offset: start, ..tokens.list(depth, true)? }, about),
        Geometry::MultiPolygon => collector.multipolygon(&tokens.list(depth, true)?, about),
        Geometry::Collection => {
            tokens.bracketed(depth, |tokens| read_geometry(tokens, depth + 1, about, collector))?;
        }
        Geometry::Points => collector.skip(start, "a point geometry"),
        Geometry::Lines => collector.skip(start, "a line geometry"),
        Geometry::Curved => {
            collector.fail(start, about, Flaw::new(start, "curved polygons must be flattened first"))
        }
    }
    Ok(())
}
