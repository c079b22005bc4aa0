//! The cases of the separator recurrence, but for the choice of a shared cell.
//!
//! Cases 0 to 5 of Algorithm 1 of Abrahamsen et al. are noted where they come up. Its case 4, which
//! moves the point where two pieces meet, has no counterpart: shared cells stand in for those points.

use std::rc::Rc;

use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_tripod::{Fan, Patch};

use super::scene::{Scene, Search};
use super::shared;
use super::state::{Found, Label, Mouth, State};
use crate::{Boundary, CenterId, Choice};

/// Returns from the caller with this choice if it fits the limit.
macro_rules! offer {
    ($search:expr, $limit:expr, $cost:expr, $parts:expr, $patches:expr) => {{
        let parts = $parts;
        if $search.fits($cost, &parts, $limit)? {
            let label = Label::Patches($patches.into_iter().collect());
            return Ok(Some(Choice { cost: $cost, parts: parts.to_vec(), label }));
        }
    }};
}

pub fn fan(boundary: &Boundary<'_>, center: CenterId, from: usize, to: usize) -> Fan {
    Fan { center, from: boundary.point(from).clone(), to: boundary.point(to).clone() }
}

/// The triangles of a center that takes all atoms between two points.
fn atoms(boundary: &Boundary<'_>, center: CenterId, from: usize, to: usize) -> Vec<Patch> {
    let bends = (from..=to).filter(|&point| point == from || point == to || boundary.corner(point).is_some());
    bends.tuple_windows().map(|(a, b)| Patch::Fan(fan(boundary, center, a, b))).collect()
}

fn triangle(center: CenterId, from: &Point, to: &Point) -> [Patch; 1] {
    [Patch::Fan(Fan { center, from: from.clone(), to: to.clone() })]
}

/// The ends, up to `to`, of the chords from `from` that can have twins on one side.
fn twin_chords(scene: &mut Scene<'_>, from: usize, to: usize) -> Vec<usize> {
    let boundary = scene.boundary;
    let chords = if boundary.is_reflex(from) { scene.chords(from) } else { Rc::default() };
    chords.iter().copied().filter(|&end| end <= to && boundary.is_reflex(end)).collect()
}

/// Splits at the cell on the line of sight from `center` to `from`.
pub fn split_short(search: &mut Search<'_>, from: usize, center: CenterId, to: usize, limit: usize) -> Found {
    let scene = &mut search.recurrence;
    let (boundary, at_center, is_free) = (scene.boundary, scene.at(center), scene.is_free_at(center, from));
    let (viewers, at_start) = (scene.viewers(from), boundary.point(from));

    // The center takes all the atoms, or those up to its next stop (cases 0 and 1).
    if scene.view(center).run_of(from) == scene.view(center).run_of(to) {
        offer!(search, limit, 0, [], atoms(boundary, center, from, to));
    } else if scene.view(center).sees_atom(from) {
        let stops = scene.stops(center);
        let stop = stops[stops.partition_point(|&stop| stop <= from)];
        offer!(search, limit, 0, [State::Short(stop, center, to)], atoms(boundary, center, from, stop));
    }
    // Its triangle stands on a chord.
    let chords = if is_free { search.recurrence.chords(from) } else { Rc::default() };
    for &end in chords.iter().filter(|&&end| end <= to) {
        let scene = &search.recurrence;
        if scene.sees(center, end) && scene.rests_on(center, from, end) {
            let parts = [State::Pocket(from, end, Mouth::Solid), State::Short(end, center, to)];
            offer!(search, limit, 0, parts, [Patch::Lid(fan(boundary, center, from, end))]);
        }
    }
    // Its triangle has a new center as its third corner (case 2).
    for &other in viewers.iter().filter(|&&other| other != center && limit > 0) {
        let at_other = search.recurrence.at(other);
        if !orientation(at_center, at_start, at_other).is_right()
            && search.recurrence.may_yield(center, from, other)
        {
            let parts = [State::Long(from, other, center, to)];
            offer!(search, limit, 1, parts, triangle(center, at_start, at_other));
        }
    }
    if !is_free {
        return Ok(None);
    }
    // It is a corner of a shared cell, alone or with a new center as its twin.
    let scene = &search.recurrence;
    let ends = scene.spanned(from, center).filter(|&end| end <= to);
    for end in ends.filter(|&end| scene.side(from, end, center).is_left()).collect_vec() {
        let parts = [State::Pocket(from, end, Mouth::Center(center)), State::Short(end, center, to)];
        offer!(search, limit, 0, parts, None);
    }
    for end in twin_chords(&mut search.recurrence, from, to) {
        for &twin in viewers.iter() {
            if search.recurrence.are_twins(from, end, [twin, center]) {
                let pocket = State::Pocket(from, end, Mouth::Twins(twin, center));
                offer!(search, limit, 1, [pocket, State::Long(end, twin, center, to)], None);
            }
        }
    }
    Ok(None)
}

/// Splits at the cell on the line of sight between the two centers.
pub fn split_long(
    search: &mut Search<'_>,
    from: usize,
    [first, last]: [CenterId; 2],
    to: usize,
    limit: usize,
) -> Found {
    let scene = &mut search.recurrence;
    let (boundary, at_first, at_last) = (scene.boundary, scene.at(first), scene.at(last));
    let is_within = |stop: &&usize| (from..=to).contains(*stop);
    let stops = scene.stops(first);

    // Its third corner is on the boundary (case 3).
    for &stop in stops.iter().rev().filter(is_within) {
        let (scene, at_stop) = (&search.recurrence, boundary.point(stop));
        if scene.sees(last, stop)
            && !orientation(at_first, at_stop, at_last).is_right()
            && scene.may_yield(first, stop, last)
        {
            let parts = [State::Short(from, first, stop), State::Short(stop, last, to)];
            offer!(search, limit, 0, parts, triangle(last, at_first, at_stop));
        }
    }
    if limit == 0 {
        return Ok(None);
    }
    // Its third corner is a new center, which touches the boundary last at one of its stops (case 5).
    let [near_first, near_last] = [first, last].map(|center| search.recurrence.neighbours(center));
    for other in search.recurrence.bounds.thirds(from, [first, last], to, &near_first, limit - 1) {
        let at_other = search.recurrence.at(other);
        if other == first
            || other == last
            || orientation(at_first, at_other, at_last).is_right()
            || near_last.binary_search(&other).is_err()
        {
            continue;
        }
        for &stop in search.recurrence.stops(other).iter().rev().filter(is_within) {
            let parts = [State::Long(from, first, other, stop), State::Long(stop, other, last, to)];
            offer!(search, limit, 1, parts, triangle(last, at_first, at_other));
        }
    }
    // The two centers are twins at a shared cell.
    for &start in stops.iter().filter(is_within) {
        for end in twin_chords(&mut search.recurrence, start, to) {
            if search.recurrence.are_twins(start, end, [last, first]) {
                let pocket = State::Pocket(start, end, Mouth::Twins(last, first));
                let parts = [pocket, State::Short(from, first, start), State::Short(end, last, to)];
                offer!(search, limit, 0, parts, None);
            }
        }
    }
    Ok(None)
}

/// Splits at the cell inside the pocket's mouth.
pub fn split_pocket(search: &mut Search<'_>, from: usize, to: usize, across: Mouth, limit: usize) -> Found {
    match across {
        Mouth::Wall => {
            for &center in search.recurrence.viewers(from).iter() {
                let scene = &search.recurrence;
                let boundary = scene.boundary;
                if scene.sees(center, to) && scene.rests_on(center, to, from) {
                    let parts = [State::Short(from, center, to)];
                    offer!(search, limit, 1, parts, [Patch::Lid(fan(boundary, center, to, from))]);
                }
            }
        }
        Mouth::Solid => offer!(search, limit, 0, [State::Pocket(from, to, Mouth::Wall)], None),
        Mouth::Center(_) | Mouth::Twins(..) => {}
    }
    shared::split_at_shared_cell(search, from, to, across, limit, None)
}
