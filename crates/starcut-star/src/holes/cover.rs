//! The cover bound and the boundary bound, for a growing set of witnesses.

use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_cycles::Cover;
use starcut_dp::Center;
use starcut_kernel::edges;
use starcut_polygon::{Budget, Interrupted, Proof, parallel};

use super::marks::Marks;
use super::tours::{Slits, Tours};
use crate::colouring::places::{Room, Sight};
use crate::witnesses::beam::narrow_beams;
use crate::witnesses::cliques::{Clique, Cliques};
use crate::witnesses::lighting::Lighting;

/// The cost of a round grows with its cliques. It must gain a piece for each so many, or it is the last.
const CLIQUES_PER_GAIN: usize = 4000;
/// On a ring with fewer witnesses, and only a small share of all, taking turns is rare, and more witnesses against it are a waste.
const LONG_RING: usize = 30;
/// For each center of the cover, how many others are kept as spares, and how many witnesses as heavy.
const SPARES: usize = 3;
/// One witness is chosen among so many nominees, from each stretch of at most so many marks.
const NOMINEES: usize = 15;
const STRETCH: usize = 60;

pub struct Covering<'a> {
    marks: &'a Marks<'a>,
    lighting: Lighting<'a>,
    cliques: Cliques,
    sights: HashMap<usize, Sight>,
    /// By the serial number of a clique.
    guards: HashMap<usize, Guard>,
    /// The marks that the last round's centers do not take.
    missed: Vec<usize>,
    best_bound: usize,
}

/// A center, and the marks that it sees.
struct Guard {
    center: Center,
    view: Vec<Range<usize>>,
}

/// What some witnesses show.
pub struct Round {
    pub lower_bound: usize,
    pub argument: Proof,
    /// By how much it beats the earlier rounds.
    pub gain: usize,
    /// The witnesses that it rests on, with their weights.
    pub weights: Vec<(usize, u64)>,
    /// The largest sets of them that one point sees, by their places in that list.
    pub sets: Vec<Vec<u32>>,
    /// Their tours, and the slits of those.
    pub tours: Tours,
    pub slits: Slits,
    /// Centers that see all witnesses, and others that are nearly as good.
    pub centers: Vec<Center>,
}

impl Round {
    /// With given `centers`, all marks are witnesses at once.
    pub fn given(marks: &Marks<'_>, centers: &[Center], budget: &Budget) -> Result<Self, Interrupted> {
        let view = |center| {
            budget
                .check()
                .map(|()| marks.view(center).into_iter().flatten().map(|mark| mark as u32).unique().collect())
        };
        let sets: Vec<_> = centers.iter().map(view).try_collect()?;
        let cover = Cover::new(marks.count(), &sets, budget)?;
        let centers = cover
            .chosen
            .iter()
            .copied()
            .chain(spares(&cover))
            .map(|center| centers[center].clone())
            .collect();
        let weights = cover.weights.into_iter().enumerate().collect();
        let (slits, edges) =
            (Slits::new(), (0..marks.count()).map(|mark| Some(marks.edge(mark))).collect_vec());
        let (tours, lower_bound) = (Tours::along(marks.triangulation, &slits, &edges), cover.lower_bound);
        Ok(Self { lower_bound, argument: Proof::CoverBound, gain: 0, weights, sets, tours, slits, centers })
    }

    /// The heaviest witnesses.
    pub fn heavy_marks(&self) -> Vec<usize> {
        let heaviest =
            self.weights.iter().k_largest_by_key(SPARES * self.lower_bound, |&&(_, weight)| weight);
        heaviest.filter(|&&(_, weight)| weight > 0).map(|&(mark, _)| mark).collect()
    }
}

fn spares(cover: &Cover) -> impl Iterator<Item = usize> {
    let by_use = |a: &usize, b: &usize| cover.uses[*a].total_cmp(&cover.uses[*b]);
    (0..cover.uses.len()).k_largest_by(SPARES * cover.chosen.len(), by_use)
}

impl<'a> Covering<'a> {
    pub fn new(marks: &'a Marks<'a>) -> Self {
        Self {
            marks,
            lighting: Lighting::new(marks.triangulation, marks.count()),
            cliques: Cliques::default(),
            sights: HashMap::new(),
            guards: HashMap::new(),
            missed: (0..marks.count()).collect(),
            best_bound: 0,
        }
    }

    /// Whether another round would gain nothing, or too little.
    pub fn is_settled(&self) -> bool {
        self.missed.is_empty()
    }

    /// Takes in some of the missed marks, and bounds the pieces of all witnesses anew.
    pub fn round(&mut self, budget: &Budget) -> Result<Round, Interrupted> {
        let (marks, triangulation) = (self.marks, self.marks.triangulation);
        let beams = narrow_beams(
            triangulation,
            |mark, most| marks.narrow_beam(mark, most),
            &nominees(&self.missed),
            budget,
        )?;
        beams.iter().for_each(|(mark, beam)| self.lighting.add(*mark, beam));
        self.cliques.add(&beams, &self.lighting, budget)?;
        self.sights.extend(
            beams
                .into_iter()
                .map(|(mark, beam)| (mark, Sight::new(Some(mark), marks.point(mark).clone(), beam))),
        );

        let witnesses = self.sights.keys().copied().sorted().collect_vec();
        let mut ranks = vec![0; marks.count()];
        witnesses.iter().zip(0..).for_each(|(&mark, rank)| ranks[mark] = rank);
        let cliques = self.cliques.iter().sorted_by_key(|clique| clique.serial).collect_vec();
        let sets = cliques
            .iter()
            .map(|clique| clique.atoms.iter().map(|&mark| ranks[mark]).collect_vec())
            .collect_vec();
        let cover = Cover::new(witnesses.len(), &sets, budget)?;
        let (tours, slits) =
            Tours::new(marks, &witnesses.iter().map(|&mark| (mark, &self.sights[&mark].beam)).collect_vec());
        let (along_tours, owners) =
            tours.bound(&sets, &Tours::scaled(&sets, &cover.weights, u64::MAX), budget)?;
        let (lower_bound, argument) = match along_tours > cover.lower_bound {
            true => (along_tours, Proof::BoundaryBound),
            false => (cover.lower_bound, Proof::CoverBound),
        };

        let owned = witnesses.iter().copied().zip(owners.into_iter().map(|set| cliques[set])).collect_vec();
        let rings = owned.chunk_by(|a, b| marks.ring(a.0) == marks.ring(b.0));
        let long_rings = rings.filter(|ring| ring.len() >= LONG_RING.min(owned.len() / 6)).collect_vec();
        let chosen = cover.chosen.iter().map(|&set| cliques[set]);
        let used = chosen.clone().chain(long_rings.iter().copied().flatten().map(|&(_, owner)| owner));
        let used = used.unique_by(|clique| clique.serial).collect_vec();
        let new = used.iter().filter(|clique| !self.guards.contains_key(&clique.serial)).collect_vec();
        let place = |clique: &&&Clique| budget.check().map(|()| (clique.serial, self.guard(clique)));
        let placed: Vec<_> = parallel::map_if(new.len() > 50, &new, place).into_iter().try_collect()?;
        self.guards.extend(placed);

        let mut is_missed = vec![true; marks.count()];
        chosen
            .flat_map(|clique| &self.guards[&clique.serial].view)
            .for_each(|seen| is_missed[seen.clone()].fill(false));
        long_rings.iter().flat_map(|ring| self.between_owners(ring)).for_each(|mark| is_missed[mark] = true);
        witnesses.iter().for_each(|&mark| is_missed[mark] = false);
        let gain = lower_bound.saturating_sub(self.best_bound);
        self.best_bound += gain;
        let is_worthwhile = cliques.len() < (gain + 1) * CLIQUES_PER_GAIN;
        self.missed = is_missed.iter().positions(|&is_missed| is_missed && is_worthwhile).collect();

        let centers = used.iter().map(|clique| self.guards[&clique.serial].center.clone());
        let centers = centers.chain(spares(&cover).map(|set| as_found(cliques[set]))).collect();
        Ok(Round {
            lower_bound,
            argument,
            gain,
            weights: witnesses.into_iter().zip(cover.weights).collect(),
            sets,
            tours,
            slits,
            centers,
        })
    }

    /// A center well inside the largest place that sees the clique.
    fn guard(&self, clique: &Clique) -> Guard {
        let triangulation = self.marks.triangulation;
        let sights = clique.atoms.iter().map(|mark| &self.sights[mark]).collect_vec();
        let places = Room::Anywhere.places(triangulation, &sights).into_iter();
        let best = places.max_by(|a, b| a.rough_area().total_cmp(&b.rough_area()));
        let center = best.map_or_else(|| as_found(clique), |place| place.center(triangulation));
        Guard { view: self.marks.view(&center), center }
    }

    /// The marks between two neighbouring witnesses of a ring that neither of their owners sees.
    fn between_owners(&self, ring: &[(usize, &Clique)]) -> Vec<usize> {
        let all = self.marks.of_ring(self.marks.ring(ring[0].0));
        let unseen = |(&(from, before), &(to, after)): (&(usize, &Clique), &(usize, &Clique))| {
            let views = [before, after].map(|owner| &self.guards[&owner.serial].view);
            let between =
                if from < to { (from + 1..to).chain(0..0) } else { (from + 1..all.end).chain(all.start..to) };
            between.filter(move |mark| !views.into_iter().flatten().any(|seen| seen.contains(mark)))
        };
        edges(ring).flat_map(unseen).collect()
    }
}

fn as_found(clique: &Clique) -> Center {
    Center { point: clique.region.inner_point(), triangle: clique.triangle }
}

/// A few marks from each stretch of `missed` ones. Long stretches count as several.
pub fn nominees(missed: &[usize]) -> Vec<Vec<usize>> {
    let stretches = missed.chunk_by(|a, b| a + 1 == *b).flat_map(|stretch| stretch.chunks(STRETCH));
    stretches
        .map(|marks| marks.iter().copied().step_by(marks.len().div_ceil(NOMINEES) | 1).collect())
        .collect()
}
