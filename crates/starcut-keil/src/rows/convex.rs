//! Convex pieces: paths that never turn right.
//!
//! The start sees every corner of such a piece, so a row visits only those. Of a path it remembers the
//! corners after its start and before its end. The later the first and the earlier the second, the
//! narrower it is, and only the narrowest are kept (Keil and Snoeyink, 2002). The diagonal itself is
//! the narrowest of all, so by count the others are just those that save a piece on it.

use starcut_kernel::{Line, Orientation, orientation};
use starcut_polygon::{Budget, CornerId, Hit, Interrupted, Seen};

use crate::graph::Graph;
use crate::table::{Path, Rows, Table, Trail};

#[derive(Clone, Copy)]
struct Opening {
    first: u32,
    previous: u32,
    /// The corners between its ends that are not straight; not counted without a cap.
    bends: u32,
    /// Whether the piece could go straight on at its start and at its end, and so save a corner.
    may_run_on: [bool; 2],
}

pub struct ConvexRows {
    max_vertices: Option<usize>,
    /// For each step, whether another is in line with it at either end; all false without a cap.
    runs_on: Vec<[bool; 2]>,
    /// The paths to each corner that the start sees; `None` for the others.
    fronts: Vec<Option<Vec<(Opening, Path)>>>,
}

impl ConvexRows {
    pub fn new(graph: &Graph<'_>, max_vertices: Option<usize>, budget: &Budget) -> Result<Self, Interrupted> {
        let mut runs_on = vec![[false; 2]; graph.steps.len()];
        for (runs_on, step) in runs_on.iter_mut().zip(&graph.steps).filter(|_| max_vertices.is_some()) {
            budget.check()?;
            *runs_on = [(step.to, step.from), (step.from, step.to)].map(|(behind, end)| {
                let line = Line::through(&graph.points[behind], &graph.points[end]);
                matches!(graph.triangulation.shoot(CornerId::new(end), &line, |_| {}), Some(Hit::Corner(_)))
            });
        }
        Ok(Self { max_vertices, runs_on, fronts: vec![None; graph.points.len()] })
    }
}

impl Rows for ConvexRows {
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted> {
        let (graph, cap) = (table.graph, self.max_vertices);
        let (points, last) = (graph.points, graph.farthest(start));
        let seen = seen_between(graph, start, last);
        seen.iter().for_each(|&corner| self.fronts[corner] = Some(Vec::new()));
        // The angle at a corner that is not reflex cannot be too wide.
        let is_start_free = !graph.is_reflex[start] && cap.is_none();
        let covers = |a: &Opening, b: &Opening| {
            let lost = u32::from(b.may_run_on[0] && a.first != b.first)
                + u32::from(b.may_run_on[1] && a.previous != b.previous);
            (is_start_free || a.first >= b.first) && a.previous <= b.previous && a.bends + lost <= b.bends
        };
        let bend =
            |turn: Orientation| (!turn.is_right()).then_some(u32::from(cap.is_some() && turn.is_left()));
        let mut direct = graph.leaving(start).peekable();
        let mut trails: Vec<(Opening, Trail)> = Vec::new();
        for (nth, &corner) in seen.iter().enumerate() {
            if nth % 32 == 31 {
                table.budget.check()?;
            }
            let mut front = self.fronts[corner].take().unwrap_or_default();
            let at = &points[corner];
            front.retain(|(opening, _)| {
                is_start_free || !orientation(at, &points[start], &points[opening.first as usize]).is_right()
            });
            if let Some(step) = direct.next_if(|&step| graph.steps[step].to == corner) {
                let fits = |opening: &Opening| {
                    let ends = [
                        [at, &points[start], &points[opening.first as usize]],
                        [&points[opening.previous as usize], at, &points[start]],
                    ];
                    let bends = ends.iter().map(|[a, b, c]| bend(orientation(a, b, c))).sum::<Option<u32>>();
                    bends.is_some_and(|bends| cap.is_none_or(|cap| (opening.bends + bends) as usize <= cap))
                };
                table.settle(step, front.iter().filter(|(opening, _)| fits(opening)).map(|&(_, path)| path));
                if let Some(path) = table.follow(Trail::START, step) {
                    let (first, previous) = (corner as u32, start as u32);
                    let opening = Opening { first, previous, bends: 0, may_run_on: self.runs_on[step] };
                    table.offer(&mut front, (opening, path), covers);
                }
            }
            trails.clear();
            trails.extend(front.into_iter().map(|(opening, path)| (opening, table.keep(path))));
            for step in graph.leaving_within(corner, last) {
                let next = graph.steps[step].to;
                let Some(front) = &mut self.fronts[next] else { continue };
                for &(opening, trail) in &trails {
                    if let Some(bend) =
                        bend(orientation(&points[opening.previous as usize], at, &points[next]))
                        && cap.is_none_or(|cap| ((opening.bends + bend) as usize) <= cap)
                        && let Some(path) = table.follow(trail, step)
                    {
                        let may_run_on = [opening.may_run_on[0], self.runs_on[step][1]];
                        let (previous, bends) = (corner as u32, opening.bends + bend);
                        table.offer(
                            front,
                            (Opening { previous, bends, may_run_on, ..opening }, path),
                            covers,
                        );
                    }
                }
            }
        }
        Ok(())
    }
}

/// The corners after `start`, up to `last`, that it sees, be it past others; in increasing order.
fn seen_between(graph: &Graph<'_>, start: usize, last: usize) -> Vec<usize> {
    let triangle = graph.triangulation.edge_side(CornerId::new(start)).triangle;
    let mut seen = Vec::new();
    graph.triangulation.look(&graph.points[start], triangle, |item| {
        if let Seen::Corner { corner, .. } = item {
            seen.extend(Some(corner.index()).filter(|&corner| start < corner && corner <= last));
        }
    });
    seen.sort_unstable();
    seen.dedup();
    seen
}
