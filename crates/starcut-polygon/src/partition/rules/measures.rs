//! Pieces that are held to an area, and that may have holes.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges};

use super::error::CheckError;
use super::shapes::check_simple;
use super::tiling;
use crate::geometry::polygon::is_counter_clockwise;
use crate::seams::matched_boundaries;
use crate::{Areas, FillRule, Piece, Polygon, fill};

/// Checks that a piece is connected, and that its rings wind once around it and around nothing else.
pub fn check_region(index: usize, piece: &Piece) -> Result<(), CheckError> {
    if piece.holes.is_empty() && !piece.touches_itself {
        return check_simple(index, &piece.ring);
    }
    let rings = piece.rings().map(<[Point]>::to_vec).collect_vec();
    let is_valid = if piece.touches_itself {
        // Every edge is on the boundary, so the outer ring holds it together.
        let matched = matched_boundaries(std::slice::from_ref(piece)).concat();
        let mut seen = HashSet::new();
        let is_hole = |hole: &Vec<Point>| Polygon::new(hole.clone()).is_ok() && !is_counter_clockwise(hole);
        piece.holes.iter().all(is_hole)
            && matched
                .iter()
                .flat_map(edges)
                .all(|(from, to)| from != to && seen.insert((from.min(to), from.max(to))))
            && fill(&rings, FillRule::NonZero)
                .is_ok_and(|parts| !parts.is_empty() && tiling::is_boundary_of(&parts, piece))
    } else {
        let polygon = Polygon::from_rings(rings)
            .map_err(|defect| CheckError::NotSimple { piece: index, defect: Box::new(defect) })?;
        Piece { center: piece.center.clone(), direction: piece.direction.clone(), ..Piece::from(&polygon) }
            == *piece
    };
    if is_valid { Ok(()) } else { Err(CheckError::NotARegion { piece: index }) }
}

pub fn check_areas(polygon: &Polygon, pieces: &[Piece], areas: &Areas) -> Result<String, CheckError> {
    let (whole, count) = (polygon.area(), pieces.len());
    let (asked, total) = match areas {
        Areas::Parts(parts) => (*parts, Number::from(*parts)),
        Areas::Shares(shares) => (shares.len(), shares.iter().map(Number::abs).sum()),
        Areas::MaxArea(_) => (count, Number::default()),
    };
    if asked != count {
        return Err(CheckError::WrongCount { asked, count });
    }
    for (piece, area) in pieces.iter().map(Piece::area).enumerate() {
        let due = match areas {
            Areas::MaxArea(most) => (&area).min(most).clone(),
            _ if total.is_zero() => Number::default(),
            Areas::Parts(_) => &whole / &total,
            Areas::Shares(shares) => &whole * &shares[piece] / &total,
        };
        if area != due {
            return Err(CheckError::WrongArea { piece, area, due });
        }
    }
    Ok(match areas {
        Areas::MaxArea(most) => format!("No piece has more area than {most}."),
        _ => "Every piece has exactly its share of the area.".to_owned(),
    })
}
