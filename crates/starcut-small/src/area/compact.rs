//! Compact pieces, by cutting in two again and again.

use itertools::Itertools;
use starcut_kernel::Number;
use starcut_polygon::{Budget, Piece, Polygon};

use super::bisect::{Bisection, Task};
use super::region::Region;
use super::rough_region::RoughRegion;
use super::{fast, tidy};

pub(super) fn pieces(polygon: &Polygon, marks: &[Number], keeps_holes: bool, budget: &Budget) -> Vec<Piece> {
    let all_pieces = marks.len() - 1;
    let weight = |(from, to): (&Number, &Number)| ((to - from) / &marks[all_pieces]).to_f64().max(1e-300);
    let weights = marks.iter().tuple_windows().map(weight).collect_vec();

    let mut pieces = Vec::with_capacity(all_pieces);
    // The next run of pieces is on top, so they are finished in their order.
    let mut waiting = vec![(Region::of(&Piece::from(polygon)), all_pieces)];
    while let Some((region, count)) = waiting.pop() {
        if count == 1 {
            pieces.push(region.to_piece());
            continue;
        }
        let (run, weights) = (&marks[pieces.len()..][..=count], &weights[pieces.len()..][..count]);
        let task = |rough| Task { rough, marks: run, weights, all_pieces, keeps_holes, budget };
        match budget.check().ok().and_then(|()| task(RoughRegion::new(&region)).bisect()) {
            Some(Bisection { mark, sides: [first, second] }) => {
                waiting.extend([(second, count - mark), (first, mark)]);
            }
            None => match tidy::polygon(&region.to_piece()) {
                Some(rest) => pieces.extend(fast::pieces(&rest, run)),
                None => return fast::pieces(polygon, marks),
            },
        }
    }
    pieces
}
