//! Diagonals that remove all peaks, chosen greedily: at most one for each.

use itertools::Itertools;
use starcut_kernel::rough::twice_area;
use starcut_kernel::{Point, segments_cross};
use starcut_polygon::faces::Cuts;
use starcut_polygon::{Budget, CornerId, Interrupted};

use crate::boundary::Boundary;
use crate::level::Level;

/// Which diagonals are preferred.
#[derive(Clone, Copy)]
pub(crate) enum Prefer {
    /// They block the fewest others.
    Short,
    /// They add the fewest passes.
    Flat,
}

/// The pieces from diagonals of the triangulation, in O(n log n) time.
pub(crate) fn along_triangles(boundary: &Boundary, level: &Level) -> Vec<Vec<Point>> {
    let ends = |corner| Ok(boundary.mesh.fan(corner).skip(1).map(|side| boundary.mesh.end(side)).collect());
    // The triangles at a peak reach past it, so each has a diagonal, and no two cross.
    choose(boundary, level, Prefer::Short, ends, |_, _| Ok(true)).unwrap_or_default()
}

/// The pieces from any diagonals. It is a heuristic, for polygons with holes and for few passes.
pub(crate) fn along_sight_lines(
    boundary: &Boundary,
    level: &Level,
    prefer: Prefer,
    budget: &Budget,
) -> Result<Vec<Vec<Point>>, Interrupted> {
    let ends = |corner| budget.check().map(|()| boundary.mesh.visible_corners(corner));
    let is_free = |diagonal: [CornerId; 2], chosen: &[[CornerId; 2]]| {
        let [a, b] = diagonal.map(|end| boundary.point(end));
        budget.check().map(|()| {
            !chosen.iter().any(|&[c, d]| segments_cross(a, b, boundary.point(c), boundary.point(d)))
        })
    };
    choose(boundary, level, prefer, ends, is_free)
}

fn choose(
    boundary: &Boundary,
    level: &Level,
    prefer: Prefer,
    ends: impl Fn(CornerId) -> Result<Vec<CornerId>, Interrupted>,
    is_free: impl Fn([CornerId; 2], &[[CornerId; 2]]) -> Result<bool, Interrupted>,
) -> Result<Vec<Vec<Point>>, Interrupted> {
    let peaks = boundary.peaks(level);
    let mut owners = vec![None; boundary.polygon().corner_count()];
    for (place, peak) in peaks.iter().enumerate() {
        boundary.corners_of(peak).for_each(|corner| owners[corner.index()] = Some(place));
    }
    // Each candidate removes one peak, or two.
    let (mut candidates, mut choices) = (Vec::new(), vec![0; peaks.len()]);
    for (place, peak) in peaks.iter().enumerate() {
        for from in boundary.corners_of(peak) {
            for to in ends(from)? {
                let away =
                    if peak.is_low { boundary.rise(level, to, from) } else { boundary.rise(level, from, to) };
                let partner =
                    owners[to.index()].filter(|&other| peaks[other].is_low != peak.is_low && away.is_ge());
                choices[place] += usize::from(partner.is_some());
                candidates.extend(partner.filter(|_| peak.is_low).map(|other| ([place, other], [from, to])));
                candidates.extend(away.is_gt().then_some(([place, place], [from, to])));
            }
        }
    }
    // Peaks with little choice pair up first.
    let rank = |&([one, other], [from, to]): &([usize; 2], [CornerId; 2])| {
        let choice = if one == other { usize::MAX } else { choices[one].min(choices[other]) };
        let [from, to] = [from, to].map(|end| boundary.point(end));
        let cost = match prefer {
            Prefer::Short => from.rough_distance(to),
            Prefer::Flat => {
                twice_area(level.line.from.approx(), level.line.to.approx(), to.approx())
                    - twice_area(level.line.from.approx(), level.line.to.approx(), from.approx())
            }
        };
        (choice, cost.abs().to_bits())
    };
    let (mut is_removed, mut chosen) = (vec![false; peaks.len()], Vec::new());
    for (served, diagonal) in candidates.into_iter().sorted_by_cached_key(rank) {
        if served.iter().all(|&peak| !is_removed[peak]) && is_free(diagonal, &chosen)? {
            served.into_iter().for_each(|peak| is_removed[peak] = true);
            chosen.push(diagonal);
        }
    }
    let mut cuts = Cuts::default();
    for diagonal in chosen.into_iter().unique_by(|&[from, to]| (from.min(to), from.max(to))) {
        cuts.add(diagonal.map(|end| boundary.point(end).clone()));
    }
    Ok(cuts.faces(boundary.polygon()))
}
