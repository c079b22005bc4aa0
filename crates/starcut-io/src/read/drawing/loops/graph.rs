//! The loops of a graph of joined edges.
//!
//! Where more than two edges meet, the loop is the one around the outside, so that a line across a
//! part, or one that only touches it, changes nothing.

use std::cmp::Ordering;

use starcut_kernel::{Orientation, Point, orientation};

use super::ring::{mean_width, signed_area};
use super::strand::{Strand, tip};

/// Bounds the work on a mesh. Loops that no line ties together are all found in the first round.
const MOST_ROUNDS: usize = 8;

/// A *dart* is a strand in one direction, numbered like the tip at which it starts.
pub struct Graph<'a> {
    pub strands: &'a [Strand],
    /// The junction at which each dart starts, named by one of its tips.
    pub junction: Vec<usize>,
}

/// The darts that leave each junction.
type Fans = Vec<Vec<usize>>;

impl Graph<'_> {
    /// The loops, each with the source of its first strand. Marks the strands that they use.
    ///
    /// Lines may tie a hole to the outline around it. So each round takes the loops around the
    /// outside, cuts off every line that ends on them, and leaves the rest to the next round.
    pub fn loops(&self, is_used: &mut [bool]) -> Vec<(usize, Vec<Point>)> {
        let mut loops = Vec::new();
        let mut cut_lines = vec![0; self.junction.len()];
        let mut is_out: Vec<bool> = (0..self.strands.len()).map(|strand| self.is_collapsed(strand)).collect();
        for _ in 0..MOST_ROUNDS {
            let (fans, known) = (self.fans(&mut is_out), loops.len());
            let mut taken = Vec::new();
            for darts in self.outsides(&fans) {
                // With two lines at one corner, it is the middle of a grid and not a hole.
                if darts.iter().all(|&dart| !is_used[dart / 2] && cut_lines[self.junction[dart]] < 2) {
                    darts.iter().for_each(|dart| is_used[dart / 2] = true);
                    taken.extend(darts.iter().map(|&dart| self.junction[dart]));
                    loops.push(self.as_drawn(darts));
                }
            }
            for &dart in taken.iter().flat_map(|&junction| &fans[junction]) {
                if !std::mem::replace(&mut is_out[dart / 2], true) {
                    cut_lines[self.junction[dart ^ 1]] += 1;
                }
            }
            if loops.len() == known {
                break;
            }
        }
        loops
    }

    pub fn start(&self, dart: usize) -> &Point {
        &tip(self.strands, self.junction[dart]).point
    }

    fn is_collapsed(&self, strand: usize) -> bool {
        self.junction[2 * strand] == self.junction[2 * strand + 1]
            && self.strands[strand].edge.inner.is_empty()
    }

    /// The darts that are still in, counter-clockwise at each junction. Takes out the dead ends.
    fn fans(&self, is_out: &mut [bool]) -> Fans {
        let mut fans = vec![Vec::new(); self.junction.len()];
        for dart in (0..self.junction.len()).filter(|dart| !is_out[dart / 2]) {
            fans[self.junction[dart]].push(dart);
        }
        let mut degrees: Vec<usize> = fans.iter().map(Vec::len).collect();
        for mut junction in 0..fans.len() {
            while degrees[junction] == 1 {
                let Some(&dart) = fans[junction].iter().find(|&dart| !is_out[dart / 2]) else { break };
                is_out[dart / 2] = true;
                degrees[junction] = 0;
                junction = self.junction[dart ^ 1];
                degrees[junction] -= 1;
            }
        }
        for darts in &mut fans {
            darts.retain(|dart| !is_out[dart / 2]);
            if darts.len() > 2 {
                darts.sort_by(|&one, &other| self.compare_headings(one, other));
            }
        }
        fans
    }

    /// The cycles that run clockwise, the largest first. Walks keep their face on the left, so these
    /// are the ones around an outside.
    fn outsides(&self, fans: &Fans) -> Vec<Vec<usize>> {
        let with_area = |darts: Vec<usize>| (signed_area(&self.points(&darts)), darts);
        let mut cycles: Vec<_> = self.cycles(fans).into_iter().map(with_area).collect();
        cycles.sort_by(|one, other| one.0.total_cmp(&other.0));
        // A plain loop is walked both ways, and counts even if it crosses itself and has no clear sense.
        let is_plain = |darts: &[usize]| darts.iter().all(|&dart| fans[self.junction[dart]].len() == 2);
        cycles.retain(|(area, darts)| (*area <= 0.0 || is_plain(darts)) && !self.is_doubled_line(darts));
        cycles.into_iter().map(|(_, darts)| darts).collect()
    }

    /// Whether a cycle is no wider than the gaps that were closed to make it.
    fn is_doubled_line(&self, darts: &[usize]) -> bool {
        let slack = darts.iter().map(|dart| self.strands[dart / 2].slack).fold(0.0, f64::max);
        slack > 0.0 && mean_width(&self.points(darts)) < 2.0 * slack
    }

    /// The source and the points of a cycle, from its first strand in the file and in that one's direction.
    fn as_drawn(&self, mut darts: Vec<usize>) -> (usize, Vec<Point>) {
        if darts.iter().min().is_some_and(|dart| dart % 2 == 1) {
            darts = darts.iter().rev().map(|dart| dart ^ 1).collect();
        }
        let first = (0..darts.len()).min_by_key(|&index| darts[index]).unwrap_or(0);
        darts.rotate_left(first);
        (self.strands[darts[0] / 2].source, self.points(&darts))
    }

    /// Walks around every face, and cuts a cycle off wherever a walk returns to a junction.
    fn cycles(&self, fans: &Fans) -> Vec<Vec<usize>> {
        let mut next = vec![None; self.junction.len()];
        for darts in fans {
            for (index, &dart) in darts.iter().enumerate() {
                next[darts[(index + 1) % darts.len()] ^ 1] = Some(dart);
            }
        }
        let mut cycles = Vec::new();
        let mut place_in_walk = vec![None; self.junction.len()];
        for mut dart in 0..next.len() {
            let mut walk = Vec::new();
            while let Some(following) = next[dart].take() {
                place_in_walk[self.junction[dart]] = Some(walk.len());
                walk.push(dart);
                if let Some(place) = place_in_walk[self.junction[following]] {
                    let cycle = walk.split_off(place);
                    cycle.iter().for_each(|&dart| place_in_walk[self.junction[dart]] = None);
                    if !matches!(cycle[..], [there, back] if there == back ^ 1) {
                        cycles.push(cycle);
                    }
                }
                dart = following;
            }
        }
        cycles
    }

    fn points(&self, darts: &[usize]) -> Vec<Point> {
        let mut points = Vec::new();
        for &dart in darts {
            points.push(self.start(dart).clone());
            let inner = self.strands[dart / 2].edge.inner.iter().cloned();
            if dart % 2 == 0 { points.extend(inner) } else { points.extend(inner.rev()) }
        }
        points.dedup();
        points
    }

    /// Orders two darts from one junction by angle. Lines that lie on each other are ordered by their
    /// far ends, which gives the same picture from both sides.
    fn compare_headings(&self, one: usize, other: usize) -> Ordering {
        let heading = |dart: usize| {
            let inner = &self.strands[dart / 2].edge.inner;
            if dart.is_multiple_of(2) { inner.first() } else { inner.last() }.unwrap_or(self.start(dart ^ 1))
        };
        let (from, a, b) = (self.start(one), heading(one), heading(other));
        let by_turn = || match orientation(from, a, b) {
            Orientation::Left => Ordering::Less,
            Orientation::Right => Ordering::Greater,
            Orientation::Collinear if a > from => a.cmp(b).then(one.cmp(&other)),
            Orientation::Collinear => a.cmp(b).then(other.cmp(&one)),
        };
        a.cmp(from).cmp(&b.cmp(from)).then_with(by_turn)
    }
}
