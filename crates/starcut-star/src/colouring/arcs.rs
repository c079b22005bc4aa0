//! Paths between two marks, as far as the holes tell them apart, and which of them must cross.

use std::cmp::Ordering;

use itertools::Itertools;
use starcut_polygon::{Across, Side, Triangulation};

/// The triangles that a path passes once it is pulled tight.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Arc {
    pub marks: [usize; 2],
    /// For each triangle, the side towards the first mark and the side towards the second.
    pub passes: Vec<[Side; 2]>,
}

impl Arc {
    /// Joins two paths that end in the same triangle. Each is given by the sides through which it enters triangles.
    pub fn new(triangulation: &Triangulation, marks: [usize; 2], [first, second]: [Vec<Side>; 2]) -> Self {
        let twin = |side| match triangulation.across(side) {
            Across::Triangle(twin) => Some(twin),
            Across::Edge(_) => None,
        };
        let mut entries: Vec<Side> = Vec::new();
        for entry in first.into_iter().chain(second[1..].iter().rev().copied().filter_map(twin)) {
            match entries.last() {
                Some(&last) if twin(last) == Some(entry) => drop(entries.pop()),
                _ => entries.push(entry),
            }
        }
        let exits = entries[1..].iter().copied().filter_map(twin).chain([second[0]]);
        Self { marks, passes: entries.iter().zip(exits).map(|(&entry, exit)| [entry, exit]).collect() }
    }

    /// Whether two arcs without a common mark cross in the stretch that they share from these passes on. Those are
    /// in one triangle.
    pub fn crosses(&self, pass: usize, other: &Self, other_pass: usize) -> bool {
        let ends = [0, 1].map(|end| (self, pass, end));
        let is_between = |end: usize| {
            let theirs = (other, other_pass, end);
            Self::order(ends[0], theirs) != Self::order(ends[1], theirs)
        };
        is_between(0) != is_between(1)
    }

    /// The counter-clockwise order in which two paths from one triangle reach the boundary.
    fn order(one: (&Self, usize, usize), other: (&Self, usize, usize)) -> Ordering {
        let (mine, theirs) = (one.0.onward(one.1, one.2), other.0.onward(other.1, other.2));
        let parting = mine.zip(theirs).find_position(|(a, b)| a[1] != b[1]);
        match parting {
            None => one.0.marks[one.2].cmp(&other.0.marks[other.2]),
            Some((0, (mine, theirs))) => mine[1].index.cmp(&theirs[1].index),
            Some((_, ([entry, exit], _))) if exit == entry.next() => Ordering::Less,
            Some(_) => Ordering::Greater,
        }
    }

    /// The entry and the exit of each triangle, from a pass towards one end.
    fn onward(&self, pass: usize, end: usize) -> impl Iterator<Item = [Side; 2]> {
        let count = if end == 0 { pass + 1 } else { self.passes.len() - pass };
        (0..count).map(move |step| {
            let sides = self.passes[if end == 0 { pass - step } else { pass + step }];
            [sides[1 - end], sides[end]]
        })
    }
}
