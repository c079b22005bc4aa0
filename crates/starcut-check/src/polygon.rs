//! The polygon, and the test that rings are simple.

use std::collections::HashMap;

use itertools::Itertools;
use malachite::Rational;

use crate::format::Pair;
use crate::plane::{Point, Segment, area, do_cross, edges, heading, is_on, near_pairs, points};
use crate::refusal::{Clock, Refusal, ensure};

/// An outer ring, counter-clockwise, and then holes, clockwise.
pub struct Polygon {
    pub rings: Vec<Vec<Point>>,
    /// For each corner, the corners before and after it on each ring that passes it.
    neighbours: HashMap<Point, Vec<[Point; 2]>>,
}

impl Polygon {
    pub fn parse(rings: &[Vec<Pair>]) -> Result<Self, Refusal> {
        let rings: Vec<_> = rings.iter().map(|ring| points(ring)).try_collect()?;
        ensure!(!rings.is_empty(), "the polygon has no ring");
        let visits = rings.iter().flat_map(|ring| ring.iter().cloned().circular_tuple_windows());
        let neighbours = visits.map(|(before, at, after)| (at, [before, after])).into_group_map();
        Ok(Self { rings, neighbours })
    }

    /// That the holes lie inside the outer ring, and not in each other, follows once pieces are known to tile it.
    pub fn new(rings: &[Vec<Pair>], clock: Clock) -> Result<Self, Refusal> {
        let polygon = Self::parse(rings)?;
        ensure!(is_well_formed(&polygon.rings, clock)?, "the polygon's rings cross, or run the wrong way");
        Ok(polygon)
    }

    pub fn edges(&self) -> impl Iterator<Item = Segment<'_>> {
        self.rings.iter().flat_map(|ring| edges(ring))
    }

    pub fn corners(&self) -> impl Iterator<Item = &Point> {
        self.rings.iter().flatten()
    }

    pub fn is_touching_point(&self, point: &Point) -> bool {
        self.neighbours.get(point).is_some_and(|visits| visits.len() > 1)
    }

    /// The wedge of the polygon in which a way leaves a corner: the heading at which it starts, and how wide it is.
    pub fn wedge(&self, [corner, towards]: Segment) -> (Rational, Rational) {
        let (own, visits) = (heading([corner, towards]), &self.neighbours[corner]);
        let angle = |by: Rational| if by < 0 { by + Rational::from(4) } else { by };
        let starts = visits.iter().map(|[_, after]| heading([corner, after]));
        let start = starts.min_by_key(|start| angle(&own - start)).unwrap_or_default();
        let width = visits.iter().map(|[before, _]| angle(heading([corner, before]) - &start)).min();
        (start, width.unwrap_or_default())
    }
}

/// Whether each ring is simple, only the first is counter-clockwise, and they meet only at common corners.
pub fn is_well_formed(rings: &[Vec<Point>], clock: Clock) -> Result<bool, Refusal> {
    let is_ring = |(number, ring): (usize, &Vec<Point>)| {
        ring.iter().all_unique() && if number == 0 { area(ring) > 0 } else { area(ring) < 0 }
    };
    if !rings.iter().enumerate().all(is_ring) {
        return Ok(false);
    }
    let all = rings.iter().flat_map(|ring| edges(ring)).collect_vec();
    let ends_inside =
        |one: Segment, other: Segment| one.iter().any(|end| !other.contains(end) && is_on(other, end));
    for pair in near_pairs(&all) {
        clock.tick()?;
        let [one, other] = pair.map(|edge| all[edge]);
        let is_same = one.iter().all(|end| other.contains(end));
        if is_same || do_cross(one, other) || ends_inside(one, other) || ends_inside(other, one) {
            return Ok(false);
        }
    }
    Ok(true)
}
