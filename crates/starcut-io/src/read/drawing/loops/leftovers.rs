//! Reports the edges that are in no loop, and says where an outline almost closes.

use petgraph::unionfind::UnionFind;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::graph::Graph;
use super::strand::{Skip, three_digits};
use crate::read::drawing::literals::decimal;

/// Gaps beyond this many are counted, but not placed.
const MOST_GAPS: usize = 10;

pub fn report(graph: &Graph, is_used: &[bool], tolerance: f64, skip: Skip) {
    let darts = graph.junction.len();
    let (mut paths, mut degrees) = (UnionFind::new(darts), vec![0; darts]);
    graph.junction.iter().for_each(|&junction| degrees[junction] += 1);
    let unused = || (0..darts).filter(|dart| !is_used[dart / 2]);
    for dart in unused() {
        paths.union(graph.junction[dart], graph.junction[dart ^ 1]);
    }
    let path_of = |dart: usize| paths.find(graph.junction[dart]);
    let (mut lengths, mut corners) = (vec![0.0; darts], vec![0; darts]);
    for dart in unused().step_by(2) {
        lengths[path_of(dart)] += graph.strands[dart / 2].length;
        corners[path_of(dart)] += graph.strands[dart / 2].edge.inner.len() + 1;
    }

    let loose = unused().filter(|&dart| degrees[graph.junction[dart]] == 1);
    let loose: Vec<_> = loose.map(|dart| GeomWithData::new(graph.start(dart).approx(), dart)).collect();
    let tree = RTree::bulk_load(loose.clone());
    let mut gaps: Vec<Option<(f64, usize)>> = vec![None; darts];
    for end in loose {
        let mut nearest = tree.nearest_neighbor_iter_with_distance_2(*end.geom());
        let Some((_, squared)) = nearest.find(|(other, _)| other.data != end.data) else { continue };
        let (path, width) = (path_of(end.data), squared.sqrt());
        // Lone lines often end near each other on purpose, so they must come much closer.
        let widest = lengths[path] / if corners[path] > 1 { 10.0 } else { 50.0 };
        if width > tolerance && width <= widest && gaps[path].is_none_or(|(known, _)| width > known) {
            gaps[path] = Some((width, end.data));
        }
    }

    let mut first_darts: Vec<usize> = unused().collect();
    first_darts.sort_by_key(|&dart| path_of(dart));
    first_darts.dedup_by_key(|dart| path_of(*dart));
    // The longest is the likeliest to be a part, so it comes first.
    first_darts.sort_by(|&one, &other| {
        lengths[path_of(other)].total_cmp(&lengths[path_of(one)]).then(one.cmp(&other))
    });
    let mut placed = 0;
    let mut others = Vec::new();
    for dart in first_darts {
        match gaps[path_of(dart)] {
            Some((width, end)) if placed < MOST_GAPS => {
                placed += 1;
                let (width, at) = (three_digits(width), graph.start(end).brief());
                let kind = format!(
                    "an outline with a gap of {width} at {at} (the tolerance is {})",
                    decimal(tolerance)
                );
                skip(&kind, graph.strands[end / 2].source);
            }
            gap => others.push((graph.strands[dart / 2].source, gap.is_some())),
        }
    }
    others.sort_unstable();
    for (source, has_gap) in others {
        skip(if has_gap { "an outline with a gap" } else { "an open path" }, source);
    }
}
