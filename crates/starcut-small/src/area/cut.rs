//! Cuts through a region: whether one is valid, and what lies on its sides. All of this is exact.

use itertools::Itertools;
use starcut_kernel::{Number, Point, edges, on_segment, orientation, segments_cross};

use super::region::Region;
use super::site::{Site, twice_area};

/// A path from boundary to boundary.
#[derive(Clone)]
pub(super) struct Chord {
    pub path: Vec<Site>,
    /// The edges on which it starts and ends. A corner counts for the edge that starts there.
    pub edges: [usize; 2],
}

impl Chord {
    /// The straight chord between two sites, each anywhere on its edge.
    pub fn new(region: &Region, ends: [(usize, Site); 2]) -> Self {
        let edges = ends.each_ref().map(|(edge, site)| {
            let next = region.next(*edge);
            if site.point == *region.point(next) { next } else { *edge }
        });
        Self { path: ends.map(|(_, site)| site).into(), edges }
    }

    /// The start for 0, the end for 1.
    pub fn end(&self, which: usize) -> &Site {
        &self.path[which * (self.path.len() - 1)]
    }

    pub fn reversed(&self) -> Self {
        Self { path: self.path.iter().rev().cloned().collect(), edges: [self.edges[1], self.edges[0]] }
    }

    fn segments(&self) -> impl Iterator<Item = (&Point, &Point)> + Clone {
        self.path.iter().map(|site| &site.point).tuple_windows()
    }

    /// Whether it lies inside the region, and meets the boundary only at its ends.
    pub fn is_inside(&self, region: &Region) -> bool {
        let ends = [0, 1].map(|which| &self.end(which).point);
        let bends = &self.path[1..self.path.len() - 1];
        let inner = [&self.path[1].point, &self.path[self.path.len() - 2].point];
        let is_clear_of = |edge: usize| {
            let (start, end) = (region.point(edge), region.point(region.next(edge)));
            // A segment that leaves this very edge inwards cannot cross it, and exact zeros are slow.
            let leaves_it = |index: usize| {
                (index == 0 && edge == self.edges[0]) || (index == bends.len() && edge == self.edges[1])
            };
            self.segments().enumerate().all(|(index, (from, to))| {
                (leaves_it(index) || !segments_cross(from, to, start, end))
                    && (ends.contains(&start) || !on_segment(from, to, start))
            }) && bends.iter().all(|bend| !on_segment(start, end, &bend.point))
        };
        (0..2).all(|which| leads_inwards(region, self.edges[which], ends[which], inner[which]))
            && self.is_simple()
            && (0..region.corners.len()).all(is_clear_of)
    }

    fn is_simple(&self) -> bool {
        let mut pairs = self.segments().enumerate().array_combinations();
        pairs.all(|[(first, (a, b)), (second, (c, d))]| match second - first {
            1 => !on_segment(a, b, d) && !on_segment(c, d, a),
            _ => !meet((a, b), (c, d)),
        })
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.segments().cartesian_product(other.segments()).any(|(own, theirs)| meet(own, theirs))
    }
}

fn meet((a, b): (&Point, &Point), (c, d): (&Point, &Point)) -> bool {
    let ends = [(a, b, c), (a, b, d), (c, d, a), (c, d, b)];
    segments_cross(a, b, c, d) || ends.into_iter().any(|(from, to, end)| on_segment(from, to, end))
}

fn leads_inwards(region: &Region, edge: usize, from: &Point, to: &Point) -> bool {
    let [before, at, after] = [region.previous(edge), edge, region.next(edge)].map(|end| region.point(end));
    let is_left = orientation(at, after, to).is_left();
    if from != at {
        is_left
    } else if orientation(before, at, after).is_left() {
        is_left && orientation(before, at, to).is_left()
    } else {
        is_left || orientation(before, at, to).is_left()
    }
}

/// Chords that lead from the outer cycle through holes and back to it, in any order.
#[derive(Clone)]
pub(super) struct Cut {
    pub chords: Vec<Chord>,
}

impl Cut {
    pub fn reversed(&self) -> Self {
        Self { chords: self.chords.iter().map(Chord::reversed).collect() }
    }

    /// Whether `chord` is inside the region, and apart from all chords but the one at `index`.
    pub fn admits(&self, region: &Region, index: usize, chord: &Chord) -> bool {
        self.chords.iter().enumerate().all(|(place, other)| place == index || !chord.meets(other))
            && chord.is_inside(region)
    }

    pub fn is_clear(&self, region: &Region) -> bool {
        self.chords.iter().array_combinations().all(|[one, other]| !one.meets(other))
            && self.chords.iter().all(|chord| chord.is_inside(region))
    }

    /// Twice the area on the left.
    pub fn twice_left_area(&self, region: &Region) -> Option<Number> {
        let outer = self.left_cycle(region)?;
        let holes = self.missed_holes(region).into_iter().map(|hole| &region.corners[region.cycle(hole)]);
        let inside = holes.filter(|hole| encloses(&outer, &hole[0].point));
        Some(twice_area(&outer) + inside.map(twice_area).sum::<Number>())
    }

    /// The regions to the left and to the right of a cut that is clear.
    pub fn sides(&self, region: &Region) -> Option<[Region; 2]> {
        let mut sides = [vec![self.left_cycle(region)?], vec![self.reversed().left_cycle(region)?]];
        for hole in self.missed_holes(region) {
            let hole = &region.corners[region.cycle(hole)];
            sides[usize::from(!encloses(&sides[0][0], &hole[0].point))].push(hole.to_vec());
        }
        Some(sides.map(|cycles| Region::new(cycles, region.touches > 0)))
    }

    /// The cycles that no chord ends on.
    pub fn missed_holes(&self, region: &Region) -> Vec<usize> {
        let visited = self.chords.iter().map(|chord| region.cycle_of(chord.edges[0])).collect_vec();
        (1..=region.hole_count()).filter(|hole| !visited.contains(hole)).collect()
    }

    /// The outer cycle of the left side, if the cut leaves the outer cycle and visits no cycle twice.
    pub fn left_cycle(&self, region: &Region) -> Option<Vec<Site>> {
        let leaving = |cycle| self.chords.iter().find(|chord| region.cycle_of(chord.edges[0]) == cycle);
        let (mut outer, mut chord) = (Vec::with_capacity(16), leaving(0)?);
        for step in 1..=self.chords.len() {
            let cycle = region.cycle_of(chord.edges[1]);
            if (cycle == 0) != (step == self.chords.len()) {
                return None;
            }
            let next = leaving(cycle)?;
            outer.extend_from_slice(&chord.path);
            let (from, to) = (&chord.end(1).point, &next.end(0).point);
            let mut edge = chord.edges[1];
            let mut has_arrived = edge == next.edges[0]
                && (from < to) == (region.point(edge) < region.point(region.next(edge)));
            while !has_arrived {
                edge = region.next(edge);
                has_arrived = edge == next.edges[0];
                if !has_arrived || region.point(edge) != to {
                    outer.push(region.corners[edge].clone());
                }
            }
            chord = next;
        }
        Some(outer)
    }
}

/// Whether a point that is not on a closed walk lies inside it.
pub(super) fn encloses(walk: &[Site], point: &Point) -> bool {
    let is_below = |&(from, to): &(&Point, &Point)| {
        (from < point) != (to < point) && orientation(from, to, point).is_left() == (from < point)
    };
    edges(walk.iter().map(|site| &site.point)).filter(is_below).count() % 2 == 1
}
