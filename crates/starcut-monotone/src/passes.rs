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

/// A direction that may need few passes.
pub(crate) struct Candidate {
    pub level: Level,
    /// What the polygon's own edges add to the extent. No partition has less.
    pub least_extent: f64,
}

/// Whether one extent is below another by more than rounding explains.
pub(crate) fn is_less(one: f64, other: f64) -> bool {
    one < other * (1.0 - 1e-9)
}

/// A vector, from its smaller end to its larger unless it is turned round.
type Span<'a> = [&'a Point; 2];

/// The levels of all edges and one between each two of them, the most promising first. Only those that may have less
/// than this `extent`, in a sector that `is_hopeful`.
pub(crate) fn candidates<'a>(
    boundary: &'a Boundary,
    sectors: &'a [Sector],
    with_diagonals: bool,
    extent: f64,
    is_hopeful: impl Fn(usize) -> bool,
) -> Vec<Candidate> {
    let through = |one, other| span(boundary.point(one), boundary.point(other));
    let line_of = |sector: &'a Sector| [&sector.level.line.from, &sector.level.line.to];
    let bends = boundary.bends.iter().flatten();
    let mut spans = bends.map(|&bend| (through(bend, boundary.next_bend(bend)), true)).collect_vec();
    spans.extend(sectors.iter().filter(|sector| sector.is_axis).map(|axis| (line_of(axis), false)));
    if with_diagonals {
        for from in boundary.polygon().corners().filter(|&corner| !boundary.is_convex(corner)) {
            spans
                .extend(boundary.mesh.visible_corners(from).into_iter().map(|to| (through(from, to), false)));
        }
    }
    spans.sort_by(|a, b| order(a.0, b.0));

    // The edges that are still to come rise, and those that were passed fall.
    let sum_of_edges = |spans: &[(Span, bool)]| {
        let vectors = spans.iter().filter(|span| span.1).map(|span| vector(span.0));
        vectors.fold([0.0; 2], |[x, y], [dx, dy]| [x + dx, y + dy])
    };
    let (mut rising, mut sector, mut found) = (sum_of_edges(&spans), 0, Vec::new());
    let [origin, north] = spans[spans.len() - 1].0;
    let mut before = [north, origin];
    for group in spans.chunk_by(|a, b| order(a.0, b.0).is_eq()) {
        let here = group[0].0;
        let [at_start, at_end] = [before, here].map(|span| rise(unit(span), rising) / 2.0);
        let ends_sector = usize::from(order(here, line_of(&sectors[sector + 1])).is_eq());
        let line = |[from, to]: Span| Line::through(from, to);
        if is_less(at_end, extent) && is_hopeful(sector + ends_sector) {
            found.push(Candidate { level: Level::through(here[0], here[1]), least_extent: at_end });
        }
        if is_less(at_start.min(at_end), extent) && is_hopeful(sector) {
            let level = Level::between(&line(before), &line(here));
            found.push(Candidate { level, least_extent: at_start.min(at_end) });
        }
        (before, sector) = (here, sector + 2 * ends_sector);
        rising = offset(sum_of_edges(group).map(|part| 2.0 * part), rising);
    }
    found.sort_by(|a, b| a.least_extent.total_cmp(&b.least_extent));
    found
}

/// The direction to which monotone `rings` are best turned, and their extent along it.
///
/// They stay monotone until an edge is level, and so far the extent is concave. So it is least at one of the two ends.
pub(crate) fn turned(rings: &[Vec<Point>], direction: &Point) -> (Point, f64) {
    let Line { from, to } = &Level::across(direction).line;
    let spans = || rings.iter().flat_map(edges).map(|(from, to)| span(from, to));
    let extent = |level: Span| {
        let along = unit(level);
        spans().map(|span| rise(along, vector(span)).abs()).sum::<f64>() / 2.0
    };
    let side = |span: Span| order(span, [from, to]);
    let mut best = (None, extent([from, to]));
    if spans().all(|span| side(span).is_ne()) {
        let onwards = |&a: &Span, &b: &Span| side(b).cmp(&side(a)).then_with(|| order(a, b));
        for end in spans().minmax_by(onwards).into_option().into_iter().flat_map(<[_; 2]>::from) {
            let there = extent(end);
            if is_less(there, best.1) {
                best = (Some(end), there);
            }
        }
    }
    (best.0.map_or_else(|| direction.clone(), |[from, to]| Level::through(from, to).direction()), best.1)
}

fn span<'a>(one: &'a Point, other: &'a Point) -> Span<'a> {
    [one.min(other), one.max(other)]
}

fn order([a, b]: Span, [c, d]: Span) -> Ordering {
    compare_directions(a, b, c, d)
}

fn vector([from, to]: Span) -> Rough {
    offset(from.approx(), to.approx())
}

fn unit(span: Span) -> Rough {
    let along = vector(span);
    along.map(|part| part / distance([0.0; 2], along))
}

fn rise(along: Rough, step: Rough) -> f64 {
    along[0] * step[1] - along[1] * step[0]
}
