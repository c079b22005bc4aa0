//! Choosing the centers of a shared cell whose shape is given.

use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Line, Point, orientation};
use starcut_polygon::Interrupted;
use starcut_tripod::{Chain, End, Patch};

use super::scene::{Scene, Search};
use super::shapes::{bends_round, shapes};
use super::state::{CellSide, Found, Label, Mouth, Role, State};
use crate::{CenterId, Choice};

/// What stands behind one side of a shared cell.
#[derive(Clone, Copy)]
struct Backing {
    /// The centers at its start and at its end, which may be the same.
    centers: Option<[CenterId; 2]>,
    cost: usize,
    /// The pocket behind it, unless it is the mouth or a point.
    part: Option<State>,
}

/// Splits a pocket at a shared cell inside its mouth; `with` asks for a center next to one end of it.
pub fn split_at_shared_cell(
    search: &mut Search<'_>,
    from: usize,
    to: usize,
    across: Mouth,
    limit: usize,
    with: Option<(End, CenterId)>,
) -> Found {
    let role = match across {
        Mouth::Wall => Role::Wall,
        Mouth::Solid => Role::Solid,
        Mouth::Center(_) => Role::Center,
        Mouth::Twins(..) => Role::Twins,
    };
    let mouth = Backing { centers: State::Pocket(from, to, across).centers(), cost: 0, part: None };
    for shape in shapes(search, from, to, role, limit)?.iter().filter(|shape| shape.bound <= limit) {
        let sides = &shape.sides;
        if !suits_neighbours(&search.recurrence, sides, 0, mouth) {
            continue;
        }
        let mut options = vec![vec![mouth]];
        for index in 1..sides.len() {
            options.push(backings(search, sides, index)?);
        }
        if let Some((end, center)) = with {
            let beside = if end == End::Start { 1 } else { sides.len() - 1 };
            options[beside].retain(|backing| backing.centers == Some([center; 2]));
        }
        let mut assignment = Assignment { sides, options, chosen: Vec::new(), limit };
        let is_bay = sides.iter().any(|side| side.role == Role::Wall);
        let junctions = search.recurrence.everywhere.clone().filter(|_| !is_bay);
        if let Some(choice) = assignment.start(search, junctions)? {
            return Ok(Some(choice));
        }
    }
    Ok(None)
}

/// All that could stand behind one side, as far as the sides without centers can tell.
fn backings(search: &mut Search<'_>, sides: &[CellSide], index: usize) -> Result<Vec<Backing>, Interrupted> {
    let CellSide { from, to, role } = sides[index];
    let backing =
        |cost, part: State| Backing { centers: part.centers(), cost, part: (from < to).then_some(part) };
    let mut backings = match role {
        Role::Solid => vec![backing(0, State::Pocket(from, to, Mouth::Wall))],
        Role::Wall => vec![backing(0, State::Pocket(from, to, Mouth::Solid))],
        Role::Center => {
            let spans = search.recurrence.center_sides(from);
            let centers = spans.iter().filter(|(end, _)| *end == to).flat_map(|(_, centers)| centers);
            centers.map(|&center| backing(1, State::Short(from, center, to))).collect()
        }
        Role::Twins => {
            let scene = &search.recurrence;
            let is_behind = |&id: &CenterId| scene.sees(id, to) && scene.side(from, to, id).is_right();
            let behind = scene.viewers(from).iter().copied().filter(is_behind).collect_vec();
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
    backings.retain(|&backing| suits_neighbours(&search.recurrence, sides, index, backing));
    Ok(backings)
}

/// Whether the shared cell turns the right way where a side with centers meets one without.
fn suits_neighbours(scene: &Scene<'_>, sides: &[CellSide], index: usize, backing: Backing) -> bool {
    let Some([first, last]) = backing.centers else { return true };
    let (before, after) = (sides[(index + sides.len() - 1) % sides.len()], sides[(index + 1) % sides.len()]);
    let at = |point| scene.boundary.point(point);
    let turns = [
        (before.role, [at(before.from), at(before.to), scene.at(first)]),
        (after.role, [scene.at(last), at(after.from), at(after.to)]),
    ];
    turns.iter().all(|&(role, [a, b, c])| match role {
        Role::Solid => bends_round(a, b, c),
        Role::Wall => !orientation(a, b, c).is_right(),
        Role::Center | Role::Twins => true,
    })
}

/// The part of `region` that sees one side of the shared cell.
fn facing(
    scene: &Scene<'_>,
    region: &ConvexRegion,
    side: CellSide,
    backing: Backing,
) -> Option<ConvexRegion> {
    let centers = backing.centers.into_iter().flatten().map(|center| scene.at(center));
    let path =
        [scene.boundary.point(side.from)].into_iter().chain(centers).chain([scene.boundary.point(side.to)]);
    let mut edges = path.tuple_windows().map(|(from, to)| Line::through(from, to));
    edges.try_fold(region.clone(), |region, edge| region.clip(&edge))
}

/// A depth-first choice of one backing for each side.
struct Assignment<'s> {
    sides: &'s [CellSide],
    options: Vec<Vec<Backing>>,
    chosen: Vec<Backing>,
    limit: usize,
}

impl Assignment<'_> {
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
            let scene = &search.recurrence;
            for (&side, options) in
                self.sides.iter().zip(&self.options).filter(|(_, options)| options.len() == 1)
            {
                let Some(smaller) = facing(scene, region, side, options[0]) else { return Ok(None) };
                *region = smaller;
            }
            for (&side, options) in self.sides.iter().zip(&mut self.options) {
                options.retain(|&backing| facing(scene, region, side, backing).is_some());
            }
        }
        self.go_on(search, junctions.as_ref())
    }

    /// `junctions` holds the points that see all sides so far; a bay needs none.
    fn go_on(&mut self, search: &mut Search<'_>, junctions: Option<&ConvexRegion>) -> Found {
        let index = self.chosen.len();
        let Some(&side) = self.sides.get(index) else { return self.finish(search, junctions) };
        for option in 0..self.options[index].len() {
            search.tick()?;
            let (backing, scene) = (self.options[index][option], &search.recurrence);
            if index > 0 && !can_follow(scene, self.chosen[index - 1], side.from, backing) {
                continue;
            }
            let narrowed = match junctions.map(|region| facing(scene, region, side, backing)) {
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
        let closes = can_follow(&search.recurrence, last, self.sides[0].from, first);
        if !closes || !search.fits(cost, &parts, self.limit)? {
            return Ok(None);
        }
        let patch = self.patch(&search.recurrence, junctions.map(ConvexRegion::inner_point));
        Ok(patch.map(|patch| Choice { cost, parts, label: Label::Patches(vec![patch]) }))
    }

    fn patch(&self, scene: &Scene<'_>, junction: Option<Point>) -> Option<Patch> {
        let at = |point| scene.boundary.point(point).clone();
        let mut chains = Vec::new();
        for (index, backing) in self.chosen.iter().enumerate() {
            let Some([first, from]) = backing.centers else { continue };
            if first != from {
                chains.push(Chain { from: first, corners: Vec::new(), to: from });
            }
            let onward = self.sides.iter().zip(&self.chosen).cycle().skip(index + 1);
            let onward = onward.take_while_inclusive(|(side, _)| side.role == Role::Solid).collect_vec();
            if let Some([to, _]) = onward.last()?.1.centers {
                let corners = onward.iter().map(|(side, _)| at(side.from)).collect();
                chains.push(Chain { from, corners, to });
            }
        }
        Some(match junction {
            Some(junction) => Patch::Tripod { sides: chains.try_into().ok()?, junction },
            None => {
                let wall = self.sides.iter().find(|side| side.role == Role::Wall)?;
                Patch::Bay { chain: chains.pop()?, wall: [at(wall.from), at(wall.to)] }
            }
        })
    }
}

/// Whether the shortest path between the centers of two adjacent sides bends at their corner.
fn can_follow(scene: &Scene<'_>, before: Backing, corner: usize, after: Backing) -> bool {
    before.centers.zip(after.centers).is_none_or(|([_, last], [first, _])| {
        bends_round(scene.at(last), scene.boundary.point(corner), scene.at(first))
    })
}
