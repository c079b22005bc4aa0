//! The best way to cut a small rim into a given number of convex pieces, by trying each piece that one cut takes off.
//!
//! No cut is tested for lying inside. If all pieces come out convex and counter-clockwise, they wind once round what
//! the rim winds round, and so tile it.

use itertools::Itertools;
use starcut_kernel::rough::Rough;
use starcut_kernel::{Orientation, Point, orientation};

use super::taste::Taste;

/// New pieces must be better by this share, or rounding would pass for a gain.
const LEAST_GAIN: f64 = 1e-3;

pub struct Recut<'a> {
    points: Vec<&'a Point>,
    taste: Taste,
    /// Once they are spent, a search gives the best that it has found.
    pub steps_left: usize,
    corners: Vec<Rough>,
}

impl<'a> Recut<'a> {
    pub fn new(points: &[&'a Point], taste: Taste) -> Self {
        Self { points: points.to_vec(), taste, steps_left: 0, corners: Vec::new() }
    }

    /// Tells whether there were steps left.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// The merit of a ring; the lowest if it is no piece.
    pub fn merit(&mut self, ring: &[usize]) -> f64 {
        self.spend(4 * ring.len());
        self.corners.clear();
        let mut reversals = 0;
        for (before, at, after) in ring.iter().map(|&point| self.points[point]).circular_tuple_windows() {
            let turns_back = (before < at) != (at < after);
            match orientation(before, at, after) {
                Orientation::Left => self.corners.push(at.approx()),
                Orientation::Collinear if !turns_back && before != at => {}
                _ => return f64::NEG_INFINITY,
            }
            reversals += usize::from(turns_back);
        }
        let is_piece = reversals == 2 && self.taste.cap.is_none_or(|cap| self.corners.len() <= cap);
        if is_piece { self.taste.merit(&self.corners) } else { f64::NEG_INFINITY }
    }

    /// So many rings that tile `rim`, each with a merit above `floor`.
    pub fn best(&mut self, rim: &[usize], count: usize, floor: f64) -> Option<Vec<Vec<usize>>> {
        self.search(rim, count, raised(floor)).map(|(_, rings)| rings)
    }

    fn search(&mut self, rim: &[usize], count: usize, mut floor: f64) -> Option<(f64, Vec<Vec<usize>>)> {
        if count == 1 {
            return Some(self.merit(rim))
                .filter(|&merit| merit > floor)
                .map(|merit| (merit, vec![rim.to_vec()]));
        }
        let size = rim.len();
        let at = |place: usize| rim[if place < size { place } else { place - size }];
        let turns =
            (0..size).map(|place| self.turn([at(place + size - 1), at(place), at(place + 1)])).collect_vec();
        let is_reflex = |place: usize| turns[if place < size { place } else { place - size }].is_right();
        // A cut settles at most two reflex corners, and with a cap the angles must add up.
        let due = turns.iter().filter(|turn| turn.is_right()).count().saturating_sub(2 * (count - 2));
        let convex = turns.iter().filter(|turn| turn.is_left()).count();
        if !self.spend(size) || due > 2 || self.taste.cap.is_some_and(|cap| convex > 2 + count * (cap - 2)) {
            return None;
        }
        let (mut best, mut ear) = (None, Vec::new());
        for start in 0..size {
            let mut bends = 0;
            for end in start + 2..start + size - 1 {
                bends += usize::from(turns[(end - 1) % size].is_left());
                if is_reflex(end - 1) || self.taste.cap.is_some_and(|cap| bends > cap) {
                    break;
                } else if !self.spend(1) {
                    return best;
                } else if usize::from(is_reflex(start)) + usize::from(is_reflex(end)) < due {
                    continue;
                }
                let left_over =
                    [[at(start + size - 1), at(start), at(end)], [at(start), at(end), at(end + 1)]];
                let settles = |(place, corner)| is_reflex(place) && !self.turn(corner).is_right();
                if [start, end].into_iter().zip(left_over).map(settles).filter(|&does| does).count() < due {
                    continue;
                }
                ear.clear();
                ear.extend((start..=end).map(at));
                let merit = self.merit(&ear);
                if merit > floor
                    && let rest = (end..=start + size).map(at).collect_vec()
                    && let Some((least, mut rings)) = self.search(&rest, count - 1, floor)
                {
                    rings.push(ear.clone());
                    (floor, best) = (raised(least.min(merit)), Some((least.min(merit), rings)));
                }
            }
        }
        best
    }

    fn turn(&self, [before, at, after]: [usize; 3]) -> Orientation {
        orientation(self.points[before], self.points[at], self.points[after])
    }
}

fn raised(merit: f64) -> f64 {
    merit + merit.abs() * LEAST_GAIN
}
