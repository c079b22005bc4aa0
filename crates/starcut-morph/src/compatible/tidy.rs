//! Fewer and rounder pieces: merging neighbours, and moving and dropping Steiner points.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_polygon::{Budget, Interrupted};

use super::fan::{starting_at, wedges};
use super::mesh::{PairedMesh, Ring};
use super::relax::better_place;
use super::rough::wedge_quality;

const ROUNDS: usize = 4;
/// Moving or dropping Steiner points may not push the quality of a piece below this.
const LEAST_QUALITY: f64 = 0.03;
/// How many centers are tried for a merge that needs Steiner points to move.
const FORCED_CENTERS: usize = 2;
/// The most vertices of a piece, and the most wedges that face away, in such a merge.
const FORCED_SIZE: usize = 96;
const FORCED_WEDGES: usize = 4;

/// Improves `mesh`, which stays valid whenever the budget runs out.
pub fn tidy(mesh: &mut PairedMesh, budget: &Budget) {
    if budget.check().is_err() {
        return;
    }
    let mut around = vec![Vec::new(); mesh.places.len()];
    for (piece, ring) in mesh.rings.iter().enumerate() {
        ring.iter().for_each(|&vertex| around[vertex].push(piece));
    }
    let _ = Workshop { mesh, around }.improve(budget);
    mesh.rings.retain(|ring| !ring.is_empty());
}

/// A mesh in which pieces that are merged away leave empty rings.
struct Workshop<'a> {
    mesh: &'a mut PairedMesh,
    /// The pieces at each vertex.
    around: Vec<Vec<usize>>,
}

impl Workshop<'_> {
    fn improve(&mut self, budget: &Budget) -> Result<(), Interrupted> {
        self.merge_all(false, budget)?;
        for round in 0..=ROUNDS {
            for vertex in self.mesh.corner_count..self.mesh.places.len() {
                budget.check()?;
                if !self.drop_bend(vertex) {
                    (0..2).for_each(|side| _ = self.try_moving(&[(vertex, side)], 1, f64::NEG_INFINITY));
                }
            }
            if round < ROUNDS {
                self.merge_all(true, budget)?;
            }
        }
        Ok(())
    }

    fn merge_all(&mut self, may_force: bool, budget: &Budget) -> Result<(), Interrupted> {
        // Small pieces go first, since they are the easiest to take in.
        for piece in (0..self.mesh.rings.len()).sorted_by_key(|&piece| self.mesh.rings[piece].len()) {
            let touching = self.mesh.rings[piece].iter().flat_map(|&vertex| &self.around[vertex]);
            for other in touching.copied().filter(|&other| other > piece).duplicates().collect_vec() {
                budget.check()?;
                if let Some(union) = union(&self.mesh.rings[piece], &self.mesh.rings[other])
                    && !self.merge([piece, other], &union)
                    && may_force
                {
                    self.force_merge([piece, other], &union);
                }
            }
            if let Some(recentered) = self.mesh.centered(&self.mesh.rings[piece]) {
                self.mesh.rings[piece] = recentered;
            }
        }
        Ok(())
    }

    /// Gives back the old ring.
    fn set_ring(&mut self, piece: usize, ring: Ring) -> Ring {
        self.mesh.rings[piece].iter().for_each(|&vertex| self.around[vertex].retain(|&other| other != piece));
        ring.iter().for_each(|&vertex| self.around[vertex].push(piece));
        std::mem::replace(&mut self.mesh.rings[piece], ring)
    }

    fn merge(&mut self, [piece, other]: [usize; 2], union: &[usize]) -> bool {
        let Some(merged) = self.mesh.centered(union) else { return false };
        self.set_ring(piece, merged);
        self.set_ring(other, Vec::new());
        true
    }

    /// Merges two pieces if moving a few Steiner points gives them a center.
    fn force_merge(&mut self, pair: [usize; 2], union: &[usize]) {
        if union.len() > FORCED_SIZE {
            return;
        }
        let rings = (0..union.len()).map(|center| starting_at(union, center));
        let plans = rings.filter_map(|ring| Some((self.in_the_way(&ring)?, ring)));
        for ((_, movers), ring) in
            plans.sorted_by(|one, other| one.0.0.total_cmp(&other.0.0)).take(FORCED_CENTERS)
        {
            let old = [self.set_ring(pair[0], ring), self.set_ring(pair[1], Vec::new())];
            if self.try_moving(&movers, 3, LEAST_QUALITY) && self.mesh.is_piece(&self.mesh.rings[pair[0]]) {
                return;
            }
            pair.into_iter().zip(old).for_each(|(piece, ring)| _ = self.set_ring(piece, ring));
        }
    }

    /// How badly wedges face away from the center of `ring`, and their Steiner points, each with its side.
    fn in_the_way(&self, ring: &[usize]) -> Option<(f64, Vec<(usize, usize)>)> {
        let (mut badness, mut count, mut movers) = (0.0, 0, Vec::new());
        for (wedge, side) in wedges(ring).cartesian_product(0..2) {
            let quality = wedge_quality(self.mesh.rough(side, wedge));
            if quality <= 0.0 {
                let own = wedge.into_iter().filter(|&vertex| vertex >= self.mesh.corner_count).collect_vec();
                (badness, count) = (badness - quality, count + 1);
                if own.is_empty() || count > FORCED_WEDGES {
                    return None;
                }
                movers.extend(own.into_iter().map(|vertex| (vertex, side)));
            }
        }
        (count > 0).then(|| (badness, movers.into_iter().unique().collect()))
    }

    fn wedges_at(&self, vertex: usize) -> Vec<[usize; 3]> {
        let all = self.around[vertex].iter().flat_map(|&piece| wedges(&self.mesh.rings[piece]));
        all.filter(|wedge| wedge.contains(&vertex)).collect()
    }

    /// Moves Steiner points, each on one side. They stay there only if all their pieces are then
    /// valid, and all their wedges have the `least_quality`.
    fn try_moving(&mut self, movers: &[(usize, usize)], passes: usize, least_quality: f64) -> bool {
        let wedges = movers.iter().map(|&(vertex, _)| self.wedges_at(vertex)).collect_vec();
        let mut undo = Vec::new();
        for (&(vertex, side), wedges) in (0..passes).flat_map(|_| movers.iter().zip(&wedges)) {
            if let Some(place) = better_place(self.mesh, vertex, side, wedges) {
                undo.push((vertex, side, std::mem::replace(&mut self.mesh.places[vertex][side], place)));
            }
        }
        let is_good = |(&(vertex, side), wedges): (&(usize, usize), &Vec<_>)| {
            wedges.iter().all(|&wedge| wedge_quality(self.mesh.rough(side, wedge)) >= least_quality)
                && self.around[vertex].iter().all(|&piece| self.mesh.is_piece(&self.mesh.rings[piece]))
        };
        let is_kept = !undo.is_empty() && movers.iter().zip(&wedges).all(is_good);
        for (vertex, side, place) in undo.into_iter().rev().filter(|_| !is_kept) {
            self.mesh.places[vertex][side] = place;
        }
        is_kept
    }

    /// Straightens the border of two pieces at a Steiner point that no other piece has.
    fn drop_bend(&mut self, vertex: usize) -> bool {
        let &[one, other] = self.around[vertex].as_slice() else { return false };
        let without = |piece: usize| {
            let old = &self.mesh.rings[piece];
            let new =
                self.mesh.centered(&old.iter().copied().filter(|&other| other != vertex).collect_vec())?;
            (self.mesh.quality(&new) >= self.mesh.quality(old).min(LEAST_QUALITY)).then_some(new)
        };
        let Some(first) = without(one) else { return false };
        let Some(second) = without(other) else { return false };
        self.set_ring(one, first);
        self.set_ring(other, second);
        true
    }
}

/// The ring round two pieces, if the edges that they share are one path.
fn union(one: &[usize], other: &[usize]) -> Option<Ring> {
    let in_other: HashMap<usize, usize> = other.iter().copied().zip(0..).collect();
    let is_shared = |edge: usize| {
        let end = in_other.get(&one[(edge + 1) % one.len()]);
        end.is_some_and(|&end| other[(end + 1) % other.len()] == one[edge % one.len()])
    };
    let last_shared =
        (0..one.len()).filter(|&edge| is_shared(edge) && !is_shared(edge + 1)).exactly_one().ok()?;
    let shared = (0..one.len()).filter(|&edge| is_shared(edge)).count();
    let mut ring = starting_at(one, (last_shared + 1) % one.len());
    let rest = starting_at(other, in_other[&ring[one.len() - shared]]);
    ring.truncate(one.len() - shared);
    ring.extend(&rest[..other.len() - shared]);
    ring.iter().all_unique().then_some(ring)
}
