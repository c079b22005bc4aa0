//! The most chords of a circle of which no two cross or share an end.

use itertools::Itertools;
use starcut_polygon::{Budget, CornerId, Interrupted};

use crate::graph::PeakPair;

/// A maximum independent chord set, in O(c) memory for c chords.
pub(crate) struct ChordSet {
    /// The chords' ends in the order of the boundary.
    ends: Vec<CornerId>,
    /// For each end, the chords that come to it from an earlier one: that end, and how many fit under them.
    arriving: Vec<Vec<(usize, usize)>>,
}

impl ChordSet {
    pub fn new(chords: &[PeakPair], budget: &Budget) -> Result<Self, Interrupted> {
        let ends = chords.iter().flatten().copied().sorted_unstable().dedup().collect_vec();
        let place = |end| ends.partition_point(|&other| other < end);
        let spans =
            chords.iter().map(|&[a, b]| (place(a.min(b)), place(a.max(b)))).sorted_unstable().collect_vec();
        let mut set = Self { arriving: vec![Vec::new(); ends.len()], ends };
        for from_one_end in spans.chunk_by(|a, b| a.0 == b.0).rev() {
            let (start, furthest) = from_one_end[from_one_end.len() - 1];
            if furthest - start > 256 {
                budget.check()?;
            }
            let most = set.most_within(start + 1, furthest);
            for &(_, end) in from_one_end {
                set.arriving[end].push((start, most[end - start - 1]));
            }
        }
        Ok(set)
    }

    /// Entry `k` is the most chords among the `k` ends from `start` on. The last of those ends is either
    /// unused, or has a chord that parts the rest into those under it and those before it.
    fn most_within(&self, start: usize, stop: usize) -> Vec<usize> {
        let mut most = vec![0; stop - start + 1];
        for end in start..stop {
            let inside = self.arriving[end].iter().take_while(|&&(from, _)| from >= start);
            most[end - start + 1] = inside
                .fold(most[end - start], |best, &(from, under)| best.max(most[from - start] + 1 + under));
        }
        most
    }

    pub fn len(&self) -> usize {
        self.most_within(0, self.ends.len())[self.ends.len()]
    }

    /// The chords of the set, each with its earlier end first.
    pub fn chords(&self) -> Vec<[CornerId; 2]> {
        let (mut chosen, mut ranges) = (Vec::new(), vec![(0, self.ends.len())]);
        while let Some((start, mut stop)) = ranges.pop() {
            let most = self.most_within(start, stop);
            while stop > start {
                let is_best = |&&(from, under): &&(usize, usize)| {
                    from >= start && most[from - start] + 1 + under == most[stop - start]
                };
                let chord = self.arriving[stop - 1].iter().find(is_best);
                stop -= 1;
                if let Some(&(from, _)) = chord {
                    chosen.push([self.ends[from], self.ends[stop]]);
                    ranges.push((from + 1, stop));
                    stop = from;
                }
            }
        }
        chosen
    }
}
