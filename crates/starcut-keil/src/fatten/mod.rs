//! Making thin convex pieces wider, by a heuristic that keeps their number.
//!
//! The thinnest piece is joined with a few neighbours, and their union is cut anew so that its thinnest piece is as
//! wide as can be. Each such step raises the sorted list of widths.

mod recut;
mod taste;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use starcut_kernel::edges;
use starcut_polygon::{Budget, Subdivision};

use crate::kind::Ring;
use recut::Recut;
pub use taste::Taste;

/// The most pieces that are cut anew together.
const LARGEST_GROUP: usize = 4;
/// The most steps for one piece and its groups. A step is about one predicate.
const STEPS_FOR_A_PIECE: usize = 40_000;
/// So many steps for each piece go into groups, and as many again into pairs alone. A cap makes the search before far
/// slower, and so allows more. The thinnest piece gets its groups until this many are spent in any case.
const STEPS: usize = 15;
const STEPS_WITH_A_CAP: usize = 2_000;
const STEPS_FOR_THE_THINNEST: usize = 20_000;

/// Rings that tile the same polygon. They are as many, unless it takes more to meet an engine's rules.
pub fn fattened(rings: Vec<Ring>, taste: Taste, budget: &Budget) -> Vec<Ring> {
    mended(rings, taste, true, budget)
}

/// Like [`fattened`], but only where a piece breaks the rules, and never with more pieces.
pub fn with_fewer_faults(rings: Vec<Ring>, taste: Taste, budget: &Budget) -> Vec<Ring> {
    mended(rings, taste, false, budget)
}

fn mended(rings: Vec<Ring>, taste: Taste, is_final: bool, budget: &Budget) -> Vec<Ring> {
    if budget.check().is_err() {
        return rings;
    }
    let pieces = Subdivision::new(&[], &rings);
    let mut recut = Recut::new(&pieces.points, taste);
    let merits = pieces.rings.iter().map(|ring| recut.merit(ring)).collect();
    let mut work = Fattening { pieces, merits, recut, queue: BinaryHeap::new() };
    (0..rings.len()).for_each(|piece| work.enqueue(piece));

    let allowance = rings.len() * if taste.cap.is_some() { STEPS_WITH_A_CAP } else { STEPS };
    let (mut spent, mut is_thinnest) = (0, true);
    while let Some((Reverse(rank), piece)) = work.queue.pop().filter(|_| budget.check().is_ok()) {
        let is_faulty = taste.is_faulty(work.merits[piece]);
        let allowance = if is_thinnest { allowance.max(STEPS_FOR_THE_THINNEST) } else { allowance };
        if rank != ranked(work.merits[piece]) || work.queue.peek() == Some(&(Reverse(rank), piece)) {
            continue;
        } else if !is_faulty && (!is_final || spent > 2 * allowance) {
            break;
        } else if !is_faulty && !is_thinnest && !work.is_sliver(piece) {
            continue;
        }
        work.recut.steps_left = STEPS_FOR_A_PIECE;
        let most = if is_faulty || spent < allowance { LARGEST_GROUP } else { 2 };
        let mut is_wider = work.widen(piece, most, 0);
        spent += STEPS_FOR_A_PIECE - work.recut.steps_left;
        for more in (1..=2).filter(|_| is_faulty && is_final) {
            work.recut.steps_left = STEPS_FOR_A_PIECE;
            is_wider = is_wider || work.widen(piece, most, more);
        }
        is_thinnest &= is_wider;
    }
    work.pieces.rings.iter().map(|ring| work.pieces.ring_points(ring)).collect()
}

struct Fattening<'a> {
    pieces: Subdivision<'a>,
    merits: Vec<f64>,
    recut: Recut<'a>,
    /// The worst piece first. An entry is stale if the piece has another merit by now.
    queue: BinaryHeap<(Reverse<i64>, usize)>,
}

impl Fattening<'_> {
    fn enqueue(&mut self, piece: usize) {
        self.queue.push((Reverse(ranked(self.merits[piece])), piece));
    }

    fn is_sliver(&self, piece: usize) -> bool {
        taste::is_sliver(
            self.pieces.rings[piece].iter().map(|&at| self.pieces.points[at]),
            self.merits[piece],
        )
    }

    /// Cuts the smallest group anew, into so many `more` pieces, that then has none as bad as `piece`.
    fn widen(&mut self, piece: usize, most: usize, more: usize) -> bool {
        // Pieces are added only to meet the rules.
        let floor = if more > 0 { 0.0 } else { self.merits[piece] };
        let mut groups = vec![(vec![piece], self.pieces.rings[piece].clone())];
        for _ in 1..most {
            let mut larger: Vec<(Vec<usize>, Vec<usize>)> = Vec::new();
            for (group, rim) in &groups {
                for place in 0..rim.len() {
                    let Some((other, mut rim)) = self.pieces.joined(rim, place) else { continue };
                    if !self.recut.spend(rim.len() + larger.len()) {
                        return false;
                    }
                    let members = group.iter().copied().chain([other]).sorted_unstable().collect_vec();
                    // A piece that is worse has had its turn.
                    if group.contains(&other)
                        || more == 0 && self.merits[other] < floor
                        || larger.iter().any(|known| known.0 == members)
                    {
                        continue;
                    }
                    // Mostly no wider piece fits on an edge of the thin one, which ends the search at once.
                    let base = edges(&rim).position(|(&from, &to)| self.pieces.owners[&(from, to)] == piece);
                    rim.rotate_left(base.map_or(0, |base| base + 1));
                    if let Some(rings) = self.recut.best(&rim, members.len() + more, floor) {
                        self.replace(members, rings);
                        return true;
                    }
                    larger.push((members, rim));
                }
            }
            groups = larger;
        }
        false
    }

    fn replace(&mut self, mut members: Vec<usize>, rings: Vec<Vec<usize>>) {
        members.iter().for_each(|&piece| self.pieces.replace([(piece, Vec::new())]));
        while members.len() < rings.len() {
            members.push(self.merits.len());
            self.merits.push(0.0);
            self.pieces.push(Vec::new());
        }
        for (&piece, ring) in members.iter().zip(rings) {
            self.merits[piece] = self.recut.merit(&ring);
            self.pieces.replace([(piece, ring)]);
        }
        let around = members.iter().flat_map(|&piece| self.pieces.across(piece).flatten());
        around.sorted_unstable().dedup().for_each(|piece| self.enqueue(piece));
    }
}

/// Integers in the order of the doubles.
fn ranked(merit: f64) -> i64 {
    let size = merit.abs().to_bits() as i64;
    if merit < 0.0 { -size } else { size }
}
