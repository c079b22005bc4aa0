//! Random sets of grid cells whose outline is a simple polygon.

use fastrand::Rng;
use hashbrown::HashSet;

/// A unit square, named by its lower left corner.
type Cell = [i64; 2];

/// The eight neighbours of a cell, counter-clockwise; the even ones share a side with it.
const AROUND: [Cell; 8] = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
/// A cell with more than this many neighbours fills in a nook, and is seldom taken.
const CROWD: usize = 2;

pub(super) fn grow(count: usize, rng: &mut Rng) -> HashSet<Cell> {
    let mut cells = HashSet::new();
    let mut candidates = vec![[0, 0]];
    while cells.len() < count.max(1) {
        let index = rng.u64(..candidates.len() as u64) as usize;
        let cell = candidates[index];
        let filled = AROUND.map(|step| cells.contains(&moved(cell, step)));
        // A cell that joins two runs of neighbours would close a hole or pinch the outline.
        let runs = (0..8).filter(|&index| filled[index] && !filled[(index + 1) % 8]).count();
        if runs > 1 || cells.contains(&cell) {
            candidates.swap_remove(index);
        } else if filled.iter().filter(|&&is_filled| is_filled).count() <= CROWD || rng.u32(..40) == 0 {
            cells.insert(cell);
            candidates.swap_remove(index);
            candidates.extend(AROUND.into_iter().step_by(2).map(|step| moved(cell, step)));
        }
    }
    cells
}

/// The points at which the outline turns, counter-clockwise.
pub(super) fn outline(cells: &HashSet<Cell>) -> Vec<[i64; 2]> {
    // The cells around a grid point: number `heading` lies ahead and to the left.
    const QUADRANTS: [Cell; 4] = [[0, 0], [-1, 0], [-1, -1], [0, -1]];
    let Some(&start) = cells.iter().min() else { return Vec::new() };
    let (mut turns, mut at, mut heading) = (vec![start], moved(start, AROUND[0]), 0);
    while at != start {
        let is_filled = |quadrant: usize| cells.contains(&moved(at, QUADRANTS[quadrant % 4]));
        let quarter_turns = match (is_filled(heading), is_filled(heading + 3)) {
            (false, _) => 1,
            (true, false) => 0,
            (true, true) => 3,
        };
        if quarter_turns != 0 {
            turns.push(at);
        }
        heading = (heading + quarter_turns) % 4;
        at = moved(at, AROUND[2 * heading]);
    }
    turns
}

fn moved(cell: Cell, step: Cell) -> Cell {
    [cell[0] + step[0], cell[1] + step[1]]
}
