//! Showing that one spot needs a piece more than the clusters there have bounds for.

use itertools::Itertools;
use starcut_dp::{Boundary, Center};
use starcut_kernel::Point;
use starcut_polygon::{Across, Budget, Interrupted, TriangleId};

use super::dark::dark_point;
use super::ledger::{Cluster, Ledger};
use crate::bounds::Bounds;
use crate::colouring::places::{Room, Sight};
use crate::colouring::{Group, Groups};
use crate::witnesses::Witnesses;
use crate::witnesses::beam::Beam;

/// After so many witnesses inside the polygon, the dark place that flees from them is taken to close in the end. Small
/// spots give up sooner.
const MOST_INNER_WITNESSES: usize = 30;

/// Inner witnesses come only from so many triangles. Further out, a place is mostly dark by chance.
const CORE: usize = 100;

/// What became of a spot.
pub enum Verdict {
    /// A cluster with a higher bound than those that it replaces.
    Refuted { cluster: Cluster, replaced: Vec<usize> },
    /// As many centers as the clusters there have bounds for, which serve its witnesses so far.
    Served(Vec<Center>),
}

/// New witnesses come only from some triangles. Each brings along the clusters that it meets.
pub struct Spot<'a> {
    ledger: &'a Ledger<'a>,
    triangles: &'a [TriangleId],
    witnesses: Witnesses<'a>,
    /// All witnesses, with the bounds of the `taken` clusters.
    cluster: Cluster,
    taken: Vec<usize>,
    budget: &'a Budget,
}

impl<'a> Spot<'a> {
    /// It starts from those of the `known` witnesses that are on its edges.
    pub fn new(
        ledger: &'a Ledger<'a>,
        known: &Witnesses<'a>,
        triangles: &'a [TriangleId],
        budget: &'a Budget,
    ) -> Self {
        let witnesses = known.within(atoms_on(known.boundary, triangles));
        Self { ledger, triangles, witnesses, cluster: Cluster::default(), taken: Vec::new(), budget }
    }

    pub fn decide(mut self) -> Result<Verdict, Interrupted> {
        let is_refuted = self.by_crossings()? || self.by_dark_points()?;
        if !is_refuted {
            return Ok(Verdict::Served(self.witnesses.centers()));
        }
        self.cluster.bound += 1;
        Ok(Verdict::Refuted { cluster: self.cluster, replaced: self.taken })
    }

    fn by_crossings(&mut self) -> Result<bool, Interrupted> {
        while !self.witnesses.are_enough() {
            self.take_in(None)?;
            let mut bounds = Bounds::to_exceed(self.cluster.bound, self.budget);
            self.witnesses.crossing_round(&mut bounds)?;
            if bounds.meet() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds witnesses inside the polygon, where the centers leave it dark. From here on, lines of sight may cross.
    fn by_dark_points(&mut self) -> Result<bool, Interrupted> {
        let (triangulation, budget) = (self.witnesses.boundary.triangulation(), self.budget);
        let core = &self.triangles[..self.triangles.len().min(CORE)];
        let mut groups = Groups::new(triangulation, &Room::Anywhere);
        for _ in 0..MOST_INNER_WITNESSES.min(6 + self.triangles.len() / 4) {
            let Some(dark) = dark_point(&self.witnesses, core, budget)? else { break };
            self.witnesses.miss(dark.posts.into_iter());
            let mut dark = Some(dark.point);
            while dark.is_some() || !self.witnesses.are_enough() {
                self.take_in(dark.take())?;
                for sight in &self.cluster.sights[groups.sights.len()..] {
                    groups.add(sight.clone(), budget)?;
                }
                let Some(found) = groups.within(self.cluster.bound, budget)? else { return Ok(true) };
                let share = |group: &Group| {
                    let atoms = group.members.iter().filter_map(|&member| groups.sights[member].mark);
                    (group.place.center(triangulation), atoms.sorted().collect())
                };
                self.witnesses.adopt(found.iter().map(share));
            }
        }
        Ok(false)
    }

    /// Takes in the missed atoms and a `dark` point, and the clusters that they meet.
    fn take_in(&mut self, dark: Option<Point>) -> Result<(), Interrupted> {
        let (triangulation, before) = (self.witnesses.boundary.triangulation(), self.cluster.sights.len());
        let inner = dark
            .and_then(|point| Beam::inner(triangulation, &point).map(|beam| Sight::new(None, point, beam)));
        let atoms = self
            .witnesses
            .newcomers(self.budget)?
            .into_iter()
            .map(|(atom, beam)| Sight::new(Some(atom), self.witnesses.middle(atom), beam))
            .collect_vec();
        for sight in atoms.into_iter().chain(inner) {
            for met in self.ledger.met_by(&sight, &self.taken).collect_vec() {
                let Cluster { sights, bound } = &self.ledger.clusters[met];
                sights.iter().for_each(|sight| self.add(sight.clone()));
                self.cluster.bound += bound;
                self.taken.push(met);
            }
            self.add(sight);
        }
        let new =
            self.cluster.sights[before..].iter().filter_map(|sight| Some((sight.mark?, sight.beam.clone())));
        self.witnesses.take_in(&new.collect_vec(), self.budget)
    }

    fn add(&mut self, sight: Sight) {
        if sight.mark.is_none() || self.cluster.sights.iter().all(|known| known.mark != sight.mark) {
            self.cluster.sights.push(sight);
        }
    }
}

/// The triangles of `centers`, and the `more` nearest others.
pub fn triangles_round(boundary: &Boundary<'_>, centers: &[Center], more: usize) -> Vec<TriangleId> {
    let triangulation = boundary.triangulation();
    let mut triangles = centers.iter().map(|center| center.triangle).unique().collect_vec();
    let mut is_reached = vec![false; triangulation.triangles().len()];
    triangles.iter().for_each(|triangle| is_reached[triangle.index()] = true);
    let (most, mut visited) = (triangles.len() + more, 0);
    while let Some(&triangle) = triangles.get(visited).filter(|_| triangles.len() < most) {
        visited += 1;
        for side in triangulation.sides(triangle) {
            if let Across::Triangle(next) = triangulation.across(side)
                && !std::mem::replace(&mut is_reached[next.triangle.index()], true)
            {
                triangles.push(next.triangle);
            }
        }
    }
    triangles
}

/// For each atom, whether it is on one of the `triangles`.
fn atoms_on(boundary: &Boundary<'_>, triangles: &[TriangleId]) -> Vec<bool> {
    let (triangulation, mut is_on) = (boundary.triangulation(), vec![false; boundary.size()]);
    for side in triangles.iter().flat_map(|&triangle| triangulation.sides(triangle)) {
        if let Across::Edge(edge) = triangulation.across(side) {
            is_on[boundary.atoms_between(edge, triangulation.end(side))].fill(true);
        }
    }
    is_on
}
