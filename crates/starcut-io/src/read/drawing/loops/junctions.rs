//! Decides which ends meet.
//!
//! Merging everything within the tolerance would wipe out fine detail. So ends that differ only by
//! rounding merge first, and the full tolerance serves only those that are still loose.

use hashbrown::HashMap;
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use super::ring::grown;
use super::strand::{Strand, noise, tip};
use crate::read::drawing::flatten::{Edge, Tip};
use crate::vector::{Vector, distance, distance_to_segment, dot, minus};

/// How many neighbours of an end are considered.
const NEIGHBOURS: usize = 12;

type Tree = RTree<GeomWithData<Vector, usize>>;

/// For each tip, the tip that stands for all that meet it. That is a written one where possible.
pub fn join(strands: &[Strand], tolerance: f64) -> Vec<usize> {
    let mut junctions = Junctions::new(strands, tolerance);
    junctions.pair_loose_tips(tolerance);
    junctions.attach_loose_tips(tolerance);

    let roots = junctions.sets.into_labeling();
    let mut chosen: Vec<Option<usize>> = vec![None; roots.len()];
    for (index, &root) in roots.iter().enumerate() {
        if chosen[root].is_none_or(|known| tip(strands, index).is_written && !tip(strands, known).is_written)
        {
            chosen[root] = Some(index);
        }
    }
    roots.iter().map(|&root| chosen[root].unwrap_or(root)).collect()
}

/// Where a line ends loosely on another and runs along it, cuts the other there. What they share
/// is then a duplicate. A line that meets another at an angle leaves it whole.
pub fn split_overlaps(strands: &mut Vec<Strand>, tolerance: f64) {
    let is_straight = |strand: &Strand| strand.edge.inner.is_empty();
    let loose = Junctions::new(strands, tolerance).loose_tips();
    let tree = tree_of(strands, loose.into_iter().filter(|&index| is_straight(&strands[index / 2])));

    let cuts_of = |strand: &Strand| {
        let [from, to] = strand.edge.ends.each_ref().map(|end| end.at);
        let reach = noise(tolerance, strand.length);
        let bounds = grown(&AABB::from_corners(from, to), reach);
        let runs_along = |index: &usize| {
            let (at, other) = (tip(strands, *index).at, &strands[index / 2]);
            let far = tip(strands, index ^ 1).at;
            let reach = reach.min(noise(tolerance, other.length));
            let is_on = |point, from, to| distance_to_segment(point, from, to) <= reach;
            is_on(at, from, to)
                && distance(at, from).min(distance(at, to)) > reach
                && (is_on(far, from, to) || is_on(from, at, far) || is_on(to, at, far))
        };
        const MOST_CANDIDATES: usize = 64;
        let candidates = tree.locate_in_envelope(bounds).take(MOST_CANDIDATES).map(|entry| entry.data);
        let mut cuts: Vec<Tip> =
            candidates.filter(runs_along).map(|index| tip(strands, index).clone()).collect();
        let progress = |cut: &Tip| dot(minus(cut.at, from), minus(to, from));
        cuts.sort_by(|one, other| progress(one).total_cmp(&progress(other)));
        cuts.dedup_by(|one, other| distance(one.at, other.at) <= reach);
        cuts
    };
    let cuts: Vec<Vec<Tip>> =
        strands.iter().map(|strand| if is_straight(strand) { cuts_of(strand) } else { Vec::new() }).collect();
    for (Strand { edge, source, .. }, cuts) in std::mem::take(strands).into_iter().zip(cuts) {
        let Edge { ends: [mut from, to], inner } = edge;
        for cut in cuts {
            strands.push(Strand::new(Edge { ends: [from, cut.clone()], inner: Vec::new() }, source));
            from = cut;
        }
        strands.push(Strand::new(Edge { ends: [from, to], inner }, source));
    }
}

struct Junctions<'a> {
    strands: &'a [Strand],
    sets: UnionFind<usize>,
    /// Whether each tip is still alone in its set.
    is_loose: Vec<bool>,
    /// One tip for each position.
    tree: Tree,
}

impl<'a> Junctions<'a> {
    /// Merges the tips that are equal, or equal but for rounding.
    fn new(strands: &'a [Strand], tolerance: f64) -> Self {
        let count = 2 * strands.len();
        let mut this =
            Self { strands, sets: UnionFind::new(count), is_loose: vec![true; count], tree: Tree::new() };
        let (mut first_at, mut entries) = (HashMap::new(), Vec::new());
        let mut reach = vec![f64::INFINITY; count];
        for index in 0..count {
            let at = tip(strands, index).at;
            let first = *first_at.entry(at.map(f64::to_bits)).or_insert(index);
            if first == index {
                entries.push(GeomWithData::new(at, index));
            }
            reach[first] = reach[first].min(noise(tolerance, strands[index / 2].length));
            this.merge(first, index);
        }
        this.tree = Tree::bulk_load(entries.clone());
        for entry in entries {
            let (index, radius) = (entry.data, reach[entry.data]);
            let near = this.tree.locate_within_distance(*entry.geom(), radius * radius).take(NEIGHBOURS);
            let near = near.filter(|other| distance(*entry.geom(), *other.geom()) <= reach[other.data]);
            for other in near.map(|other| other.data).filter(|&other| other != index).collect::<Vec<_>>() {
                this.merge(index, other);
            }
        }
        this
    }

    /// Pairs loose tips, the nearest first.
    fn pair_loose_tips(&mut self, tolerance: f64) {
        let loose = self.loose_tips();
        let tree = tree_of(self.strands, loose.iter().copied());
        let mut gaps = Vec::new();
        for index in loose {
            let near = nearest(&tree, tip(self.strands, index).at, tolerance);
            // An edge may close on itself only if it comes back, and must not just shrink to nothing.
            let collapses =
                |width, other| other == index ^ 1 && self.strands[index / 2].length <= 2.0 * width;
            let near = near.filter(|&(width, other)| other != index && !collapses(width, other));
            gaps.extend(near.map(|(width, other)| (width, [index, other])));
        }
        gaps.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
        for (_, [one, other]) in gaps {
            if self.is_loose[one] && self.is_loose[other] {
                self.merge(one, other);
            }
        }
    }

    /// Joins each tip that is still loose to the nearest junction.
    fn attach_loose_tips(&mut self, tolerance: f64) {
        for index in self.loose_tips() {
            // Farther away are the earlier corners of its own path.
            let reach = tolerance.min(self.strands[index / 2].length / 2.0);
            let near =
                nearest(&self.tree, tip(self.strands, index).at, reach).find(|&(_, other)| other != index);
            if let Some((_, other)) = near {
                self.merge(index, other);
            }
        }
    }

    fn loose_tips(&self) -> Vec<usize> {
        self.is_loose.iter().positions(|&is_loose| is_loose).collect()
    }

    fn merge(&mut self, one: usize, other: usize) {
        if self.sets.union(one, other) {
            (self.is_loose[one], self.is_loose[other]) = (false, false);
        }
    }
}

fn tree_of(strands: &[Strand], tips: impl Iterator<Item = usize>) -> Tree {
    Tree::bulk_load(tips.map(|index| GeomWithData::new(tip(strands, index).at, index)).collect())
}

/// The first few tips within `reach`, with their distances.
fn nearest(tree: &Tree, at: Vector, reach: f64) -> impl Iterator<Item = (f64, usize)> {
    let near = tree.nearest_neighbor_iter_with_distance_2(at).take(NEIGHBOURS);
    near.map(|(entry, squared)| (squared.sqrt(), entry.data)).take_while(move |&(width, _)| width <= reach)
}
