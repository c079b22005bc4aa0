//! One place for each corner, where the stars around it disagree.
//!
//! The mean of their places would put the whole disagreement on the edges beside that corner, and
//! fold the short ones over. Springs spread it instead: each spoke and each edge of the boundary
//! pulls its ends towards its own blended offset.

use super::bar::Bar;
use super::skeleton::Skeleton;
use super::springs::Springs;
use crate::plane::Vector;

/// Keeps stiffnesses finite and above zero for the thinnest pieces.
const TINY: f64 = 1e-9;
/// How stiff the boundary is, beside the inside.
const RIM: f64 = 0.3;

pub struct Reconciler {
    ties: Vec<Tie>,
    springs: Springs,
}

struct Tie {
    nodes: [usize; 2],
    bar: Bar,
    stiffness: f64,
}

impl Reconciler {
    pub fn new(skeleton: &Skeleton) -> Self {
        let mut ties = Vec::new();
        // A spoke stands for the area beside it, and an edge for its length. Both resist strain.
        for (star, center) in skeleton.stars.iter().zip(skeleton.corner_count..) {
            let count = star.corners.len();
            for (at, (&corner, &bar)) in star.corners.iter().zip(&star.spokes).enumerate() {
                let area = (star.wedges[at] + star.wedges[(at + count - 1) % count]) / 2.0;
                let length = bar.mean_length() + TINY;
                ties.push(Tie { nodes: [center, corner], bar, stiffness: area / (length * length) + TINY });
            }
        }
        for &(star, edge) in &skeleton.boundary {
            let (corners, bar) = (&skeleton.stars[star].corners, skeleton.stars[star].edges[edge]);
            let nodes = [corners[edge], corners[(edge + 1) % corners.len()]];
            ties.push(Tie { nodes, bar, stiffness: RIM / (bar.mean_length() + TINY) });
        }
        let node_count = skeleton.corner_count + skeleton.stars.len();
        Self { springs: Springs::new(node_count, ties.iter().map(|tie| (tie.nodes, tie.stiffness))), ties }
    }

    /// Moves the unfolded nodes to where the springs balance.
    pub fn settle(&self, places: &mut [Vector], share: f64) {
        let mut forces = vec![Vector::default(); places.len()];
        for &Tie { nodes: [from, to], bar, stiffness } in &self.ties {
            let force = (bar.at(share) - (places[to] - places[from])) * stiffness;
            (forces[from], forces[to]) = (forces[from] - force, forces[to] + force);
        }
        for (place, step) in places.iter_mut().zip(self.springs.relax(forces)) {
            *place = *place + step;
        }
    }
}
