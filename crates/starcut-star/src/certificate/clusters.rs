//! From witnesses to what a checker can derive from them.

use std::cmp::Reverse;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use starcut_cycles::Cover;
use starcut_kernel::{Point, edges};
use starcut_polygon::{Budget, CornerId, Interrupted, Triangulation, parallel};

use super::posts::{Post, is_in_view, posts, segments_meet};
use super::refutation::{loners_first, refute};
use crate::holes::tours::{Slits, Tours};

/// What the heaviest set may weigh. The first that gives the bound is taken, for the sake of short numbers.
const SCALES: [u64; 4] = [0, 12, 1000, u64::MAX];

/// Clusters of witnesses that no point sees across, so that their bounds add up.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// The clusters.
    pub clusters: Vec<WitnessCluster>,
    /// Diagonals that join rings into tours.
    pub slits: Vec<[CornerId; 2]>,
    /// Whether a limit has ended the search for more.
    pub is_cut_short: bool,
}

impl Evidence {
    /// No partition has fewer pieces.
    pub fn bound(&self) -> usize {
        self.clusters.iter().map(|cluster| cluster.bound).sum()
    }
}

/// Points of the polygon, and how many pieces they need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WitnessCluster {
    /// The fewest star-shaped pieces that can hold them.
    pub bound: usize,
    /// The witnesses.
    pub points: Vec<Point>,
    /// Their weights, unless none are needed.
    pub weights: Vec<u32>,
    /// Clauses that prove the bound, where prices do not.
    pub lemmas: Option<Vec<Vec<i32>>>,
}

impl WitnessCluster {
    pub(super) fn single(point: Point) -> Self {
        Self { bound: 1, points: vec![point], weights: Vec::new(), lemmas: None }
    }
}

/// A point inside an edge, or inside the polygon.
pub struct Witness {
    pub edge: Option<CornerId>,
    pub point: Point,
}

pub struct Scene<'a> {
    pub triangulation: &'a Triangulation,
    pub given: Option<&'a [Point]>,
    pub budget: &'a Budget,
}

/// A cluster with its posts, and the ranks of its witnesses among all.
struct Part {
    cluster: WitnessCluster,
    ranks: Vec<usize>,
    posts: Vec<Post>,
}

impl Scene<'_> {
    /// Clusters whose bounds add up to `goal`, or to as much as can be shown.
    pub fn evidence(
        &self,
        mut witnesses: Vec<Witness>,
        slits: &Slits,
        goal: usize,
    ) -> Result<Evidence, Interrupted> {
        let (triangulation, polygon, budget) =
            (self.triangulation, self.triangulation.polygon(), self.budget);
        witnesses.sort_by(|a, b| {
            let descends = a.edge.is_some_and(|edge| polygon.point(edge) > polygon.point(polygon.next(edge)));
            a.edge
                .cmp(&b.edge)
                .then_with(|| if descends { b.point.cmp(&a.point) } else { a.point.cmp(&b.point) })
        });
        let points = witnesses.iter().map(|witness| &witness.point).collect_vec();
        let view = |eye: &&Point| {
            budget.check().map(|()| triangulation.visibility_polygon(eye).expect("witnesses are inside"))
        };
        let views: Vec<_> = parallel::map_if(points.len() > 200, &points, view).into_iter().try_collect()?;
        let ends = slits.iter().map(|&side| [triangulation.start(side), triangulation.end(side)]);
        let ends = ends.filter(|[a, b]| polygon.point(*a) < polygon.point(*b)).sorted().collect_vec();
        let on_tour = |(Witness { edge, point }, view): (&Witness, &Vec<Point>)| {
            let is_seen = |slit: [&Point; 2]| {
                slit.iter().any(|end| is_in_view(point, view, end))
                    || edges(view).any(|(a, b)| segments_meet([a, b], slit))
            };
            edge.filter(|_| !ends.iter().any(|slit| is_seen(slit.map(|end| polygon.point(end)))))
        };
        let tours =
            Tours::along(triangulation, slits, &witnesses.iter().zip(&views).map(on_tour).collect_vec());

        let mut parts = parts(&points, posts(triangulation, self.given, &points, &views, budget)?);
        for Part { cluster, ranks, posts } in parts.iter_mut().filter(|part| part.ranks.len() > 1) {
            let sets = largest_sets(posts.iter().map(|post| post.seen.clone()));
            (cluster.bound, cluster.weights) = priced(&tours.of(ranks), &sets, budget)?;
        }
        let (mut bound, mut is_cut_short) =
            (parts.iter().map(|part| part.cluster.bound).sum::<usize>(), false);
        for Part { cluster, posts, .. } in parts.iter_mut().sorted_by_key(|part| part.posts.len()) {
            if bound >= goal {
                break;
            }
            let points = loners_first(&cluster.points, posts);
            while bound < goal && cluster.bound < points.len() {
                let found = refute(polygon, &points, posts, cluster.bound, budget);
                is_cut_short |= found.is_err();
                let Ok(lemmas @ Some(_)) = found else { break };
                *cluster = WitnessCluster {
                    bound: cluster.bound + 1,
                    points: points.clone(),
                    weights: Vec::new(),
                    lemmas,
                };
                bound += 1;
            }
        }
        Ok(Evidence {
            slits: ends,
            clusters: parts.into_iter().map(|part| part.cluster).collect(),
            is_cut_short,
        })
    }
}

/// Splits the witnesses wherever no post sees across.
fn parts(witnesses: &[&Point], posts: Vec<Post>) -> Vec<Part> {
    let mut joined = UnionFind::new(witnesses.len());
    posts.iter().flat_map(|post| post.seen.windows(2)).for_each(|pair| _ = joined.union(pair[0], pair[1]));
    let (mut parts, mut part_of, mut places) = (Vec::<Part>::new(), vec![None; witnesses.len()], Vec::new());
    for (rank, &point) in witnesses.iter().enumerate() {
        let own = *part_of[joined.find_mut(rank as u32) as usize].get_or_insert(parts.len());
        match parts.get_mut(own) {
            Some(part) => part.cluster.points.push(point.clone()),
            None => parts.push(Part {
                cluster: WitnessCluster::single(point.clone()),
                ranks: Vec::new(),
                posts: Vec::new(),
            }),
        }
        places.push((own, parts[own].ranks.len() as u32));
        parts[own].ranks.push(rank);
    }
    for mut post in posts {
        let own = places[post.seen[0] as usize].0;
        post.pins.iter_mut().chain(&mut post.seen).for_each(|witness| *witness = places[*witness as usize].1);
        parts[own].posts.push(post);
    }
    parts
}

/// Those of some increasing lists that are in no other.
pub fn largest_sets(sets: impl Iterator<Item = Vec<u32>>) -> Vec<Vec<u32>> {
    let (mut largest, mut holders): (Vec<Vec<u32>>, Vec<Vec<usize>>) = Default::default();
    for set in sets.sorted_by(|a, b| (Reverse(a.len()), a).cmp(&(Reverse(b.len()), b))).dedup() {
        let Some(&last) = set.last() else { break };
        holders.resize(holders.len().max(last as usize + 1), Vec::new());
        let rivals =
            set.iter().map(|&witness| &holders[witness as usize]).min_by_key(|holders| holders.len());
        let holds = |&rival: &usize| set.iter().all(|witness| largest[rival].binary_search(witness).is_ok());
        if !rivals.into_iter().flatten().any(holds) {
            set.iter().for_each(|&witness| holders[witness as usize].push(largest.len()));
            largest.push(set);
        }
    }
    largest
}

/// The bound from prices, and the weights that give it. Each witness of the `tours` is in some set.
pub fn priced(tours: &Tours, sets: &[Vec<u32>], budget: &Budget) -> Result<(usize, Vec<u32>), Interrupted> {
    let count = tours.witness_count();
    if tours.is_single() {
        return Ok((tours.bound(sets, &vec![0; count], budget)?.0, Vec::new()));
    }
    let (proposal, mut best) = (Cover::new(count, sets, budget)?.weights, (0, Vec::new()));
    for scale in SCALES {
        let weights = Tours::scaled(sets, &proposal, scale);
        let bound = tours.bound(sets, &weights, budget)?.0;
        if bound > best.0 {
            best = (bound, weights.into_iter().filter(|_| scale > 0).map(|weight| weight as u32).collect());
        }
    }
    Ok(best)
}

#[cfg(test)]
mod tests {
    use starcut_kernel::Number;
    use starcut_oracle::{crossing_beams, pierced_grid, pinwheel_core};
    use starcut_polygon::generate;

    use super::*;
    use crate::solver::minimum_star_partition;

    /// The middles of edges and triangles line up with corners and with each other, which is the hard case for the posts.
    #[test]
    fn no_witnesses_need_more_pieces_than_a_partition_has() {
        let (budget, mut tight) = (Budget::unlimited(), 0);
        for seed in 0..40 {
            let grid = generate::on_grid(14, 5, seed);
            for polygon in [
                pierced_grid(12, seed),
                generate::with_holes(&grid, 1, seed),
                grid,
                pinwheel_core(seed).0,
                crossing_beams(seed).0,
            ] {
                let (triangulation, mut rng) = (Triangulation::new(&polygon), fastrand::Rng::with_seed(seed));
                let on_edge = |edge: CornerId| {
                    let share = Number::from(rng.i32(1..6)) / Number::from(6);
                    Witness {
                        edge: Some(edge),
                        point: polygon.point(edge).towards(polygon.point(polygon.next(edge)), &share),
                    }
                };
                let inner = triangulation.triangles().step_by(4).map(|triangle| {
                    let [a, b, c] = triangulation.triangle_points(triangle);
                    Witness { edge: None, point: a.midpoint(&b.midpoint(c)) }
                });
                let witnesses = polygon.corners().map(on_edge).chain(inner).collect();
                let scene = Scene { triangulation: &triangulation, given: None, budget: &budget };
                let evidence = scene.evidence(witnesses, &Slits::new(), usize::MAX).unwrap();
                let count = minimum_star_partition(&polygon, &budget).count();
                assert!(evidence.bound() <= count, "{polygon:?}");
                tight += usize::from(count > 1 && evidence.bound() == count);
            }
        }
        assert!(tight >= 60, "too few cases in which one false refutation would show: {tight}");
    }
}
