//! The bound of a cluster from clauses: with fewer centers, lines of sight would have to meet.

use std::collections::BTreeSet;

use itertools::{Itertools, chain};

use crate::plane::{Point, do_meet, is_on, near_pairs};
use crate::polygon::Polygon;
use crate::posts::Post;
use crate::refusal::{Clock, Refusal, ensure};

const MOST_FACTS: usize = 10_000_000;
const MOST_LITERALS: usize = 25_000_000;

/// Whether the `lemmas` show that `most` centers cannot serve the witnesses, which are more than that.
pub fn refute(
    polygon: &Polygon,
    witnesses: &[Point],
    posts: &[Post],
    most: usize,
    lemmas: &[Vec<i32>],
    clock: Clock,
) -> Result<bool, Refusal> {
    let count = witnesses.len();
    let facts = (2 * count + posts.len()) * count;
    ensure!(facts <= MOST_FACTS, "the clauses of a cluster have more than {MOST_FACTS} facts");
    let is_fact = |literal: &i32| (1..=facts).contains(&(literal.unsigned_abs() as usize));
    ensure!(lemmas.iter().flatten().all(is_fact), "a lemma names a fact that does not exist");

    // The two have one center; the witnesses up to this one have more than so many centers; the post is its center.
    let fact = |row: usize, column: usize| (1 + row * count + column) as i32;
    let together = |one: usize, other: usize| fact(one.max(other), one.min(other));
    let exceed = |witness: usize, centers: usize| fact(count + witness, centers);
    let serves = |post: usize, witness: usize| fact(2 * count + post, witness);

    let mut formula = Formula::new(facts, clock);
    let mut fellows = vec![BTreeSet::new(); count];
    for Post { seen, .. } in posts {
        clock.tick()?;
        seen.iter().for_each(|&witness| {
            fellows[witness].extend(seen.iter().copied().filter(|&other| other != witness))
        });
    }
    for (witness, own) in fellows.iter().enumerate() {
        (0..witness)
            .filter(|other| !own.contains(other))
            .try_for_each(|other| formula.add([-together(witness, other)]))?;
        for [one, other] in own.iter().copied().array_combinations() {
            formula.add([-together(witness, one), -together(witness, other), together(one, other)])?;
        }
        formula.add(
            posts.iter().positions(|post| post.seen.contains(&witness)).map(|post| serves(post, witness)),
        )?;
        for centers in 0..=most {
            // A witness that shares its center with no earlier one brings a new center.
            let earlier = (0..witness).map(|earlier| together(earlier, witness));
            match (witness, centers) {
                (_, 0) => formula.add([exceed(witness, 0)])?,
                (0, _) => {}
                _ => {
                    formula.add([-exceed(witness - 1, centers), exceed(witness, centers)])?;
                    formula
                        .add(chain([-exceed(witness - 1, centers - 1), exceed(witness, centers)], earlier))?;
                }
            }
        }
    }
    formula.add([-exceed(count - 1, most)])?;

    let lines = posts
        .iter()
        .zip(0..)
        .flat_map(|(Post { seen, .. }, post)| seen.iter().map(move |&witness| (post, witness)));
    let lines = lines.collect_vec();
    for &(post, witness) in &lines {
        let (Post { pins, seen, .. }, own) = (&posts[post], serves(post, witness));
        pins.iter().try_for_each(|&pin| formula.add([-own, serves(post, pin)]))?;
        for &other in &fellows[witness] {
            let theirs = seen.contains(&other).then(|| serves(post, other));
            formula.add(chain([-own, -together(witness, other)], theirs))?;
            if other < witness && theirs.is_some() {
                formula.add([-own, -serves(post, other), together(witness, other)])?;
            }
        }
    }
    let segments =
        lines.iter().map(|&(post, witness)| [&posts[post].point, &witnesses[witness]]).collect_vec();
    let touching = polygon.corners().filter(|corner| polygon.is_touching_point(corner)).collect_vec();
    for [one, other] in near_pairs(&segments).filter(|&[one, other]| lines[one].0 != lines[other].0) {
        clock.tick()?;
        let is_on_both = |point: &&Point| is_on(segments[one], point) && is_on(segments[other], point);
        if do_meet(segments[one], segments[other]) && !touching.iter().any(is_on_both) {
            formula.add([one, other].map(|line| -serves(lines[line].0, lines[line].1)))?;
        }
    }

    for (number, lemma) in lemmas.iter().enumerate() {
        ensure!(formula.implies(lemma)?, "lemma {number} does not follow by unit propagation");
        formula.add(lemma.iter().copied())?;
    }
    Ok(formula.is_refuted)
}

/// Clauses, and what unit propagation makes of them. A literal is the number of a fact, or its negative.
struct Formula<'a> {
    clauses: Vec<Vec<i32>>,
    /// By the slot of a literal: the clauses that hold it, and whether it is known to be true.
    holders: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    literals: usize,
    is_refuted: bool,
    clock: Clock<'a>,
}

fn slot(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

impl<'a> Formula<'a> {
    fn new(facts: usize, clock: Clock<'a>) -> Self {
        let (holders, is_true) = (vec![Vec::new(); 2 * facts + 2], vec![false; 2 * facts + 2]);
        Self { clauses: Vec::new(), holders, is_true, literals: 0, is_refuted: false, clock }
    }

    fn add(&mut self, clause: impl IntoIterator<Item = i32>) -> Result<(), Refusal> {
        self.clock.tick()?;
        let clause = clause.into_iter().sorted().dedup().collect_vec();
        self.literals += 1 + clause.len();
        ensure!(
            self.literals <= MOST_LITERALS,
            "the clauses of a cluster have more than {MOST_LITERALS} literals"
        );
        clause.iter().for_each(|&literal| self.holders[slot(literal)].push(self.clauses.len()));
        if let Ok(only) = self.open(&clause).at_most_one().map_err(drop) {
            self.is_refuted |= only.map_or(Ok(true), |only| self.conflicts(vec![only], &mut Vec::new()))?;
        }
        self.clauses.push(clause);
        Ok(())
    }

    /// The literals of a clause that are not known to be false.
    fn open(&self, clause: &[i32]) -> impl Iterator<Item = i32> {
        clause.iter().copied().filter(|&literal| !self.is_true[slot(-literal)])
    }

    /// Makes some literals true, and all that follow, which it notes in `trail`. Tells whether that ends in a conflict.
    fn conflicts(&mut self, mut waiting: Vec<i32>, trail: &mut Vec<i32>) -> Result<bool, Refusal> {
        while let Some(literal) = waiting.pop() {
            if self.is_true[slot(-literal)] {
                return Ok(true);
            }
            if !std::mem::replace(&mut self.is_true[slot(literal)], true) {
                self.clock.tick()?;
                trail.push(literal);
                for clause in
                    self.holders[slot(-literal)].iter().filter_map(|&clause| self.clauses.get(clause))
                {
                    match self.open(clause).at_most_one() {
                        Ok(None) => return Ok(true),
                        Ok(Some(only)) => waiting.push(only),
                        Err(_) => {}
                    }
                }
            }
        }
        Ok(false)
    }

    fn implies(&mut self, lemma: &[i32]) -> Result<bool, Refusal> {
        let mut trail = Vec::new();
        let follows =
            self.is_refuted || self.conflicts(lemma.iter().map(|literal| -literal).collect(), &mut trail)?;
        trail.into_iter().for_each(|literal| self.is_true[slot(literal)] = false);
        Ok(follows)
    }
}
