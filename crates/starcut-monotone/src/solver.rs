//! Finds the direction, and then the pieces for it.

use std::time::Instant;

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::faces::Cuts;
use starcut_polygon::{Budget, Interrupted, Partition, Piece, Polygon, Problem, Proof, Steiner};

use crate::bands::Bands;
use crate::boundary::Boundary;
use crate::census::{Sector, sectors};
use crate::chords::ChordSet;
use crate::cover::PathCover;
use crate::graph::CircleGraph;
use crate::level::Level;
use crate::rotation::{Measure, search};
use crate::straighten::straighten;
use crate::{diagonals, lanes};

/// In how many of the directions with the fewest peaks the heuristic for holes is tried.
const TRIES_WITH_HOLES: usize = 24;

/// The given direction is the zero vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the direction may not be (0, 0)")]
pub struct ZeroDirection;

type Rings = Vec<Vec<Point>>;

/// Cuts `polygon` into the fewest pieces that are all monotone in `direction`, or in the best direction.
///
/// Given the time, the result is proven minimum if the polygon has no holes or Steiner points may lie
/// anywhere. Otherwise it comes with a lower bound.
///
/// # Errors
///
/// If `direction` is the zero vector.
pub fn uniform_partition(
    polygon: &Polygon,
    steiner: Steiner,
    direction: Option<&Point>,
    budget: &Budget,
) -> Result<Partition, ZeroDirection> {
    let start = Instant::now();
    let mut solver = Solver::new(polygon, steiner, direction)?;
    if solver.best.0.len() > solver.lower_bound {
        // At the limit, the best partition so far stands.
        let _ = solver.improve(&budget.stages(start.elapsed()));
    }
    Ok(solver.finish())
}

/// Like [`uniform_partition`], in O(n log n) time. It takes the direction with the fewest peaks and makes
/// at most one cut for each, so without holes it has at most twice the fewest pieces.
///
/// # Errors
///
/// If `direction` is the zero vector.
pub fn fast_uniform_partition(
    polygon: &Polygon,
    steiner: Steiner,
    direction: Option<&Point>,
) -> Result<Partition, ZeroDirection> {
    Ok(Solver::new(polygon, steiner, direction)?.finish())
}

struct Solver<'a> {
    boundary: Boundary,
    steiner: Steiner,
    given: Option<&'a Point>,
    sectors: Vec<Sector>,
    best: (Rings, Point),
    lower_bound: usize,
    /// What the lower bound rests on.
    proof: Proof,
}

impl<'a> Solver<'a> {
    /// Starts with the better of the two approximations.
    fn new(polygon: &Polygon, steiner: Steiner, given: Option<&'a Point>) -> Result<Self, ZeroDirection> {
        if given == Some(&Point::from([0, 0])) {
            return Err(ZeroDirection);
        }
        let boundary = Boundary::new(polygon);
        let sectors = given
            .map_or_else(|| sectors(&boundary), |given| vec![Sector::given(&boundary, Level::across(given))]);
        let lower_bound = sectors.iter().map(|sector| boundary.peak_bound(sector.peaks)).min().unwrap_or(1);
        let direction = sectors[by_peaks(&sectors, 1)[0]].level.direction();
        let best = (diagonals::along_triangles(&boundary, &Level::across(&direction)), direction.clone());
        let mut solver =
            Self { boundary, steiner, given, sectors, best, lower_bound, proof: Proof::PeakBound };
        if steiner != Steiner::None {
            let _ =
                solver.try_lanes(&direction, |bands| Ok(PathCover::disjoint(bands)), &Budget::unlimited());
        }
        Ok(solver)
    }

    fn improve(&mut self, [searching, building]: &[Budget; 2]) -> Result<(), Interrupted> {
        let has_holes = self.boundary.polygon().hole_count() > 0;
        let (measure, proof) = match has_holes || self.steiner == Steiner::Anywhere {
            true => (Measure::Paths, Proof::PathMatching),
            false => (Measure::Chords, Proof::ChordSet),
        };
        let axes = self.sectors.iter().positions(|sector| sector.is_axis);
        let first_tries = axes.chain(by_peaks(&self.sectors, 8)).unique().collect_vec();
        if has_holes {
            for place in first_tries.iter().copied().chain(by_peaks(&self.sectors, TRIES_WITH_HOLES)).unique()
            {
                self.try_sight_lines(&self.sectors[place].level.direction(), searching)?;
            }
        }

        let mut graph = CircleGraph::new(&self.boundary, self.steiner != Steiner::None && !has_holes);
        let outcome = search(&mut graph, &self.sectors, &first_tries, measure, searching);
        if outcome.lower_bound > self.lower_bound {
            (self.lower_bound, self.proof) = (outcome.lower_bound, proof);
        }
        let Some((_, level)) = outcome.best.filter(|(count, _)| *count < self.best.0.len()) else {
            return Ok(());
        };
        let direction = level.direction();
        // Straight cuts are the cleanest, so bent ones are used only where they save a piece.
        if has_holes {
            self.try_sight_lines(&direction, building)?;
        } else {
            let rings = along_chords(&mut graph, &Level::across(&direction), building)?;
            self.offer(rings, &direction);
        }
        if self.steiner == Steiner::Anywhere {
            self.try_lanes(&direction, |bands| PathCover::least(bands, building), building)?;
        }
        Ok(())
    }

    fn try_sight_lines(&mut self, direction: &Point, budget: &Budget) -> Result<(), Interrupted> {
        let rings = diagonals::along_sight_lines(&self.boundary, &Level::across(direction), budget)?;
        self.offer(rings, direction);
        match self.steiner {
            Steiner::None => Ok(()),
            _ => self.try_lanes(direction, |bands| Ok(PathCover::disjoint(bands)), budget),
        }
    }

    fn try_lanes(
        &mut self,
        direction: &Point,
        cover: impl Fn(&Bands) -> Result<PathCover, Interrupted>,
        budget: &Budget,
    ) -> Result<(), Interrupted> {
        let level = Level::across(direction);
        let bands = Bands::new(&self.boundary, &level);
        let cover = cover(&bands)?;
        if cover.count < self.best.0.len() {
            let cuts = lanes::cuts(&self.boundary, &level, &bands, &cover.trimmed_flows(&bands), budget)?;
            let mut rings = cuts.faces(self.boundary.polygon());
            straighten(self.boundary.polygon(), &mut rings, budget);
            self.offer(rings, direction);
        }
        Ok(())
    }

    fn offer(&mut self, rings: Rings, direction: &Point) {
        if rings.len() < self.best.0.len() {
            self.best = (rings, direction.clone());
        }
    }

    fn finish(self) -> Partition {
        let (rings, found) = self.best;
        let direction = self.given.unwrap_or(&found);
        let pieces = rings.into_iter().map(|ring| Piece::monotone(ring, direction.clone())).collect();
        let problem = Problem::Uniform { steiner: self.steiner, direction: self.given.cloned() };
        let mut partition = Partition::new(problem, self.boundary.polygon().clone(), pieces);
        partition.lower_bound = self.lower_bound;
        partition.proof = match partition.count() {
            1 => Some(Proof::SinglePiece),
            2 if partition.polygon.hole_count() > 0 => Some(Proof::Hole),
            count => (count == self.lower_bound).then_some(self.proof),
        };
        partition
    }
}

/// The places of the `count` sectors with the fewest peaks. On a tie an axis wins, and then an open
/// sector, whose pieces stay monotone when they are rounded.
fn by_peaks(sectors: &[Sector], count: usize) -> Vec<usize> {
    let rank = |&place: &usize| {
        let Sector { peaks, is_axis, level, .. } = &sectors[place];
        (peaks[0] + peaks[1], !is_axis, level.nudged_towards.is_none(), place)
    };
    (0..sectors.len()).k_smallest_by_key(count, rank).collect()
}

/// Cuts along the most independent chords, and then once for each peak that is left.
fn along_chords(graph: &mut CircleGraph, level: &Level, budget: &Budget) -> Result<Rings, Interrupted> {
    graph.jump_to(level, budget)?;
    let mut cuts = Cuts::default();
    for chord in ChordSet::new(&graph.chords(level), budget)?.chords() {
        cuts.add_chord(graph.cut(chord).expect("the peaks of a chord see each other"));
    }
    let finish = |ring: Vec<Point>| {
        let part = Polygon::new(ring).expect("chords cut a simple polygon into simple ones");
        diagonals::along_triangles(&Boundary::new(&part), level)
    };
    Ok(cuts.faces(graph.boundary.polygon()).into_iter().flat_map(finish).collect())
}
