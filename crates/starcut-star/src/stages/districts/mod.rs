//! Saving pieces by solving *districts* anew: unions of neighbouring pieces that are simple polygons.

mod choice;

use starcut_polygon::{Budget, Interrupted, Piece, Triangulation, parallel};

use super::parts::improve_part;
use crate::bounds::Bounds;
use choice::{District, districts};

/// The pieces in a district. Once the bounds are close, a size that saves nothing is the last.
pub const SIZES: [usize; 5] = [10, 16, 24, 36, 54];
/// The steps for each corner of a district: up to the separators, and in the complete search.
const STEPS_PER_CORNER: [u64; 2] = [1000, 60];

/// Lays districts over the whole of the best partition. The polygon may have holes.
pub fn everywhere(sizes: &[usize], bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    around(bounds.pieces.clone(), vec![true; bounds.pieces.len()], sizes, bounds);
    bounds.budget.check()
}

/// Solves a district of each size around each piece that `is_suspect` of being one too many. Where
/// that saves any, no suspects remain.
pub fn around(mut pieces: Vec<Piece>, mut is_suspect: Vec<bool>, sizes: &[usize], bounds: &mut Bounds<'_>) {
    for &size in sizes {
        let (before, mut is_due) = (pieces.len(), is_suspect.clone());
        while pieces.len() > bounds.lower() && is_due.contains(&true) && bounds.budget.check().is_ok() {
            let is_kept = round(&mut pieces, &mut is_due, size, bounds.budget);
            is_suspect.resize(pieces.len(), false);
            keep(&mut pieces, &is_kept);
            keep(&mut is_suspect, &is_kept);
            keep(&mut is_due, &is_kept);
        }
        bounds.offer(Some(pieces.clone()));
        if pieces.len() == before && bounds.are_close() || pieces.len() < 2 * size {
            break;
        }
    }
}

/// Solves districts side by side, and appends the better pieces. Tells which of all pieces to keep.
fn round(pieces: &mut Vec<Piece>, is_due: &mut Vec<bool>, size: usize, budget: &Budget) -> Vec<bool> {
    let districts = districts(pieces, is_due, size);
    let solutions = parallel::map_if(true, &districts, |district| solve(district, pieces, budget));
    let mut is_kept = vec![true; pieces.len()];
    for (District { members, border, .. }, solution) in districts.into_iter().zip(solutions) {
        let is_on_border = |piece: &Piece| piece.ring.iter().any(|corner| border.contains(corner));
        if solution.len() < members.len() {
            members.iter().for_each(|&member| is_kept[member] = false);
            let was_due = members.iter().any(|&at| is_due[at] && is_on_border(&pieces[at]));
            is_due.extend(solution.iter().map(|piece| was_due && is_on_border(piece)));
            pieces.extend(solution);
        } else {
            members.iter().for_each(|&at| is_due[at] &= is_on_border(&pieces[at]));
        }
    }
    is_kept.resize(pieces.len(), true);
    is_kept
}

fn solve(district: &District, pieces: &[Piece], budget: &Budget) -> Vec<Piece> {
    let corners = district.polygon.corner_count() as u64;
    let [first, second] = STEPS_PER_CORNER.map(|steps| budget.silenced().with_step_limit(steps * corners));
    let mut bounds = Bounds::new(district.members.iter().map(|&at| pieces[at].clone()).collect(), &first);
    // Whatever it has found when the steps run out is still valid.
    let _ = improve_part(&Triangulation::well_shaped(&district.polygon), &mut bounds, Some(&second));
    bounds.pieces
}

fn keep<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut verdicts = is_kept.iter();
    items.retain(|_| verdicts.next() == Some(&true));
}
