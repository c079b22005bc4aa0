//! Giving a cut exactly the area that is due.
//!
//! The area is linear in one point that moves along a line, so that point is rational. It is also
//! long, and later cuts that end on its edges would be longer still. So a cut normally lies on a
//! line with short numbers, and only a stub at one end turns to the long point.

use itertools::Itertools;
use starcut_kernel::rough::distance;
use starcut_kernel::{Number, turn};

use super::candidates::Candidate;
use super::cut::{Chord, Cut};
use super::region::Region;
use super::rough_region::RoughRegion;
use super::site::{Site, Vector, cross, decimal_exponent, denominator_bits, dot};

/// The share of a chord that its stub takes.
const STUB: f64 = 1.0 / 128.0;
/// A chord between parallel edges is shifted whole, if its level then has no longer a denominator.
const SHIFTED_BITS: i64 = 128;
/// How often bends may take up a part of the missing area before a cut is given up.
const BENDS: usize = 24;

/// A candidate in exact numbers. Its area is not yet exact.
pub(super) struct Draft<'a> {
    rough: &'a RoughRegion<'a>,
    candidate: &'a Candidate,
    up: Vector,
    level: Number,
    pub cut: Cut,
}

impl<'a> Draft<'a> {
    pub fn new(rough: &'a RoughRegion, candidate: &'a Candidate) -> Option<Self> {
        let up = candidate.up.map(Number::from);
        let level = rough.exact_level(&up, candidate.level, candidate.length)?;
        let cut = cut_at(rough.exact, &candidate.walls, &up, &level)?;
        Some(Self { rough, candidate, up, level, cut })
    }

    /// A clear cut with twice the area `due` on its left. It does without a stub if its long point
    /// then has a denominator of at most `straight_bits`.
    pub fn settled(&self, due: &Number, straight_bits: i64) -> Option<Cut> {
        let region = self.rough.exact;
        if self.candidate.must_bend {
            return self.cut.is_clear(region).then(|| bent(self.rough, self.cut.clone(), due, 2))?;
        }
        let missing = due - self.cut.twice_left_area(region)?;
        // A cut that moves may pass over a hole, which the linear formula does not know of.
        let is_right = |cut: &Cut| {
            cut.is_clear(region)
                && (region.hole_count() == 0 || cut.twice_left_area(region).as_ref() == Some(due))
        };
        if missing.is_zero() {
            return Some(self.cut.clone()).filter(is_right);
        }
        let slid = || self.slid(&self.cut, &missing, straight_bits).filter(is_right);
        let slid_at_start = || self.slid(&self.cut.reversed(), &-missing.clone(), straight_bits);
        (self.shifted(&missing).filter(is_right))
            .or_else(slid)
            .or_else(|| slid_at_start().map(|cut| cut.reversed()).filter(is_right))
    }

    /// The cut moved as a whole, which is linear if every chord joins parallel edges.
    fn shifted(&self, missing: &Number) -> Option<Cut> {
        let (region, walls) = (self.rough.exact, &self.candidate.walls);
        let are_parallel = |walls: &[usize; 2]| {
            let [[a, b], [c, d]] = walls.map(|wall| [wall, region.next(wall)].map(|end| region.point(end)));
            turn(a, b, c, d).is_collinear()
        };
        if !walls.iter().all(are_parallel) {
            return None;
        }
        let width: Number =
            self.cut.chords.iter().map(|chord| cross(&self.up, &chord.end(0).to(chord.end(1)))).sum();
        if width.is_zero() {
            return None;
        }
        let level = &self.level + missing * dot(&self.up, &self.up) / (&width + &width);
        if denominator_bits(&level) > SHIFTED_BITS + denominator_bits(&self.level) {
            return None;
        }
        cut_at(region, walls, &self.up, &level)
    }

    /// The cut with the end of its first chord moved along its edge.
    fn slid(&self, cut: &Cut, missing: &Number, straight_bits: i64) -> Option<Cut> {
        let (region, chord) = (self.rough.exact, &cut.chords[0]);
        let (start, end, edge) = (chord.end(0), chord.end(1), chord.edges[1]);
        let (from, to) = (&region.corners[edge], &region.corners[region.next(edge)]);
        let along = from.to(to);
        let end_for = |pivot: &Site| {
            let rate = cross(&along, &pivot.to(end));
            let moved = (!rate.is_zero()).then(|| end.moved(&along, &(missing / rate)))?;
            is_between(from, &moved, to).then_some(moved)
        };
        let is_short = |site: &Site| site.xy.iter().all(|value| denominator_bits(value) <= straight_bits);
        let path = match (straight_bits > 0).then(|| end_for(start)).flatten().filter(is_short) {
            Some(moved) => vec![start.clone(), moved],
            None => {
                let pivot = self.stub_start(start, end)?;
                let moved = end_for(&pivot)?;
                vec![start.clone(), pivot, moved]
            }
        };
        let mut cut = cut.clone();
        cut.chords[0].path = path;
        Some(cut)
    }

    /// A short point on the cut's line, near `end`.
    fn stub_start(&self, start: &Site, end: &Site) -> Option<Site> {
        let [start, end] = [start, end].map(|site| self.rough.place(site));
        let free = usize::from(self.candidate.up[0].abs() > self.candidate.up[1].abs());
        let axis = [0, 1].map(|axis| Number::from(i32::from(axis == free)));
        let rough = end[free] + STUB * (start[free] - end[free]);
        let chosen = self.rough.exact_level(&axis, rough, 100.0 * distance(start, end))?;
        let other = (&self.level - &chosen * &self.up[free]) / &self.up[1 - free];
        Some(Site::new(if free == 0 { [chosen, other] } else { [other, chosen] }))
    }
}

/// For a site on the line through two others.
fn is_between(from: &Site, site: &Site, to: &Site) -> bool {
    site.point != from.point && site.point != to.point && (from.point < site.point) == (site.point < to.point)
}

fn cut_at(region: &Region, walls: &[[usize; 2]], up: &Vector, level: &Number) -> Option<Cut> {
    let end_on = |edge: usize| {
        let (from, to) = (&region.corners[edge], &region.corners[region.next(edge)]);
        let along = from.to(to);
        let rise = dot(up, &along);
        let share = (!rise.is_zero()).then(|| (level - dot(up, &from.xy)) / rise)?;
        (Number::from(0) <= share && share <= Number::from(1)).then(|| (edge, from.moved(&along, &share)))
    };
    let chord = |&[from, to]: &[usize; 2]| Some(Chord::new(region, [end_on(from)?, end_on(to)?]));
    Some(Cut { chords: walls.iter().map(chord).collect::<Option<_>>()? })
}

/// A clear cut, bent in up to `most` places until it has twice the area `due` on its left.
pub(super) fn bent(rough: &RoughRegion, mut cut: Cut, due: &Number, most: usize) -> Option<Cut> {
    let region = rough.exact;
    let mut missing = due - cut.twice_left_area(region)?;
    for _ in 0..most.min(BENDS) {
        if missing.is_zero() {
            break;
        }
        let segments = cut.chords.iter().enumerate().flat_map(|(index, chord)| {
            let lengths =
                chord.path.windows(2).map(|ends| distance(rough.place(&ends[0]), rough.place(&ends[1])));
            lengths.enumerate().map(move |(segment, length)| (length, index, segment))
        });
        let longest =
            segments.sorted_by(|a, b| b.0.total_cmp(&a.0)).take(4 + cut.chords.len() / 2).collect_vec();
        let mut tries = [1, 2, 4, 8, 16].into_iter().cartesian_product(longest);
        (cut, missing) = tries.find_map(|(parts, (_, index, segment))| {
            let gain = &missing / Number::from(parts);
            // With room to bend a quarter further, no thin neck is left.
            let gaining = |gain: &Number| {
                let mut cut = cut.clone();
                let path = &mut cut.chords[index].path;
                path.insert(segment + 1, apex(&path[segment], &path[segment + 1], gain));
                cut.admits(region, index, &cut.chords[index]).then_some(cut)
            };
            gaining(&(&gain * Number::from(5) / Number::from(4)))?;
            let cut = gaining(&gain)?;
            let still_missing = due - cut.twice_left_area(region)?;
            (still_missing == &missing - gain).then_some((cut, still_missing))
        })?;
    }
    missing.is_zero().then_some(cut)
}

/// A point beside the middle of a segment, through which a path gains twice the area `gain` on its left.
fn apex(from: &Site, to: &Site, gain: &Number) -> Site {
    let along = from.to(to);
    let free = usize::from(along[1].abs() > along[0].abs());
    let sideways = if free == 0 { along[1].clone() } else { -along[0].clone() };
    let rough = &from.xy[free] + &along[free] / Number::from(2) + sideways * gain / dot(&along, &along);
    let chosen = rough.round_to_power_of_ten(decimal_exponent(along[free].floor_log2().unwrap_or(0)) - 2);
    let gain = if free == 0 { -gain.clone() } else { gain.clone() };
    let other = &from.xy[1 - free] + ((&chosen - &from.xy[free]) * &along[1 - free] + gain) / &along[free];
    Site::new(if free == 0 { [chosen, other] } else { [other, chosen] })
}
