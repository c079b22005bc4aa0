//! The dynamic program that all kinds of piece share.
//!
//! A state is a diagonal, and stands for the pocket behind it. The piece on that diagonal is a path of
//! steps from one of its ends to the other, and each step that is a diagonal has a smaller pocket
//! behind it. So a state costs one piece plus the cheapest path that makes a piece of the right kind.
//! The states are filled in *rows*, one for each start, last corner first. The kinds differ only in
//! what they must remember of a path.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use hashbrown::HashMap;
use starcut_kernel::{Number, Point, root_sum_sign};
use starcut_polygon::{Budget, Interrupted, Objective, Polygon};

use crate::graph::Graph;

/// How paths are ranked.
#[derive(Clone, Copy, PartialEq)]
pub enum Ranking {
    Count,
    /// By count, and then roughly by ink. It avoids long slivers, but keeps several times as many paths.
    CountThenInk,
    Ink,
}

impl Ranking {
    /// Up to this many corners, there is time to break ties in count by ink.
    const TIDY_SIZE: usize = 128;

    pub fn new(objective: Objective, is_thorough: bool, polygon: &Polygon) -> Self {
        match objective {
            Objective::Ink => Self::Ink,
            _ if is_thorough && polygon.corner_count() <= Self::TIDY_SIZE => Self::CountThenInk,
            _ => Self::Count,
        }
    }
}

/// What one kind of piece adds to the table.
pub trait Rows {
    /// Calls [`Table::settle`] for each diagonal from `start` that has a solution, nearest first.
    fn fill_row(&mut self, table: &mut Table<'_>, start: usize) -> Result<(), Interrupted>;
}

/// A path from the start of the row, with what the pockets behind its steps cost.
#[derive(Clone, Copy)]
pub struct Path {
    ink: f64,
    pieces: u32,
    /// Its last step, and the rest of it as a place among the row's trails.
    step: u32,
    before: u32,
}

impl Path {
    #[inline]
    pub fn last_step(self) -> usize {
        self.step as usize
    }

    /// Whether this is the very same path, and not just one of equal cost.
    #[inline]
    pub fn is(self, other: Self) -> bool {
        (self.step, self.before) == (other.step, other.before)
    }
}

/// A path that others go on from.
#[derive(Clone, Copy)]
pub struct Trail {
    ink: f64,
    pieces: u32,
    place: u32,
}

impl Trail {
    /// The path without steps.
    pub const START: Self = Self { ink: 0.0, pieces: 0, place: u32::MAX };

    /// This trail, and after it a path of one step.
    #[inline]
    pub fn then(self, step: Path) -> Path {
        Path { ink: self.ink + step.ink, pieces: self.pieces + step.pieces, before: self.place, ..step }
    }
}

/// A step, and the place of the trail before it.
type Link = (u32, u32);

pub struct Table<'a> {
    pub graph: &'a Graph<'a>,
    pub budget: &'a Budget,
    ranking: Ranking,
    /// For each step, what it adds to a path: the pocket's ink with its own length, and its pieces.
    costs: Vec<Option<(f64, u32)>>,
    /// For each settled diagonal, the last step of its piece and the rest.
    settled: Vec<Link>,
    /// For each step, the pieces behind it, also once it is given up.
    pub counts: Vec<u32>,
    /// The trails of this row, after those of earlier rows that are part of a piece.
    trails: Vec<Link>,
    /// The square of the first edge's length, which is the unit, and those of diagonals in close calls.
    unit: Number,
    squares: HashMap<usize, Number>,
}

impl<'a> Table<'a> {
    /// The rings of a best partition.
    pub fn solve(
        graph: &'a Graph<'a>,
        ranking: Ranking,
        rows: &mut impl Rows,
        budget: &'a Budget,
    ) -> Result<Vec<Vec<Point>>, Interrupted> {
        Ok(Self::filled(graph, ranking, rows, budget)?.rings())
    }

    pub fn filled(
        graph: &'a Graph<'a>,
        ranking: Ranking,
        rows: &mut impl Rows,
        budget: &'a Budget,
    ) -> Result<Self, Interrupted> {
        let mut table = Self {
            graph,
            budget,
            ranking,
            costs: (0..graph.steps.len()).map(|step| graph.is_edge(step).then_some((0.0, 0))).collect(),
            settled: vec![(0, 0); graph.steps.len()],
            counts: vec![0; graph.steps.len()],
            trails: Vec::new(),
            unit: graph.points[0].squared_distance(&graph.points[1]),
            squares: HashMap::new(),
        };
        let mut places = Vec::new();
        for start in (0..graph.points.len() - 1).rev() {
            budget.check()?;
            let lasting = table.trails.len();
            rows.fill_row(&mut table, start)?;
            table.drop_idle_trails(start, lasting, &mut places);
        }
        Ok(table)
    }

    fn rings(&self) -> Vec<Vec<Point>> {
        let (graph, mut rings) = (self.graph, Vec::new());
        let mut pockets = vec![graph.leaving(0).end - 1];
        while let Some(pocket) = pockets.pop() {
            let steps: Vec<usize> = self.piece(pocket).collect();
            pockets.extend(steps.iter().rev().filter(|&&step| !graph.is_edge(step)));
            let corners = steps.iter().rev().map(|&step| graph.ends(step)[0]).chain([graph.ends(pocket)[1]]);
            rings.push(corners.cloned().collect());
        }
        rings
    }

    /// Of the trails from `lasting` on, keeps those that the pieces of this row are made of.
    fn drop_idle_trails(&mut self, start: usize, lasting: usize, places: &mut Vec<u32>) {
        const IDLE: u32 = u32::MAX;
        places.clear();
        places.resize(self.trails.len() - lasting, IDLE);
        let in_row =
            |place: u32| (place as usize).checked_sub(lasting).filter(|_| place != Trail::START.place);
        let diagonals = self.graph.leaving(start).skip(1).filter(|&step| self.costs[step].is_some());
        for diagonal in diagonals.clone() {
            let mut place = self.settled[diagonal].1;
            while let Some(nth) = in_row(place).filter(|&nth| places[nth] == IDLE) {
                (places[nth], place) = (place, self.trails[place as usize].1);
            }
        }
        let moved =
            |places: &[u32], (step, before): Link| (step, in_row(before).map_or(before, |nth| places[nth]));
        let mut kept = lasting;
        for nth in 0..places.len() {
            if places[nth] != IDLE {
                (self.trails[kept], places[nth]) = (moved(places, self.trails[lasting + nth]), kept as u32);
                kept += 1;
            }
        }
        self.trails.truncate(kept);
        diagonals.for_each(|diagonal| self.settled[diagonal] = moved(places, self.settled[diagonal]));
    }

    /// The steps of the piece on a settled diagonal, last first.
    fn piece(&self, diagonal: usize) -> impl Iterator<Item = usize> + '_ {
        self.linked(self.settled[diagonal])
    }

    fn linked(&self, last: Link) -> impl Iterator<Item = usize> + '_ {
        let earlier = |&(_, before): &Link| self.trails.get(before as usize).copied();
        std::iter::successors(Some(last), earlier).map(|(step, _)| step as usize)
    }

    /// `trail` with one more step, unless the pocket behind that has no solution.
    #[inline]
    pub fn follow(&self, trail: Trail, step: usize) -> Option<Path> {
        let (ink, pieces) = self.costs[step]?;
        Some(trail.then(Path { ink, pieces, step: step as u32, before: Trail::START.place }))
    }

    /// Stores a path until the end of the row, so that others can go on from it.
    #[inline]
    pub fn keep(&mut self, path: Path) -> Trail {
        self.trails.push((path.step, path.before));
        Trail { ink: path.ink, pieces: path.pieces, place: self.trails.len() as u32 - 1 }
    }

    /// The steps of a path, last first.
    pub fn steps(&self, path: Path) -> impl Iterator<Item = usize> + '_ {
        self.linked((path.step, path.before))
    }

    /// Makes the best of `paths` the piece on `diagonal`. Equal counts go to less ink, roughly.
    pub fn settle(&mut self, diagonal: usize, paths: impl IntoIterator<Item = Path>) {
        let Some(path) = paths.into_iter().min_by(|a, b| self.compare(*a, *b).then(a.ink.total_cmp(&b.ink)))
        else {
            return;
        };
        let [from, to] = self.graph.ends(diagonal);
        let length = match self.ranking {
            Ranking::Ink => (from.squared_distance(to) / &self.unit).sqrt_approx(64).to_f64(),
            _ => from.rough_distance(to),
        };
        self.costs[diagonal] = Some((path.ink + length, path.pieces + 1));
        self.counts[diagonal] = path.pieces + 1;
        self.settled[diagonal] = (path.step, path.before);
    }

    /// Forgets a diagonal that no piece needs, unless it stands for the whole polygon.
    pub fn give_up(&mut self, diagonal: usize) {
        if diagonal + 1 != self.graph.leaving(0).end {
            self.costs[diagonal] = None;
        }
    }

    /// Compares two paths by the ranking; by ink, exactly. Equal ink goes to fewer pieces.
    #[inline]
    pub fn compare(&mut self, a: Path, b: Path) -> Ordering {
        let by_pieces = a.pieces.cmp(&b.pieces);
        match self.ranking {
            Ranking::Count => return by_pieces,
            Ranking::CountThenInk => return by_pieces.then(a.ink.total_cmp(&b.ink)),
            Ranking::Ink => {}
        }
        // Each length and each of the fewer than 2n additions is off by at most one rounding.
        let error = (a.ink + b.ink) * (2 * self.graph.points.len() + 4) as f64 * f64::EPSILON + 1e-290;
        match a.ink - b.ink {
            difference if difference > error && error < 1e290 => Ordering::Greater,
            difference if difference < -error && error < 1e290 => Ordering::Less,
            _ if a.is(b) => Ordering::Equal,
            _ => self.compare_exactly(a, b).then(by_pieces),
        }
    }

    /// Opens the pockets in which two paths differ, widest first so that shared ones cancel, and
    /// weighs the diagonals that are left.
    #[cold]
    fn compare_exactly(&mut self, a: Path, b: Path) -> Ordering {
        let graph = self.graph;
        let mut pockets: BTreeMap<(usize, usize), i64> = BTreeMap::new();
        let add = |pockets: &mut BTreeMap<_, i64>, step: usize, times: i64| {
            if !graph.is_edge(step) {
                *pockets.entry((graph.steps[step].to - graph.steps[step].from, step)).or_default() += times;
            }
        };
        self.steps(a).for_each(|step| add(&mut pockets, step, 1));
        self.steps(b).for_each(|step| add(&mut pockets, step, -1));
        let mut diagonals = Vec::new();
        while let Some(((_, diagonal), times)) = pockets.pop_last() {
            if times != 0 {
                self.piece(diagonal).for_each(|step| add(&mut pockets, step, times));
                diagonals.push((times, diagonal));
            }
        }
        for &(_, diagonal) in &diagonals {
            let [from, to] = graph.ends(diagonal);
            self.squares.entry(diagonal).or_insert_with(|| from.squared_distance(to));
        }
        let mut terms: Vec<(i64, &Number)> = Vec::new();
        for (times, diagonal) in diagonals {
            let square = &self.squares[&diagonal];
            match terms.iter_mut().find(|(_, known)| *known == square) {
                Some((sum, _)) => *sum += times,
                None => terms.push((times, square)),
            }
        }
        root_sum_sign(terms.into_iter().filter(|&(times, _)| times != 0))
    }

    /// Adds a path to a set in which none beats another. One beats another if it costs no more and
    /// what is remembered of it `covers` the other's. Tells whether it was added.
    #[inline]
    pub fn offer<T: Copy>(
        &mut self,
        front: &mut Vec<(T, Path)>,
        new: (T, Path),
        covers: impl Fn(&T, &T) -> bool,
    ) -> bool {
        if front.iter().any(|old| covers(&old.0, &new.0) && self.compare(old.1, new.1).is_le()) {
            return false;
        }
        front.retain(|old| !(covers(&new.0, &old.0) && self.compare(new.1, old.1).is_le()));
        front.push(new);
        true
    }
}
