//! Straight cuts that may suit, ranked in floating point. The ranking is a heuristic.

use itertools::Itertools;
use starcut_kernel::rough::{Rough, between, distance, distance_to_segment};

use super::rough_region::RoughRegion;
use super::trapezoids::{Band, Trapezoids};

/// The normals of cuts. They are small integers, so that cuts cross in short numbers.
#[rustfmt::skip]
pub(super) const DIRECTIONS: [[i32; 2]; 24] = [
    [1, 0], [0, 1], [1, 1], [-1, 1], [2, 1], [1, 2], [-1, 2], [-2, 1],
    [4, 1], [1, 4], [-1, 4], [-4, 1], [4, 3], [3, 4], [-3, 4], [-4, 3],
    [8, 1], [1, 8], [-1, 8], [-8, 1], [5, 2], [2, 5], [-2, 5], [-5, 2],
];
/// How many candidates are kept of those that have the right area, and of those that do not.
const KEPT: usize = 24;
/// With more corners than this, evenness counts for more, or one sweep would follow another for
/// each small peninsula.
const MANY_CORNERS: usize = 500;
/// A miss below this share of the region's area is taken for rounding.
const ROUNDING: f64 = 1e-12;
/// A gap between a cut and a corner is a neck below this share of the side of a square piece.
const NECK: f64 = 0.2;

pub(super) struct Candidate {
    pub up: [i32; 2],
    /// The cut lies where `up · place` is this.
    pub level: f64,
    /// The edges that each chord starts and ends on.
    pub walls: Vec<[usize; 2]>,
    pub length: f64,
    /// The mark at which the run of pieces is cut.
    pub mark: usize,
    /// Whether the pieces before the mark lie below the cut, which is on its left.
    pub first_is_below: bool,
    /// Whether the area is so far off that the cut must bend.
    pub must_bend: bool,
    cost: f64,
}

struct Search<'a> {
    rough: &'a RoughRegion<'a>,
    /// The area before each mark.
    marks: Vec<f64>,
    middle: usize,
    /// The best so far: straight ones, and those that must bend.
    kept: [Vec<Candidate>; 2],
}

/// The best cuts first. `weights` are roughly in proportion to the pieces' areas, and mark `middle`
/// is nearest to halving them.
pub(super) fn candidates(
    rough: &RoughRegion,
    weights: &[f64],
    middle: usize,
    ups: &[[i32; 2]],
) -> Vec<Candidate> {
    let unit = rough.area / weights.iter().sum::<f64>();
    let mut marks = vec![0.0];
    weights.iter().enumerate().for_each(|(index, weight)| marks.push(marks[index] + weight * unit));
    let mut search = Search { rough, marks, middle, kept: Default::default() };
    for trapezoids in ups.iter().filter_map(|&up| Trapezoids::new(rough, up)) {
        trapezoids.for_each_single(|band| search.consider(&trapezoids, band));
        if rough.exact.hole_count() > 0 {
            let first = search.marks[middle];
            let is_even = (2.0 * first - rough.area).abs() <= ROUNDING * rough.area;
            for area in [first, rough.area - first].into_iter().take(if is_even { 1 } else { 2 }) {
                trapezoids.for_band_near(area, |band| search.consider(&trapezoids, band));
            }
        }
    }
    let piece_side = (rough.area / weights.len() as f64).sqrt();
    let mut all = search.kept.into_iter().flatten().collect_vec();
    for candidate in &mut all {
        candidate.cost *= 1.0 + narrowness(rough, candidate, NECK * piece_side);
    }
    all.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    all
}

impl Search<'_> {
    /// Keeps the most even cut in a band, if it is among the best.
    fn consider(&mut self, trapezoids: &Trapezoids, band: &Band) {
        let whole = self.rough.area;
        let [low, high] = band.areas;
        let choices = [(true, [low, high]), (false, [whole - high, whole - low])];
        let [first, second] = choices.map(|(first_is_below, range)| {
            let (mark, miss) = self.best_mark(range);
            let due = if first_is_below { self.marks[mark] } else { whole - self.marks[mark] };
            (first_is_below, mark, miss, due)
        });
        let is_repeat = (first.3 - second.3).abs() <= ROUNDING * whole;
        for (first_is_below, mark, miss, due) in [first, second].into_iter().take(2 - usize::from(is_repeat))
        {
            let must_bend = miss > ROUNDING * whole;
            // Just inside the band, as a cut at its very end would graze a corner.
            let margin = if must_bend { (high - low) / 16.0 } else { 0.0 };
            let (level, length) = trapezoids.level_for(band, due.max(low + margin).min(high - margin));
            let depth = 4.0 * miss / length;
            let bent_length =
                if must_bend { 1.25 * (length * length + 4.0 * depth * depth).sqrt() } else { length };
            // Cutting off little is cheap, but leaves more to do.
            let evenness = (4.0 * due / whole * (1.0 - due / whole)).sqrt();
            let is_large = self.rough.places.len() > MANY_CORNERS;
            let cost = bent_length
                / (evenness * if is_large { evenness * evenness * evenness } else { evenness.sqrt() });
            let kept = &mut self.kept[usize::from(must_bend)];
            // Of cuts that only rounding tells apart, the first direction wins.
            let place = kept.partition_point(|other| other.cost <= cost * (1.0 + 1e-9));
            if place < KEPT && cost.is_finite() && cost > 0.0 {
                let (up, walls) = (trapezoids.up, band.trapezoids.iter().map(|one| one.walls).collect());
                let one = Candidate { up, level, walls, length, mark, first_is_below, must_bend, cost };
                kept.insert(place, one);
                kept.truncate(KEPT);
            }
        }
    }

    /// The inner mark in a range of areas that is nearest to the middle, or else the one that misses
    /// the range by least; and by how much it does.
    fn best_mark(&self, [low, high]: [f64; 2]) -> (usize, f64) {
        let slack = ROUNDING * self.rough.area;
        let miss = |mark: usize| (low - self.marks[mark]).max(self.marks[mark] - high).max(0.0);
        let first_in = self.marks.partition_point(|&mark| mark < low - slack);
        let first_beyond = self.marks.partition_point(|&mark| mark <= high + slack);
        let mark = match first_in < first_beyond {
            true => self.middle.clamp(first_in, first_beyond - 1),
            false if first_in > 0 && first_in < self.marks.len() && miss(first_in - 1) < miss(first_in) => {
                first_in - 1
            }
            false => first_in,
        };
        let mark = mark.clamp(1, self.marks.len() - 2);
        (mark, miss(mark))
    }
}

/// From 0 to 1: how thin a neck the cut leaves at a reflex corner that it passes.
fn narrowness(rough: &RoughRegion, candidate: &Candidate, neck: f64) -> f64 {
    let [a, b] = candidate.up.map(f64::from);
    let height = |[x, y]: Rough| a * x + b * y - candidate.level;
    let end_on = |edge: usize| {
        let (from, to) = (rough.places[edge], rough.places[rough.next[edge]]);
        between(from, to, height(from) / (height(from) - height(to)))
    };
    let reach = neck * (a * a + b * b).sqrt();
    let mut narrowest = neck;
    let reflex = rough.places.iter().zip(&rough.is_reflex).filter(|&(_, &is_reflex)| is_reflex);
    for (&place, _) in reflex.filter(|&(&at, _)| height(at).abs() < reach) {
        for ends in candidate.walls.iter().map(|walls| walls.map(end_on)) {
            let gap = distance_to_segment(place, ends);
            if ends.iter().all(|&end| distance(place, end) > (3.0 * gap).max(neck / 4.0)) {
                narrowest = narrowest.min(gap);
            }
        }
    }
    1.0 - narrowest / neck
}
