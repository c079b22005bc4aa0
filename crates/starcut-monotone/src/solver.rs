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
use crate::diagonals::Prefer;
use crate::graph::{CircleGraph, PeakPair};
use crate::level::Level;
use crate::rotation::{Measure, search};
use crate::straighten::straighten;
use crate::{diagonals, lanes, passes};

/// In how many of the directions with the fewest peaks the heuristic for holes is tried.
const TRIES_WITH_HOLES: usize = 24;
/// How many corners may be handled in all, over the directions that are tried for fewer passes. Bent cuts
/// cost more, and so get fewer.
const EFFORT: usize = 8192;
/// Up to this many corners, all diagonals have a part in that search.
const FEW_CORNERS: usize = 64;

/// The given direction is the zero vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the direction may not be (0, 0)")]
pub struct ZeroDirection;

type Rings = Vec<Vec<Point>>;

/// Cuts `polygon` into the fewest pieces that are all monotone in `direction`, or in the best direction.
///
/// Given the time, the result is proven minimum if the polygon has no holes or Steiner points may lie
/// anywhere. Otherwise it comes with a lower bound. Among directions with equally few pieces, a heuristic
/// takes the one along which the pieces extend least in all, so that the fewest passes cover them.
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
    let boundary = Boundary::new(polygon);
    let mut solver = Solver::new(&boundary, steiner, direction)?;
    let stages = budget.stages(start.elapsed());
    // At the limit, the best partition so far stands.
    if solver.best.0.len() > solver.lower_bound {
        let _ = solver.improve(&stages);
    }
    let _ = solver.spare_passes(false, &stages[0]);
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
    let boundary = Boundary::new(polygon);
    let mut solver = Solver::new(&boundary, steiner, direction)?;
    let _ = solver.spare_passes(true, &Budget::unlimited());
    Ok(solver.finish())
}

struct Solver<'a> {
    boundary: &'a Boundary,
    graph: CircleGraph<'a>,
    steiner: Steiner,
    given: Option<&'a Point>,
    sectors: Vec<Sector>,
    /// For each sector, a count that none of its directions is below.
    floors: Vec<usize>,
    best: (Rings, Point),
    /// The extent of the best pieces along their direction, once that decides between equal counts.
    extent: Option<f64>,
    lower_bound: usize,
    /// What the lower bound rests on.
    proof: Proof,
}

impl<'a> Solver<'a> {
    /// Starts with the better of the two approximations.
    fn new(
        boundary: &'a Boundary,
        steiner: Steiner,
        given: Option<&'a Point>,
    ) -> Result<Self, ZeroDirection> {
        if given == Some(&Point::from([0, 0])) {
            return Err(ZeroDirection);
        }
        let sectors = given
            .map_or_else(|| sectors(boundary), |given| vec![Sector::given(boundary, Level::across(given))]);
        let floors = sectors.iter().map(|sector| boundary.peak_bound(sector.peaks)).collect_vec();
        let direction = sectors[by_peaks(&sectors, 1)[0]].level.direction();
        let mut solver = Self {
            boundary,
            graph: CircleGraph::new(
                boundary,
                steiner != Steiner::None && boundary.polygon().hole_count() == 0,
            ),
            steiner,
            given,
            sectors,
            lower_bound: floors.iter().copied().min().unwrap_or(1),
            floors,
            best: (diagonals::along_triangles(boundary, &Level::across(&direction)), direction.clone()),
            extent: None,
            proof: Proof::PeakBound,
        };
        let _ = solver.try_level_cuts(&direction, &Budget::unlimited());
        Ok(solver)
    }

    fn has_holes(&self) -> bool {
        self.boundary.polygon().hole_count() > 0
    }

    fn improve(&mut self, [searching, building]: &[Budget; 2]) -> Result<(), Interrupted> {
        let (measure, proof) = match self.has_holes() || self.steiner == Steiner::Anywhere {
            true => (Measure::Paths, Proof::PathMatching),
            false => (Measure::Chords, Proof::ChordSet),
        };
        let axes = self.sectors.iter().positions(|sector| sector.is_axis);
        let first_tries = axes.chain(by_peaks(&self.sectors, 8)).unique().collect_vec();
        if self.has_holes() {
            for place in first_tries.iter().copied().chain(by_peaks(&self.sectors, TRIES_WITH_HOLES)).unique()
            {
                self.try_straight_cuts(&self.sectors[place].level.direction(), searching)?;
            }
        }

        let outcome = search(&mut self.graph, &self.sectors, &first_tries, measure, searching);
        self.floors = outcome.floors;
        if outcome.lower_bound > self.lower_bound {
            (self.lower_bound, self.proof) = (outcome.lower_bound, proof);
        }
        let Some((_, level)) = outcome.best.filter(|(count, _)| *count < self.best.0.len()) else {
            return Ok(());
        };
        // Straight cuts are the cleanest, so bent ones are used only where they save a piece.
        self.try_straight_cuts(&level.direction(), building)?;
        self.try_bent_cuts(&level.direction(), building).map(drop)
    }

    /// Looks for a direction that needs no more pieces, and fewer passes. It is a heuristic.
    fn spare_passes(&mut self, is_fast: bool, budget: &Budget) -> Result<(), Interrupted> {
        if self.given.is_some() {
            return Ok(());
        }
        let (direction, extent) = passes::turned(&self.best.0, &self.best.1);
        (self.best.1, self.extent) = (direction, Some(extent));
        budget.check()?;
        let peaks = |sector: &Sector| sector.peaks[0] + sector.peaks[1];
        let fewest_peaks = self.sectors.iter().map(peaks).min().unwrap_or(0);
        let effort = match self.steiner {
            _ if is_fast => EFFORT / 16,
            Steiner::Anywhere => EFFORT / 4,
            _ => EFFORT,
        };
        let is_hopeful = |sector: usize| {
            self.floors[sector] <= self.best.0.len()
                && (!is_fast || peaks(&self.sectors[sector]) == fewest_peaks)
        };
        let is_thorough = !is_fast && self.boundary.polygon().corner_count() <= FEW_CORNERS;
        let candidates = passes::candidates(self.boundary, &self.sectors, is_thorough, extent, is_hopeful);
        for candidate in candidates.iter().take((effort / self.boundary.polygon().corner_count()).max(1)) {
            if !self.extent.is_some_and(|best| passes::is_less(candidate.least_extent, best)) {
                break;
            }
            budget.check()?;
            let direction = candidate.level.direction();
            let level = Level::across(&direction);
            let rings = diagonals::along_triangles(self.boundary, &level);
            let is_done = self.offer(rings, &direction) | self.try_level_cuts(&direction, budget)?;
            let is_done = is_done
                || !is_fast
                    && (self.try_straight_cuts(&direction, budget)?
                        || self.try_bent_cuts(&direction, budget)?);
            if is_done && is_thorough && self.best.0.len() > 1 {
                self.offer(
                    diagonals::along_sight_lines(self.boundary, &level, Prefer::Flat, budget)?,
                    &direction,
                );
            }
        }
        Ok(())
    }

    /// Like all tries, it tells whether its pieces were few enough to be [offered](Self::offer).
    fn try_straight_cuts(&mut self, direction: &Point, budget: &Budget) -> Result<bool, Interrupted> {
        let level = Level::across(direction);
        if self.has_holes() {
            let rings = diagonals::along_sight_lines(self.boundary, &level, Prefer::Short, budget)?;
            return Ok(self.offer(rings, direction) | self.try_level_cuts(direction, budget)?);
        }
        self.graph.jump_to(&level, budget)?;
        let chords = ChordSet::new(&self.graph.chords(&level), budget)?.chords();
        Ok(self.is_wanted(self.boundary.peaks(&level).len() + 1 - chords.len())
            && self.offer(along_chords(&self.graph, &chords, &level), direction))
    }

    fn try_level_cuts(&mut self, direction: &Point, budget: &Budget) -> Result<bool, Interrupted> {
        Ok(self.steiner != Steiner::None
            && self.try_lanes(direction, |bands| Ok(PathCover::disjoint(bands)), budget)?)
    }

    fn try_bent_cuts(&mut self, direction: &Point, budget: &Budget) -> Result<bool, Interrupted> {
        Ok(self.steiner == Steiner::Anywhere
            && self.try_lanes(direction, |bands| PathCover::least(bands, budget), budget)?)
    }

    fn try_lanes(
        &mut self,
        direction: &Point,
        cover: impl Fn(&Bands) -> Result<PathCover, Interrupted>,
        budget: &Budget,
    ) -> Result<bool, Interrupted> {
        let level = Level::across(direction);
        let bands = Bands::new(self.boundary, &level);
        let cover = cover(&bands)?;
        if !self.is_wanted(cover.count) {
            return Ok(false);
        }
        let cuts = lanes::cuts(self.boundary, &level, &bands, &cover.trimmed_flows(&bands), budget)?;
        let mut rings = cuts.faces(self.boundary.polygon());
        straighten(self.boundary.polygon(), &mut rings, budget);
        Ok(self.offer(rings, direction))
    }

    fn is_wanted(&self, count: usize) -> bool {
        count < self.best.0.len() + usize::from(self.extent.is_some())
    }

    /// Keeps the better pieces, and tells whether the new ones were few enough to be compared.
    fn offer(&mut self, rings: Rings, direction: &Point) -> bool {
        if !self.is_wanted(rings.len()) {
            return false;
        }
        let Some(least) = self.extent else {
            self.best = (rings, direction.clone());
            return true;
        };
        let (direction, extent) = passes::turned(&rings, direction);
        if rings.len() < self.best.0.len() || passes::is_less(extent, least) {
            (self.best, self.extent) = ((rings, direction), Some(extent));
        }
        true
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

/// Cuts along independent chords, and then once for each peak that is left.
fn along_chords(graph: &CircleGraph, chords: &[PeakPair], level: &Level) -> Rings {
    let mut cuts = Cuts::default();
    for &chord in chords {
        cuts.add_chord(graph.cut(chord).expect("the peaks of a chord see each other"));
    }
    let finish = |ring: Vec<Point>| {
        let part = Polygon::new(ring).expect("chords cut a simple polygon into simple ones");
        diagonals::along_triangles(&Boundary::new(&part), level)
    };
    cuts.faces(graph.boundary.polygon()).into_iter().flat_map(finish).collect()
}
