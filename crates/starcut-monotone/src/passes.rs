//! How many passes cover monotone pieces: their total extent along the direction.
//!
//! A piece's boundary rises by its extent and falls by it again. So the total is half of what the polygon's edges
//! rise and fall, and all that the cuts do. Doubles measure it, as it only ranks valid choices.

use std::cmp::Ordering;

use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance, offset};
use starcut_kernel::{Line, Point, compare_directions, edges};

use crate::boundary::Boundary;
use crate::census::Sector;
use crate::level::Level;

/// Up to this many corners, the directions in which a diagonal is level are candidates too.
const FEW_CORNERS: usize = 64;

/// A direction that may need few passes.
pub(crate) struct Candidate {
    pub level: Level,
    /// The place of its sector.
    pub sector: usize,
    /// What the polygon's own edges add to the extent. No partition has less.
    pub least_extent: f64,
}

/// Whether one extent is below another by more than rounding explains.
pub(crate) fn is_less(one: f64, other: f64) -> bool {
    one < other * (1.0 - 1e-9)
}

/// The levels of all edges, and one between each two of them, the most promising first.
pub(crate) fn candidates(boundary: &Boundary, sectors: &[Sector], with_diagonals: bool) -> Vec<Candidate> {
    let through = |one, other| Level::through(boundary.point(one), boundary.point(other)).line;
    let bends = boundary.bends.iter().flatten();
    let mut lines = bends.map(|&bend| (through(bend, boundary.next_bend(bend)), true)).collect_vec();
    lines.extend(sectors.iter().filter(|sector| sector.is_axis).map(|axis| (axis.level.line.clone(), false)));
    if with_diagonals && boundary.polygon().corner_count() <= FEW_CORNERS {
        for from in boundary.polygon().corners().filter(|&corner| !boundary.is_convex(corner)) {
            lines
                .extend(boundary.mesh.visible_corners(from).into_iter().map(|to| (through(from, to), false)));
        }
    }
    lines.sort_by(|a, b| order(&a.0, &b.0));

    // The edges that are still to come rise, and those that were passed fall.
    let sum_of_edges = |lines: &[(Line, bool)]| {
        let vectors = lines.iter().filter(|line| line.1).map(|line| vector(&line.0));
        vectors.fold([0.0; 2], |[x, y], [dx, dy]| [x + dx, y + dy])
    };
    let (mut rising, mut sector, mut found) = (sum_of_edges(&lines), 0, Vec::new());
    let mut before = lines[lines.len() - 1].0.reversed();
    for group in lines.chunk_by(|a, b| order(&a.0, &b.0).is_eq()) {
        let line = &group[0].0;
        let [at_start, at_end] = [&before, line].map(|line| rise(unit(line), rising) / 2.0);
        let between = Level::between(&std::mem::replace(&mut before, line.clone()), line);
        let ends_sector = order(line, &sectors[sector + 1].level.line).is_eq();
        found.extend([
            Candidate {
                level: Level { line: line.clone(), nudged_towards: None },
                sector: sector + usize::from(ends_sector),
                least_extent: at_end,
            },
            Candidate { level: between, sector, least_extent: at_start.min(at_end) },
        ]);
        sector += 2 * usize::from(ends_sector);
        rising = offset(sum_of_edges(group).map(|part| 2.0 * part), rising);
    }
    found.sort_by(|a, b| a.least_extent.total_cmp(&b.least_extent));
    found
}

/// The direction to which monotone `rings` are best turned, and their extent along it.
///
/// They stay monotone until an edge is level, and so far the extent is concave. So it is least at one of the two ends.
pub(crate) fn turned(rings: &[Vec<Point>], direction: &Point) -> (Point, f64) {
    let level = Level::across(direction);
    let spans = || rings.iter().flat_map(edges).map(|(from, to)| (from.min(to), from.max(to)));
    let extent = |line: &Line| {
        let along = unit(line);
        spans().map(|(from, to)| rise(along, offset(from.approx(), to.approx())).abs()).sum::<f64>() / 2.0
    };
    let side = |span: &(&Point, &Point)| compare_directions(span.0, span.1, &level.line.from, &level.line.to);
    let mut best = (None, extent(&level.line));
    if spans().all(|span| side(&span).is_ne()) {
        let onwards = |a: &(&Point, &Point), b: &(&Point, &Point)| {
            side(b).cmp(&side(a)).then_with(|| compare_directions(a.0, a.1, b.0, b.1))
        };
        for (from, to) in spans().minmax_by(onwards).into_option().into_iter().flat_map(<[_; 2]>::from) {
            let end = Level::through(from, to);
            let there = extent(&end.line);
            if is_less(there, best.1) {
                best = (Some(end), there);
            }
        }
    }
    (best.0.map_or_else(|| direction.clone(), |end| end.direction()), best.1)
}

fn order(one: &Line, other: &Line) -> Ordering {
    compare_directions(&one.from, &one.to, &other.from, &other.to)
}

fn vector(line: &Line) -> Rough {
    offset(line.from.approx(), line.to.approx())
}

fn unit(line: &Line) -> Rough {
    let along = vector(line);
    along.map(|part| part / distance([0.0; 2], along))
}

fn rise(along: Rough, step: Rough) -> f64 {
    along[0] * step[1] - along[1] * step[0]
}
