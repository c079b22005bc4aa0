//! Spiral pieces: paths whose right turns follow each other.
//!
//! Label each corner *outer* if it does not turn right, or *inner* if it does not turn left; a
//! straight one may take either label. A piece is a spiral exactly when its labels can change at most
//! twice. A path remembers the label of its start, how often the label has changed, and its first
//! corner, which decides whether the start earns its label in the end.

use starcut_kernel::{Orientation, orientation};
use starcut_polygon::Interrupted;

use crate::table::{Path, Rows, Table, Trail};

#[derive(Clone, Copy)]
struct Labels {
    starts_inner: bool,
    changes: u8,
    first: u32,
}

impl Labels {
    /// After a corner with this label, unless that makes too many changes.
    fn then(self, is_inner: bool) -> Option<Self> {
        let was_inner = self.starts_inner != (self.changes == 1);
        Some(Self { changes: self.changes + u8::from(was_inner != is_inner), ..self })
            .filter(|labels| labels.changes <= 2)
    }
}

fn allows(turn: Orientation, is_inner: bool) -> bool {
    if is_inner { !turn.is_left() } else { !turn.is_right() }
}

pub struct SpiralRows;

impl Rows for SpiralRows {
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted> {
        let graph = table.graph;
        let (points, last) = (graph.points, graph.farthest(start));
        // Only the first corner keeps both its edges, and so may be straight within a chain.
        let may_start_inner = graph.is_reflex[start] || start == 0;
        // A later first corner narrows the angle at the start.
        let covers = |a: &Labels, b: &Labels| {
            (a.starts_inner, a.changes) == (b.starts_inner, b.changes)
                && if a.starts_inner { a.first <= b.first } else { !may_start_inner || a.first >= b.first }
        };
        // For each corner, the paths that arrive there, by the corner before, in increasing order.
        let mut arrivals: Vec<Vec<(usize, Labels, Path)>> = vec![Vec::new(); last + 1 - start];
        let mut direct = graph.leaving(start).peekable();
        for corner in start + 1..=last {
            table.budget.check()?;
            let (mut paths, at) = (std::mem::take(&mut arrivals[corner - start]), &points[corner]);
            if let Some(step) = direct.next_if(|&step| graph.steps[step].to == corner) {
                let closes = |&&(previous, labels, _): &&(usize, Labels, Path)| {
                    let turn = orientation(&points[previous], at, &points[start]);
                    let at_start = orientation(at, &points[start], &points[labels.first as usize]);
                    let may_be = |is_inner| allows(turn, is_inner) && labels.then(is_inner).is_some();
                    allows(at_start, labels.starts_inner) && (may_be(false) || may_be(true))
                };
                table.settle(step, paths.iter().filter(closes).map(|&(.., path)| path));
                for starts_inner in [false, true].into_iter().filter(|&is_inner| may_start_inner || !is_inner)
                {
                    let labels = Labels { starts_inner, changes: 0, first: corner as u32 };
                    paths.splice(..0, table.follow(Trail::START, step).map(|path| (start, labels, path)));
                }
            }
            // The later the corner before and the earlier the one after, the wider the angle. So for
            // either label, the paths that may go on only grow as the steps are taken in turn.
            let mut steps: Vec<usize> = graph.leaving_within(corner, last).collect();
            for is_inner in [false, true] {
                let (mut front, mut trails) = (Vec::new(), Vec::new());
                let mut waiting = paths.iter().peekable();
                for &step in &steps {
                    let next = graph.steps[step].to;
                    let may_go_on = |&&(previous, ..): &&(usize, Labels, Path)| {
                        allows(orientation(&points[previous], at, &points[next]), is_inner)
                    };
                    let mut has_grown = false;
                    while let Some(&(_, labels, path)) = waiting.next_if(may_go_on) {
                        if let Some(labels) = labels.then(is_inner) {
                            table.offer(&mut front, (labels, path), covers);
                        }
                        has_grown = true;
                    }
                    if has_grown {
                        trails = front.iter().map(|&(labels, path)| (labels, table.keep(path))).collect();
                    }
                    let onward = trails
                        .iter()
                        .filter_map(|&(labels, trail)| Some((corner, labels, table.follow(trail, step)?)));
                    arrivals[next - start].extend(onward);
                }
                paths.reverse();
                steps.reverse();
            }
        }
        Ok(())
    }
}
