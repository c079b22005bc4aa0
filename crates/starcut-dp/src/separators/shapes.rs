//! The shapes that a shared cell inside the mouth of a pocket can have, before its centers are chosen.
//!
//! Its rim is a cycle of boundary points. Behind each side lies a *center* that is a corner of the
//! cell, two such centers (*twins*), a pocket that fills itself (*solid*), or one that the cell must
//! reach (a *wall*). A tripod has three centers, of which two may be twins. A bay has two centers
//! with a wall between them, which may be a single point. All other sides are solid, and form the
//! shortest paths between the centers.

use std::rc::Rc;

use starcut_kernel::{Orientation, Point, on_segment, orientation};
use starcut_polygon::Interrupted;

use super::scene::{Scene, Search};
use super::state::{CellSide, Role, Shape};
use crate::Boundary;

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
    let mouth = CellSide { from: to, to: from, role };
    let mut walk = Walk { sides: vec![mouth], limit, shapes: Vec::new() };
    if role != Role::Solid || is_tangent(search.recurrence.boundary, mouth) {
        walk.go_on(search, 0)?;
    }
    let shapes: Rc<[Shape]> = walk.shapes.into();
    search.recurrence.shapes.insert((from, to, role), (limit, shapes.clone()));
    Ok(shapes)
}

/// Whether the boundary keeps to the right of a side at both of its ends.
fn is_tangent(boundary: &Boundary<'_>, CellSide { from, to, .. }: CellSide) -> bool {
    let outside = [boundary.wrap(from) + boundary.size() - 1, boundary.wrap(to) + 1];
    let (start, end) = (boundary.point(from), boundary.point(to));
    outside.iter().all(|&point| !orientation(start, end, boundary.point(point)).is_left())
}

/// A depth-first walk round the rim.
struct Walk {
    sides: Vec<CellSide>,
    limit: usize,
    shapes: Vec<Shape>,
}

impl Walk {
    fn count(&self, role: Role) -> usize {
        self.sides.iter().filter(|side| side.role == role).count()
    }

    fn centers(&self) -> usize {
        self.count(Role::Center) + 2 * self.count(Role::Twins)
    }

    fn go_on(&mut self, search: &mut Search<'_>, spent: usize) -> Result<(), Interrupted> {
        search.tick()?;
        let (mouth, last) = (self.sides[0], self.sides[self.sides.len() - 1]);
        let (here, goal) = (last.to, mouth.from);
        if here == goal && self.is_whole(&mut search.recurrence) {
            self.shapes.push(Shape { sides: self.sides.clone(), bound: spent });
        }
        let scene = &mut search.recurrence;
        let mut steps = vec![(here, Role::Wall, 0)];
        if here < goal {
            // A side straight across would leave no room.
            let is_ahead = |to: usize| to < goal || to == goal && here != mouth.to;
            for &to in scene.chords(here).iter().filter(|&&to| is_ahead(to)) {
                let bound = scene.bounds.plain(here, to);
                steps.extend([Role::Solid, Role::Wall].map(|role| (to, role, bound)));
                steps.push((to, Role::Twins, bound.max(2)));
            }
            if self.centers() < 3 {
                for (to, centers) in scene.center_sides(here).iter().filter(|(to, _)| is_ahead(*to)) {
                    let bounds = centers.iter().map(|&center| scene.bounds.short(here, center, *to));
                    steps.extend(bounds.min().map(|bound| (*to, Role::Center, 1 + bound)));
                }
            }
        }
        for (to, role, bound) in steps {
            let (side, scene) = (CellSide { from: here, to, role }, &mut search.recurrence);
            if spent + bound + scene.bounds.plain(to, goal) > self.limit
                || !self.can_meet(scene.boundary, last, side)
            {
                continue;
            }
            self.sides.push(side);
            let (walls, centers) = (self.count(Role::Wall), self.centers());
            if (walls == 0 && centers <= 3 || walls == 1 && centers <= 2 && self.count(Role::Twins) == 0)
                && (role != Role::Solid || is_tangent(scene.boundary, side))
            {
                crate::with_stack(|| self.go_on(search, spent + bound))?;
            }
            self.sides.pop();
        }
        Ok(())
    }

    fn can_meet(&self, boundary: &Boundary<'_>, before: CellSide, after: CellSide) -> bool {
        match (before.role, after.role) {
            (Role::Wall, other) | (other, Role::Wall) => other == Role::Center,
            (Role::Solid, Role::Solid) => {
                bends_round(boundary.point(before.from), boundary.point(before.to), boundary.point(after.to))
            }
            _ => boundary.is_reflex(before.to),
        }
    }

    fn is_whole(&self, scene: &mut Scene<'_>) -> bool {
        let (walls, boundary) = (self.count(Role::Wall), scene.boundary);
        // Only a tripod's center may have the opposite chain reach in between the ends of its side.
        let is_chord = |side: &CellSide| {
            side.from == side.to || scene.chords(side.from.min(side.to)).contains(&side.from.max(side.to))
        };
        self.centers() + walls == 3
            && self.can_meet(boundary, self.sides[self.sides.len() - 1], self.sides[0])
            && (walls == 0 || self.sides.iter().all(is_chord))
    }
}
