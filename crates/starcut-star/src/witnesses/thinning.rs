//! Thinning the witnesses, while the boundary bound stays the same, until they fall into *clusters* that no point sees across.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use starcut_dp::{BoundaryTable, runs};
use starcut_polygon::{Budget, Interrupted};

/// A cluster that falls short of its bound grows by one witness for each so many that it has.
const GROWTH: usize = 6;

/// Witnesses by their ranks, increasing, and the fewest groups that hold them.
pub type Thinned = (Vec<usize>, usize);

/// Clusters whose bounds add up to that of all `count` witnesses. The `cliques` list ranks.
///
/// It starts with one witness from each group of a best solution, if possible such that no point sees two. A cluster
/// grows until it needs as many groups as it has witnesses from.
pub fn clusters(count: usize, cliques: &[Vec<usize>], budget: &Budget) -> Result<Vec<Thinned>, Interrupted> {
    let mut thinning = Thinning::new(count, cliques, budget);
    let mut group_of = vec![0; count];
    let groups = thinning.solve(&(0..count).collect_vec())?;
    for (group, (_, members)) in groups.iter().enumerate() {
        members.iter().for_each(|&witness| group_of[witness] = group);
    }
    let mut is_served = vec![false; groups.len()];
    let loneliest_first = (0..count).sorted_by_key(|&witness| thinning.company[witness]).collect_vec();
    for must_be_alone in [true, false] {
        for &witness in &loneliest_first {
            let is_alone =
                thinning.cliques_of[witness].iter().all(|&clique| thinning.first_kept[clique].is_none());
            if !is_served[group_of[witness]] && (is_alone || !must_be_alone) {
                is_served[group_of[witness]] = true;
                thinning.keep(witness);
            }
        }
    }
    let mut changed = loneliest_first;
    while !changed.is_empty() {
        let mut members = thinning.members();
        let roots = changed.drain(..).map(|witness| thinning.clusters.find(witness)).unique().collect_vec();
        for cluster in roots.into_iter().map(|root| std::mem::take(&mut members[root])) {
            changed.extend(thinning.recruits(&cluster, &group_of)?);
        }
        changed.iter().for_each(|&witness| thinning.keep(witness));
    }
    let with_bound = |cluster: Vec<usize>| {
        let bound = cluster.iter().map(|&witness| group_of[witness]).unique().count();
        (cluster, bound)
    };
    Ok(thinning.members().into_iter().filter(|cluster| !cluster.is_empty()).map(with_bound).collect())
}

struct Thinning<'a> {
    cliques: &'a [Vec<usize>],
    cliques_of: Vec<Vec<usize>>,
    /// For each witness, the sizes of its cliques together.
    company: Vec<usize>,
    is_kept: Vec<bool>,
    first_kept: Vec<Option<usize>>,
    clusters: UnionFind<usize>,
    budget: &'a Budget,
}

impl<'a> Thinning<'a> {
    fn new(count: usize, cliques: &'a [Vec<usize>], budget: &'a Budget) -> Self {
        let (mut cliques_of, mut company) = (vec![Vec::new(); count], vec![0; count]);
        for (clique, members) in cliques.iter().enumerate() {
            for &witness in members {
                cliques_of[witness].push(clique);
                company[witness] += members.len();
            }
        }
        let (is_kept, first_kept) = (vec![false; count], vec![None; cliques.len()]);
        Self { cliques, cliques_of, company, is_kept, first_kept, clusters: UnionFind::new(count), budget }
    }

    fn keep(&mut self, witness: usize) {
        self.is_kept[witness] = true;
        for &clique in &self.cliques_of[witness] {
            self.clusters.union(*self.first_kept[clique].get_or_insert(witness), witness);
        }
    }

    /// The kept witnesses, by the roots of their clusters.
    fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.is_kept.len()];
        let kept = self.is_kept.iter().positions(|&is_kept| is_kept);
        kept.for_each(|witness| members[self.clusters.find(witness)].push(witness));
        members
    }

    fn cliques_at(&self, witnesses: &[usize]) -> Vec<usize> {
        witnesses
            .iter()
            .flat_map(|&witness| &self.cliques_of[witness])
            .copied()
            .sorted_unstable()
            .dedup()
            .collect()
    }

    /// The fewest groups of some `witnesses`, each with its clique.
    fn solve(&self, witnesses: &[usize]) -> Result<Vec<(usize, Vec<usize>)>, Interrupted> {
        let view = |clique: usize| {
            runs(self.cliques[clique].iter().filter_map(|seen| witnesses.binary_search(seen).ok()))
        };
        let views = self.cliques_at(witnesses).into_iter().map(|clique| (clique, view(clique)));
        let (cliques, views): (Vec<_>, Vec<_>) = views.unique_by(|(_, view)| view.clone()).unzip();
        let groups = BoundaryTable::new(witnesses.len(), views, self.budget)?.groups(0..witnesses.len());
        let named = groups.into_iter().map(|group| {
            let clique = cliques[group.center.expect("every witness is in a clique").index()];
            (clique, group.items.into_iter().flatten().map(|place| witnesses[place]).collect())
        });
        Ok(named.collect())
    }

    /// The witnesses that should join a cluster, if it can do with fewer groups than it has witnesses from.
    fn recruits(&self, cluster: &[usize], group_of: &[usize]) -> Result<Vec<usize>, Interrupted> {
        let groups = cluster.iter().map(|&witness| group_of[witness]).sorted_unstable().dedup().collect_vec();
        let solution = if groups.len() > 1 { self.solve(cluster)? } else { return Ok(Vec::new()) };
        if solution.len() == groups.len() {
            return Ok(Vec::new());
        }
        let members = |cliques: Vec<usize>| {
            cliques
                .into_iter()
                .flat_map(|clique| &self.cliques[clique])
                .copied()
                .sorted_unstable()
                .dedup()
                .collect_vec()
        };
        let served = members(solution.into_iter().map(|(clique, _)| clique).collect());
        let promise = |&witness: &usize| {
            let is_foreign = groups.binary_search(&group_of[witness]).is_err();
            (is_foreign, served.binary_search(&witness).is_ok(), self.company[witness], witness)
        };
        let near = members(self.cliques_at(cluster)).into_iter().filter(|&witness| !self.is_kept[witness]);
        let recruits = near.k_smallest_by_key(cluster.len().div_ceil(GROWTH), promise).collect_vec();
        // With all its neighbours, a cluster would be a part of the whole problem that stands alone, and so has its best solution.
        assert!(!recruits.is_empty(), "the boundary bound does not add up, which is a bug");
        Ok(recruits)
    }
}
