//! Monotone pieces: paths that, for some heading, go forwards, then backwards, then forwards again.
//!
//! A step across the heading counts as either. If any heading suits a piece, so does one that is
//! perpendicular to one of its steps, so headings are numbered by the steps' directions. For each
//! corner and each of the three phases, a row keeps the best path as a step function of the heading.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::compare_directions;
use starcut_polygon::Interrupted;

use crate::graph::Graph;
use crate::table::{Path, Rows, Table, Trail};

/// Disjoint ranges of headings in increasing order, each with its best path.
type Envelope<T> = Vec<(Range<u32>, T)>;

pub struct MonotoneRows {
    /// The first of the headings for which each step goes forwards.
    turns: Vec<u32>,
    half_turn: u32,
}

impl MonotoneRows {
    pub fn new(graph: &Graph<'_>) -> Self {
        let line = |step| graph.ends(step).into_iter().minmax().into_option().expect("a step has ends");
        let compare = |&a: &usize, &b: &usize| compare_directions(line(a).0, line(a).1, line(b).0, line(b).1);
        let by_direction = (0..graph.steps.len()).sorted_by(compare).collect_vec();
        let classes = by_direction.chunk_by(|a, b| compare(a, b).is_eq()).collect_vec();
        let (mut turns, half_turn) = (vec![0; graph.steps.len()], classes.len() as u32);
        for (class, steps) in (0..).zip(classes) {
            for &step in steps {
                let [from, to] = graph.ends(step);
                turns[step] = if from < to { class } else { class + half_turn };
            }
        }
        Self { turns, half_turn }
    }

    /// The closed half circle of headings for which a step suits a phase, as increasing ranges.
    fn headings(&self, step: usize, is_backwards: bool) -> [Range<u32>; 2] {
        let full_turn = 2 * self.half_turn;
        let first = (self.turns[step] + u32::from(is_backwards) * self.half_turn) % full_turn;
        let end = first + self.half_turn + 1;
        [0..end.saturating_sub(full_turn), first..end.min(full_turn)]
    }

    /// The parts of `envelope` for which a step suits a phase.
    fn suited<'e, T: Copy>(
        &self,
        envelope: &'e Envelope<T>,
        step: usize,
        is_backwards: bool,
    ) -> impl Iterator<Item = (Range<u32>, T)> + use<'e, T> {
        self.headings(step, is_backwards).into_iter().flat_map(move |allowed| {
            let clipped = envelope.iter().map(move |(range, item)| {
                (range.start.max(allowed.start)..range.end.min(allowed.end), *item)
            });
            clipped.filter(|(range, _)| !range.is_empty())
        })
    }

    /// Takes `step` in one phase from all of `trails`, where that improves on `best`.
    fn go_on(
        &self,
        table: &mut Table<'_>,
        trails: &Envelope<Trail>,
        step: usize,
        phase: usize,
        best: &mut Envelope<Path>,
    ) {
        let suited = self.suited(trails, step, phase == 1);
        let onward = suited.filter_map(|(range, trail)| Some((range, table.follow(trail, step)?)));
        let onward = onward.collect_vec();
        lower(table, best, &onward);
    }
}

impl Rows for MonotoneRows {
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted> {
        let graph = table.graph;
        let last = graph.farthest(start);
        let mut arrivals: Vec<[Envelope<Path>; 3]> = vec![Default::default(); last + 1 - start];
        let mut direct = graph.leaving(start).peekable();
        for corner in start + 1..=last {
            table.budget.check()?;
            let mut phases = std::mem::take(&mut arrivals[corner - start]);
            if let Some(step) = direct.next_if(|&step| graph.steps[step].to == corner) {
                // The way back is the step in reverse; only in the last phase must it go forwards.
                let closing =
                    phases[..2].iter().flatten().cloned().chain(self.suited(&phases[2], step, true));
                table.settle(step, closing.map(|(_, path)| path));
                self.go_on(table, &vec![(0..2 * self.half_turn, Trail::START)], step, 0, &mut phases[0]);
            }
            let mut so_far = Envelope::new();
            for (phase, paths) in phases.iter().enumerate() {
                lower(table, &mut so_far, paths);
                let trails =
                    so_far.iter().map(|(range, path)| (range.clone(), table.keep(*path))).collect_vec();
                for step in graph.leaving_within(corner, last) {
                    let best = &mut arrivals[graph.steps[step].to - start][phase];
                    self.go_on(table, &trails, step, phase, best);
                }
            }
        }
        Ok(())
    }
}

/// Lowers `best` to the better of itself and `other` at each heading.
fn lower(table: &mut Table<'_>, best: &mut Envelope<Path>, other: &[(Range<u32>, Path)]) {
    if other.is_empty() {
        return;
    }
    let old = std::mem::replace(best, Vec::with_capacity(best.len() + 2));
    let (mut rests, mut heading) = ([&old[..], other], 0);
    while let Some(next) = rests.iter().filter_map(|rest| rest.first()).map(|(range, _)| range.start).min() {
        heading = next.max(heading);
        let heads = rests.map(<[_]>::first);
        let change =
            |(range, _): &(Range<u32>, Path)| if range.start > heading { range.start } else { range.end };
        let end = heads.iter().flatten().map(|head| change(head)).fold(u32::MAX, u32::min);
        let here = heads.iter().flatten().filter(|(range, _)| range.start <= heading).map(|&&(_, path)| path);
        if let Some(path) = here.min_by(|a, b| table.compare(*a, *b)) {
            match best.last_mut() {
                Some((range, last)) if range.end == heading && last.is(path) => range.end = end,
                _ => best.push((heading..end, path)),
            }
        }
        heading = end;
        rests =
            rests.map(|rest| &rest[usize::from(rest.first().is_some_and(|(range, _)| range.end == end))..]);
    }
}
