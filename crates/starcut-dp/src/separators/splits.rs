//! The cases of the separator recurrence, but for the choice of a hollow.
//!
//! Cases 0 to 5 of Algorithm 1 of Abrahamsen et al. are noted where they come up. Its case 4, which
//! moves the point where two pieces meet, has no counterpart: hollows stand in for those points.

use std::rc::Rc;

use itertools::Itertools;
use starcut_kernel::{Point, orientation};
use starcut_tripod::{Fan, Patch};

use super::hollows;
use super::sites::{Search, Sites};
use super::state::{Across, Found, Label, State};
use crate::{CenterId, Choice, Outline};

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

pub fn fan(outline: &Outline<'_>, center: CenterId, from: usize, to: usize) -> Fan {
    Fan { center, from: outline.point(from).clone(), to: outline.point(to).clone() }
}

/// The triangles of a center that takes all atoms between two points.
fn atoms(outline: &Outline<'_>, center: CenterId, from: usize, to: usize) -> Vec<Patch> {
    let bends = (from..=to).filter(|&point| point == from || point == to || outline.corner(point).is_some());
    bends.tuple_windows().map(|(a, b)| Patch::Fan(fan(outline, center, a, b))).collect()
}

fn triangle(center: CenterId, from: &Point, to: &Point) -> [Patch; 1] {
    [Patch::Fan(Fan { center, from: from.clone(), to: to.clone() })]
}

/// The ends, up to `to`, of the chords from `from` that can have twins on one side.
fn twin_chords(sites: &mut Sites<'_>, from: usize, to: usize) -> Vec<usize> {
    let outline = sites.outline;
    let chords = if outline.is_reflex(from) { sites.chords(from) } else { Rc::default() };
    chords.iter().copied().filter(|&end| end <= to && outline.is_reflex(end)).collect()
}

/// Splits at the cell on the line of sight from `center` to `from`.
pub fn split_short(search: &mut Search<'_>, from: usize, center: CenterId, to: usize, limit: usize) -> Found {
    let sites = &mut search.recurrence;
    let (outline, at_center, is_free) = (sites.outline, sites.at(center), sites.is_free_at(center, from));
    let (viewers, at_start) = (sites.viewers(from), outline.point(from));

    // The center takes all the atoms, or those up to its next stop (cases 0 and 1).
    if sites.view(center).run_of(from) == sites.view(center).run_of(to) {
        offer!(search, limit, 0, [], atoms(outline, center, from, to));
    } else if sites.view(center).sees_atom(from) {
        let stops = sites.stops(center);
        let stop = stops[stops.partition_point(|&stop| stop <= from)];
        offer!(search, limit, 0, [State::Short(stop, center, to)], atoms(outline, center, from, stop));
    }
    // Its triangle stands on a chord.
    let chords = if is_free { search.recurrence.chords(from) } else { Rc::default() };
    for &end in chords.iter().filter(|&&end| end <= to) {
        let sites = &search.recurrence;
        if sites.sees(center, end) && sites.rests_on(center, from, end) {
            let parts = [State::Pocket(from, end, Across::Solid), State::Short(end, center, to)];
            offer!(search, limit, 0, parts, [Patch::Lid(fan(outline, center, from, end))]);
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
    // It is a corner of a hollow, alone or with a new center as its twin.
    let sites = &search.recurrence;
    let ends = sites.spanned(from, center).filter(|&end| end <= to);
    for end in ends.filter(|&end| sites.side(from, end, center).is_left()).collect_vec() {
        let parts = [State::Pocket(from, end, Across::Beam(center)), State::Short(end, center, to)];
        offer!(search, limit, 0, parts, None);
    }
    for end in twin_chords(&mut search.recurrence, from, to) {
        for &twin in viewers.iter() {
            if search.recurrence.are_twins(from, end, [twin, center]) {
                let pocket = State::Pocket(from, end, Across::Twin(twin, center));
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
    let sites = &mut search.recurrence;
    let (outline, at_first, at_last) = (sites.outline, sites.at(first), sites.at(last));
    let is_within = |stop: &&usize| (from..=to).contains(*stop);
    let stops = sites.stops(first);

    // Its third corner is on the boundary (case 3).
    for &stop in stops.iter().rev().filter(is_within) {
        let (sites, at_stop) = (&search.recurrence, outline.point(stop));
        if sites.sees(last, stop)
            && !orientation(at_first, at_stop, at_last).is_right()
            && sites.may_yield(first, stop, last)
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
    // The two centers are twins at a hollow.
    for &start in stops.iter().filter(is_within) {
        for end in twin_chords(&mut search.recurrence, start, to) {
            if search.recurrence.are_twins(start, end, [last, first]) {
                let pocket = State::Pocket(start, end, Across::Twin(last, first));
                let parts = [pocket, State::Short(from, first, start), State::Short(end, last, to)];
                offer!(search, limit, 0, parts, None);
            }
        }
    }
    Ok(None)
}

/// Splits at the cell inside the pocket's mouth.
pub fn split_pocket(search: &mut Search<'_>, from: usize, to: usize, across: Across, limit: usize) -> Found {
    match across {
        Across::Wall => {
            for &center in search.recurrence.viewers(from).iter() {
                let sites = &search.recurrence;
                let outline = sites.outline;
                if sites.sees(center, to) && sites.rests_on(center, to, from) {
                    let parts = [State::Short(from, center, to)];
                    offer!(search, limit, 1, parts, [Patch::Lid(fan(outline, center, to, from))]);
                }
            }
        }
        Across::Solid => offer!(search, limit, 0, [State::Pocket(from, to, Across::Wall)], None),
        Across::Beam(_) | Across::Twin(..) => {}
    }
    hollows::split_at_hollow(search, from, to, across, limit, None)
}
