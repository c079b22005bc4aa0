//! What a search gives, and the partition that is made of it.

use starcut_polygon::{Partition, Polygon, Problem, Proof};

use crate::kind::{Kind, Ring};

/// From this many corners on, pieces are not sorted.
const UNSORTED_SIZE: usize = 12_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Fast,
    Exact,
}

/// Rings of a kind that tile a polygon, and what is known of their minimum.
pub struct Solution {
    pub rings: Vec<Ring>,
    pub lower_bound: usize,
    pub proof: Option<Proof>,
}

impl Solution {
    pub fn into_partition(
        self,
        polygon: &Polygon,
        kind: Kind,
        problem: Problem,
        effort: Effort,
    ) -> Partition {
        let pieces = self.rings.into_iter().map(|ring| kind.finished(ring)).collect();
        let mut partition = Partition::new(problem, polygon.clone(), pieces);
        (partition.lower_bound, partition.proof) = (self.lower_bound, self.proof);
        // Large and fast results keep the order in which neighbours are close, which every later pass gains from.
        if effort == Effort::Exact && polygon.corner_count() < UNSORTED_SIZE {
            partition.pieces.sort_by(|a, b| a.ring.cmp(&b.ring));
        }
        partition
    }
}
