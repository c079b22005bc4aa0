//! Centers that share out the witnesses, and what they make of the atoms in between.

use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;
use starcut_dp::{Center, Outline, View, Wedge, runs};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::{Budget, Interrupted};

use super::lighting::Lighting;

/// How many atoms of a missed stretch are considered as its witness.
const NOMINEES: usize = 6;

/// A center with its view.
pub struct Lookout {
    pub center: Center,
    pub view: View,
}

impl Lookout {
    pub fn new(outline: &Outline<'_>, center: Center) -> Rc<Self> {
        Rc::new(Self { view: outline.view(&center), center })
    }

    /// Whether it sees `atom`, with none of the `others` in the way.
    fn can_take(&self, outline: &Outline<'_>, atom: usize, others: &[&Point]) -> bool {
        self.view.sees_atom(atom)
            && !others.iter().any(|other| outline.is_in_the_way(&self.center.point, atom, other))
    }
}

/// A center and the witnesses that it takes.
#[derive(Clone)]
pub struct Member {
    pub lookout: Rc<Lookout>,
    /// Atoms, increasing.
    pub witnesses: Vec<usize>,
}

/// A solution for the witnesses: each of them belongs to one member.
#[derive(Clone, Default)]
pub struct Team {
    pub members: Vec<Member>,
}

impl Team {
    pub fn centers(&self) -> impl Iterator<Item = &Center> {
        self.members.iter().map(|member| &member.lookout.center)
    }

    /// Each witness in turn with its member, and the same for the next one round the boundary.
    fn successions(&self) -> Vec<[(usize, usize); 2]> {
        let members = self.members.iter().zip(0..);
        let owned = members.flat_map(|(member, id)| member.witnesses.iter().map(move |&atom| (atom, id)));
        edges(owned.sorted().as_slice()).map(|(&here, &next)| [here, next]).collect()
    }

    /// For each atom, the centers that see it.
    fn viewers(&self, outline: &Outline<'_>) -> Vec<Vec<&Point>> {
        let mut viewers = vec![Vec::new(); outline.size()];
        for Member { lookout, .. } in &self.members {
            lookout.view.atom_runs().flatten().for_each(|atom| viewers[atom].push(&lookout.center.point));
        }
        viewers
    }

    /// The points at which one member hands over to the next, if each takes all that it can.
    pub fn handovers(&self, outline: &Outline<'_>) -> Vec<usize> {
        let viewers = self.viewers(outline);
        let changes = self.successions().into_iter().filter(|[(_, before), (_, after)]| before != after);
        let handover = |[(witness, before), (next, _)]: [(usize, usize); 2]| {
            let mut stretch = witness + 1..if next == 0 { outline.size() } else { next };
            let end = stretch.end;
            stretch
                .find(|&atom| !self.members[before].lookout.can_take(outline, atom, &viewers[atom]))
                .unwrap_or(end)
        };
        changes.map(handover).collect()
    }

    /// The stretches that the members at their ends cannot share between them, each as a few atoms
    /// that would make good witnesses.
    ///
    /// With `keep_apart`, a member may not take an atom if another center stands in the way.
    pub fn missed_atoms(&self, outline: &Outline<'_>, keep_apart: bool) -> Vec<Vec<usize>> {
        let viewers = self.viewers(outline);
        let can_take = |lookout: &Lookout, atom: usize| {
            lookout.can_take(outline, atom, if keep_apart { &viewers[atom] } else { &[] })
        };
        let mut missed = Vec::new();
        for [(witness, before), (next, after)] in self.successions() {
            let [before, after] = [before, after].map(|member| &*self.members[member].lookout);
            // Atom 0 is a witness, so no stretch wraps round.
            let mut stretch = witness + 1..if next == 0 { outline.size() } else { next };
            stretch.start += stretch.clone().take_while(|&atom| can_take(before, atom)).count();
            stretch.end -= stretch.clone().rev().take_while(|&atom| can_take(after, atom)).count();
            let mut suspects = runs(stretch.clone().filter(|&atom| viewers[atom].is_empty()));
            if suspects.is_empty() {
                suspects.push(stretch);
            }
            let facing =
                |atom| facing(outline, atom, &before.center).max(facing(outline, atom, &after.center));
            let most_averted = |run: Range<usize>| {
                let count = if keep_apart { 1 } else { NOMINEES };
                run.k_smallest_by(count, |&a, &b| facing(a).total_cmp(&facing(b)).then(a.cmp(&b)))
                    .collect_vec()
            };
            missed.extend(suspects.into_iter().filter(|run| !run.is_empty()).map(most_averted));
        }
        missed
    }

    /// Moves the `cramped` members towards the middle of the regions that see their witnesses, as
    /// far as no lines of sight cross. From there they see more of the atoms in between.
    pub fn spread_out(
        &mut self,
        cramped: &[usize],
        lighting: &Lighting<'_>,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        let outline = lighting.outline;
        // Each member's witnesses on either side of the gaps in which others have theirs.
        let mut gaps = vec![Vec::new(); self.members.len()];
        for [(before, member), _] in
            self.successions().into_iter().filter(|[(_, member), (_, next)]| member != next)
        {
            let own = &self.members[member].witnesses;
            gaps[member].push((before, own[own.partition_point(|&atom| atom <= before) % own.len()]));
        }
        for &mover in cramped {
            budget.check()?;
            let Member { lookout, witnesses } = &self.members[mover];
            let Some(goal) = lighting.roomy_center(witnesses, lookout.center.triangle) else { continue };
            let others = self.members.iter().zip(&gaps).enumerate().filter(|&(member, _)| member != mover);
            let others = others
                .flat_map(|(_, (member, gaps))| wedges(outline, &member.lookout.center.point, gaps))
                .collect_vec();
            let try_share = |share: i32| {
                let point =
                    lookout.center.point.towards(&goal.point, &(Number::from(1) / Number::from(share)));
                if wedges(outline, &point, &gaps[mover])
                    .any(|own| others.iter().any(|other| own.crosses(other)))
                {
                    return None;
                }
                let triangle = outline.triangulation().locate(&point, Some(goal.triangle))?;
                let moved = Lookout::new(outline, Center { point, triangle });
                witnesses.iter().all(|&atom| moved.view.sees_atom(atom)).then_some(moved)
            };
            if let Some(moved) = [1, 2, 4, 16].into_iter().find_map(try_share) {
                self.members[mover].lookout = moved;
            }
        }
        Ok(())
    }
}

/// The wedges that a center turns to its gaps.
fn wedges<'a>(
    outline: &'a Outline<'_>,
    center: &'a Point,
    gaps: &'a [(usize, usize)],
) -> impl Iterator<Item = Wedge<'a>> {
    gaps.iter().map(|&(before, after)| Wedge::around(outline, center, after, before))
}

/// Roughly how far in front of an atom a center is. Atoms that face away make the best witnesses.
fn facing(outline: &Outline<'_>, atom: usize, center: &Center) -> f64 {
    let polygon = outline.triangulation().polygon();
    let edge = outline.edge(atom);
    let [[ax, ay], [bx, by]] = [edge, polygon.next(edge)].map(|corner| polygon.point(corner).approx());
    let [x, y] = center.point.approx();
    let (dx, dy) = (bx - ax, by - ay);
    (dx * (y - ay) - dy * (x - ax)) / (dx * dx + dy * dy).sqrt()
}
