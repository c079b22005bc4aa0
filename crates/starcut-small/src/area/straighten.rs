//! Dropping the needless bends of a border that follows a triangulation. This is a heuristic.

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::rough::{distance, distance_to_segment, twice_area};
use starcut_kernel::{Number, Point, on_segment, orientation};

use super::cut::{Chord, Cut};
use super::region::Region;
use super::rough_region::RoughRegion;
use super::settle::bent;
use super::site::Site;

/// The work is quadratic, so longer boundaries are left as they are.
const MOST_CORNERS: usize = 4000;
/// How far the area may drift before it is restored, as shares of the smaller side, in the order tried.
const DRIFTS: [f64; 2] = [1e-2, 2e-4];
/// A shortcut keeps this share of the distance that the dropped bend had from the nearest corner.
const CLEARANCE: f64 = 0.4;

/// A cut with fewer bends than the border between `sides`, and twice the area `due` on its left,
/// where the first side is. The smaller side has about the share `smaller` of the region.
pub(super) fn straightened(
    rough: &RoughRegion,
    sides: &[Region; 2],
    due: &Number,
    smaller: f64,
) -> Option<Cut> {
    if sides.iter().any(|side| side.corners.len() > MOST_CORNERS) {
        return None;
    }
    let border = border(rough.exact, sides)?;
    DRIFTS.into_iter().find_map(|drift| {
        let cut = with_fewer_bends(rough, border.clone(), drift * smaller * rough.area);
        cut.is_clear(rough.exact).then(|| bent(rough, cut, due, 4))?
    })
}

/// The runs of edges that the first side shares with the second.
fn border(region: &Region, [left, right]: &[Region; 2]) -> Option<Cut> {
    let backwards: HashSet<[&Point; 2]> =
        right.cycle(0).map(|edge| [right.point(right.next(edge)), right.point(edge)]).collect();
    let is_shared = |edge: usize| backwards.contains(&[left.point(edge), left.point(left.next(edge))]);
    let edge_at = |site: &Site| {
        (0..region.corners.len()).find(|&edge| {
            let end = region.point(region.next(edge));
            site.point != *end && on_segment(region.point(edge), end, &site.point)
        })
    };
    let chord = |first: usize| {
        let corners = std::iter::successors(Some(first), |&edge| is_shared(edge).then(|| left.next(edge)));
        let path = corners.map(|corner| left.corners[corner].clone()).collect_vec();
        Some(Chord { edges: [edge_at(path.first()?)?, edge_at(path.last()?)?], path })
    };
    let firsts = left.cycle(0).filter(|&edge| is_shared(edge) && !is_shared(left.previous(edge)));
    Some(Cut { chords: firsts.map(chord).collect::<Option<_>>()? })
}

/// Drops bends, the flattest first, while the area on the left stays within `most_drift`.
fn with_fewer_bends(rough: &RoughRegion, mut cut: Cut, most_drift: f64) -> Cut {
    // For each point of each chord: its place, and whether dropping it was tried in vain.
    let marked = |chord: &Chord| chord.path.iter().map(|site| (rough.place(site), false)).collect_vec();
    let (mut paths, mut drift) = (cut.chords.iter().map(marked).collect_vec(), 0.0);
    loop {
        let bends = paths.iter().enumerate().flat_map(|(index, path)| {
            let gain = |bend: usize| twice_area(path[bend - 1].0, path[bend + 1].0, path[bend].0) / 2.0;
            (1..path.len() - 1).filter(|&bend| !path[bend].1).map(move |bend| (gain(bend), index, bend))
        });
        let allowed = bends.filter(|bend| f64::abs(drift + bend.0) <= most_drift);
        let Some((gain, index, bend)) = allowed.min_by(|a, b| a.0.abs().total_cmp(&b.0.abs())) else {
            return cut;
        };
        let path = &mut paths[index];
        let [before, at, after] = [bend - 1, bend, bend + 1].map(|place| path[place].0);
        let nearest = rough.places.iter().map(|&corner| distance(corner, at)).fold(f64::INFINITY, f64::min);
        let keeps_clear = rough.places.iter().all(|&corner| {
            let had = nearest.min(distance(corner, before)).min(distance(corner, after));
            distance_to_segment(corner, [before, after]) >= CLEARANCE * had
        });
        if keeps_clear && is_empty(rough.exact, &cut, &cut.chords[index].path[bend - 1..=bend + 1]) {
            drift += gain;
            cut.chords[index].path.remove(bend);
            path.remove(bend);
            (path[bend - 1].1, path[bend].1) = (false, false);
        } else {
            path[bend].1 = true;
        }
    }
}

/// Whether no other corner of the region or of the cut lies in a triangle.
fn is_empty(region: &Region, cut: &Cut, triangle: &[Site]) -> bool {
    let [a, b, c] = [0, 1, 2].map(|corner| &triangle[corner].point);
    let outside = orientation(a, b, c).reversed();
    let mut sites = region.corners.iter().chain(cut.chords.iter().flat_map(|chord| &chord.path));
    outside.is_collinear()
        || sites.all(|Site { point, .. }| {
            [(c, a), (a, b), (b, c)].into_iter().any(|(from, to)| orientation(from, to, point) == outside)
                || [a, b, c].contains(&point)
        })
}
