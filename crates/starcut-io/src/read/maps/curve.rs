//! Rings that WKT, WKB and GML put together from several curves.

use starcut_kernel::{Point, on_segment};

/// What a user can do about a true curve.
pub const ADVICE: &str = "flatten it first, as `ogr2ogr -nlt CONVERT_TO_LINEAR` does";

/// The points of arcs that each run through three of them, if all those arcs are straight.
pub fn straight(arcs: Vec<Point>) -> Result<Vec<Point>, String> {
    if arcs.len() == 1 || !arcs.is_empty() && arcs.len().is_multiple_of(2) {
        return Err(format!("arcs need an odd number of points, from 3 on, but these have {}", arcs.len()));
    }
    match arcs.windows(3).step_by(2).find(|arc| !on_segment(&arc[0], &arc[2], &arc[1])) {
        Some(arc) => Err(format!("the edge through {} is a circular arc; {ADVICE}", arc[1].brief())),
        None => Ok(arcs),
    }
}

/// Appends a curve, which must start where the ring so far ends.
pub fn append(ring: &mut Vec<Point>, curve: Vec<Point>) -> Result<(), String> {
    match (ring.last(), curve.first()) {
        (None, _) => *ring = curve,
        (Some(end), Some(start)) if end != start => {
            return Err(format!("a curve ends at {}, but the next starts at {}", end.brief(), start.brief()));
        }
        _ => ring.extend(curve.into_iter().skip(1)),
    }
    Ok(())
}
