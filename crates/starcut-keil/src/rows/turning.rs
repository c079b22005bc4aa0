//! Rows for the kinds that judge a path by its turns alone: convex pieces and spirals.
//!
//! A row keeps, for each corner, the paths that no other beats. A diagonal is itself such a path. If another way between
//! its ends beats it, that way can stand in for it in every piece, so later rows never try it. On
//! flattened curves that leaves a few diagonals in a hundred.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use starcut_kernel::Point;
use starcut_polygon::Interrupted;

use crate::graph::Graph;
use crate::headings::{Heading, headings};
use crate::table::{Path, Rows, Table, Trail};

const WORK_PER_CHECK: usize = 4096;

/// A step, with its headings at its start and at its end.
#[derive(Clone, Copy)]
pub struct Stride {
    /// The step as a path of its own.
    path: Path,
    to: u32,
    pub headings: [Heading; 2],
}

/// What a kind remembers of a path.
pub trait Rule {
    type Memory: Copy;

    /// The ways to begin with `stride`, from a corner whose edge arrives with the heading `widest`.
    fn begin(&self, stride: Stride, widest: Heading) -> impl Iterator<Item = Self::Memory>;

    fn extend(&self, path: Self::Memory, stride: Stride) -> impl Iterator<Item = Self::Memory>;

    /// Whether the path and the diagonal with these headings make a piece.
    fn closes(&self, path: &Self::Memory, diagonal: [Heading; 2]) -> bool;

    /// Whether `path` can go on in every way that `other` can.
    fn covers(&self, path: &Self::Memory, other: &Self::Memory) -> bool;

    /// Whether a path from `start` that ends with `last_step` may still become part of a piece.
    fn has_future(&self, _path: &Self::Memory, _start: &Point, _last_step: [&Point; 2]) -> bool {
        true
    }
}

pub struct TurningRows<R: Rule> {
    rule: R,
    headings: Vec<[Heading; 2]>,
    /// The unbeaten steps from each corner whose row is done, by end.
    strides: Vec<Stride>,
    rows: Vec<std::ops::Range<usize>>,
    fronts: Vec<Vec<(R::Memory, Path)>>,
    /// The corners that have a front.
    reached: BinaryHeap<Reverse<u32>>,
}

impl<R: Rule> TurningRows<R> {
    pub fn new(graph: &Graph<'_>, rule: R) -> Self {
        let count = graph.points.len();
        let (strides, reached) = Default::default();
        Self {
            rule,
            headings: headings(graph),
            strides,
            rows: vec![0..0; count],
            fronts: vec![Vec::new(); count],
            reached,
        }
    }

    /// Settles a step from the start of the row, and offers it as a path of its own.
    fn try_step(&mut self, table: &mut Table<'_>, step: usize, widest: Heading) {
        let (rule, to) = (&self.rule, table.graph.steps[step].to);
        let headings = self.headings[step];
        let front = &mut self.fronts[to];
        let closing = front.iter().filter(|(memory, _)| rule.closes(memory, headings));
        table.settle(step, closing.map(|&(_, path)| path));
        let Some(path) = table.follow(Trail::START, step) else { return };
        let (stride, mut is_unbeaten) = (Stride { path, to: to as u32, headings }, false);
        for memory in rule.begin(stride, widest) {
            is_unbeaten |= table.offer(front, (memory, path), |a, b| rule.covers(a, b));
        }
        if is_unbeaten { self.strides.push(stride) } else { table.give_up(step) }
    }
}

impl<R: Rule> Rows for TurningRows<R> {
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted> {
        let graph = table.graph;
        let (last, first_stride) = (graph.farthest(start) as u32, self.strides.len());
        let widest = match start {
            0 => self.headings[graph.leaving(0).end - 1][0],
            _ => self.headings[graph.leaving(start - 1).start][1],
        };
        let (mut direct, mut work) = (graph.leaving(start).peekable(), 0);
        self.reached.push(Reverse(start as u32 + 1));
        while let Some(Reverse(corner)) = self.reached.pop() {
            let corner = corner as usize;
            while let Some(step) = direct.next_if(|&step| graph.steps[step].to <= corner) {
                self.try_step(table, step, widest);
            }
            let (rule, mut front) = (&self.rule, std::mem::take(&mut self.fronts[corner]));
            let onward = &self.strides[self.rows[corner].clone()];
            let onward = &onward[..onward.partition_point(|stride| stride.to <= last)];
            for (memory, path) in front.drain(..).filter(|_| !onward.is_empty()) {
                if !rule.has_future(&memory, &graph.points[start], graph.ends(path.last_step())) {
                    continue;
                }
                let trail = table.keep(path);
                for &stride in onward {
                    let path = trail.then(stride.path);
                    let next = &mut self.fronts[stride.to as usize];
                    for memory in rule.extend(memory, stride) {
                        if next.is_empty() {
                            self.reached.push(Reverse(stride.to));
                        }
                        table.offer(next, (memory, path), |a, b| rule.covers(a, b));
                    }
                }
                work += onward.len();
            }
            self.fronts[corner] = front;
            if work > WORK_PER_CHECK {
                work = 0;
                table.budget.check()?;
            }
        }
        self.rows[start] = first_stride..self.strides.len();
        Ok(())
    }
}
