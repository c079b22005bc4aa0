//! The convex pieces with a given least corner: paths round that corner that never turn right.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Orientation, Point, orientation};
use starcut_polygon::CornerId;

use super::fan::Fan;
use crate::darts::{Dart, Darts};
use crate::program::{NOTHING, Program, START, Slot};

/// A dart into a node, with the paths that may go on by it. Those are a stretch of [`Builder::slots`], with one set
/// for each number of bends.
#[derive(Clone)]
struct Arrival<'a> {
    dart: Dart,
    tail: &'a Point,
    paths: Range<usize>,
}

struct Builder {
    program: Program,
    slots: Vec<Slot>,
    /// The most bends of a path, if they are counted.
    most_bends: Option<usize>,
}

pub fn program(darts: &Darts<'_>, root: CornerId, cap: Option<usize>) -> Program {
    let (triangulation, polygon) = (darts.triangulation, darts.triangulation.polygon());
    let viewer = polygon.point(root);
    let (triangle, start) = (triangulation.edge_side(root).triangle, polygon.point(polygon.next(root)));
    let fan = Fan::new(darts, (viewer, triangle), start, |point| point > viewer);
    let most_bends = cap.map(|cap| cap - 1).filter(|&most| most < fan.rays.len() + 2);
    let mut builder = Builder { program: Program::default(), slots: vec![START], most_bends };

    // The first side of a piece runs out along a ray, and the last side back along another.
    let mut arrivals: Vec<Vec<Arrival>> = vec![Vec::new(); fan.nodes.len()];
    let mut has_first_side = vec![false; fan.nodes.len()];
    for ray in &fan.rays {
        let (mut tail, mut paths) = (root, START);
        for node in ray.clone() {
            let Some(dart) = darts.find(tail, fan.nodes[node].corner) else { break };
            arrivals[node].push(builder.arrival(dart, polygon.point(tail), &[paths]));
            has_first_side[node] = true;
            (tail, paths) = (fan.nodes[node].corner, builder.program.push(NOTHING, paths, dart));
        }
    }
    let (mut turning, mut straight, mut returning) = (Vec::new(), Vec::new(), Vec::new());
    for (ray, nodes) in fan.rays.iter().enumerate() {
        // In this order, the arrivals of each node come in order of heading.
        for node in nodes.clone() {
            let (own, later) = arrivals.split_at_mut(node + 1);
            let mut waiting = own[node].iter().peekable();
            turning.clear();
            if waiting.peek().is_some() {
                fan.spans(ray, node, fan.rays.len(), |_, head, dart| {
                    let [at, onward] = [node, head].map(|node| fan.nodes[node].point);
                    let turn = |arrival: &Arrival| orientation(arrival.tail, at, onward);
                    let mut paths = &turning;
                    while let Some(arrival) = waiting.peek() {
                        match turn(arrival) {
                            Orientation::Right => break,
                            Orientation::Collinear if most_bends.is_some() => {
                                straight.clone_from(&turning);
                                builder.take(&mut straight, arrival, 0);
                                paths = &straight;
                                break;
                            }
                            _ => builder.take(&mut turning, arrival, 1),
                        }
                        paths = &turning;
                        waiting.next();
                    }
                    if !paths.is_empty() {
                        later[head - node - 1].push(builder.arrival(dart, at, paths));
                    }
                });
            }
        }
        returning.clear();
        for node in nodes.clone().rev() {
            for arrival in arrivals[node].iter().skip(usize::from(has_first_side[node])) {
                builder.take(&mut returning, arrival, 1);
            }
            let nearer = if node == nodes.start { root } else { fan.nodes[node - 1].corner };
            match darts.find(fan.nodes[node].corner, nearer) {
                None => returning.clear(),
                Some(dart) if node == nodes.start => {
                    returning.iter().for_each(|&paths| builder.program.close(paths, dart));
                }
                Some(dart) => {
                    returning = returning
                        .iter()
                        .map(|&paths| builder.program.push(NOTHING, paths, dart))
                        .collect_vec();
                }
            }
        }
    }
    builder.program.trimmed()
}

impl Builder {
    fn arrival<'a>(&mut self, dart: Dart, tail: &'a Point, paths: &[Slot]) -> Arrival<'a> {
        paths.iter().for_each(|&slot| self.slots.push(slot));
        Arrival { dart, tail, paths: self.slots.len() - paths.len()..self.slots.len() }
    }

    /// Adds the paths of `arrival` to `sets`, each with this many more `bends`.
    fn take(&mut self, sets: &mut Vec<Slot>, arrival: &Arrival, bends: usize) {
        let (bends, most) = self.most_bends.map_or((0, 0), |most| (bends, most));
        for (bends, &paths) in (bends..=most).zip(&self.slots[arrival.paths.clone()]) {
            if sets.len() <= bends {
                sets.resize(bends + 1, NOTHING);
            }
            sets[bends] = self.program.push(sets[bends], paths, arrival.dart);
        }
    }
}
