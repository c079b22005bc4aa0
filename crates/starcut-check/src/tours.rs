//! The closed walks along the boundary, once the polygon is cut open along some slits.

use std::collections::HashMap;

use itertools::Itertools;
use malachite::Rational;

use crate::plane::{Segment, do_cross, do_meet, dot, heading, is_on};
use crate::polygon::Polygon;
use crate::refusal::{Clock, Refusal, ensure};
use crate::view::View;

/// The number of a tour, that of an edge along it, and a key that grows along that edge.
pub type Place = (usize, usize, Rational);

/// The place of each witness. One that is on no edge, or that a point of a slit sees, is a tour of its own.
pub fn places(
    polygon: &Polygon,
    slits: &[[usize; 2]],
    views: &[View],
    clock: Clock,
) -> Result<Vec<Place>, Refusal> {
    let slits = diagonals(polygon, slits, clock)?;
    let ways = polygon.edges().chain(slits.iter().flat_map(|&[a, b]| [[a, b], [b, a]])).collect_vec();
    let (leaving, mut along) = (ways.iter().map(|&way| (way[0], way)).into_group_map(), HashMap::new());
    for (tour, &first) in ways.iter().enumerate() {
        let mut way = first;
        while !along.contains_key(&way) {
            along.insert(way, (tour, along.len()));
            // It goes on by the first way clockwise from the one back.
            let back = heading([way[1], way[0]]);
            way = leaving[way[1]]
                .iter()
                .copied()
                .max_by_key(|&next| (heading(next) < back, heading(next)))
                .unwrap_or(first);
        }
    }
    let place = |(view, number): (&View, usize)| {
        clock.tick()?;
        let windows = if slits.is_empty() { Vec::new() } else { view.windows() };
        let is_seen = |&slit: &Segment| {
            slit.iter().any(|end| view.sees(end)) || windows.iter().any(|ends| do_meet(ends.each_ref(), slit))
        };
        Ok(match polygon.edges().find(|&edge| is_on(edge, view.eye)).filter(|_| !slits.iter().any(is_seen)) {
            Some(edge @ [from, to]) => {
                (along[&edge].0, along[&edge].1, dot(&(view.eye - from), &(to - from)))
            }
            None => (ways.len() + number, 0, Rational::from(0)),
        })
    };
    views.iter().zip(0..).map(place).collect()
}

fn diagonals<'a>(
    polygon: &'a Polygon,
    slits: &[[usize; 2]],
    clock: Clock,
) -> Result<Vec<Segment<'a>>, Refusal> {
    ensure!(slits.len() < polygon.rings.len(), "there are more slits than holes");
    let (corners, mut diagonals) = (polygon.corners().collect_vec(), Vec::<Segment>::new());
    for (number, ends) in slits.iter().enumerate() {
        clock.tick()?;
        ensure!(ends.iter().all(|&end| end < corners.len()), "slit {number} ends at no corner");
        let slit @ [a, b] = ends.map(|end| corners[end]);
        let hinders = |other: Segment| {
            do_cross(slit, other)
                || other.iter().all(|end| slit.contains(end))
                || !slit.contains(&other[0]) && is_on(slit, other[0])
        };
        let is_free = View::new(polygon, a).is_open_to(b)
            && !polygon.edges().chain(diagonals.iter().copied()).any(hinders);
        ensure!(is_free, "slit {number} is no diagonal, or crosses an earlier one");
        diagonals.push(slit);
    }
    Ok(diagonals)
}
