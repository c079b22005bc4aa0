//! Pieces that are held to an area, and that may have holes.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges};

use super::error::CheckError;
use super::shapes::check_simple;
use super::tiling;
use crate::geometry::polygon::is_counter_clockwise;
use crate::seams::matched_boundaries;
use crate::{Areas, FillRule, Island, Piece, Polygon, fill, ground, parallel};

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

/// The exact area, or that on the ground to 12 digits.
pub fn area(piece: &Piece, is_lon_lat: bool) -> Number {
    match is_lon_lat {
        true => Number::try_from(ground::area(piece.rings())).unwrap_or_default().round_to_digits(12),
        false => piece.area(),
    }
}

pub fn check_areas(
    polygon: &Polygon,
    pieces: &[Piece],
    areas: &Areas,
    is_lon_lat: bool,
) -> Result<String, CheckError> {
    let found = parallel::map_each(pieces.len(), |piece| area(&pieces[piece], is_lon_lat));
    check_dues("piece", &area(&polygon.into(), is_lon_lat), found, areas, is_lon_lat)
}

/// Holds the areas that were `found`, each of which is a `noun`, to their parts of the `whole`.
pub fn check_dues(
    noun: &str,
    whole: &Number,
    found: Vec<Number>,
    areas: &Areas,
    is_lon_lat: bool,
) -> Result<String, CheckError> {
    let count = found.len();
    let (asked, total) = match areas {
        Areas::Parts(parts) => (*parts, Number::from(*parts)),
        Areas::Shares(shares) => (shares.len(), shares.iter().map(Number::abs).sum()),
        Areas::MaxArea(_) => (count, Number::default()),
    };
    if asked != count {
        return Err(CheckError::WrongCount { asked, count });
    }
    let is_tolerant = is_lon_lat && !matches!(areas, Areas::MaxArea(_));
    for (piece, area) in found.into_iter().enumerate() {
        let due = match areas {
            Areas::MaxArea(most) => (&area).min(most).clone(),
            _ if total.is_zero() => Number::default(),
            Areas::Parts(_) => whole / &total,
            Areas::Shares(shares) => whole * &shares[piece] / &total,
        };
        let is_near = || (&area - &due).abs().to_f64() < ground::TOLERANCE * due.to_f64();
        if area != due && !(is_tolerant && is_near()) {
            return Err(CheckError::WrongArea { piece, area, due });
        }
    }
    let due = if noun == "share" { "part" } else { "share" };
    Ok(match (areas, is_lon_lat) {
        (Areas::MaxArea(most), false) => format!("No {noun} has more area than {most}."),
        (Areas::MaxArea(most), true) => format!("No {noun} has more than {most} m² on WGS 84."),
        (_, false) => format!("Every {noun} has exactly its {due} of the area."),
        (_, true) => format!("Every {noun} has its {due} of the area on WGS 84, to within 0.01%."),
    })
}

pub fn check_island(pieces: &[Piece], island: &Island) -> Result<String, CheckError> {
    if island.shares.len() != pieces.len() || !island.shares.iter().all_unique() {
        return Err(CheckError::SharesOfIsland);
    }
    Ok("Every piece is part of another share. Their areas are a matter of the whole feature.".to_owned())
}
