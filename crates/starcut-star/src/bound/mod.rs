//! The lower bounds, found from a growing set of *witnesses*: the atoms that matter.
//!
//! Any set of atoms gives a lower bound. Each round solves the current set, places the centers, and
//! adds atoms that they miss. When they miss none, more atoms cannot raise the bound.

mod beam;
mod cliques;
mod lighting;
mod team;

use std::cmp::Reverse;
use std::rc::Rc;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{BoundaryTable, Center, CrossingProblem, Group, Outline, Viewer};
use starcut_polygon::{Budget, Interrupted};

use beam::Beam;
use cliques::{Clique, Cliques};
use lighting::Lighting;
use team::{Lookout, Member, Team, runs};

/// The witnesses so far, with the last solution for them.
pub struct Witnesses<'a> {
    lighting: Lighting<'a>,
    cliques: Cliques,
    /// In increasing order.
    atoms: Vec<usize>,
    missed: Vec<usize>,
    /// By the serial number of a clique: its center, and the round that last used it.
    placed: HashMap<usize, (Rc<Lookout>, usize)>,
    team: Team,
    rounds: usize,
}

impl<'a> Witnesses<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        Self {
            lighting: Lighting::new(outline),
            cliques: Cliques::default(),
            atoms: Vec::new(),
            missed: vec![0],
            placed: HashMap::new(),
            team: Team::default(),
            rounds: 0,
        }
    }

    /// The centers of the last round.
    pub fn centers(&self) -> Vec<Center> {
        self.team.centers().cloned().collect()
    }

    /// Whether the last round's centers share out the whole boundary.
    pub fn are_enough(&self) -> bool {
        self.missed.is_empty()
    }

    /// One center for each largest set of witnesses that a point sees.
    pub fn clique_centers(&self) -> Vec<Center> {
        self.cliques
            .iter()
            .sorted_by_key(|clique| clique.serial)
            .map(|clique| place(&self.lighting, clique))
            .collect()
    }

    /// One round of the boundary bound, which it returns.
    pub fn boundary_round(&mut self, budget: &Budget) -> Result<usize, Interrupted> {
        self.team = self.boundary_team(budget)?;
        self.missed = self.team.missed_atoms(self.lighting.outline, false);
        Ok(self.team.members.len())
    }

    /// One round of the crossing bound, which it returns unless the `known` bound is higher.
    pub fn crossing_round(&mut self, known: usize, budget: &Budget) -> Result<usize, Interrupted> {
        let outline = self.lighting.outline;
        let t0 = std::time::Instant::now();
        let fresh = self.boundary_team(budget)?;
        let mut known = known.max(fresh.members.len());
        let lookouts = self.team.members.iter().chain(&fresh.members).map(|member| member.lookout.clone());
        let lookouts = lookouts.unique_by(Rc::as_ptr).collect_vec();
        let rank = |atom| self.atoms.partition_point(|&witness| witness < atom);
        let viewer = |lookout: &Rc<Lookout>| {
            let items = lookout.view.atom_runs().flat_map(|run| rank(run.start)..rank(run.end)).collect();
            Viewer { point: lookout.center.point.clone(), items }
        };
        let mut viewers = lookouts.iter().map(viewer).collect_vec();
        let t1 = t0.elapsed();
        let mut groups =
            CrossingProblem { outline, atoms: &self.atoms, viewers: &viewers }.groups(0, budget)?;
        let mut others = Vec::new();
        let first = groups.len();
        let t2 = t0.elapsed();
        let mut t3 = t2;
        if groups.len() > known {
            for (center, atoms) in self.lighting.sticking_points(budget)? {
                viewers.push(Viewer {
                    point: center.point.clone(),
                    items: atoms.into_iter().map(rank).sorted().collect(),
                });
                others.push(center);
            }
            t3 = t0.elapsed();
            let problem = CrossingProblem { outline, atoms: &self.atoms, viewers: &viewers };
            for slack in 0.. {
                groups = problem.groups(slack, budget)?;
                if groups.len() > known {
                    known = known.max(problem.lower_bound(slack, budget)?);
                }
                if groups.len() <= known {
                    break;
                }
                if std::env::var_os("TRACE").is_some() {
                    eprintln!("slack up");
                }
            }
        }
        let t4 = t0.elapsed();

        let mut cramped = Vec::new();
        let members = groups.iter().enumerate().map(|(id, group)| {
            let witnesses = self.atoms_of(group);
            let center = match group.center.map(|center| center.index()) {
                Some(center) if center < lookouts.len() => {
                    return Member { lookout: lookouts[center].clone(), witnesses };
                }
                Some(center) => others[center - lookouts.len()].clone(),
                None => outline.center_at(witnesses[0]),
            };
            cramped.push(id);
            Member { lookout: Lookout::new(outline, center), witnesses }
        });
        self.team = Team { members: members.collect() };
        self.team.spread_out(&cramped, &self.lighting);
        self.missed = self.team.missed_atoms(outline, true);
        if std::env::var_os("TRACE").is_some() {
            eprintln!(
                "crossing W {} known {known} pool {first} -> {} viewers {} cramped {} missed {} {t1:.0?} {t2:.0?} {t3:.0?} {t4:.0?} {:.0?}",
                self.atoms.len(),
                groups.len(),
                viewers.len(),
                cramped.len(),
                self.missed.len(),
                t0.elapsed()
            );
        }
        Ok(known.max(groups.len()))
    }

    /// Takes in the missed atoms, and shares out the witnesses whether or not lines of sight cross.
    fn boundary_team(&mut self, budget: &Budget) -> Result<Team, Interrupted> {
        let outline = self.lighting.outline;
        while let Some(&atom) = self.missed.last() {
            let beam = Beam::new(outline, atom);
            self.cliques.add(atom, &beam, &self.lighting, budget)?;
            self.lighting.add(atom, beam);
            self.atoms.extend(self.missed.pop());
        }
        self.atoms.sort_unstable();
        self.rounds += 1;

        let mut ranks = vec![0; outline.size()];
        self.atoms.iter().enumerate().for_each(|(rank, &atom)| ranks[atom] = rank);
        // Keeping to the centers of the last round keeps the parts that are done as they are.
        let preference = |clique: &&Clique| {
            let last_used = self.placed.get(&clique.serial).map(|&(_, round)| round);
            (Reverse(last_used), Reverse(clique.atoms.len()), clique.serial)
        };
        let cliques: Vec<&Clique> = self.cliques.iter().sorted_by_cached_key(preference).collect();
        let views = cliques.iter().map(|clique| runs(clique.atoms.iter().map(|&atom| ranks[atom]))).collect();
        let mut members = Vec::new();
        for group in BoundaryTable::new(self.atoms.len(), views, budget)?.groups(0..self.atoms.len()) {
            budget.check()?;
            let witnesses = self.atoms_of(&group);
            let clique = cliques[group.center.expect("every witness is in a clique").index()];
            let placing = || (Lookout::new(outline, place(&self.lighting, clique)), 0);
            let (lookout, last_used) = self.placed.entry(clique.serial).or_insert_with(placing);
            *last_used = self.rounds;
            members.push(Member { lookout: lookout.clone(), witnesses });
        }
        Ok(Team { members })
    }

    fn atoms_of(&self, group: &Group) -> Vec<usize> {
        group.items.iter().flat_map(|run| &self.atoms[run.clone()]).copied().collect()
    }
}

fn place(lighting: &Lighting<'_>, clique: &Clique) -> Center {
    let as_found = || Center { point: clique.region.inner_point(), triangle: clique.triangle };
    lighting.roomy_center(&clique.atoms, clique.triangle).unwrap_or_else(as_found)
}
