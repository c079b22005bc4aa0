//! Choosing the centers of a hollow whose shape is given.

use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Line, Point, orientation};
use starcut_polygon::Interrupted;
use starcut_tripod::{Chain, End, Patch};

use super::shapes::{bends_round, shapes};
use super::sites::{Search, Sites};
use super::state::{Across, Found, Label, Rim, Role, State};
use crate::{CenterId, Choice};

/// What stands behind one side of a hollow.
#[derive(Clone, Copy)]
struct Backing {
    /// The centers at its start and at its end, which may be the same.
    centers: Option<[CenterId; 2]>,
    cost: usize,
    /// The pocket behind it, unless it is the mouth or a point.
    part: Option<State>,
}

/// Splits a pocket at a hollow inside its mouth; `with` asks for a center next to one end of it.
pub fn split_at_hollow(
    search: &mut Search<'_>,
    from: usize,
    to: usize,
    across: Across,
    limit: usize,
    with: Option<(End, CenterId)>,
) -> Found {
    let role = match across {
        Across::Wall => Role::Wall,
        Across::Solid => Role::Solid,
        Across::Beam(_) => Role::Beam,
        Across::Twin(..) => Role::Twin,
    };
    let mouth = Backing { centers: State::Pocket(from, to, across).centers(), cost: 0, part: None };
    for shape in shapes(search, from, to, role, limit)?.iter().filter(|shape| shape.bound <= limit) {
        let rims = &shape.rims;
        if !suits_neighbours(&search.recurrence, rims, 0, mouth) {
            continue;
        }
        let mut options = vec![vec![mouth]];
        for index in 1..rims.len() {
            options.push(backings(search, rims, index)?);
        }
        if let Some((end, center)) = with {
            let beside = if end == End::Start { 1 } else { rims.len() - 1 };
            options[beside].retain(|backing| backing.centers == Some([center; 2]));
        }
        let mut staffing = Staffing { rims, options, chosen: Vec::new(), limit };
        let is_bay = rims.iter().any(|rim| rim.role == Role::Wall);
        let junctions = search.recurrence.everywhere.clone().filter(|_| !is_bay);
        if let Some(choice) = staffing.start(search, junctions)? {
            return Ok(Some(choice));
        }
    }
    Ok(None)
}

/// All that could stand behind one side, as far as the sides without centers can tell.
fn backings(search: &mut Search<'_>, rims: &[Rim], index: usize) -> Result<Vec<Backing>, Interrupted> {
    let Rim { from, to, role } = rims[index];
    let backing =
        |cost, part: State| Backing { centers: part.centers(), cost, part: (from < to).then_some(part) };
    let mut backings = match role {
        Role::Solid => vec![backing(0, State::Pocket(from, to, Across::Wall))],
        Role::Wall => vec![backing(0, State::Pocket(from, to, Across::Solid))],
        Role::Beam => {
            let spans = search.recurrence.beams(from);
            let centers = spans.iter().filter(|(end, _)| *end == to).flat_map(|(_, centers)| centers);
            centers.map(|&center| backing(1, State::Short(from, center, to))).collect()
        }
        Role::Twin => {
            let sites = &search.recurrence;
            let is_behind = |&id: &CenterId| sites.sees(id, to) && sites.side(from, to, id).is_right();
            let behind = sites.viewers(from).iter().copied().filter(is_behind).collect_vec();
            let mut twins = Vec::new();
            for (&first, &last) in behind.iter().cartesian_product(&behind) {
                search.tick()?;
                if search.recurrence.are_twins(to, from, [first, last]) {
                    twins.push(backing(2, State::Long(from, first, last, to)));
                }
            }
            twins
        }
    };
    backings.retain(|&backing| suits_neighbours(&search.recurrence, rims, index, backing));
    Ok(backings)
}

/// Whether the hollow turns the right way where a side with centers meets one without.
fn suits_neighbours(sites: &Sites<'_>, rims: &[Rim], index: usize, backing: Backing) -> bool {
    let Some([first, last]) = backing.centers else { return true };
    let (before, after) = (rims[(index + rims.len() - 1) % rims.len()], rims[(index + 1) % rims.len()]);
    let at = |point| sites.outline.point(point);
    let turns = [
        (before.role, [at(before.from), at(before.to), sites.at(first)]),
        (after.role, [sites.at(last), at(after.from), at(after.to)]),
    ];
    turns.iter().all(|&(role, [a, b, c])| match role {
        Role::Solid => bends_round(a, b, c),
        Role::Wall => !orientation(a, b, c).is_right(),
        Role::Beam | Role::Twin => true,
    })
}

/// The part of `region` that sees one side of the hollow.
fn facing(sites: &Sites<'_>, region: &ConvexRegion, rim: Rim, backing: Backing) -> Option<ConvexRegion> {
    let centers = backing.centers.into_iter().flatten().map(|center| sites.at(center));
    let path =
        [sites.outline.point(rim.from)].into_iter().chain(centers).chain([sites.outline.point(rim.to)]);
    let mut edges = path.tuple_windows().map(|(from, to)| Line::through(from, to));
    edges.try_fold(region.clone(), |region, edge| region.clip(&edge))
}

/// A depth-first choice of one backing for each side.
struct Staffing<'s> {
    rims: &'s [Rim],
    options: Vec<Vec<Backing>>,
    chosen: Vec<Backing>,
    limit: usize,
}

impl Staffing<'_> {
    /// Weeds out the options that fail on their own, then tries the rest together.
    fn start(&mut self, search: &mut Search<'_>, mut junctions: Option<ConvexRegion>) -> Found {
        let price = |search: &mut Search<'_>, backing: &Backing| {
            backing.cost + backing.part.map_or(0, |part| search.bound(part))
        };
        let least = |options: &Vec<Backing>| options.iter().map(|backing| price(search, backing)).min();
        let Some(cheapest) = self.options.iter().map(least).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let Some(slack) = self.limit.checked_sub(cheapest.iter().sum()) else { return Ok(None) };
        for (options, least) in self.options.iter_mut().zip(cheapest) {
            options.retain(|backing| price(search, backing) <= least + slack);
        }
        if let Some(region) = &mut junctions {
            let sites = &search.recurrence;
            for (&rim, options) in
                self.rims.iter().zip(&self.options).filter(|(_, options)| options.len() == 1)
            {
                let Some(smaller) = facing(sites, region, rim, options[0]) else { return Ok(None) };
                *region = smaller;
            }
            for (&rim, options) in self.rims.iter().zip(&mut self.options) {
                options.retain(|&backing| facing(sites, region, rim, backing).is_some());
            }
        }
        self.go_on(search, junctions.as_ref())
    }

    /// `junctions` holds the points that see all sides so far; a bay needs none.
    fn go_on(&mut self, search: &mut Search<'_>, junctions: Option<&ConvexRegion>) -> Found {
        let index = self.chosen.len();
        let Some(&rim) = self.rims.get(index) else { return self.finish(search, junctions) };
        for option in 0..self.options[index].len() {
            search.tick()?;
            let (backing, sites) = (self.options[index][option], &search.recurrence);
            if index > 0 && !can_follow(sites, self.chosen[index - 1], rim.from, backing) {
                continue;
            }
            let narrowed = match junctions.map(|region| facing(sites, region, rim, backing)) {
                Some(None) => continue,
                narrowed => narrowed.flatten(),
            };
            self.chosen.push(backing);
            let found = crate::with_stack(|| self.go_on(search, narrowed.as_ref()))?;
            self.chosen.pop();
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn finish(&self, search: &mut Search<'_>, junctions: Option<&ConvexRegion>) -> Found {
        let cost = self.chosen.iter().map(|backing| backing.cost).sum();
        let parts = self.chosen.iter().filter_map(|backing| backing.part).collect_vec();
        let (first, last) = (self.chosen[0], self.chosen[self.chosen.len() - 1]);
        let closes = can_follow(&search.recurrence, last, self.rims[0].from, first);
        if !closes || !search.fits(cost, &parts, self.limit)? {
            return Ok(None);
        }
        let patch = self.patch(&search.recurrence, junctions.map(ConvexRegion::inner_point));
        Ok(patch.map(|patch| Choice { cost, parts, label: Label::Patches(vec![patch]) }))
    }

    fn patch(&self, sites: &Sites<'_>, junction: Option<Point>) -> Option<Patch> {
        let at = |point| sites.outline.point(point).clone();
        let mut chains = Vec::new();
        for (index, backing) in self.chosen.iter().enumerate() {
            let Some([first, from]) = backing.centers else { continue };
            if first != from {
                chains.push(Chain { from: first, corners: Vec::new(), to: from });
            }
            let onward = self.rims.iter().zip(&self.chosen).cycle().skip(index + 1);
            let onward = onward.take_while_inclusive(|(rim, _)| rim.role == Role::Solid).collect_vec();
            if let Some([to, _]) = onward.last()?.1.centers {
                let corners = onward.iter().map(|(rim, _)| at(rim.from)).collect();
                chains.push(Chain { from, corners, to });
            }
        }
        Some(match junction {
            Some(junction) => Patch::Tripod { sides: chains.try_into().ok()?, junction },
            None => {
                let wall = self.rims.iter().find(|rim| rim.role == Role::Wall)?;
                Patch::Bay { chain: chains.pop()?, wall: [at(wall.from), at(wall.to)] }
            }
        })
    }
}

/// Whether the shortest path between the centers of two adjacent sides bends at their corner.
fn can_follow(sites: &Sites<'_>, before: Backing, corner: usize, after: Backing) -> bool {
    before.centers.zip(after.centers).is_none_or(|([_, last], [first, _])| {
        bends_round(sites.at(last), sites.outline.point(corner), sites.at(first))
    })
}
