//! Star-shaped pieces: paths with some point on the left of every step and of the way back.
//!
//! Keil tries every crossing of two diagonals' lines as that point. Here a row keeps convex cells
//! instead, and lets each cell take any step that some point of it allows. That can only be too cheap.
//! Whenever the best path for a diagonal has no point that allows all its steps, its cell is split
//! along one of them. Only the lines that matter are ever drawn.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Line, orientation};
use starcut_polygon::{Budget, Interrupted};

use crate::graph::Graph;
use crate::table::{Path, Rows, Table, Trail};

pub struct StarRows {
    everywhere: Option<ConvexRegion>,
    /// Two corners can be in one piece only if their reaches overlap.
    reaches: Vec<FixedBitSet>,
}

/// A step that some point of a cell allows, and whether others may not.
#[derive(Clone, Copy)]
struct Allowed {
    step: u32,
    is_doubtful: bool,
}

struct Cell {
    region: ConvexRegion,
    /// By end; at each end, the step from the start of the row comes last.
    steps: Vec<Allowed>,
    taken: usize,
    /// The best path to each corner so far, and once others go on from it, its trail.
    best: Vec<Option<(Path, Option<Trail>)>>,
}

impl StarRows {
    pub fn new(graph: &Graph<'_>, budget: &Budget) -> Result<Self, Interrupted> {
        let mut reaches = Vec::new();
        for corner in graph.triangulation.polygon().corners() {
            budget.check()?;
            reaches.push(graph.triangulation.reach(corner).iter().map(|corner| corner.index()).collect());
        }
        Ok(Self { everywhere: ConvexRegion::bounding_box(graph.points), reaches })
    }
}

fn line(graph: &Graph<'_>, step: usize) -> Line {
    let [from, to] = graph.ends(step);
    Line::through(from, to)
}

impl Cell {
    /// The part of the cell on or left of `rim`, without the step `ruled_out`.
    fn part(&self, graph: &Graph<'_>, rim: &Line, ruled_out: Option<usize>) -> Option<Self> {
        let region = self.region.clipped(rim)?;
        let narrow = |&Allowed { step, is_doubtful }: &Allowed| {
            if !is_doubtful {
                return Some(Allowed { step, is_doubtful });
            }
            let [from, to] = graph.ends(step as usize);
            let mut refusals = region.corners().map(|corner| orientation(from, to, corner).is_right());
            let is_refused = refusals.next()?;
            let is_doubtful = refusals.any(|other| other != is_refused);
            (is_doubtful || !is_refused).then_some(Allowed { step, is_doubtful })
        };
        let steps = self.steps.iter().filter(|allowed| Some(allowed.step as usize) != ruled_out);
        let steps = steps.filter_map(narrow).collect();
        Some(Self { region, steps, taken: 0, best: vec![None; self.best.len()] })
    }

    /// The best path that `diagonal` may close.
    fn advance(&mut self, table: &mut Table<'_>, diagonal: usize) -> Option<Path> {
        let graph = table.graph;
        let (start, end) = (graph.steps[diagonal].from, graph.steps[diagonal].to);
        for allowed in &self.steps[self.taken..] {
            let step = allowed.step as usize;
            let (from, to) = (graph.steps[step].from - start, graph.steps[step].to - start);
            if to > end - start || step == diagonal {
                break;
            }
            self.taken += 1;
            let trail = match &mut self.best[from] {
                Some((path, trail)) => *trail.get_or_insert_with(|| table.keep(*path)),
                None if from == 0 => Trail::START,
                None => continue,
            };
            if let Some(path) = table.follow(trail, step)
                && self.best[to].is_none_or(|(best, _)| table.compare(path, best).is_lt())
            {
                self.best[to] = Some((path, None));
            }
        }
        let closing = line(graph, diagonal);
        let can_close = self.region.corners().any(|corner| !closing.side(corner).is_left());
        self.best[end - start].map(|(path, _)| path).filter(|_| can_close)
    }

    /// `None` if some point of the cell sees the whole piece. Otherwise a step of it that the
    /// cell allows only in part: the one that rules out the last of its points.
    fn objection(&self, table: &Table<'_>, path: Path, diagonal: usize) -> Option<usize> {
        let region = self.region.clipped(&line(table.graph, diagonal).reversed())?;
        let clip = |region: ConvexRegion, step| region.clip(&line(table.graph, step)).ok_or(step);
        table.steps(path).try_fold(region, clip).err()
    }
}

impl Rows for StarRows {
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted> {
        let graph = table.graph;
        let last = graph.farthest(start);
        let is_near = (start..=last)
            .map(|corner| !self.reaches[corner].is_disjoint(&self.reaches[start]))
            .collect_vec();
        let near = (start..last).filter(|corner| is_near[corner - start]);
        let steps = near
            .flat_map(|corner| graph.leaving_within(corner, last))
            .filter(|&step| is_near[graph.steps[step].to - start]);
        let steps = steps.sorted_by_key(|&step| (graph.steps[step].to, std::cmp::Reverse(step)));
        let steps = steps.map(|step| Allowed { step: step as u32, is_doubtful: true }).collect_vec();
        let whole = |region| Cell { region, steps, taken: 0, best: vec![None; is_near.len()] };
        let mut cells = self.everywhere.clone().map(whole).into_iter().collect_vec();

        for diagonal in graph.leaving(start).skip(1) {
            let mut offers = cells.iter_mut().map(|cell| cell.advance(table, diagonal)).collect_vec();
            loop {
                table.budget.check()?;
                let open = offers.iter().enumerate().filter_map(|(cell, offer)| Some((cell, (*offer)?)));
                let Some((cell, path)) = open.rev().min_by(|a, b| table.compare(a.1, b.1)) else { break };
                let Some(step) = cells[cell].objection(table, path, diagonal) else {
                    table.settle(diagonal, [path]);
                    break;
                };
                offers.swap_remove(cell);
                let (cell, rim) = (cells.swap_remove(cell), line(graph, step));
                // The points on the line go with the left part.
                let parts = [cell.part(graph, &rim.reversed(), Some(step)), cell.part(graph, &rim, None)];
                for mut part in parts.into_iter().flatten() {
                    offers.push(part.advance(table, diagonal));
                    cells.push(part);
                }
            }
        }
        Ok(())
    }
}
