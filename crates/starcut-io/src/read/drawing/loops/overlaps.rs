//! Lines that run along each other for part of their length.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use starcut_kernel::rough::distance_to_segment;

use super::junctions::{Joined, SLOPPINESS};
use super::ring::grown;
use super::strand::{Strand, do_fold_back, noise, tip};
use crate::read::drawing::flatten::{Edge, Tip};
use crate::vector::{distance, dot, minus};

/// How many lines near an end are considered.
const MOST_CANDIDATES: usize = 256;

/// Where a line ends on another and runs along it, cuts the other there. What they share is then a duplicate.
///
/// Loops that only lie against each other stay apart: the end must be loose, or the two lines must hang together.
pub fn split(strands: &mut Vec<Strand>, tolerance: f64) {
    let junction = Joined::strictly(strands, tolerance).junction;
    let (mut degrees, mut paths) = (vec![0; junction.len()], UnionFind::new(junction.len()));
    junction.iter().for_each(|&junction| degrees[junction] += 1);
    junction.chunks(2).for_each(|ends| _ = paths.union(ends[0], ends[1]));
    let mut is_plain = vec![true; junction.len()];
    junction.iter().for_each(|&junction| is_plain[paths.find_mut(junction)] &= degrees[junction] == 2);
    // A line and its double in parts make a loop too, which folds back at its ends.
    for (index, &first) in junction.iter().enumerate().filter(|&(index, &first)| index != first) {
        is_plain[paths.find_mut(first)] &= !do_fold_back(strands, index, first);
    }
    let path_of = |index: usize| paths.find(junction[index]);

    let is_straight = |strand: &usize| strands[*strand].edge.inner.is_empty();
    let ends = (0..junction.len())
        .filter(|&index| is_straight(&(index / 2)) && !is_plain[path_of(index)])
        .collect_vec();
    if ends.is_empty() {
        return;
    }
    let places = |strand: usize| strands[strand].edge.ends.each_ref().map(|end| end.at);
    let entry =
        |strand| GeomWithData::new(Rectangle::from_corners(places(strand)[0], places(strand)[1]), strand);
    let tree = RTree::bulk_load((0..strands.len()).filter(is_straight).map(entry).collect());
    let reach_of = |one: &Strand, other: &Strand| {
        let shorter = one.length.min(other.length);
        noise(tolerance, shorter)
            .max((SLOPPINESS * one.slack.max(other.slack)).min(tolerance).min(shorter / 10.0))
    };

    let mut cuts: Vec<Vec<(Tip, f64)>> = vec![Vec::new(); strands.len()];
    for index in ends {
        let (own, at, far) = (&strands[index / 2], tip(strands, index).at, tip(strands, index ^ 1).at);
        let near = tree
            .locate_in_envelope_intersecting(grown(&AABB::from_point(at), tolerance.min(own.length / 10.0)));
        for other in near.take(MOST_CANDIDATES).map(|entry| entry.data) {
            let ([from, to], reach) = (places(other), reach_of(own, &strands[other]));
            let is_on = |point, from, to| distance_to_segment(point, [from, to]) <= reach;
            if (degrees[junction[index]] == 1 || path_of(index) == path_of(2 * other))
                && is_on(at, from, to)
                && distance(at, from).min(distance(at, to)) > reach
                && (is_on(far, from, to) || is_on(from, at, far) || is_on(to, at, far))
            {
                cuts[other].push((tip(strands, index).clone(), reach));
            }
        }
    }
    for (Strand { edge, source, slack, .. }, mut cuts) in std::mem::take(strands).into_iter().zip(cuts) {
        let Edge { ends: [mut from, to], inner } = edge;
        let progress = |cut: &Tip| dot(minus(cut.at, from.at), minus(to.at, from.at));
        cuts.sort_by(|one, other| progress(&one.0).total_cmp(&progress(&other.0)));
        cuts.dedup_by(|one, other| distance(one.0.at, other.0.at) <= one.1);
        for (cut, _) in cuts {
            strands.push(Strand {
                slack,
                ..Strand::new(Edge { ends: [from, cut.clone()], inner: Vec::new() }, source)
            });
            from = cut;
        }
        strands.push(Strand { slack, ..Strand::new(Edge { ends: [from, to], inner }, source) });
    }
}
