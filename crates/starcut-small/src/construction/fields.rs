//! The interior pieces: a square grid cuts the regions that the boundary pieces leave into fields.

use starcut_kernel::{Number, Point, extents};
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Piece};

use super::error::ConstructionError;
use super::pocket;
use super::subfields::subfields;
use crate::faces::faces;
use crate::scaled::{UNIT, unit_bound};
use crate::witness::is_fitted;

const MOST_SHIFTS: i64 = 1000;
/// Multiples of this step, in millionths of a cell, spread evenly over the cell.
const SHIFT_STEP: [i64; 2] = [754_877, 569_841];

/// The scaled side of a cell. Any field in a cell is within the bound, or else any subfield.
pub(super) fn cell_side(fit: Fit) -> i64 {
    UNIT / 1000
        * match fit {
            Fit::Disk => 1414,
            Fit::Diameter => 707,
            // A subfield's shortest paths are at most 2√2 sides long, and its perimeter 4 + 2√2 sides.
            Fit::Geodesic => 350,
            Fit::Perimeter => 146,
            _ => 1000,
        }
}

/// Cuts the regions into at most `room` pieces. The mean over all shifts of the grid is less than that.
pub(super) fn fill(
    regions: &[Piece],
    fit: Fit,
    room: usize,
    budget: &Budget,
) -> Result<Vec<Piece>, ConstructionError> {
    let side = cell_side(fit);
    for turn in 0..MOST_SHIFTS {
        let shift = SHIFT_STEP.map(|step| Number::from(step * turn % 1_000_000 * side / 1_000_000));
        let pieces = Grid { side: Number::from(side), shift }.cut(regions, fit, budget)?;
        if pieces.len() <= room {
            return Ok(pieces);
        }
    }
    Err(ConstructionError::OutOfTries)
}

struct Grid {
    side: Number,
    shift: [Number; 2],
}

impl Grid {
    /// Halves each region along lines of the grid, and stops early at a part that is within the bound.
    fn cut(&self, regions: &[Piece], fit: Fit, budget: &Budget) -> Result<Vec<Piece>, ConstructionError> {
        let (mut open, mut pieces, bound) = (regions.to_vec(), Vec::new(), unit_bound(fit));
        while let Some(mut part) = open.pop() {
            budget.check()?;
            part.direction = (fit == Fit::Square).then(|| Point::from([1, 0]));
            if is_fitted(&mut part, &bound) {
                pieces.push(part);
            } else if let Some(line) = self.middle_line(&part.ring) {
                open.extend(faces(part.ring, &[line]));
            } else {
                for subfield in subfields(part.ring) {
                    pieces.push(pocket::witnessed(subfield, fit).ok_or(ConstructionError::OutOfTries)?);
                }
            }
        }
        Ok(pieces)
    }

    /// The middle one of the lines that cross the ring, in the direction that has more of them.
    fn middle_line(&self, ring: &[Point]) -> Option<[Point; 2]> {
        let extents = extents(ring)?;
        // The numbers of the nearest lines that do not cross it.
        let outer = [0, 1].map(|axis| {
            let [low, high] = extents[axis].each_ref().map(|end| (end - &self.shift[axis]) / &self.side);
            [low.floor(), high.ceil()]
        });
        let cells = outer.each_ref().map(|[low, high]| high - low);
        let axis = usize::from(cells[1] > cells[0]);
        let place = |axis: usize, line: &Number| line * &self.side + &self.shift[axis];
        let middle = place(axis, &((&outer[axis][0] + &outer[axis][1]) / Number::from(2)).floor());
        (cells[axis] > Number::from(1)).then(|| {
            outer[1 - axis].each_ref().map(|end| match axis {
                0 => Point::new(middle.clone(), place(1, end)),
                _ => Point::new(place(0, end), middle.clone()),
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_grid_shifts_until_the_count_is_low_enough() {
        // One and a half cells wide and high, across two lines of the first grid each way.
        let square = [[3, 3], [9, 3], [9, 9], [3, 9]].map(|at| Point::from(at.map(|part| part * UNIT / 4)));
        let count = |room| {
            fill(&[Piece::new(square.to_vec())], Fit::AlignedSquare, room, &Budget::unlimited())
                .map(|pieces| pieces.len())
        };
        assert_eq!([9, 4, 3].map(count), [Ok(9), Ok(4), Err(ConstructionError::OutOfTries)]);
    }
}
