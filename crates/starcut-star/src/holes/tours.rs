//! The boundary bound with holes. Along a *tour*, which is a ring or several joined by slits, two pieces cannot take
//! turns. The tours share the price of each center.

use std::cmp::Reverse;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use starcut_dp::{BoundaryTable, CenterId, runs};
use starcut_polygon::{Across, Budget, CornerId, Interrupted, Side, Triangulation, parallel};

use super::marks::Marks;
use crate::witnesses::beam::Beam;

/// A slit joins two rings only if each has this many times as many witnesses as the slit takes out of the tour.
const WORTH_A_SLIT: usize = 3;

/// For each witness, by rank, the number of its tour and its place along it.
#[derive(Default)]
pub struct Tours(Vec<(usize, usize)>);

/// Both sides of each slit.
pub type Slits = HashSet<Side>;

impl Tours {
    /// The `witnesses` are marks in increasing order. One that can be seen from a slit is a tour of its own.
    pub fn new(marks: &Marks<'_>, witnesses: &[(usize, &Beam)]) -> (Self, Slits) {
        let triangulation = marks.triangulation;
        let polygon = triangulation.polygon();
        let mut viewers: HashMap<CornerId, Vec<usize>> = HashMap::new();
        let mut passers: HashMap<Side, Vec<usize>> = HashMap::new();
        let mut sizes = vec![0; polygon.hole_count() + 1];
        for (rank, &(mark, beam)) in witnesses.iter().enumerate() {
            sizes[marks.ring(mark)] += 1;
            beam.corners.iter().for_each(|&(corner, _)| viewers.entry(corner).or_default().push(rank));
            beam.entries.iter().for_each(|&(side, _)| passers.entry(side).or_default().push(rank));
        }
        let offer = |side: Side| {
            let Across::Triangle(twin) = triangulation.across(side) else { return None };
            let ends = [side, twin].map(|side| triangulation.start(side));
            let rings = ends.map(|end| polygon.ring_of(end));
            (rings[0] < rings[1]).then_some(())?;
            let met = ends
                .iter()
                .filter_map(|end| viewers.get(end))
                .chain([side, twin].into_iter().filter_map(|side| passers.get(&side)));
            let met = met.flatten().copied().sorted_unstable().dedup().collect_vec();
            rings.iter().all(|&ring| sizes[ring] > WORTH_A_SLIT * met.len()).then_some((
                met,
                rings,
                [side, twin],
            ))
        };
        let offers =
            triangulation.triangles().flat_map(|triangle| triangulation.sides(triangle)).filter_map(offer);
        let (mut joined, mut slits, mut alone) = (UnionFind::new(sizes.len()), HashSet::new(), Vec::new());
        for (met, [one, other], sides) in offers.sorted_by_key(|(met, ..)| met.len()) {
            if joined.union(one, other) {
                slits.extend(sides);
                alone.extend(met);
            }
        }

        let mut edges = witnesses.iter().map(|&(mark, _)| Some(marks.edge(mark))).collect_vec();
        alone.into_iter().for_each(|rank| edges[rank] = None);
        (Self::along(triangulation, &slits, &edges), slits)
    }

    /// For witnesses on these `edges`, and in order along each. One without an edge is a tour of its own.
    pub fn along(triangulation: &Triangulation, slits: &Slits, edges: &[Option<CornerId>]) -> Self {
        let along = edges_along_tours(triangulation, slits);
        let key = |(edge, rank): (&Option<CornerId>, usize)| {
            edge.map_or((along.len() + rank, 0), |edge| along[edge.index()])
        };
        Self::numbered(edges.iter().zip(0..).map(key).collect())
    }

    /// The tours of only the witnesses with these `ranks`, which increase.
    pub fn of(&self, ranks: &[usize]) -> Self {
        Self::numbered(ranks.iter().map(|&rank| self.0[rank]).collect())
    }

    /// Turns keys that grow along each tour into places.
    fn numbered(mut tours: Vec<(usize, usize)>) -> Self {
        let in_order = (0..tours.len()).sorted_by_key(|&rank| tours[rank]).collect_vec();
        let places = in_order
            .chunk_by(|&a, &b| tours[a].0 == tours[b].0)
            .flat_map(|tour| tour.iter().zip(0..))
            .collect_vec();
        places.into_iter().for_each(|(&rank, place)| tours[rank].1 = place);
        Self(tours)
    }

    pub fn witness_count(&self) -> usize {
        self.0.len()
    }

    pub fn is_single(&self) -> bool {
        self.0.iter().map(|&(tour, _)| tour).all_equal()
    }

    /// The weights, rounded down so that no set weighs more than `most`, or than the table can add up.
    pub fn scaled(sets: &[Vec<u32>], weights: &[u64], most: u64) -> Vec<u64> {
        let most = most.min((1 << 29) / (weights.len() as u64 + 1));
        let heaviest = sets.iter().map(|set| weight_of(set, weights)).fold(1, u64::max);
        weights.iter().map(|weight| weight * most / heaviest).collect()
    }

    /// A lower bound on the pieces, and for each witness the set that takes it in its tour's cheapest solution.
    ///
    /// Each tour pays for a set what its witnesses weigh, and the one with the most of them, and then with the latest,
    /// pays the rest. The `weights` are [scaled](Self::scaled).
    pub fn bound(
        &self,
        sets: &[Vec<u32>],
        weights: &[u64],
        budget: &Budget,
    ) -> Result<(usize, Vec<usize>), Interrupted> {
        let whole = sets.iter().map(|set| weight_of(set, weights)).fold(1, u64::max);
        let spot = |witness: &u32| self.0[*witness as usize];
        let mut offers: HashMap<usize, Vec<Offer>> = HashMap::new();
        for (set, witnesses) in sets.iter().enumerate() {
            let witnesses = witnesses.iter().copied().sorted_unstable_by_key(spot).collect_vec();
            let parts = witnesses.chunk_by(|a, b| spot(a).0 == spot(b).0).collect_vec();
            let mut prices = parts.iter().map(|part| weight_of(part, weights)).collect_vec();
            let rest = whole - prices.iter().sum::<u64>();
            prices[parts
                .iter()
                .position_max_by_key(|part| (part.len(), part.iter().max()))
                .expect("no set is empty")] += rest;
            for (part, price) in parts.into_iter().zip(prices) {
                let offer = Offer {
                    set,
                    view: runs(part.iter().map(|witness| spot(witness).1)),
                    price: price as u32,
                };
                offers.entry(spot(&part[0]).0).or_default().push(offer);
            }
        }
        let solve = |(tour, offers): &(&usize, &Vec<Offer>)| {
            let by_worth = offers.iter().sorted_by_key(|offer| (offer.price, Reverse(sets[offer.set].len())));
            cheapest(&by_worth.unique_by(|offer| &offer.view).collect_vec(), whole as u32, budget)
                .map(|found| (**tour, found))
        };
        let solved = parallel::map_if(sets.len() > 2000, &offers.iter().collect_vec(), solve);
        let solved: HashMap<usize, (u64, Vec<usize>)> = solved.into_iter().try_collect()?;
        let total = solved.values().map(|(cost, _)| cost).sum::<u64>();
        Ok((
            total.div_ceil(whole) as usize,
            self.0.iter().map(|(tour, place)| solved[tour].1[*place]).collect(),
        ))
    }
}

fn weight_of(witnesses: &[u32], weights: &[u64]) -> u64 {
    witnesses.iter().map(|&witness| weights[witness as usize]).sum()
}

/// What one tour gets of a set of witnesses, and at what price.
struct Offer {
    set: usize,
    view: Vec<std::ops::Range<usize>>,
    price: u32,
}

/// The least price of groups that do not take turns, and the set of each place.
fn cheapest(offers: &[&Offer], whole: u32, budget: &Budget) -> Result<(u64, Vec<usize>), Interrupted> {
    let size = offers.iter().filter_map(|offer| offer.view.last()).map(|run| run.end).max().unwrap_or(0);
    let views = offers.iter().map(|offer| offer.view.clone()).collect();
    let price = |center: Option<CenterId>| center.map_or(whole, |center| offers[center.index()].price);
    let mut table = BoundaryTable::with_prices(size, views, price, budget)?;
    let mut owners = vec![0; size];
    for group in table.groups(0..size) {
        let offer = offers[group.center.expect("each witness is in a set").index()];
        group.items.into_iter().for_each(|items| owners[items].fill(offer.set));
    }
    Ok((table.fewest(0..size) as u64, owners))
}

/// For each edge, its tour and its place along that, if the `slits` count as boundary.
fn edges_along_tours(triangulation: &Triangulation, slits: &Slits) -> Vec<(usize, usize)> {
    let polygon = triangulation.polygon();
    let mut along = vec![None; polygon.corner_count()];
    for first in polygon.corners() {
        let mut side = triangulation.edge_side(first);
        for place in 0.. {
            side = match triangulation.across(side) {
                Across::Edge(edge) if along[edge.index()].is_some() => break,
                Across::Edge(edge) => {
                    along[edge.index()] = Some((first.index(), place));
                    side.next()
                }
                Across::Triangle(_) if slits.contains(&side) => side.next(),
                Across::Triangle(twin) => twin.next(),
            };
        }
    }
    along.into_iter().flatten().collect()
}
