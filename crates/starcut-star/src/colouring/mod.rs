//! Whether witnesses split into so many groups, each seen from one place, that no two groups must cross.
//!
//! A SAT solver colours the witnesses. The geometry of pairs is stated at once, and that of larger groups whenever a
//! colouring gets it wrong.

mod arcs;
pub mod places;
pub mod sides;
mod solver;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Interrupted, Triangulation};

use arcs::Arc;
use places::{Place, Room, Sight};
use sides::{Tether, clear_place};
use solver::{Colouring, Term};

/// Witnesses by their ranks, and a place that sees them.
pub struct Group {
    pub members: Vec<usize>,
    pub place: Place,
}

/// What is known of the witnesses, whatever the number of groups.
pub struct Groups<'a> {
    triangulation: &'a Triangulation,
    room: &'a Room,
    pub sights: Vec<Sight>,
    /// For two witnesses that some place sees, the earlier one first: the fact that they are in one group.
    pairs: HashMap<[usize; 2], usize>,
    /// Each way to join them, with the two and the fact that their piece does so.
    arcs: Vec<(Arc, [usize; 2], usize)>,
    facts_of_arcs: HashMap<Arc, usize>,
    /// The pairs that have several arcs.
    choices: HashSet<[usize; 2]>,
    /// By triangle: each arc with its pass there.
    passing: Vec<Vec<(usize, usize)>>,
    facts: usize,
    clauses: Vec<Vec<Term>>,
    colouring: Option<Colouring<'a>>,
}

impl<'a> Groups<'a> {
    pub fn new(triangulation: &'a Triangulation, room: &'a Room) -> Self {
        Self {
            triangulation,
            room,
            sights: Vec::new(),
            pairs: HashMap::new(),
            arcs: Vec::new(),
            facts_of_arcs: HashMap::new(),
            choices: HashSet::new(),
            passing: vec![Vec::new(); triangulation.triangles().len()],
            facts: 0,
            clauses: Vec::new(),
            colouring: None,
        }
    }

    pub fn add(&mut self, sight: Sight, budget: &Budget) -> Result<(), Interrupted> {
        let (new, first_arc) = (self.sights.len(), self.arcs.len());
        self.sights.push(sight);
        for old in 0..new {
            budget.check()?;
            let arcs = self.arcs_of(&[old, new], [0, 1]);
            if arcs.is_empty() {
                continue;
            }
            let together = self.new_fact();
            self.pairs.insert([old, new], together);
            let facts =
                if arcs.len() == 1 { vec![together] } else { arcs.iter().map(|_| self.new_fact()).collect() };
            if arcs.len() > 1 {
                self.choices.insert([old, new]);
                self.clauses
                    .push(facts.iter().copied().map(Term::Holds).chain([Term::Fails(together)]).collect());
            }
            for (arc, fact) in arcs.into_iter().flatten().zip(facts) {
                self.facts_of_arcs.insert(arc.clone(), fact);
                self.arcs.push((arc, [old, new], fact));
            }
        }
        for arc in first_arc..self.arcs.len() {
            budget.check()?;
            self.forbid_crossings(arc);
        }
        for (arc, (Arc { passes, .. }, ..)) in self.arcs.iter().enumerate().skip(first_arc) {
            passes
                .iter()
                .zip(0..)
                .for_each(|(sides, pass)| self.passing[sides[0].triangle.index()].push((arc, pass)));
        }
        Ok(())
    }

    fn new_fact(&mut self) -> usize {
        self.facts += 1;
        self.facts - 1
    }

    fn together(&self, one: usize, other: usize) -> Option<usize> {
        self.pairs.get(&[one.min(other), one.max(other)]).copied()
    }

    /// Arcs that cross are in one piece, or not both in any.
    fn forbid_crossings(&mut self, arc: usize) {
        let (own, ends, fact) = &self.arcs[arc];
        let crossed = own.passes.iter().enumerate().flat_map(|(pass, &[entry, _])| {
            let crosses = |&&(other, at): &&(usize, usize)| {
                let other = &self.arcs[other];
                let starts_here = pass == 0 || !other.0.passes[at].contains(&entry);
                starts_here && !other.1.contains(&ends[0]) && own.crosses(pass, &other.0, at)
            };
            let crossing = self.passing[entry.triangle.index()].iter().filter(crosses);
            crossing.map(|&(other, _)| other).collect_vec()
        });
        let clauses = crossed.sorted_unstable().dedup().map(|other| {
            let (_, other_ends, other_fact) = &self.arcs[other];
            let links: Option<Vec<usize>> = ends
                .iter()
                .cartesian_product(other_ends)
                .map(|(&one, &other)| self.together(one, other))
                .collect();
            let excuse = links.map(|links| Term::Holds(links[0]));
            [Term::Fails(*fact), Term::Fails(*other_fact)].into_iter().chain(excuse).collect()
        });
        let clauses = clauses.collect_vec();
        self.clauses.extend(clauses);
    }

    fn sights_of(&self, members: &[usize]) -> Vec<&Sight> {
        members.iter().map(|&member| &self.sights[member]).collect()
    }

    /// The ways in which places that see all `members` join a pair of them. A witness inside the polygon has no arcs.
    fn arcs_of(&self, members: &[usize], pair: [usize; 2]) -> Vec<Option<Arc>> {
        let sights = self.sights_of(members);
        let places = self.room.places(self.triangulation, &sights);
        places.iter().map(|place| place.arc(self.triangulation, &sights, pair)).unique().collect()
    }

    /// At most `count` groups, or `None` if there are provably none.
    pub fn within(&mut self, count: usize, budget: &'a Budget) -> Result<Option<Vec<Group>>, Interrupted> {
        let kept = self.colouring.take().filter(|colouring| colouring.count == count);
        let mut colouring = kept.unwrap_or_else(|| Colouring::new(self.independent(), count, budget));
        loop {
            colouring.catch_up(
                self.sights.len(),
                self.facts,
                |one, other| self.together(one, other),
                &self.clauses,
            )?;
            let Some(groups) = colouring.solve()? else { return Ok(None) };
            let place = |members| self.place(members, &|fact| colouring.holds(fact));
            let (mut groups, mut lessons): (Vec<_>, Vec<_>) =
                groups.into_iter().map(place).partition_result();
            let tethers = self.tethers(&groups);
            if !tethers.is_empty() {
                lessons.extend(groups.iter_mut().filter_map(|group| self.keep_clear(group, &tethers).err()));
            }
            if lessons.is_empty() {
                self.colouring = Some(colouring);
                return Ok(Some(groups));
            }
            self.clauses.extend(lessons);
        }
    }

    /// The group at a place that joins its members as the colouring does, or else a clause that it breaks.
    fn place(&self, members: Vec<usize>, holds: &impl Fn(usize) -> bool) -> Result<Group, Vec<Term>> {
        let sights = self.sights_of(&members);
        let mut places = self.room.places(self.triangulation, &sights);
        if places.is_empty() {
            let is_unseen = |members: &[usize]| self.places_of(members).is_empty();
            return Err(self.not_together(&fewest(members, &[], is_unseen)));
        }
        places.sort_by(|a, b| b.rough_area().total_cmp(&a.rough_area()));
        for pair in (0..members.len()).array_combinations() {
            let ends = pair.map(|member| members[member]);
            if !self.choices.contains(&ends) {
                continue;
            }
            let is_taken = |place: &Place| {
                place
                    .arc(self.triangulation, &sights, pair)
                    .is_some_and(|arc| holds(self.facts_of_arcs[&arc]))
            };
            if places.iter().any(is_taken) {
                places.retain(is_taken);
                continue;
            }
            let ways = |members: &[usize]| {
                let pair = ends.map(|end| members.partition_point(|&member| member < end));
                self.arcs_of(members, pair).iter().flatten().map(|arc| self.facts_of_arcs[arc]).collect_vec()
            };
            if !ways(&members).into_iter().any(holds) {
                let members = fewest(members, &ends, |members| !ways(members).into_iter().any(holds));
                return Err(self
                    .not_together(&members)
                    .into_iter()
                    .chain(ways(&members).into_iter().map(Term::Holds))
                    .collect());
            }
        }
        Ok(Group { members, place: places.swap_remove(0) })
    }

    /// Joins each inner witness to an atom of its group. Round a hole, that would not tell on which side of a fence it is.
    fn tethers(&self, groups: &[Group]) -> Vec<Tether> {
        if self.triangulation.polygon().hole_count() > 0 {
            return Vec::new();
        }
        let mut tethers = Vec::new();
        for Group { members, place } in groups {
            let (atoms, inner): (Vec<usize>, Vec<usize>) =
                members.iter().partition(|&&member| self.sights[member].mark.is_some());
            for (inner, &atom) in inner.into_iter().cartesian_product(atoms.first()) {
                tethers.push(self.tether([inner, atom], members, place.inner_point()));
            }
        }
        tethers
    }

    fn tether(&self, ends: [usize; 2], members: &[usize], by: Point) -> Tether {
        let reach = self.places_of(members).iter().flat_map(Place::corners).unique().cloned().collect();
        Tether { ends, members: members.to_vec(), by, reach }
    }

    /// Moves a group to where its lines of sight cut no tether of another, or else gives a clause that it breaks.
    fn keep_clear(&self, group: &mut Group, tethers: &[Tether]) -> Result<(), Vec<Term>> {
        let foreign = tethers.iter().filter(|tether| tether.members != group.members).cloned().collect_vec();
        let clear = |members: &[usize], tethers: &[Tether]| {
            clear_place(&self.sights, members, self.places_of(members), tethers)
        };
        let near = clear_place(&self.sights, &group.members, vec![group.place.clone()], &foreign);
        let mut at_fault = match near.or_else(|_| clear(&group.members, &foreign)) {
            Ok(place) => {
                group.place = place;
                return Ok(());
            }
            Err(at_fault) => at_fault,
        };
        let members = fewest(group.members.clone(), &[], |members| clear(members, &at_fault).is_err());
        let mut lesson = self.not_together(&members);
        for culprit in 0..at_fault.len() {
            let Tether { ends, members: all, by, .. } = at_fault[culprit].clone();
            let with = |held: &[usize]| {
                let mut tethers = at_fault.clone();
                tethers[culprit] = self.tether(ends, held, by.clone());
                tethers
            };
            let held = fewest(all, &ends, |held| clear(&members, &with(held)).is_err());
            at_fault = with(&held);
            lesson.extend(self.not_together(&held));
            lesson.extend(self.together(ends[1], members[0]).map(Term::Holds));
        }
        Err(lesson)
    }

    fn places_of(&self, members: &[usize]) -> Vec<Place> {
        self.room.places(self.triangulation, &self.sights_of(members))
    }

    fn not_together(&self, members: &[usize]) -> Vec<Term> {
        members[1..].iter().filter_map(|&member| self.together(members[0], member)).map(Term::Fails).collect()
    }

    /// Many witnesses of which no place sees two, by a heuristic.
    fn independent(&self) -> Vec<usize> {
        let all = 0..self.sights.len();
        let mut fellows = vec![Vec::new(); all.len()];
        self.pairs.keys().flat_map(|&[a, b]| [[a, b], [b, a]]).for_each(|[a, b]| fellows[a].push(b));
        let from = |first: usize| {
            let mut degrees = fellows.iter().map(|fellows| Some(fellows.len())).collect_vec();
            let (mut chosen, mut next) = (Vec::new(), Some(first));
            while let Some(witness) = next {
                chosen.push(witness);
                for &gone in fellows[witness].iter().chain([&witness]) {
                    for &fellow in degrees[gone].take().iter().flat_map(|_| &fellows[gone]) {
                        degrees[fellow] = degrees[fellow].map(|degree| degree - 1);
                    }
                }
                next = all.clone().filter(|&left| degrees[left].is_some()).min_by_key(|&left| degrees[left]);
            }
            chosen
        };
        all.clone().step_by(all.len() / 16 + 1).map(from).max_by_key(Vec::len).unwrap_or_default()
    }
}

/// Drops members, but for the `kept` ones, as long as the rest are still `at_fault`.
fn fewest(mut members: Vec<usize>, kept: &[usize], at_fault: impl Fn(&[usize]) -> bool) -> Vec<usize> {
    for place in (0..members.len()).rev() {
        let member = members.remove(place);
        if kept.contains(&member) || members.is_empty() || !at_fault(&members) {
            members.insert(place, member);
        }
    }
    members
}
