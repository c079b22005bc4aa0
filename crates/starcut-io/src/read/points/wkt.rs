//! The points of well-known text.

use super::list::Collector;
use crate::read::syntax::Flaw;
use crate::read::syntax::wkt::{Geometry, Tokens};

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<(), Flaw> {
    let mut tokens = Tokens::new(text, 0);
    while let Some((start, _)) = tokens.next_start() {
        if tokens.skip_plain_text() {
            collector.skip(start, "text that is not WKT");
        } else {
            read_geometry(&mut tokens, 0, collector)?;
        }
    }
    Ok(())
}

fn read_geometry(tokens: &mut Tokens, depth: usize, collector: &mut Collector) -> Result<(), Flaw> {
    let (start, geometry) = tokens.geometry(&[Geometry::Points], "POINT")?;
    match geometry {
        Geometry::Empty => collector.skip(start, "an empty geometry"),
        Geometry::Points => collector.coordinates(&tokens.list(depth, false)?)?,
        Geometry::Collection => {
            tokens.bracketed(depth, |tokens| read_geometry(tokens, depth + 1, collector))?;
        }
        Geometry::Lines | Geometry::Arcs | Geometry::CompoundCurve => {
            collector.skip(start, "a line geometry")
        }
        Geometry::Polygon | Geometry::MultiPolygon | Geometry::CurvePolygon | Geometry::MultiSurface => {
            collector.skip(start, "a polygon")
        }
    }
    Ok(())
}
