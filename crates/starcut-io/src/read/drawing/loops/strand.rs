//! The lines and curves that loops are joined from.

use itertools::Itertools;
use starcut_kernel::Point;

use crate::read::drawing::flatten::{Edge, Tip};
use crate::read::drawing::literals::decimal;
use crate::vector::{Vector, distance, dot, length, minus};

/// Reports something of this kind as passed over, in the element with this index.
pub type Skip<'a> = &'a mut dyn FnMut(&str, usize);

/// An edge that is not yet part of a loop.
pub struct Strand {
    pub edge: Edge,
    pub length: f64,
    /// The index of its element.
    pub source: usize,
    /// The widest gap that was closed at either end. It tells how sloppy the drawing is here.
    pub slack: f64,
}

impl Strand {
    pub fn new(edge: Edge, source: usize) -> Self {
        let length = segments(&edge).map(|(from, to)| distance(from, to)).sum();
        Self { edge, length, source, slack: 0.0 }
    }
}

/// A positive distance, for a message.
pub fn three_digits(value: f64) -> String {
    decimal(value).round_to_power_of_ten(libm::log10(value).floor() as i32 - 2).to_string()
}

pub fn segments(edge: &Edge) -> impl Iterator<Item = (Vector, Vector)> {
    let [from, to] = &edge.ends;
    [from.at].into_iter().chain(edge.inner.iter().map(Point::approx)).chain([to.at]).tuple_windows()
}

/// Within this distance, two positions on something of this size are one, written twice with rounding.
pub fn noise(tolerance: f64, size: f64) -> f64 {
    tolerance.min(size) / 100.0
}

/// Tip `2 i` is the start of strand `i`, and tip `2 i + 1` its end.
pub fn tip(strands: &[Strand], index: usize) -> &Tip {
    &strands[index / 2].edge.ends[index % 2]
}

/// Whether two straight strands leave these tips in so nearly one direction that they may be one line.
pub fn do_fold_back(strands: &[Strand], one: usize, other: usize) -> bool {
    const LEAST_COSINE: f64 = 0.99;
    let [u, v] = [one, other].map(|index| minus(tip(strands, index ^ 1).at, tip(strands, index).at));
    [one, other].iter().all(|index| strands[index / 2].edge.inner.is_empty())
        && dot(u, v) > LEAST_COSINE * length(u) * length(v)
}
