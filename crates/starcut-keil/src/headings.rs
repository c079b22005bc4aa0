//! Turns between steps, told from two small numbers.
//!
//! At each corner the steps get *headings* that grow counter-clockwise from its edge. Steps that make the same
//! turns with all others share one. So a convex corner has a single heading, and one on a flattened curve three or four,
//! however many corners it sees.

use std::cmp::Ordering;

use starcut_kernel::{Orientation, Point, orientation};

use crate::graph::Graph;

/// The direction of a step, seen from one of its ends. It is odd if some other step there is exactly opposite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Heading(u32);

const HALF_TURN: u32 = 1 << 30;

impl Heading {
    /// The turn from a step that arrives with this heading into one that is `leaving`.
    #[inline]
    pub fn turn(self, leaving: Self) -> Orientation {
        match self.0.cmp(&(leaving.0 + HALF_TURN)) {
            Ordering::Less => Orientation::Left,
            Ordering::Equal => Orientation::Collinear,
            Ordering::Greater => Orientation::Right,
        }
    }

    #[inline]
    pub fn has_opposite(self) -> bool {
        self.0 % 2 == 1
    }
}

/// The headings of each step, at its start and at its end.
pub fn headings(graph: &Graph<'_>) -> Vec<[Heading; 2]> {
    let count = graph.points.len();
    let mut headings = vec![[Heading::default(); 2]; graph.steps.len()];
    // The next step from each corner to one that has not had its turn.
    let mut waiting: Vec<usize> = (0..count).map(|corner| graph.leaving(corner).start).collect();
    let (mut fan, mut ranked) = (Vec::new(), Vec::new());
    for corner in 0..count {
        let at = &graph.points[corner];
        fan.clear();
        fan.extend(graph.leaving(corner).map(|step| (step, 0)));
        for &from in graph.arriving(corner) {
            fan.push((waiting[from as usize], 1));
            waiting[from as usize] += 1;
        }
        rank(at, fan.len(), |place| graph.ends(fan[place].0)[1 - fan[place].1], &mut ranked);
        fan.iter().zip(&ranked).for_each(|(&(step, end), &heading)| headings[step][end] = heading);
    }
    headings
}

/// Merges the first half turn of a counter-clockwise fan with the opposites of the rest.
fn rank<'a>(at: &Point, count: usize, far: impl Fn(usize) -> &'a Point, ranked: &mut Vec<Heading>) {
    ranked.clear();
    ranked.resize(count, Heading::default());
    let is_beyond = |place: &usize| !orientation(at, far(0), far(*place)).is_left();
    let Some(half) = (1..count).rev().take_while(is_beyond).last() else { return };
    let (mut near, mut beyond, mut level, mut previous) = (0, half, 0, Orientation::Collinear);
    while near < half || beyond < count {
        let first = match (near < half, beyond < count) {
            (true, true) => orientation(at, far(near), far(beyond)),
            (true, false) => Orientation::Right,
            _ => Orientation::Left,
        };
        if first != previous || first.is_collinear() {
            level = (level | 1) + 1 + u32::from(first.is_collinear());
        }
        if !first.is_left() {
            ranked[near] = Heading(level);
            near += 1;
        }
        if !first.is_right() {
            ranked[beyond] = Heading(level + HALF_TURN);
            beyond += 1;
        }
        previous = first;
    }
}
