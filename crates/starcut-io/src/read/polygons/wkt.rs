//! The polygons of well-known text.

use starcut_kernel::Point;

use super::collector::{Collector, has_third_coordinate, read_ring};
use crate::read::harvest::About;
use crate::read::maps::curve;
use crate::read::syntax::wkt::{Geometry, Tokens};
use crate::read::syntax::{Flaw, Node};

/// Reads every geometry that `tokens` has left.
pub(super) fn read(mut tokens: Tokens, about: &About, collector: &mut Collector) {
    while let Some((start, srid)) = tokens.next_start() {
        let (mut about, earlier) = (about.clone(), collector.harvest.count);
        // PostGIS writes 0 for an unknown system.
        about.metadata.crs = srid.filter(|&srid| srid != "0").map(|srid| format!("EPSG:{srid}"));
        if tokens.skip_plain_text() {
            collector.skip(start, "text that is not WKT");
        } else if let Err(flaw) = read_geometry(&mut tokens, 0, &about, collector) {
            collector.fail(start, &about, flaw);
            tokens.recover(start);
        }
        collector.harvest.join_after(earlier);
    }
}

fn read_geometry(
    tokens: &mut Tokens,
    depth: usize,
    about: &About,
    collector: &mut Collector,
) -> Result<(), Flaw> {
    let surfaces =
        [Geometry::Polygon, Geometry::MultiPolygon, Geometry::CurvePolygon, Geometry::MultiSurface];
    let found = tokens.geometry(&surfaces, "POLYGON")?;
    read_content(tokens, found, depth, about, collector)
}

/// Reads what follows the keyword at `start`.
fn read_content(
    tokens: &mut Tokens,
    (start, geometry): (usize, Geometry),
    depth: usize,
    about: &About,
    collector: &mut Collector,
) -> Result<(), Flaw> {
    match geometry {
        Geometry::Empty => collector.skip(start, "an empty geometry"),
        Geometry::Polygon => collector.polygon(&Node { offset: start, ..tokens.list(depth, true)? }, about),
        Geometry::MultiPolygon => collector.multipolygon(&tokens.list(depth, true)?, about),
        Geometry::Collection => {
            tokens.bracketed(depth, |tokens| read_geometry(tokens, depth + 1, about, collector))?;
        }
        Geometry::MultiSurface => {
            tokens.bracketed(depth, |tokens| {
                let part = tokens.part(Geometry::Polygon, &[Geometry::CurvePolygon], "CURVEPOLYGON")?;
                read_content(tokens, part, depth + 1, about, collector)
            })?;
        }
        Geometry::CurvePolygon => {
            let kinds = [Geometry::Arcs, Geometry::CompoundCurve];
            let rings = tokens.bracketed(depth, |tokens| curves(tokens, &kinds, depth + 1))?;
            if rings.iter().flatten().any(|(_, points)| has_third_coordinate(points)) {
                collector.skip(start, "the Z or M values of a polygon");
            }
            collector.add(start, about, rings.iter().map(|curves| joined(curves)).collect());
        }
        Geometry::Points => collector.skip(start, "a point geometry"),
        Geometry::Lines | Geometry::Arcs | Geometry::CompoundCurve => {
            collector.skip(start, "a line geometry")
        }
    }
    Ok(())
}

/// The lines and arcs of the next curve, which is a line or one of the `kinds`.
fn curves<'a>(
    tokens: &mut Tokens<'a>,
    kinds: &[Geometry],
    depth: usize,
) -> Result<Vec<(Geometry, Node<'a>)>, Flaw> {
    Ok(match tokens.part(Geometry::Lines, kinds, "CIRCULARSTRING")? {
        (_, Geometry::Empty) => Vec::new(),
        (_, Geometry::CompoundCurve) => {
            let parts = tokens.bracketed(depth, |tokens| curves(tokens, &[Geometry::Arcs], depth + 1))?;
            parts.into_iter().flatten().collect()
        }
        (offset, kind) => vec![(kind, Node { offset, ..tokens.list(depth, true)? })],
    })
}

fn joined(curves: &[(Geometry, Node)]) -> Result<Vec<Point>, Flaw> {
    let mut ring = Vec::new();
    for (kind, list) in curves {
        let points = read_ring(list)?;
        let points = if *kind == Geometry::Arcs { curve::straight(points) } else { Ok(points) };
        points.and_then(|points| curve::append(&mut ring, points)).map_err(|why| list.flaw(why))?;
    }
    Ok(ring)
}
