//! Both objectives as integer costs of darts. A cut is paid for twice, once on each side.

use std::cmp::Ordering;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges, root_sum_sign};
use starcut_polygon::seams::matched_rings;
use starcut_polygon::{Objective, Piece};

use crate::darts::{Dart, Darts};

/// The cost of a typical dart.
pub const UNIT: i64 = 1 << 26;
/// Longer diagonals cost only this, which keeps the bounds true and the sums small.
const MOST_COST: f64 = (1u64 << 36) as f64;
/// Far more than the relative error of a length in doubles.
const MARGIN: f64 = 1e-12;

pub struct Costs {
    of_darts: Vec<i64>,
    /// For ink, the square of the length that costs [`UNIT`].
    unit_square: Option<Number>,
    /// By Euler's formula, every partition has this many more pieces than cuts.
    surplus: i128,
    triangles: usize,
}

impl Costs {
    /// `pieces` set the scale of lengths.
    pub fn new(darts: &Darts<'_>, minimize: Objective, pieces: &[Piece]) -> Self {
        let triangulation = darts.triangulation;
        let (triangles, corners) = (triangulation.triangles().len(), triangulation.polygon().corner_count());
        let unit_square = (minimize == Objective::Ink).then(|| {
            let squares = cut_squares(pieces).into_iter().sorted().collect_vec();
            squares.get(squares.len() * 3 / 4).cloned().unwrap_or_else(|| Number::from(1))
        });
        let mut of_darts = vec![0; darts.all().len()];
        for (dart, twin) in darts.diagonals().filter_map(|dart| Some((dart, darts.twin(dart)?))) {
            let [from, to] = darts.points(dart);
            let rounded_down =
                |unit| (length(&from.squared_distance(to), unit) * (1.0 - MARGIN)).min(MOST_COST);
            let cost = unit_square.as_ref().map_or(UNIT, |unit| rounded_down(unit) as i64);
            (of_darts[dart as usize], of_darts[twin as usize]) = (cost, cost);
        }
        let surplus = triangles as i128 - (3 * triangles - corners) as i128 / 2;
        Self { of_darts, unit_square, surplus, triangles }
    }

    #[inline]
    pub fn of(&self, dart: Dart) -> i64 {
        self.of_darts[dart as usize]
    }

    /// The most that a partition can cost, and the most pieces that it can have, if it is better than `pieces`.
    pub fn better_than(&self, pieces: &[Piece]) -> (i128, usize) {
        let Some(unit) = &self.unit_square else {
            let most = pieces.len().checked_sub(1).unwrap_or(self.triangles);
            return (self.of_pieces(most), most);
        };
        let rounded_up = |square: &Number| (length(square, unit) * (1.0 + MARGIN)).min(1e30) as i128 + 1;
        (2 * cut_squares(pieces).iter().map(rounded_up).sum::<i128>(), self.triangles)
    }

    pub fn of_pieces(&self, pieces: usize) -> i128 {
        2 * i128::from(UNIT) * (pieces as i128 - self.surplus)
    }

    pub fn most_pieces(&self) -> usize {
        self.triangles
    }

    /// If pieces are what is counted, the fewest whose cost and weight can add up to `total`. They weigh at most the
    /// first of `heaviest`, the second, and so on.
    pub fn fewest_pieces(&self, total: i128, heaviest: &[i128]) -> Option<usize> {
        let mut sum = -2 * i128::from(UNIT) * self.surplus;
        let falls_short = |weight: &&i128| {
            sum += 2 * i128::from(UNIT) + *weight;
            sum < total
        };
        let fewest = heaviest.iter().take_while(falls_short).count() + 1;
        self.unit_square.is_none().then_some(if fewest > heaviest.len() { usize::MAX } else { fewest })
    }
}

/// Ranks two partitions of one polygon exactly. Equal ink goes to fewer pieces.
pub fn compare(minimize: Objective, a: &[Piece], b: &[Piece]) -> Ordering {
    let by_ink = if minimize == Objective::Ink { compare_ink(a, b) } else { Ordering::Equal };
    by_ink.then(a.len().cmp(&b.len()))
}

fn compare_ink(a: &[Piece], b: &[Piece]) -> Ordering {
    let [a, b] = [a, b].map(cut_squares);
    let terms = a.iter().map(|square| (square, 1)).chain(b.iter().map(|square| (square, -1)));
    let terms = terms.into_grouping_map().sum().into_iter().filter(|&(_, times)| times != 0);
    root_sum_sign(terms.map(|(square, times)| (times, square)))
}

fn length(square: &Number, unit_square: &Number) -> f64 {
    (square / unit_square).to_f64().sqrt() * UNIT as f64
}

fn cut_squares(pieces: &[Piece]) -> Vec<Number> {
    let rings = matched_rings(pieces);
    let all: HashSet<(&Point, &Point)> = rings.iter().flat_map(|ring| edges(ring.iter().copied())).collect();
    let cuts = all.iter().filter(|&&(from, to)| from < to && all.contains(&(to, from)));
    cuts.map(|(from, to)| from.squared_distance(to)).collect()
}
