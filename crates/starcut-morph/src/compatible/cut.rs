//! Dividing a part of both polygons in two, along a path that has as many links in each.

use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance};
use starcut_polygon::Budget;

use super::mesh::{PairedMesh, Part};
use super::overlay::diagonals;
use super::rough::snapped;
use super::route::{matched, route};

/// In a part with at most this many corners, a cut may join any two.
const SMALL_PART: usize = 20;
/// How many diagonals of each guide are tried in a larger one.
const CANDIDATES: usize = 48;
/// A bend may be moved by these shares of its links to shorten its coordinates; the first that works.
const SLACKS: [f64; 3] = [2e-2, 1e-4, 1e-9];

struct Cut {
    ends: [usize; 2],
    paths: [Vec<Rough>; 2],
    /// The Steiner points that it adds, and one, for each corner that it splits off.
    price: f64,
}

/// Two parts with fewer corners than `part`, if a cut is found. It is a diagonal in one of the `guides`.
pub fn divide(mesh: &mut PairedMesh, part: &Part, guides: &[usize], budget: &Budget) -> Option<[Part; 2]> {
    let size = part.ring.len();
    let split_off = |[from, to]: [usize; 2]| (to - from).min(size - (to - from)) - 1;
    let candidates: Vec<[usize; 2]> = if size <= SMALL_PART {
        (0..size).flat_map(|from| (from + 2..size).map(move |to| [from, to])).collect()
    } else {
        let most_even = |&guide: &usize| {
            let all = diagonals(&part.triangulations[guide]);
            all.sorted_by_key(|&ends| size - split_off(ends)).take(CANDIDATES)
        };
        guides.iter().flat_map(most_even).collect()
    };
    let mut cuts: Vec<Cut> = Vec::new();
    let mut best = f64::INFINITY;
    for ends in candidates.into_iter().sorted_by_key(|&ends| size - split_off(ends)) {
        budget.check().ok()?;
        if 1.0 > best * split_off(ends) as f64 {
            break;
        }
        let [Some(a), Some(b)] = part.triangulations.each_ref().map(|one| route(ends, one)) else { continue };
        let bends = a.len().max(b.len()) - 2;
        if bends < split_off(ends) {
            let price = (bends + 1) as f64 / split_off(ends) as f64;
            best = best.min(price);
            cuts.push(Cut { ends, paths: [a, b], price });
        }
    }
    cuts.sort_by(|one, other| one.price.total_cmp(&other.price));
    cuts.iter().take(4).cartesian_product(SLACKS).find_map(|(cut, slack)| apply(mesh, part, cut, slack))
}

/// Makes the cut exact, and keeps it if both parts are then valid on both sides.
fn apply(mesh: &mut PairedMesh, part: &Part, cut: &Cut, slack: f64) -> Option<[Part; 2]> {
    let Cut { ends: [from, to], paths: [a, b], .. } = cut;
    let model = if a.len() < b.len() { b } else { a };
    let [a, b] = [a, b].map(|path| {
        let bend = |(before, at, after)| snapped(at, slack * distance(before, at).min(distance(at, after)));
        matched(path, model).into_iter().tuple_windows().map(bend).collect::<Option<Vec<_>>>()
    });
    let first = mesh.places.len();
    mesh.places.extend(a?.into_iter().zip(b?).map(<[_; 2]>::from));
    let bends = first..mesh.places.len();
    let inner = part.ring[*from..=*to].iter().copied().chain(bends.clone().rev());
    let outer = part.ring[*to..].iter().chain(&part.ring[..=*from]).copied().chain(bends);
    let parts = mesh.part(inner.collect()).and_then(|inner| Some([inner, mesh.part(outer.collect())?]));
    if parts.is_none() {
        mesh.places.truncate(first);
    }
    parts
}
