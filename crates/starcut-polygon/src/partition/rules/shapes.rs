//! The kinds of piece that show in how a ring turns: simple, convex, spiral and monotone.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Orientation, Point, edges, orientation, turn};

use super::error::CheckError;
use crate::geometry::polygon::is_counter_clockwise;
use crate::{Piece, Polygon, PolygonError, plainly};

/// Checks that a ring is a simple counter-clockwise polygon of positive area.
pub fn check_simple(piece: usize, ring: &[Point]) -> Result<(), CheckError> {
    if plainly::is_convex(ring) {
        return Ok(());
    }
    if let Err(defect) = Polygon::from_rings(vec![ring.to_vec()]) {
        return Err(match defect {
            PolygonError::TooFewCorners { .. } | PolygonError::NoArea { .. } => CheckError::NoArea { piece },
            defect => CheckError::NotSimple { piece, defect: Box::new(defect) },
        });
    }
    if let Some((at, _)) = edges(ring).find(|(from, to)| from == to) {
        return Err(CheckError::RepeatedPoint { piece, at: at.clone() });
    }
    if is_counter_clockwise(ring) { Ok(()) } else { Err(CheckError::Clockwise { piece }) }
}

pub fn check_convex(piece: usize, Piece { ring, .. }: &Piece) -> Result<(), CheckError> {
    if plainly::is_convex(ring) {
        return Ok(());
    }
    check_simple(piece, ring)?;
    match bends(ring).iter().find(|(_, turn)| turn.is_right()) {
        Some(&(at, _)) => Err(CheckError::NotConvex { piece, at: at.clone() }),
        None => Ok(()),
    }
}

pub fn check_max_vertices(pieces: &[Piece], max_vertices: usize) -> Result<String, CheckError> {
    let long = pieces.iter().enumerate().filter(|(_, piece)| piece.ring.len() > max_vertices);
    match long.map(|(index, piece)| (index, bends(&piece.ring).len())).find(|long| long.1 > max_vertices) {
        Some((piece, corners)) => Err(CheckError::TooManyCorners { piece, corners, max_vertices }),
        None => {
            Ok(format!("Every piece is convex, with at most {max_vertices} corners that are not straight."))
        }
    }
}

/// Checks that a piece is simple, and that no convex corner parts its reflex ones.
pub fn check_spiral(piece: usize, Piece { ring, .. }: &Piece) -> Result<(), CheckError> {
    check_simple(piece, ring)?;
    match changes(&bends(ring)).filter(|(_, turn)| turn.is_right()).nth(1) {
        Some((at, _)) => Err(CheckError::NotSpiral { piece, at: at.clone() }),
        None => Ok(()),
    }
}

/// Checks that a piece is simple, and that its ring goes once forth and once back along its direction.
pub fn check_monotone(piece: usize, Piece { ring, direction, .. }: &Piece) -> Result<(), CheckError> {
    check_simple(piece, ring)?;
    let origin = Point::from([0, 0]);
    let direction = direction.as_ref().filter(|&direction| *direction != origin);
    let direction = direction.ok_or(CheckError::NoDirection { piece })?;
    let across = Point::new(direction.y(), -direction.x());
    // An edge that is perpendicular to the direction goes neither way, and splits no interval.
    let ways = edges(ring).map(|(from, to)| (from, turn(&origin, &across, from, to)));
    let ways = ways.filter(|(_, way)| !way.is_collinear()).collect_vec();
    // Turning back is harmless at the two ends of the piece, which are convex.
    if changes(&ways).count() <= 2 {
        return Ok(());
    }
    let reflex = bends(ring).into_iter().filter(|(_, turn)| turn.is_right()).map(|(at, _)| at);
    let reflex: HashSet<&Point> = reflex.collect();
    let at = changes(&ways).map(|(at, _)| at).find_or_first(|at| reflex.contains(at)).unwrap_or(&ring[0]);
    Err(CheckError::NotMonotone { piece, direction: direction.clone(), at: at.clone() })
}

/// Checks that the pieces' directions, none of them zero, are parallel to each other and to a `given` one.
pub fn check_common_direction(pieces: &[Piece], given: Option<&Point>) -> Result<String, CheckError> {
    let origin = Point::from([0, 0]);
    let differs =
        |own: &Point, common: &Point| *common == origin || !orientation(&origin, common, own).is_collinear();
    if let Some(common) = given.or(pieces.first().and_then(|piece| piece.direction.as_ref()))
        && let Some(piece) =
            pieces.iter().position(|piece| piece.direction.as_ref().is_none_or(|own| differs(own, common)))
    {
        return Err(CheckError::OtherDirection { piece, common: common.clone() });
    }
    let which = if given.is_some() { "the given" } else { "one and the same" };
    Ok(format!(
        "Every piece is monotone in {which} direction: each line across it meets the piece in one interval."
    ))
}

/// The corners that are not straight, each with its turn.
fn bends(ring: &[Point]) -> Vec<(&Point, Orientation)> {
    let turns = ring.iter().circular_tuple_windows().map(|(from, at, to)| (at, orientation(from, at, to)));
    turns.filter(|(_, turn)| !turn.is_collinear()).collect()
}

/// The entries of a cycle that differ in orientation from the one before.
fn changes<'a>(cycle: &[(&'a Point, Orientation)]) -> impl Iterator<Item = (&'a Point, Orientation)> {
    edges(cycle).filter(|(before, entry)| before.1 != entry.1).map(|(_, &entry)| entry)
}
