//! Least squares on a network of springs, by sparse elimination.

use std::collections::{BTreeMap, BTreeSet};

use crate::plane::Vector;

/// Elimination stops after this many updates. The nodes that are left then stay where they are.
const MOST_UPDATES: usize = 4_000_000;

/// A weighted graph Laplacian, factored once for all frames.
pub struct Springs {
    steps: Vec<Step>,
}

/// An eliminated node, which follows the weighted mean of the neighbours that it then had.
struct Step {
    node: usize,
    stiffness: f64,
    shares: Vec<(usize, f64)>,
}

impl Springs {
    /// Removes the node with the fewest neighbours first, and joins those to each other. Only positive
    /// numbers are added, so stiffnesses may differ by any factor.
    pub fn new(node_count: usize, springs: impl Iterator<Item = ([usize; 2], f64)>) -> Self {
        let mut around = vec![BTreeMap::<usize, f64>::new(); node_count];
        for ([from, to], stiffness) in springs {
            *around[from].entry(to).or_default() += stiffness;
            *around[to].entry(from).or_default() += stiffness;
        }
        let mut waiting: BTreeSet<(usize, usize)> = around.iter().map(BTreeMap::len).zip(0..).collect();
        let (mut steps, mut updates) = (Vec::new(), 0);
        while let Some((degree @ 1.., node)) = waiting.pop_first() {
            updates += degree * degree;
            if updates > MOST_UPDATES {
                break;
            }
            let neighbours = std::mem::take(&mut around[node]);
            let stiffness: f64 = neighbours.values().sum();
            let shares: Vec<_> = neighbours.iter().map(|(&other, part)| (other, part / stiffness)).collect();
            for (one, part) in neighbours {
                waiting.remove(&(around[one].len(), one));
                around[one].remove(&node);
                for &(other, share) in shares.iter().filter(|&&(other, _)| other != one) {
                    *around[one].entry(other).or_default() += part * share;
                }
                waiting.insert((around[one].len(), one));
            }
            steps.push(Step { node, stiffness, shares });
        }
        Self { steps }
    }

    /// How far each node moves under these forces.
    pub fn relax(&self, mut forces: Vec<Vector>) -> Vec<Vector> {
        for Step { node, shares, .. } in &self.steps {
            for &(other, share) in shares {
                forces[other] = forces[other] + forces[*node] * share;
            }
        }
        let mut moves = vec![Vector::default(); forces.len()];
        for Step { node, stiffness, shares } in self.steps.iter().rev() {
            let followed: Vector = shares.iter().map(|&(other, share)| moves[other] * share).sum();
            moves[*node] = followed + forces[*node] * (1.0 / stiffness);
        }
        moves
    }
}
