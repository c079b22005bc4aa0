//! What each piece must be, on its own.

use starcut_kernel::{Point, orientation};

use super::{CheckError, edges};
use crate::geometry::polygon::is_counter_clockwise;
use crate::{Piece, Polygon, PolygonError, plainly};

/// Checks that a piece is a simple counter-clockwise polygon, all seen from its center.
pub(super) fn check_star(piece: usize, Piece { ring, center, .. }: &Piece) -> Result<(), CheckError> {
    if center.as_ref().is_some_and(|center| plainly::is_star(ring, center)) {
        return Ok(());
    }
    check_simple(piece, ring)?;
    let center = center.as_ref().ok_or(CheckError::NoCenter { piece })?;
    // The kernel of a simple polygon is what lies on the inner side of all its edges.
    match edges(ring).position(|(from, to)| orientation(from, to, center).is_right()) {
        Some(edge) => {
            Err(CheckError::NotSeen { piece, center: center.clone(), edge, from: ring[edge].clone() })
        }
        None => Ok(()),
    }
}

/// Checks that the center of a piece is one of its corners.
pub(super) fn check_center_is_corner(
    piece: usize,
    Piece { ring, center, .. }: &Piece,
) -> Result<(), CheckError> {
    match center {
        Some(center) if ring.contains(center) => Ok(()),
        _ => Err(CheckError::CenterNotCorner { piece }),
    }
}

/// Checks that a ring is a simple counter-clockwise polygon of positive area.
pub(super) fn check_simple(piece: usize, ring: &[Point]) -> Result<(), CheckError> {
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
