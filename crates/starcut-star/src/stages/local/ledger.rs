//! Clusters of witnesses that no point sees across, so that their bounds add up.

use hashbrown::HashMap;
use starcut_dp::Center;
use starcut_polygon::Triangulation;

use crate::colouring::places::{Room, Sight, Site};

/// Witnesses, and how many centers they need.
#[derive(Default)]
pub struct Cluster {
    pub sights: Vec<Sight>,
    pub bound: usize,
}

pub struct Ledger<'a> {
    triangulation: &'a Triangulation,
    /// One that has become part of a later one is empty.
    pub clusters: Vec<Cluster>,
    /// The witnesses that each site sees, by their clusters and their places there.
    seen_from: HashMap<Site, Vec<(usize, usize)>>,
}

impl<'a> Ledger<'a> {
    pub fn new(triangulation: &'a Triangulation) -> Self {
        Self { triangulation, clusters: Vec::new(), seen_from: HashMap::new() }
    }

    pub fn bound(&self) -> usize {
        self.clusters.iter().map(|cluster| cluster.bound).sum()
    }

    /// Enters `cluster` in place of some others, which must be all that it meets.
    pub fn enter(&mut self, cluster: Cluster, replaced: &[usize]) {
        replaced.iter().for_each(|&old| self.clusters[old] = Cluster::default());
        for (place, sight) in cluster.sights.iter().enumerate() {
            sight
                .sites()
                .for_each(|site| self.seen_from.entry(site).or_default().push((self.clusters.len(), place)));
        }
        self.clusters.push(cluster);
    }

    /// Whether some point sees this witness together with one in the ledger.
    pub fn meets(&self, sight: &Sight) -> bool {
        self.met_by(sight, &[]).next().is_some()
    }

    /// The clusters, but for the `known` ones, of which some point sees a witness together with this one.
    pub fn met_by(&self, sight: &Sight, known: &[usize]) -> impl Iterator<Item = usize> {
        let near = sight.sites().filter_map(|site| Some((site, self.seen_from.get(&site)?)));
        let near =
            near.flat_map(|(site, seen)| seen.iter().map(move |&(cluster, place)| (site, cluster, place)));
        let mut passed = known.to_vec();
        near.filter_map(move |(site, cluster, place)| {
            let other = self.clusters[cluster].sights.get(place).filter(|_| !passed.contains(&cluster))?;
            Room::Anywhere.places_at(self.triangulation, [site].into_iter(), &[sight, other]).first()?;
            passed.push(cluster);
            Some(cluster)
        })
    }

    /// The `centers` of a partition that the bounds do not account for: each that sees no witness, and together those
    /// that see a cluster which seems to need fewer.
    pub fn surplus(&self, centers: Vec<Center>) -> Vec<Vec<Center>> {
        let seen_by = |center: &Center| {
            let mut near = self.seen_from.get(&Site::of(self.triangulation, center))?.iter();
            let is_seen = |&&(cluster, place): &&(usize, usize)| {
                self.clusters[cluster]
                    .sights
                    .get(place)
                    .is_some_and(|sight| sight.is_seen_from(self.triangulation, center))
            };
            near.find(is_seen).map(|&(cluster, _)| cluster)
        };
        let (mut surplus, mut viewers) = (Vec::new(), vec![Vec::new(); self.clusters.len()]);
        for center in centers {
            match seen_by(&center) {
                Some(cluster) => viewers[cluster].push(center),
                None => surplus.push(vec![center]),
            }
        }
        let crowded = viewers
            .into_iter()
            .zip(&self.clusters)
            .filter(|(viewers, cluster)| viewers.len() > cluster.bound);
        surplus.extend(crowded.map(|(viewers, _)| viewers));
        surplus
    }
}
