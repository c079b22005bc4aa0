//! The lower bounds, found from a growing set of *witnesses*: the atoms that matter.
//!
//! Any set of atoms gives a lower bound. Each round solves the current set, places the centers, and
//! adds atoms that they miss. When they miss none, more atoms cannot raise the bound.

mod arrangement;
pub mod beam;
pub mod cliques;
mod grouping;
pub mod lighting;
mod thinning;

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{
    Boundary, BoundaryTable, Center, CenterId, CrossingProblem, CyclicTable, Group, View, Viewer, runs,
};
use starcut_kernel::Point;
use starcut_polygon::{Budget, CornerId, Interrupted, Proof, parallel};

use crate::bounds::Bounds;
use beam::Beam;
use cliques::{Clique, Cliques};
use grouping::{Grouping, Guard, Share};
use lighting::{Lighting, StickingPoint};

/// More new centers than this are placed side by side.
const WORTH_THREADS: usize = 20;

/// The witnesses so far, with the last solution for them.
pub struct Witnesses<'a> {
    pub boundary: &'a Boundary<'a>,
    /// For each atom, whether it may become a witness.
    matter: Vec<bool>,
    lighting: Lighting<'a>,
    cliques: Cliques,
    /// In increasing order.
    atoms: Vec<usize>,
    /// For each stretch that the last solution misses, the atoms that may stand for it.
    missed: Vec<Vec<usize>>,
    /// By the serial number of a clique: its center, and the round that last used it.
    placed: HashMap<usize, (Arc<Guard>, usize)>,
    grouping: Grouping,
    rounds: usize,
}

impl<'a> Witnesses<'a> {
    pub fn new(boundary: &'a Boundary<'a>) -> Self {
        Self {
            boundary,
            matter: vec![true; boundary.size()],
            lighting: Lighting::new(boundary.triangulation(), boundary.size()),
            cliques: Cliques::default(),
            atoms: Vec::new(),
            missed: vec![vec![0]],
            placed: HashMap::new(),
            grouping: Grouping::default(),
            rounds: 0,
        }
    }

    /// A new start for only the atoms that `matter`, from the witnesses among them.
    pub fn within(&self, mut matter: Vec<bool>) -> Self {
        matter.iter_mut().zip(&self.matter).for_each(|(matters, did)| *matters &= did);
        let mut missed =
            self.atoms.iter().filter(|&&atom| matter[atom]).map(|&atom| vec![atom]).collect_vec();
        if missed.is_empty() {
            missed.extend(matter.iter().position(|&matters| matters).map(|atom| vec![atom]));
        }
        Self { matter, missed, ..Self::new(self.boundary) }
    }

    /// Some of the witnesses, in clusters that no point sees across, whose boundary bounds add up to that of all.
    pub fn clusters(&self, budget: &Budget) -> Result<Vec<(Vec<usize>, usize)>, Interrupted> {
        let cliques = self.cliques.iter().sorted_by_key(|clique| clique.serial);
        let cliques =
            cliques.map(|clique| clique.atoms.iter().map(|&atom| self.rank(atom)).collect()).collect_vec();
        let mut clusters = thinning::clusters(self.atoms.len(), &cliques, budget)?;
        clusters.iter_mut().flat_map(|(ranks, _)| ranks).for_each(|rank| *rank = self.atoms[*rank]);
        Ok(clusters)
    }

    /// The witnesses, in increasing order.
    pub fn atoms(&self) -> &[usize] {
        &self.atoms
    }

    pub fn middle(&self, atom: usize) -> Point {
        self.boundary.point(atom).midpoint(self.boundary.point(atom + 1))
    }

    /// For each center of the last round, its witnesses and the atoms that matter and that it alone sees, increasing.
    pub fn duties(&self) -> Vec<Vec<usize>> {
        self.grouping.duties(&self.matter)
    }

    /// Takes some atoms as missed, unless they are witnesses.
    pub fn miss(&mut self, atoms: impl Iterator<Item = usize>) {
        self.missed.extend(
            atoms.unique().filter(|atom| self.atoms.binary_search(atom).is_err()).map(|atom| vec![atom]),
        );
    }

    pub fn beam(&self, atom: usize) -> Beam {
        Beam::new(self.boundary.triangulation(), self.boundary.edge(atom), ends(self.boundary, atom))
    }

    /// The next witnesses, from among the missed atoms.
    pub fn newcomers(&mut self, budget: &Budget) -> Result<Vec<(usize, Beam)>, Interrupted> {
        let (boundary, missed) = (self.boundary, std::mem::take(&mut self.missed));
        let triangulation = boundary.triangulation();
        let beam_within =
            |atom, most| Beam::narrow(triangulation, boundary.edge(atom), ends(boundary, atom), most);
        beam::narrow_beams(triangulation, beam_within, &missed, budget)
    }

    /// Makes witnesses of atoms that are none yet.
    pub fn take_in(&mut self, beams: &[(usize, Beam)], budget: &Budget) -> Result<(), Interrupted> {
        for (atom, beam) in beams {
            self.lighting.add(*atom, beam);
            self.atoms.push(*atom);
        }
        self.atoms.sort_unstable();
        self.cliques.add(beams, &self.lighting, budget)
    }

    /// Ends a round with a solution from elsewhere: centers, each with its witnesses.
    pub fn adopt(&mut self, shares: impl Iterator<Item = (Center, Vec<usize>)>) {
        let share = |(center, witnesses): (Center, Vec<usize>)| Share {
            guard: Guard::new(self.boundary, center),
            witnesses,
        };
        self.grouping = Grouping { shares: shares.map(share).collect() };
        self.missed = self.grouping.missed_atoms(self.boundary, &self.matter, false);
    }

    /// The centers of the last round.
    pub fn centers(&self) -> Vec<Center> {
        self.grouping.centers().cloned().collect()
    }

    /// The reflex corners at which those centers hand over to each other. Only around these can
    /// they leave part of the interior unserved.
    pub fn handover_corners(&self) -> Vec<CornerId> {
        let points = self.grouping.handovers(self.boundary).into_iter();
        points.filter(|&at| self.boundary.is_reflex(at)).filter_map(|at| self.boundary.corner(at)).collect()
    }

    /// Whether the last round's centers share out the whole boundary.
    pub fn are_enough(&self) -> bool {
        self.missed.is_empty()
    }

    /// The number of largest sets of witnesses that one point sees. The cost of a round grows with it.
    pub fn clique_count(&self) -> usize {
        self.cliques.iter().len()
    }

    /// The number of triangles in the witnesses' beams, together.
    pub fn lit_count(&self) -> usize {
        self.lighting.lit_count
    }

    /// One center for each largest set of witnesses that a point sees.
    pub fn clique_centers(&self) -> impl ExactSizeIterator<Item = Center> {
        self.cliques.iter().sorted_by_key(|clique| clique.serial).map(|clique| place(&self.lighting, clique))
    }

    /// The boundary bound of the witnesses, for any stretch of the boundary.
    pub fn bound(&self, budget: &Budget) -> Result<BoundaryBound<'_>, Interrupted> {
        let views = self.cliques.iter().map(|clique| runs(clique.atoms.iter().map(|&atom| self.rank(atom))));
        Ok(BoundaryBound { witnesses: self, table: CyclicTable::new(self.atoms.len(), views, budget)? })
    }

    /// One round of the boundary bound.
    pub fn boundary_round(&mut self, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
        self.grouping = self.boundary_grouping(bounds)?;
        self.missed = self.grouping.missed_atoms(self.boundary, &self.matter, false);
        Ok(())
    }

    /// One round of the crossing bound. The centers in use are tried first, and only if they fail
    /// all those that a proof needs.
    pub fn crossing_round(&mut self, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
        let (boundary, budget) = (self.boundary, bounds.budget);
        let fresh = self.boundary_grouping(bounds)?;
        let guards = self.grouping.shares.iter().chain(&fresh.shares).map(|share| share.guard.clone());
        let guards = guards.unique_by(Arc::as_ptr).collect_vec();
        let viewer = |guard: &Arc<Guard>| Viewer {
            point: guard.center.point.clone(),
            items: self.seen(&guard.view).flatten().collect(),
        };
        let mut viewers = guards.iter().map(viewer).collect_vec();
        let mut stuck = Vec::new();
        let (atoms, circuit) = (&self.atoms, &mut self.bound(budget)?.table);
        let mut groups = CrossingProblem { outline: boundary, atoms, viewers: &viewers, circuit }
            .quickly_within(bounds.lower(), budget)?;
        if groups.is_none() {
            stuck = self.lighting.sticking_points(budget)?;
        }
        let groups = loop {
            if let Some(groups) = groups {
                break groups;
            }
            viewers.truncate(guards.len());
            viewers.extend(self.viewers_at(&stuck, circuit, bounds.lower(), budget)?);
            groups = CrossingProblem { outline: boundary, atoms, viewers: &viewers, circuit }
                .within(bounds.lower(), budget)?;
            if groups.is_none() {
                bounds.raise(bounds.lower() + 1, Proof::CrossingBound);
                if bounds.meet() {
                    return Ok(());
                }
            }
        };

        let mut cramped = Vec::new();
        let shares = groups.iter().enumerate().map(|(id, group)| {
            let witnesses = self.atoms_of(group);
            let center = match group.center.map(CenterId::index) {
                Some(center) if center < guards.len() => {
                    return Share { guard: guards[center].clone(), witnesses };
                }
                Some(center) => stuck[center - guards.len()].center.clone(),
                None => boundary.center_at(witnesses[0]),
            };
            cramped.push(id);
            Share { guard: Guard::new(boundary, center), witnesses }
        });
        self.grouping = Grouping { shares: shares.collect() };
        self.grouping.spread_out(boundary, &cramped, &self.lighting, budget)?;
        self.missed = self.grouping.missed_atoms(boundary, &self.matter, true);
        Ok(())
    }

    /// The sticking points, each with the witnesses that it may take in a solution with `target` groups.
    fn viewers_at(
        &self,
        stuck: &[StickingPoint],
        circuit: &CyclicTable,
        target: usize,
        budget: &Budget,
    ) -> Result<Vec<Viewer>, Interrupted> {
        let viewers = parallel::map_stretches(stuck.len(), |stretch| {
            let mut circuit = circuit.clone();
            let viewer = |StickingPoint { center, seen, pins }: &StickingPoint| {
                budget.check()?;
                let mut items = seen.iter().map(|&atom| self.rank(atom)).sorted_unstable().collect_vec();
                if let Some((&first, &last)) = pins.first().zip(pins.last()) {
                    items = circuit.fellows(&items, [first, last].map(|pin| self.rank(pin)), target);
                }
                Ok(Viewer { point: center.point.clone(), items })
            };
            stuck[stretch].iter().map(viewer).collect_vec()
        });
        viewers.into_iter().flatten().collect()
    }

    /// Takes in the missed atoms, and shares out the witnesses whether or not lines of sight cross.
    fn boundary_grouping(&mut self, bounds: &mut Bounds<'_>) -> Result<Grouping, Interrupted> {
        let (boundary, budget) = (self.boundary, bounds.budget);
        let beams = self.newcomers(budget)?;
        self.take_in(&beams, budget)?;
        self.rounds += 1;

        let mut ranks = vec![0; boundary.size()];
        self.atoms.iter().enumerate().for_each(|(rank, &atom)| ranks[atom] = rank);
        // Keeping to the centers of the last round keeps the parts that are done as they are.
        let preference = |clique: &&Clique| {
            let last_used = self.placed.get(&clique.serial).map(|&(_, round)| round);
            (Reverse(last_used), Reverse(clique.atoms.len()), clique.serial)
        };
        let cliques: Vec<&Clique> = self.cliques.iter().sorted_by_cached_key(preference).collect();
        let views = cliques.iter().map(|clique| runs(clique.atoms.iter().map(|&atom| ranks[atom]))).collect();
        let groups = BoundaryTable::new(self.atoms.len(), views, budget)?.groups(0..self.atoms.len());
        let clique_of = |group: &Group| cliques[group.center.expect("every witness is in a clique").index()];
        let new = groups
            .iter()
            .map(clique_of)
            .filter(|clique| !self.placed.contains_key(&clique.serial))
            .collect_vec();
        let lighting = &self.lighting;
        let placing =
            |clique: &&Clique| budget.check().map(|()| Guard::new(boundary, place(lighting, clique)));
        for (clique, guard) in new.iter().zip(parallel::map_if(new.len() > WORTH_THREADS, &new, placing)) {
            self.placed.insert(clique.serial, (guard?, 0));
        }
        let mut shares = Vec::new();
        for group in &groups {
            let witnesses = self.atoms_of(group);
            let (guard, last_used) = self.placed.get_mut(&clique_of(group).serial).expect("it was placed");
            *last_used = self.rounds;
            shares.push(Share { guard: guard.clone(), witnesses });
        }
        bounds.raise(shares.len(), Proof::BoundaryBound);
        Ok(Grouping { shares })
    }

    /// How many witnesses come before `atom`, which may be on the second lap.
    fn rank(&self, atom: usize) -> usize {
        let (laps, atom) = (atom / self.boundary.size(), atom % self.boundary.size());
        laps * self.atoms.len() + self.atoms.partition_point(|&witness| witness < atom)
    }

    /// The witnesses in a view, by rank.
    fn seen<'v>(&'v self, view: &'v View) -> impl Iterator<Item = Range<usize>> + 'v {
        view.atom_runs().map(|run| self.rank(run.start)..self.rank(run.end)).filter(|ranks| !ranks.is_empty())
    }

    fn atoms_of(&self, group: &Group) -> Vec<usize> {
        group.items.iter().flat_map(|run| &self.atoms[run.clone()]).copied().collect()
    }
}

/// What the witnesses say about parts of the polygon, and about centers.
pub struct BoundaryBound<'a> {
    witnesses: &'a Witnesses<'a>,
    table: CyclicTable,
}

impl BoundaryBound<'_> {
    /// The boundary from one corner round to another needs at least this many pieces.
    pub fn between(&mut self, from: CornerId, to: CornerId) -> usize {
        let atoms = self.witnesses.boundary.atoms_between(from, to);
        self.table.fewest(self.witnesses.rank(atoms.start)..self.witnesses.rank(atoms.end))
    }

    /// A partition with a center that has this view has at least this many pieces.
    pub fn with_center(&mut self, view: &View) -> usize {
        self.table.fewest_with(&runs(self.witnesses.seen(view).flatten()))
    }
}

fn ends<'a>(boundary: &'a Boundary<'_>, atom: usize) -> [&'a Point; 2] {
    [atom, atom + 1].map(|end| boundary.point(end))
}

fn place(lighting: &Lighting<'_>, clique: &Clique) -> Center {
    let as_found = || Center { point: clique.region.inner_point(), triangle: clique.triangle };
    lighting.roomy_center(&clique.atoms, clique.triangle).unwrap_or_else(as_found)
}
