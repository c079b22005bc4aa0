//! The formulas that bound the count. Areas are in squares of the size.

use starcut_kernel::Number;
use starcut_polygon::size::Fit;

use super::fields::cell_side;
use crate::scaled::UNIT;

/// The fewest pieces, given for each ring the fewest intervals from its first corner.
///
/// Rings and pieces, joined once for each stretch that they share, make a plane bipartite graph with no
/// face of two sides. So r rings and m pieces share at most 2 (r + m) - 4 stretches, and a ring has at most
/// one interval more than stretches. Any rings may be chosen, and those of over three intervals help.
pub(super) fn by_intervals(rings: impl IntoIterator<Item = Number>) -> Number {
    let [one, two, three, four] = [1, 2, 3, 4].map(Number::from);
    let split_rings: Vec<Number> = rings.into_iter().filter(|count| *count > one).collect();
    if split_rings.is_empty() {
        return one;
    }
    let gain: Number = split_rings.iter().filter(|&count| *count > three).map(|count| count - &three).sum();
    ((gain + four) / two).ceil()
}

/// The fewest pieces that have this much area. No shape of a given diameter or perimeter beats the disk.
pub(crate) fn by_area(fit: Fit, area: &Number) -> Number {
    let [pi_below, pi_above] =
        [(103_993, 33_102), (104_348, 33_215)].map(|(p, q)| Number::from(p) / Number::from(q));
    match fit {
        Fit::Disk => area / pi_above,
        Fit::Diameter | Fit::Geodesic => area * Number::from(4) / pi_above,
        Fit::Perimeter => area * Number::from(4) * pi_below,
        _ => area.clone(),
    }
    .ceil()
}

/// At least the mean count of the construction, over all shifts of its grid.
pub(super) fn most_pieces(fit: Fit, intervals: &Number, area: &Number) -> Number {
    if *intervals == Number::from(1) {
        return intervals.clone();
    }
    let (per_interval, per_cell) = match fit {
        Fit::AlignedSquare => (6, 1),
        Fit::Geodesic | Fit::Perimeter => (7, 2),
        _ => (8, 1),
    };
    let cells = area * Number::from(UNIT * UNIT) / Number::from(cell_side(fit).pow(2));
    intervals * Number::from(per_interval) + (cells * Number::from(per_cell)).ceil()
}
