//! The boundary bound, found from a growing set of *witnesses*: the atoms that matter.
//!
//! Any set of atoms gives a lower bound. Each round solves the current set, places the centers, and
//! adds atoms that they miss. When they miss none, more atoms cannot raise the bound.

mod beam;
mod cliques;

use std::cmp::Reverse;
use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{BoundaryTable, Center, Outline, View};
use starcut_kernel::ConvexRegion;
use starcut_polygon::{Budget, Interrupted};

use cliques::{Clique, Cliques};

/// The outcome of one round.
pub struct Round {
    /// No partition has fewer pieces.
    pub bound: usize,
    /// As many centers, which share out the witnesses.
    pub centers: Vec<Center>,
    /// Whether they share out the whole boundary too.
    pub complete: bool,
}

/// A center placed for a clique.
struct Lookout {
    center: Center,
    view: View,
    last_used: usize,
}

pub struct BoundaryBound<'a> {
    outline: &'a Outline<'a>,
    cliques: Cliques<'a>,
    /// In increasing order.
    witnesses: Vec<usize>,
    missed: Vec<usize>,
    /// By the serial number of the clique.
    lookouts: HashMap<usize, Lookout>,
    rounds: usize,
}

impl<'a> BoundaryBound<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        let cliques = Cliques::new(outline);
        Self { outline, cliques, witnesses: Vec::new(), missed: vec![0], lookouts: HashMap::new(), rounds: 0 }
    }

    pub fn round(&mut self, budget: &Budget) -> Result<Round, Interrupted> {
        for atom in std::mem::take(&mut self.missed) {
            self.cliques.add(atom, budget)?;
            self.witnesses.push(atom);
        }
        self.witnesses.sort_unstable();
        self.rounds += 1;

        let mut ranks = vec![0; self.outline.size()];
        self.witnesses.iter().enumerate().for_each(|(rank, &atom)| ranks[atom] = rank);
        // Keeping to the centers of the last round keeps the parts that are done as they are.
        let preference = |clique: &&Clique| {
            let last_used = self.lookouts.get(&clique.serial).map(|lookout| lookout.last_used);
            (Reverse(last_used), Reverse(clique.atoms.len()), clique.serial)
        };
        let cliques: Vec<&Clique> = self.cliques.iter().sorted_by_cached_key(preference).collect();
        let views = cliques.iter().map(|clique| runs(clique.atoms.iter().map(|&atom| ranks[atom]))).collect();
        let groups = BoundaryTable::new(self.witnesses.len(), views, budget)?.groups(0..self.witnesses.len());

        let mut owners = vec![0; self.witnesses.len()];
        let mut chosen = Vec::new();
        for group in &groups {
            budget.check()?;
            let clique = cliques[group.center.expect("every witness is in a clique").index()];
            let lookout = self.lookouts.entry(clique.serial).or_insert_with(|| {
                let center = place(&self.cliques, clique);
                Lookout { view: self.outline.view(&center), center, last_used: 0 }
            });
            lookout.last_used = self.rounds;
            group.items.iter().for_each(|run| owners[run.clone()].fill(clique.serial));
            chosen.push(clique.serial);
        }
        self.missed = self.missed_atoms(&owners, &chosen);
        if std::env::var_os("TRACE").is_some() {
            eprintln!(
                "round {} W {} cliques {} bound {} missed {}",
                self.rounds,
                self.witnesses.len(),
                cliques.len(),
                groups.len(),
                self.missed.len()
            );
        }
        let centers = chosen.iter().map(|serial| self.lookouts[serial].center.clone()).collect();
        Ok(Round { bound: groups.len(), centers, complete: self.missed.is_empty() })
    }

    /// One center for each clique.
    pub fn all_centers(&self) -> Vec<Center> {
        let cliques = self.cliques.iter().sorted_by_key(|clique| clique.serial);
        cliques.map(|clique| place(&self.cliques, clique)).collect()
    }

    /// New witnesses from each stretch that the owners of the witnesses at its ends do not cover.
    fn missed_atoms(&self, owners: &[usize], chosen: &[usize]) -> Vec<usize> {
        let size = self.outline.size();
        let mut seen = vec![false; size];
        for serial in chosen {
            self.lookouts[serial].view.atom_runs().for_each(|run| seen[run].fill(true));
        }
        let mut missed = Vec::new();
        for (rank, &witness) in self.witnesses.iter().enumerate() {
            let next = (rank + 1) % owners.len();
            let [before, after] = [rank, next].map(|rank| &self.lookouts[&owners[rank]]);
            // Atom 0 is a witness, so no stretch wraps round.
            let mut stretch = witness + 1..if next == 0 { size } else { self.witnesses[next] };
            stretch.start += stretch.clone().take_while(|&atom| before.view.sees_atom(atom)).count();
            stretch.end -= stretch.clone().rev().take_while(|&atom| after.view.sees_atom(atom)).count();
            let mut suspects = runs(stretch.clone().filter(|&atom| !seen[atom]));
            if suspects.is_empty() {
                suspects.push(stretch);
            }
            let facing = |atom| self.facing(atom, &before.center).max(self.facing(atom, &after.center));
            missed.extend(
                suspects.into_iter().filter_map(|run| run.min_by(|&a, &b| facing(a).total_cmp(&facing(b)))),
            );
        }
        missed
    }

    /// Roughly how far in front of an atom a center is. Atoms that face away make the best witnesses.
    fn facing(&self, atom: usize, center: &Center) -> f64 {
        let polygon = self.outline.triangulation().polygon();
        let edge = self.outline.edge(atom);
        let [[ax, ay], [bx, by]] = [edge, polygon.next(edge)].map(|corner| polygon.point(corner).approx());
        let [x, y] = center.point.approx();
        let (dx, dy) = (bx - ax, by - ay);
        (dx * (y - ay) - dy * (x - ax)) / (dx * dx + dy * dy).sqrt()
    }
}

/// A center in the roomiest part of the region that sees the clique.
fn place(cliques: &Cliques<'_>, clique: &Clique) -> Center {
    let parts = cliques.viewpoints(clique, &clique.atoms).into_iter();
    let roomiest = parts.max_by(|(_, a), (_, b)| rough_area(a).total_cmp(&rough_area(b)));
    let (triangle, region) = roomiest.unwrap_or_else(|| (clique.triangle, clique.region.clone()));
    Center { point: region.inner_point(), triangle }
}

fn rough_area(region: &ConvexRegion) -> f64 {
    let corners = region.corners().map(|corner| corner.approx()).collect_vec();
    let [x, y] = corners[0];
    corners
        .windows(2)
        .map(|pair| (pair[0][0] - x) * (pair[1][1] - y) - (pair[0][1] - y) * (pair[1][0] - x))
        .sum()
}

/// Increasing numbers as runs of consecutive ones.
fn runs(numbers: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let singles = numbers.map(|number| number..number + 1);
    singles
        .coalesce(|run, next| if run.end == next.start { Ok(run.start..next.end) } else { Err((run, next)) })
        .collect()
}
