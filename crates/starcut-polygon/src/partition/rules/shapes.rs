//! The kinds of piece that show in how a ring turns: convex, spiral and monotone.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Orientation, Point, orientation, turn};

use super::pieces::check_simple;
use super::{CheckError, edges};
use crate::{Piece, plainly};

/// Checks that a piece is simple and convex, with at most `max_vertices` corners that are not straight.
pub(super) fn check_convex(
    piece: usize,
    ring: &[Point],
    max_vertices: Option<usize>,
) -> Result<(), CheckError> {
    if max_vertices.is_none_or(|most| ring.len() <= most) && plainly::is_convex(ring) {
        return Ok(());
    }
    check_simple(piece, ring)?;
    let bends = bends(ring);
    if let Some(&(at, _)) = bends.iter().find(|(_, turn)| turn.is_right()) {
        return Err(CheckError::NotConvex { piece, at: at.clone() });
    }
    match max_vertices {
        Some(max_vertices) if bends.len() > max_vertices => {
            Err(CheckError::TooManyCorners { piece, corners: bends.len(), max_vertices })
        }
        _ => Ok(()),
    }
}

/// Checks that a piece is simple, and that no convex corner parts its reflex ones.
pub(super) fn check_spiral(piece: usize, ring: &[Point]) -> Result<(), CheckError> {
    check_simple(piece, ring)?;
    match changes(&bends(ring)).filter(|(_, turn)| turn.is_right()).nth(1) {
        Some((at, _)) => Err(CheckError::NotSpiral { piece, at: at.clone() }),
        None => Ok(()),
    }
}

/// Checks that a piece is simple, and that its ring goes once forth and once back along its direction.
pub(super) fn check_monotone(piece: usize, Piece { ring, direction, .. }: &Piece) -> Result<(), CheckError> {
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
pub(super) fn check_common_direction(pieces: &[Piece], given: Option<&Point>) -> Result<(), CheckError> {
    let origin = Point::from([0, 0]);
    let Some(common) = given.or(pieces.first().and_then(|piece| piece.direction.as_ref())) else {
        return Ok(());
    };
    let differs = |own: &Point| *common == origin || !orientation(&origin, common, own).is_collinear();
    match pieces.iter().position(|piece| piece.direction.as_ref().is_none_or(differs)) {
        Some(piece) => Err(CheckError::OtherDirection { piece, common: common.clone() }),
        None => Ok(()),
    }
}

/// The corners that are not straight, each with its turn.
fn bends(ring: &[Point]) -> Vec<(&Point, Orientation)> {
    let turns = ring.iter().circular_tuple_windows().map(|(from, at, to)| (at, orientation(from, at, to)));
    turns.filter(|(_, turn)| !turn.is_collinear()).collect()
}

/// The entries of a cycle that differ in orientation from the one before.
fn changes<'a>(cycle: &[(&'a Point, Orientation)]) -> impl Iterator<Item = (&'a Point, Orientation)> {
    let pairs = cycle.iter().circular_tuple_windows();
    pairs.filter(|(before, entry)| before.1 != entry.1).map(|(_, &entry)| entry)
}
