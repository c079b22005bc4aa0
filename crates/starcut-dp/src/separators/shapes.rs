//! The shapes that a hollow inside the mouth of a pocket can have, before its centers are chosen.
//!
//! A hollow's rim is a cycle of boundary points. Behind each side lies a center that is a corner of
//! the hollow (a *beam*), two such centers (*twins*), a pocket that fills itself (*solid*), or one
//! that the hollow must reach (a *wall*). A tripod has three beams, or one beam and twins. A bay has
//! two beams with a wall between them, which may be a single point. All other sides are solid, and
//! form the shortest paths between the centers.

use std::rc::Rc;

use starcut_kernel::{Orientation, Point, on_segment, orientation};
use starcut_polygon::Interrupted;

use super::sites::{Search, Sites};
use super::state::{Rim, Role, Shape};
use crate::Outline;

/// Whether a shortest path can go from `before` over `corner` to `after`, with the corner's edges
/// on its right.
pub fn bends_round(before: &Point, corner: &Point, after: &Point) -> bool {
    match orientation(before, corner, after) {
        Orientation::Collinear => on_segment(before, after, corner),
        side => side.is_right(),
    }
}

/// The shapes at the mouth from `from` to `to` whose pockets may cost as little as `limit`.
pub fn shapes(
    search: &mut Search<'_>,
    from: usize,
    to: usize,
    role: Role,
    limit: usize,
) -> Result<Rc<[Shape]>, Interrupted> {
    if let Some((known, shapes)) = search.recurrence.shapes.get(&(from, to, role))
        && *known >= limit
    {
        return Ok(shapes.clone());
    }
    let mouth = Rim { from: to, to: from, role };
    let mut walk = Walk { rims: vec![mouth], limit, shapes: Vec::new() };
    if role != Role::Solid || is_tangent(search.recurrence.outline, mouth) {
        walk.go_on(search, 0)?;
    }
    let shapes: Rc<[Shape]> = walk.shapes.into();
    search.recurrence.shapes.insert((from, to, role), (limit, shapes.clone()));
    Ok(shapes)
}

/// Whether the boundary keeps to the right of a side at both of its ends.
fn is_tangent(outline: &Outline<'_>, Rim { from, to, .. }: Rim) -> bool {
    let outside = [outline.wrap(from) + outline.size() - 1, outline.wrap(to) + 1];
    let (start, end) = (outline.point(from), outline.point(to));
    outside.iter().all(|&point| !orientation(start, end, outline.point(point)).is_left())
}

/// A depth-first walk round the rim.
struct Walk {
    rims: Vec<Rim>,
    limit: usize,
    shapes: Vec<Shape>,
}

impl Walk {
    fn count(&self, role: Role) -> usize {
        self.rims.iter().filter(|rim| rim.role == role).count()
    }

    fn centers(&self) -> usize {
        self.count(Role::Beam) + 2 * self.count(Role::Twin)
    }

    fn go_on(&mut self, search: &mut Search<'_>, spent: usize) -> Result<(), Interrupted> {
        search.tick()?;
        let (mouth, last) = (self.rims[0], self.rims[self.rims.len() - 1]);
        let (here, goal) = (last.to, mouth.from);
        if here == goal && self.is_whole(&mut search.recurrence) {
            self.shapes.push(Shape { rims: self.rims.clone(), bound: spent });
        }
        let sites = &mut search.recurrence;
        let mut steps = vec![(here, Role::Wall, 0)];
        if here < goal {
            // A side straight across would leave no room.
            let is_ahead = |to: usize| to < goal || to == goal && here != mouth.to;
            for &to in sites.chords(here).iter().filter(|&&to| is_ahead(to)) {
                let bound = sites.bounds.plain(here, to);
                steps.extend([Role::Solid, Role::Wall].map(|role| (to, role, bound)));
                steps.push((to, Role::Twin, bound.max(2)));
            }
            if self.centers() < 3 {
                for (to, centers) in sites.beams(here).iter().filter(|(to, _)| is_ahead(*to)) {
                    let bounds = centers.iter().map(|&center| sites.bounds.short(here, center, *to));
                    steps.extend(bounds.min().map(|bound| (*to, Role::Beam, 1 + bound)));
                }
            }
        }
        for (to, role, bound) in steps {
            let (rim, sites) = (Rim { from: here, to, role }, &mut search.recurrence);
            if spent + bound + sites.bounds.plain(to, goal) > self.limit
                || !self.can_meet(sites.outline, last, rim)
            {
                continue;
            }
            self.rims.push(rim);
            let (walls, centers) = (self.count(Role::Wall), self.centers());
            if (walls == 0 && centers <= 3 || walls == 1 && centers <= 2 && self.count(Role::Twin) == 0)
                && (role != Role::Solid || is_tangent(sites.outline, rim))
            {
                crate::with_stack(|| self.go_on(search, spent + bound))?;
            }
            self.rims.pop();
        }
        Ok(())
    }

    fn can_meet(&self, outline: &Outline<'_>, before: Rim, after: Rim) -> bool {
        match (before.role, after.role) {
            (Role::Wall, other) | (other, Role::Wall) => other == Role::Beam,
            (Role::Solid, Role::Solid) => {
                bends_round(outline.point(before.from), outline.point(before.to), outline.point(after.to))
            }
            _ => outline.is_reflex(before.to),
        }
    }

    fn is_whole(&self, sites: &mut Sites<'_>) -> bool {
        let (walls, outline) = (self.count(Role::Wall), sites.outline);
        // Only a tripod's beam may have the opposite chain reach in between its two ends.
        let is_chord = |rim: &Rim| {
            rim.from == rim.to || sites.chords(rim.from.min(rim.to)).contains(&rim.from.max(rim.to))
        };
        self.centers() + walls == 3
            && self.can_meet(outline, self.rims[self.rims.len() - 1], self.rims[0])
            && (walls == 0 || self.rims.iter().all(is_chord))
    }
}
