//! The polygons of well-known text.

use super::Collector;
use crate::syntax::wkt::{Geometry, Tokens};
use crate::syntax::{Fault, Node};

pub(super) fn read(text: &str, collector: &mut Collector) {
    let mut tokens = Tokens::new(text);
    while let Some(start) = tokens.next_start() {
        if tokens.skip_plain_text() {
            collector.skip(start, "text that is not WKT");
        } else if let Err(fault) = read_geometry(&mut tokens, 0, collector) {
            collector.fail(start, None, fault);
            tokens.recover(start);
        }
    }
}

fn read_geometry(tokens: &mut Tokens, depth: usize, collector: &mut Collector) -> Result<(), Fault> {
    let (start, geometry) = tokens.geometry("POLYGON")?;
    match geometry {
        Geometry::Empty => collector.skip(start, "an empty geometry"),
        Geometry::Polygon => collector.polygon(&Node { offset: start, ..tokens.list(depth)? }, None),
        Geometry::MultiPolygon => collector.multipolygon(&tokens.list(depth)?, None),
        Geometry::Collection => {
            tokens.bracketed(depth, |tokens| read_geometry(tokens, depth + 1, collector))?;
        }
        Geometry::Points => {
            tokens.skip_brackets()?;
            collector.skip(start, "a point geometry");
        }
        Geometry::Lines => {
            tokens.skip_brackets()?;
            collector.skip(start, "a line geometry");
        }
        Geometry::Curved => {
            tokens.skip_brackets()?;
            collector.fail(start, None, Fault::new(start, "curved polygons must be flattened first"));
        }
    }
    Ok(())
}
