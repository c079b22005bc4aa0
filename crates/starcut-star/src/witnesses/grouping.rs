//! Centers that share out the witnesses, and what they make of the atoms in between.

use std::sync::Arc;

use itertools::Itertools;
use starcut_dp::{Boundary, Center, View, Wedge};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::{Budget, Interrupted};

use super::lighting::Lighting;

/// How many atoms of a missed stretch are considered as its witness.
const NOMINEES: usize = 6;
/// A missed stretch goes on past so many atoms that do not matter.
const LONGEST_SKIP: usize = 2;

/// A center with its view, as in an art gallery.
pub struct Guard {
    pub center: Center,
    pub view: View,
}

impl Guard {
    pub fn new(boundary: &Boundary<'_>, center: Center) -> Arc<Self> {
        Arc::new(Self { view: boundary.view(&center), center })
    }

    /// Whether it sees `atom`, with none of the `others` in the way.
    fn can_take(&self, boundary: &Boundary<'_>, atom: usize, others: &[&Point]) -> bool {
        self.view.sees_atom(atom)
            && !others.iter().any(|other| boundary.is_in_the_way(&self.center.point, atom, other))
    }
}

/// A center and the witnesses that it takes.
#[derive(Clone)]
pub struct Share {
    pub guard: Arc<Guard>,
    /// Atoms, increasing.
    pub witnesses: Vec<usize>,
}

/// A solution for the witnesses: each of them is in one share.
#[derive(Clone, Default)]
pub struct Grouping {
    pub shares: Vec<Share>,
}

impl Grouping {
    pub fn centers(&self) -> impl Iterator<Item = &Center> {
        self.shares.iter().map(|share| &share.guard.center)
    }

    /// Each witness in turn with its share, and the same for the next one round the boundary.
    fn successions(&self) -> Vec<[(usize, usize); 2]> {
        let shares = self.shares.iter().zip(0..);
        let owned = shares.flat_map(|(share, id)| share.witnesses.iter().map(move |&atom| (atom, id)));
        edges(owned.sorted().as_slice()).map(|(&here, &next)| [here, next]).collect()
    }

    /// For each atom, the centers that see it.
    fn viewers(&self, boundary: &Boundary<'_>) -> Vec<Vec<&Point>> {
        let mut viewers = vec![Vec::new(); boundary.size()];
        for Share { guard, .. } in &self.shares {
            guard.view.atom_runs().flatten().for_each(|atom| viewers[atom].push(&guard.center.point));
        }
        viewers
    }

    /// For each center, its witnesses and the atoms that `matter` and that it alone sees, increasing.
    pub fn duties(&self, matter: &[bool]) -> Vec<Vec<usize>> {
        let seen =
            |share: &Share| share.guard.view.atom_runs().flatten().filter(|&atom| matter[atom]).collect_vec();
        let viewers = self.shares.iter().flat_map(seen).counts();
        let duties = |share: &Share| {
            let alone = seen(share).into_iter().filter(|atom| viewers[atom] == 1);
            alone.merge(share.witnesses.iter().copied()).dedup().collect()
        };
        self.shares.iter().map(duties).collect()
    }

    /// The points at which one center hands over to the next, if each takes all that it can.
    pub fn handovers(&self, boundary: &Boundary<'_>) -> Vec<usize> {
        let viewers = self.viewers(boundary);
        let changes = self.successions().into_iter().filter(|[(_, before), (_, after)]| before != after);
        let handover = |[(witness, before), (next, _)]: [(usize, usize); 2]| {
            let mut stretch = witness + 1..if next == 0 { boundary.size() } else { next };
            let end = stretch.end;
            stretch
                .find(|&atom| !self.shares[before].guard.can_take(boundary, atom, &viewers[atom]))
                .unwrap_or(end)
        };
        changes.map(handover).collect()
    }

    /// The stretches that the centers at their ends cannot share between them, each as a few atoms
    /// that would make good witnesses.
    ///
    /// With `keep_apart`, a center may not take an atom if another center stands in the way. Only atoms that
    /// `matter` need to be taken.
    pub fn missed_atoms(
        &self,
        boundary: &Boundary<'_>,
        matter: &[bool],
        keep_apart: bool,
    ) -> Vec<Vec<usize>> {
        let viewers = self.viewers(boundary);
        let can_take = |guard: &Guard, atom: usize| {
            let atom = boundary.wrap(atom);
            !matter[atom] || guard.can_take(boundary, atom, if keep_apart { &viewers[atom] } else { &[] })
        };
        let mut missed = Vec::new();
        for [(witness, before), (next, after)] in self.successions() {
            let [before, after] = [before, after].map(|owner| &*self.shares[owner].guard);
            let mut stretch = witness + 1..if next > witness { next } else { next + boundary.size() };
            stretch.start += stretch.clone().take_while(|&atom| can_take(before, atom)).count();
            stretch.end -= stretch.clone().rev().take_while(|&atom| can_take(after, atom)).count();
            let left = stretch.map(|atom| boundary.wrap(atom)).filter(|&atom| matter[atom]);
            let mut suspects = left.clone().filter(|&atom| viewers[atom].is_empty()).collect_vec();
            if suspects.is_empty() {
                suspects = left.collect();
            }
            let follows = |&atom: &usize, &next: &usize| {
                (atom + 1..=atom + 1 + LONGEST_SKIP).contains(&next)
                    && !matter[atom + 1..next].contains(&true)
            };
            let facing =
                |atom| facing(boundary, atom, &before.center).max(facing(boundary, atom, &after.center));
            let most_averted = |run: &[usize]| {
                let count = if keep_apart { 1 } else { NOMINEES };
                run.iter()
                    .copied()
                    .k_smallest_by(count, |&a, &b| facing(a).total_cmp(&facing(b)).then(a.cmp(&b)))
                    .collect_vec()
            };
            missed.extend(suspects.chunk_by(follows).map(most_averted));
        }
        missed
    }

    /// Moves the `cramped` centers towards the middle of the regions that see their witnesses, as
    /// far as no lines of sight cross. From there they see more of the atoms in between.
    pub fn spread_out(
        &mut self,
        boundary: &Boundary<'_>,
        cramped: &[usize],
        lighting: &Lighting<'_>,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        // Each center's witnesses on either side of the gaps in which others have theirs.
        let mut gaps = vec![Vec::new(); self.shares.len()];
        for [(before, owner), _] in
            self.successions().into_iter().filter(|[(_, owner), (_, next)]| owner != next)
        {
            let own = &self.shares[owner].witnesses;
            gaps[owner].push((before, own[own.partition_point(|&atom| atom <= before) % own.len()]));
        }
        for &mover in cramped {
            budget.check()?;
            let Share { guard, witnesses } = &self.shares[mover];
            let Some(goal) = lighting.roomy_center(witnesses, guard.center.triangle) else { continue };
            let others = self.shares.iter().zip(&gaps).enumerate().filter(|&(owner, _)| owner != mover);
            let others = others
                .flat_map(|(_, (share, gaps))| wedges(boundary, &share.guard.center.point, gaps))
                .collect_vec();
            let try_step = |parts: i32| {
                let point = guard.center.point.towards(&goal.point, &(Number::from(1) / Number::from(parts)));
                if wedges(boundary, &point, &gaps[mover])
                    .any(|own| others.iter().any(|other| own.crosses(other)))
                {
                    return None;
                }
                let triangle = boundary.triangulation().locate(&point, Some(goal.triangle))?;
                let moved = Guard::new(boundary, Center { point, triangle });
                witnesses.iter().all(|&atom| moved.view.sees_atom(atom)).then_some(moved)
            };
            if let Some(moved) = [1, 2, 4, 16].into_iter().find_map(try_step) {
                self.shares[mover].guard = moved;
            }
        }
        Ok(())
    }
}

/// The wedges that a center turns to its gaps.
fn wedges<'a>(
    boundary: &'a Boundary<'_>,
    center: &'a Point,
    gaps: &'a [(usize, usize)],
) -> impl Iterator<Item = Wedge<'a>> {
    gaps.iter().map(|&(before, after)| Wedge::around(boundary, center, after, before))
}

/// Roughly how far in front of an atom a center is. Atoms that face away make the best witnesses.
fn facing(boundary: &Boundary<'_>, atom: usize, center: &Center) -> f64 {
    let polygon = boundary.triangulation().polygon();
    let edge = boundary.edge(atom);
    let [[ax, ay], [bx, by]] = [edge, polygon.next(edge)].map(|corner| polygon.point(corner).approx());
    let [x, y] = center.point.approx();
    let (dx, dy) = (bx - ax, by - ay);
    (dx * (y - ay) - dy * (x - ax)) / (dx * dx + dy * dy).sqrt()
}
