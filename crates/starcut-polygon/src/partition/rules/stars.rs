//! Pieces that are seen from a center.

use hashbrown::HashSet;
use starcut_kernel::{Point, edges, orientation};

use super::error::CheckError;
use super::shapes::check_simple;
use crate::{Piece, plainly};

/// Checks that a piece is a simple counter-clockwise polygon, all seen from its center.
pub fn check_star(piece: usize, Piece { ring, center, .. }: &Piece) -> Result<(), CheckError> {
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

pub fn check_centers_are_corners(pieces: &[Piece]) -> Result<String, CheckError> {
    match pieces
        .iter()
        .position(|Piece { ring, center, .. }| center.as_ref().is_none_or(|at| !ring.contains(at)))
    {
        Some(piece) => Err(CheckError::CenterNotCorner { piece }),
        None => {
            Ok("Every piece is star-shaped: its center is one of its corners, and sees all of it.".to_owned())
        }
    }
}

pub fn check_given_centers(pieces: &[Piece], centers: &[Point]) -> Result<String, CheckError> {
    let given: HashSet<&Point> = centers.iter().collect();
    for (piece, Piece { center, .. }) in pieces.iter().enumerate() {
        if let Some(at) = center.as_ref().filter(|center| !given.contains(center)) {
            return Err(CheckError::ForeignCenter { piece, at: at.clone() });
        }
    }
    Ok("Every center is one of the given points.".to_owned())
}
