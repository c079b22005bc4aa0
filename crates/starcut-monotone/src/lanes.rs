//! Turns paths through bands into cuts. A gate without a path is a cut, and paths that share a band
//! run side by side in lanes.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Line, Number, Point};
use starcut_polygon::faces::Cuts;
use starcut_polygon::{Budget, CornerId, Interrupted};

use crate::bands::{Band, Bands, EAST, Gate, WEST};
use crate::boundary::Boundary;
use crate::level::Level;

struct Lanes<'a> {
    boundary: &'a Boundary,
    level: &'a Level,
    bands: &'a Bands,
    flows: &'a [usize],
    /// The corners of each wall, from the top down.
    walls: Vec<Vec<CornerId>>,
}

/// `flows` must be trimmed, and `level` may not be nudged.
pub(crate) fn cuts(
    boundary: &Boundary,
    level: &Level,
    bands: &Bands,
    flows: &[usize],
    budget: &Budget,
) -> Result<Cuts, Interrupted> {
    let wall = |&[from, to]: &[CornerId; 2]| {
        let mut corners = boundary.stretch(from, to).collect_vec();
        if boundary.rise(level, from, to).is_gt() {
            corners.reverse();
        }
        corners
    };
    let lanes = Lanes { boundary, level, bands, flows, walls: bands.walls.iter().map(wall).collect() };
    let mut cuts = Cuts::default();
    for (gate, _) in bands.gates.iter().zip(flows).filter(|&(_, &flow)| flow == 0) {
        cuts.add_chord(lanes.gate_ends(gate));
    }
    for band in bands.bands.iter().filter(|band| flows[band.above.clone()].iter().sum::<usize>() > 1) {
        let mut row = lanes.dividers(band.above.clone());
        let count = row.len() + 1;
        let inner_rows = lanes.inner_corners(band).into_iter().map(|at| {
            let [west, east] = [WEST, EAST].map(|hand| lanes.on_wall(band.walls[hand], hand, at).1);
            spaced(&west, &east, count).collect()
        });
        for next_row in inner_rows.chain([lanes.dividers(band.below.clone())]) {
            budget.check()?;
            row.into_iter().zip(&next_row).for_each(|(from, to)| cuts.add([from, to.clone()]));
            row = next_row;
        }
    }
    Ok(cuts)
}

impl Lanes<'_> {
    fn peak_of(&self, gate: &Gate) -> CornerId {
        gate.ends[WEST].or(gate.ends[EAST]).expect("a gate ends at a peak")
    }

    fn gate_ends(&self, gate: &Gate) -> [(CornerId, Point); 2] {
        [WEST, EAST].map(|hand| match gate.ends[hand] {
            Some(corner) => (corner, self.boundary.point(corner).clone()),
            None => self.on_wall(self.bands.bands[gate.upper].walls[hand], hand, self.peak_of(gate)),
        })
    }

    /// The innermost point of a wall at the height of `at`, with the edge that it is on.
    fn on_wall(&self, wall: usize, hand: usize, at: CornerId) -> (CornerId, Point) {
        let (boundary, corners) = (self.boundary, &self.walls[wall]);
        let above = corners.partition_point(|&corner| boundary.rise(self.level, at, corner).is_gt());
        let not_below = corners.partition_point(|&corner| boundary.rise(self.level, at, corner).is_ge());
        let [upper, lower] = [corners[above.min(not_below - 1)], corners[above.max(not_below - 1)]];
        if above < not_below {
            let is_upper_inner = (boundary.point(upper) > boundary.point(lower)) == (hand == WEST);
            let corner = if is_upper_inner { upper } else { lower };
            return (corner, boundary.point(corner).clone());
        }
        let edge = Line::through(boundary.point(upper), boundary.point(lower));
        let crossing = self.level.line_through(boundary.point(at)).crossing(&edge);
        (if hand == WEST { upper } else { lower }, crossing.expect("the edge passes this height"))
    }

    /// Where the lanes through some gates part from each other, from west to east.
    fn dividers(&self, gates: Range<usize>) -> Vec<Point> {
        let mut points = Vec::new();
        for gate in gates.filter(|&gate| self.flows[gate] > 0) {
            let ([(_, west), (_, east)], flow) = (self.gate_ends(&self.bands.gates[gate]), self.flows[gate]);
            points.extend(spaced(&west, &east, flow));
            points.push(east);
        }
        points.pop();
        points
    }

    /// A corner at each height strictly inside a band at which a wall bends, from the top down.
    fn inner_corners(&self, band: &Band) -> Vec<CornerId> {
        let rise = |from, to| self.boundary.rise(self.level, from, to);
        let [top, bottom] =
            [&band.above, &band.below].map(|gates| self.peak_of(&self.bands.gates[gates.start]));
        let inside = band.walls.map(|wall| {
            let corners = &self.walls[wall];
            &corners[corners.partition_point(|&at| rise(top, at).is_ge())
                ..corners.partition_point(|&at| rise(bottom, at).is_gt())]
        });
        let all = inside[WEST].iter().merge_by(inside[EAST], |&&a, &&b| rise(b, a).is_ge());
        all.copied().dedup_by(|&a, &b| rise(a, b).is_eq()).collect()
    }
}

/// The points that cut a segment into equal `parts`.
fn spaced(west: &Point, east: &Point, parts: usize) -> impl Iterator<Item = Point> {
    (1..parts).map(move |part| west.towards(east, &(Number::from(part) / Number::from(parts))))
}
