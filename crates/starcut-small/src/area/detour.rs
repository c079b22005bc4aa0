//! Leading a cut through the holes that would otherwise end up inside a piece. This is a heuristic.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::rough::distance;
use starcut_kernel::{Number, edges};

use super::cut::{Chord, Cut, encloses};
use super::region::Region;
use super::rough_region::RoughRegion;
use super::site::Site;

/// How many places on a hole are considered, and how many legs to them are tested.
const STOPS: usize = 12;
const TRIES: usize = 96;

/// A clear cut of straight chords, rerouted so that it misses no hole on the sides that are
/// `finished`: the left one, the right one, or both. The areas change.
pub(super) fn through_holes(rough: &RoughRegion, mut cut: Cut, finished: [bool; 2]) -> Option<Cut> {
    let region = rough.exact;
    loop {
        let outer = cut.left_cycle(region)?;
        let mut holes = cut.missed_holes(region);
        let is_left = |hole| encloses(&outer, region.point(region.cycle(hole).start));
        holes.retain(|&hole| finished[usize::from(!is_left(hole))]);
        if holes.is_empty() {
            return Some(cut);
        }
        let extra = |hole: usize| {
            let at = rough.places[region.cycle(hole).start];
            let ends = cut.chords.iter().map(|chord| [0, 1].map(|which| rough.place(chord.end(which))));
            let extras = ends.map(|[from, to]| distance(from, at) + distance(at, to) - distance(from, to));
            extras.fold(f64::INFINITY, f64::min).abs().to_bits()
        };
        holes.sort_by_cached_key(|&hole| extra(hole));
        cut = holes.into_iter().take(4).find_map(|hole| through_hole(rough, &cut, hole))?;
    }
}

/// The cut with one chord replaced by two, to the hole and on from it.
fn through_hole(rough: &RoughRegion, cut: &Cut, hole: usize) -> Option<Cut> {
    let (region, stops) = (rough.exact, stops(rough.exact, hole));
    let places = stops.iter().map(|(_, site)| rough.place(site)).collect_vec();
    let mut detours = Vec::new();
    for (index, chord) in cut.chords.iter().enumerate() {
        let [from, to] = [0, 1].map(|which| rough.place(chord.end(which)));
        for (entry, exit) in (0..stops.len()).cartesian_product(0..stops.len()).filter(|(a, b)| a != b) {
            let extra = distance(from, places[entry]) + distance(places[exit], to) - distance(from, to);
            detours.push((extra, index, [entry, exit]));
        }
    }
    let leg = |index: usize, which: usize, stop: usize| {
        let chord = &cut.chords[index];
        let mut ends = [(chord.edges[which], chord.end(which).clone()), stops[stop].clone()];
        ends.rotate_left(which);
        Chord::new(region, ends)
    };
    // A leg is shared by many detours, so it is tested once.
    let mut known = HashMap::new();
    for (_, index, stops) in detours.into_iter().sorted_by(|a, b| a.0.total_cmp(&b.0)) {
        let is_clear = |which: usize| {
            let test = || cut.admits(region, index, &leg(index, which, stops[which]));
            *known.entry((index, which, stops[which])).or_insert_with(test)
        };
        if (0..2).all(is_clear) {
            let [arriving, leaving] = [0, 1].map(|which| leg(index, which, stops[which]));
            if !arriving.meets(&leaving) {
                let mut cut = cut.clone();
                cut.chords[index] = arriving;
                cut.chords.push(leaving);
                return Some(cut);
            }
        }
        if known.len() > TRIES {
            break;
        }
    }
    None
}

/// Places on a hole, each with its edge: corners, and the midpoints of edges if there are few.
fn stops(region: &Region, hole: usize) -> Vec<(usize, Site)> {
    let cycle = region.cycle(hole);
    let corners = cycle.clone().step_by(cycle.len().div_ceil(STOPS));
    let mut stops = corners.map(|corner| (corner, region.corners[corner].clone())).collect_vec();
    if 2 * cycle.len() <= STOPS {
        let half = Number::from(1) / Number::from(2);
        let midpoint = |from: &Site, to| from.moved(&from.to(to), &half);
        stops.extend(cycle.clone().zip(edges(&region.corners[cycle]).map(|(from, to)| midpoint(from, to))));
    }
    stops
}
