//! Decides which ends meet.
//!
//! Merging everything within the tolerance would wipe out fine detail. So ends that differ only by rounding merge first,
//! and the full tolerance serves only those that are still loose. Ends that have met others merge only across gaps like
//! those that were closed there.

use hashbrown::HashMap;
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::strand::{Strand, noise, tip};
use crate::read::drawing::flatten::Edge;
use crate::vector::{Vector, distance};

/// How many neighbours of an end are considered.
const NEIGHBOURS: usize = 12;
/// Where a gap was closed, what is less than so many times as far apart is taken to be one as well.
pub const SLOPPINESS: f64 = 10.0;

type Tree = RTree<GeomWithData<Vector, usize>>;

/// Which ends meet.
pub struct Joined {
    /// For each tip, the tip that stands for all that meet it. That is a written one where possible.
    pub junction: Vec<usize>,
    /// The width of each gap that was closed, with a tip at it.
    pub gaps: Vec<(f64, usize)>,
}

impl Joined {
    pub fn new(strands: &[Strand], tolerance: f64) -> Self {
        let mut junctions = Junctions::new(strands, tolerance);
        let loose = junctions.loose_tips();
        junctions.pair_loose_tips(tolerance);
        junctions.attach_loose_tips(tolerance);
        junctions.gather(&loose, tolerance);
        junctions.finish()
    }

    /// Only the ends that are equal but for rounding.
    pub fn strictly(strands: &[Strand], tolerance: f64) -> Self {
        Junctions::new(strands, tolerance).finish()
    }

    /// The strands with their ends moved to their junctions, but for those that this shrinks to nothing.
    pub fn welded(&self, strands: &[Strand]) -> Vec<Strand> {
        let mut slacks = vec![0.0; self.junction.len()];
        for &(width, at) in &self.gaps {
            slacks[self.junction[at]] = width.max(slacks[self.junction[at]]);
        }
        let weld = |(strand, ends): (&Strand, &[usize])| {
            let edge = Edge {
                ends: [0, 1].map(|end| tip(strands, ends[end]).clone()),
                inner: strand.edge.inner.clone(),
            };
            Strand {
                slack: strand.slack.max(slacks[ends[0]]).max(slacks[ends[1]]),
                ..Strand::new(edge, strand.source)
            }
        };
        strands.iter().zip(self.junction.chunks(2)).map(weld).filter(|strand| strand.length > 0.0).collect()
    }
}

struct Junctions<'a> {
    strands: &'a [Strand],
    sets: UnionFind<usize>,
    /// Whether each tip is still alone in its set.
    is_loose: Vec<bool>,
    /// One tip for each position.
    tree: Tree,
    gaps: Vec<(f64, usize)>,
}

impl<'a> Junctions<'a> {
    /// Merges the tips that are equal, or equal but for rounding.
    fn new(strands: &'a [Strand], tolerance: f64) -> Self {
        let count = 2 * strands.len();
        let mut this = Self {
            strands,
            sets: UnionFind::new(count),
            is_loose: vec![true; count],
            tree: Tree::new(),
            gaps: Vec::new(),
        };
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
        for (width, [one, other]) in gaps {
            if self.is_loose[one] && self.is_loose[other] {
                self.close(width, one, other);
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
            if let Some((width, other)) = near {
                self.close(width, index, other);
            }
        }
    }

    /// Where lines are doubled, the tips that `were_loose` at one corner may have met in several pairs.
    fn gather(&mut self, were_loose: &[usize], tolerance: f64) {
        let mut slacks = vec![0.0; self.is_loose.len()];
        for &(width, at) in &self.gaps {
            slacks[self.sets.find(at)] = width.max(slacks[self.sets.find(at)]);
        }
        let (tree, strands) = (tree_of(self.strands, were_loose.iter().copied()), self.strands);
        let slack = |index: usize| slacks[self.sets.find(index)];
        let near = |&index: &usize| {
            let near = nearest(&tree, tip(strands, index).at, tolerance.min(SLOPPINESS * slack(index)));
            let keeps_both = move |&(width, other): &(f64, usize)| {
                4.0 * width <= strands[index / 2].length.min(strands[other / 2].length)
            };
            near.filter(keeps_both).map(move |(width, other)| (width, index, other))
        };
        for (width, one, other) in were_loose.iter().flat_map(near).collect_vec() {
            self.close(width, one, other);
        }
    }

    fn close(&mut self, width: f64, one: usize, other: usize) {
        self.gaps.extend((!self.sets.equiv(one, other)).then_some((width, one)));
        self.merge(one, other);
    }

    fn finish(self) -> Joined {
        let (roots, is_written) = (self.sets.into_labeling(), |index| tip(self.strands, index).is_written);
        let mut chosen: Vec<Option<usize>> = vec![None; roots.len()];
        for (index, &root) in roots.iter().enumerate() {
            if chosen[root].is_none_or(|known| is_written(index) && !is_written(known)) {
                chosen[root] = Some(index);
            }
        }
        Joined { junction: roots.iter().map(|&root| chosen[root].unwrap_or(root)).collect(), gaps: self.gaps }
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
