//! The best way to cut a small rim into a given number of convex pieces, by trying each piece on its last edge.
//!
//! No cut is tested for lying inside. If all pieces come out convex and counter-clockwise, they wind once round what
//! the rim winds round, and so tile it.

use itertools::Itertools;
use starcut_kernel::rough::Rough;
use starcut_kernel::{Orientation, Point, orientation};

use super::taste::Taste;

/// New pieces must be better by this share, or rounding would pass for a gain.
const LEAST_GAIN: f64 = 1e-3;

/// The least merit among some rings, and the rings.
type Cut = (f64, Vec<Vec<usize>>);

/// The search for the piece on the last edge of a rim.
struct Trial<'r> {
    rim: &'r [usize],
    /// For each place, how many corners before it are reflex, and how many convex.
    turns_before: Vec<[usize; 2]>,
    /// The piece so far, from the first place on.
    ring: Vec<usize>,
    /// The ends of each of its cuts, and how many pieces the pocket behind that takes at least.
    pockets: Vec<([usize; 2], usize)>,
    floor: f64,
    best: Option<Cut>,
}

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
        self.spend(2 * ring.len());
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

    fn search(&mut self, rim: &[usize], count: usize, floor: f64) -> Option<Cut> {
        if count == 1 {
            return Some(self.merit(rim))
                .filter(|&merit| merit > floor)
                .map(|merit| (merit, vec![rim.to_vec()]));
        }
        let mut turns_before = Vec::with_capacity(rim.len() + 1);
        let mut tally = [0, 0];
        for place in 0..rim.len() {
            turns_before.push(tally);
            let before = rim[place.checked_sub(1).unwrap_or(rim.len() - 1)];
            tally = counted(tally, self.turn([before, rim[place], *rim.get(place + 1).unwrap_or(&rim[0])]));
        }
        if !self.spend(rim.len()) || self.least_count(tally) > count {
            return None;
        }
        let mut trial =
            Trial { rim, turns_before, ring: vec![rim[0]], pockets: Vec::new(), floor, best: None };
        self.extend(&mut trial, 0, count - 1);
        trial.best
    }

    /// Leads the piece on from `from` in every way whose pockets may do with the pieces that are `left`.
    fn extend(&mut self, trial: &mut Trial<'_>, mut from: usize, left: usize) {
        let (rim, last, length) = (trial.rim, trial.rim.len() - 1, trial.ring.len());
        // Steps along the rim are taken in this loop, so that only cuts deepen the stack.
        while from < last && self.spend(1) {
            let before = trial.ring.iter().rev().nth(1).copied().unwrap_or(rim[last]);
            let goes_on = |this: &Self, to: usize| {
                !this.turn([before, rim[from], rim[to]]).is_right()
                    && !this.turn([rim[last], rim[0], rim[to]]).is_right()
            };
            for to in (from + 2..=last - usize::from(from == 0)).take_while(|_| left > 0) {
                let between = |from: usize, to: usize| {
                    [0, 1].map(|kind| {
                        trial.turns_before[to][kind].saturating_sub(trial.turns_before[from][kind])
                    })
                };
                let (inside, later) =
                    (between(from + 1, to), between((to + 1).min(last), last)[0].div_ceil(2));
                if self.least_count(inside) > left || !self.spend(1) {
                    break;
                } else if self.least_count(inside) + later > left || !goes_on(self, to) {
                    continue;
                }
                let ends = [[rim[to], rim[from], rim[from + 1]], [rim[to - 1], rim[to], rim[from]]];
                let need = self.least_count(ends.into_iter().map(|end| self.turn(end)).fold(inside, counted));
                if need + later <= left {
                    trial.ring.push(rim[to]);
                    trial.pockets.push(([from, to], need));
                    self.extend(trial, to, left - need);
                    trial.ring.pop();
                    trial.pockets.pop();
                }
            }
            if !goes_on(self, from + 1) {
                break;
            }
            from += 1;
            trial.ring.push(rim[from]);
        }
        if from == last
            && let merit = self.merit(&trial.ring)
            && merit > trial.floor
            && let Some((least, mut rings)) = self.fill(rim, &trial.pockets, left, trial.floor)
        {
            rings.push(trial.ring.clone());
            (trial.floor, trial.best) = (raised(least.min(merit)), Some((least.min(merit), rings)));
        }
        trial.ring.truncate(length);
    }

    /// Cuts the pockets into the pieces that they need at least, and into `spare` more among them.
    fn fill(
        &mut self,
        rim: &[usize],
        pockets: &[([usize; 2], usize)],
        spare: usize,
        floor: f64,
    ) -> Option<Cut> {
        let [([from, to], need), others @ ..] = pockets else {
            return (spare == 0).then(|| (f64::INFINITY, Vec::new()));
        };
        let with = |more: usize| {
            let (theirs, others) = self.fill(rim, others, spare - more, floor)?;
            let (own, rings) = self.search(&rim[*from..=*to], need + more, floor)?;
            Some((own.min(theirs), [rings, others].concat()))
        };
        (0..=spare).filter_map(with).max_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// A cut settles at most two reflex corners, and with a cap the angles must add up.
    fn least_count(&self, [reflex, convex]: [usize; 2]) -> usize {
        let by_angles = self.taste.cap.map_or(0, |cap| convex.saturating_sub(2).div_ceil(cap - 2));
        by_angles.max(1 + reflex.div_ceil(2))
    }

    fn turn(&self, [before, at, after]: [usize; 3]) -> Orientation {
        orientation(self.points[before], self.points[at], self.points[after])
    }
}

fn raised(merit: f64) -> f64 {
    merit + merit.abs() * LEAST_GAIN
}

fn counted([reflex, convex]: [usize; 2], turn: Orientation) -> [usize; 2] {
    [reflex + usize::from(turn.is_right()), convex + usize::from(turn.is_left())]
}
