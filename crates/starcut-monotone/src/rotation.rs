//! The search over all directions.

use itertools::Itertools;
use starcut_kernel::{Line, compare_directions};
use starcut_polygon::{Budget, Interrupted};

use crate::bands::Bands;
use crate::census::Sector;
use crate::chords::ChordSet;
use crate::cover::PathCover;
use crate::graph::{CircleGraph, PeakPair};
use crate::level::Level;

/// How the fewest pieces for one direction are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    /// By straight cuts between peaks. Only without holes.
    Chords,
    /// By monotone paths between peaks.
    Paths,
}

pub(crate) struct Outcome {
    /// The fewest pieces that were counted, and their direction.
    pub best: Option<(usize, Level)>,
    /// No direction has fewer.
    pub lower_bound: usize,
    /// For each sector, a count that none of its directions is below.
    pub floors: Vec<usize>,
}

struct Search<'a, 'boundary> {
    graph: &'a mut CircleGraph<'boundary>,
    measure: Measure,
    budget: &'a Budget,
    best: Option<(usize, Level)>,
    /// The chords at the last full count, and how many of them were independent.
    counted: (Vec<PeakPair>, usize),
}

/// Tries the sectors at `first_tries`, and then turns through all whose peaks leave hope for fewer pieces.
pub(crate) fn search(
    graph: &mut CircleGraph,
    sectors: &[Sector],
    first_tries: &[usize],
    measure: Measure,
    budget: &Budget,
) -> Outcome {
    let boundary = graph.boundary;
    let mut search = Search { graph, measure, budget, best: None, counted: (Vec::new(), 0) };
    let bound = |sector: &Sector| boundary.peak_bound(sector.peaks);
    let floor = sectors.iter().map(bound).min().unwrap_or(1);
    let (mut done, mut floors) = (0, sectors.iter().map(bound).collect_vec());
    let mut turn = || {
        for sector in first_tries.iter().map(|&place| &sectors[place]) {
            if measure == Measure::Chords {
                search.graph.jump_to(&sector.level, budget)?;
            }
            search.consider(sector, Level::across(&sector.level.direction()))?;
        }
        search.graph.mark_stale(boundary.polygon().corners());
        for sector in sectors.iter().filter(|_| sectors.len() > 1) {
            search.graph.mark_stale(sector.changed.iter().copied());
            if bound(sector) < search.to_beat() {
                search.graph.update(&sector.level, budget)?;
                let mut least = usize::MAX;
                for level in search.hopeful_levels(&sector.level) {
                    least = least.min(search.consider(sector, level)?);
                }
                floors[done] = least.max(floors[done]);
                budget.report(floor, search.to_beat());
            }
            done += 1;
        }
        Ok::<_, Interrupted>(())
    };
    let unseen = if turn().is_ok() { &[] } else { &sectors[done..] };
    let lower_bound = unseen.iter().map(bound).fold(search.to_beat(), usize::min);
    Outcome { lower_bound, best: search.best, floors }
}

impl Search<'_, '_> {
    fn to_beat(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |(count, _)| *count)
    }

    /// The directions of a sector that may be better than those beside them.
    ///
    /// Within it, things change only at a *diagonal event*, where a top peak and a bottom peak that see each
    /// other are level. A top peak that rises above the other is a gain, and never costs a piece.
    fn hopeful_levels(&self, sector: &Level) -> Vec<Level> {
        let Some(last) = &sector.nudged_towards else { return vec![sector.clone()] };
        let (boundary, end) = (self.graph.boundary, Level { line: last.clone(), nudged_towards: None });
        let events = self.graph.pairs().filter_map(|[top, bottom]| {
            let [before, after] = [sector, &end].map(|level| boundary.rise(level, bottom, top));
            (before == after.reverse())
                .then(|| (Level::through(boundary.point(top), boundary.point(bottom)), after.is_gt()))
        });
        let order = |a: &Line, b: &Line| compare_directions(&a.from, &a.to, &b.from, &b.to);
        let events = events.sorted_by(|a, b| order(&a.0.line, &b.0.line)).collect_vec();

        let (mut levels, mut since_gain) = (Vec::new(), Some(&sector.line));
        for group in events.chunk_by(|a, b| order(&a.0.line, &b.0.line).is_eq()) {
            let critical = &group[0].0;
            let [gains, loses] = [true, false].map(|is_gain| group.iter().any(|event| event.1 == is_gain));
            levels.extend(since_gain.filter(|_| loses).map(|start| Level::between(start, &critical.line)));
            levels.extend((gains && loses).then(|| critical.clone()));
            since_gain = gains.then_some(&critical.line);
        }
        levels.extend(since_gain.map(|start| Level::between(start, last)));
        levels
    }

    /// Gives the fewest pieces for `level`, or a lower bound if that shows that they are not the best so far.
    fn consider(&mut self, sector: &Sector, level: Level) -> Result<usize, Interrupted> {
        self.budget.check()?;
        let count = match self.measure {
            Measure::Paths => PathCover::least(&Bands::new(self.graph.boundary, &level), self.budget)?.count,
            Measure::Chords => {
                let unpaired = sector.peaks[0] + sector.peaks[1] + 1;
                let chords = self.graph.chords(&level);
                let least = unpaired.saturating_sub(self.most_independent(&chords));
                if least >= self.to_beat() {
                    return Ok(least);
                }
                let independent = ChordSet::new(&chords, self.budget)?.len();
                self.counted = (chords, independent);
                unpaired - independent
            }
        };
        if count < self.to_beat() {
            self.best = Some((count, level));
        }
        Ok(count)
    }

    /// An upper bound from the last full count: each peak has at most one of the chords that are new since.
    fn most_independent(&self, chords: &[PeakPair]) -> usize {
        let (known, independent) = &self.counted;
        let new = chords.iter().merge_join_by(known, |a, b| a.cmp(b)).filter_map(|either| either.just_left());
        let mut has_one = hashbrown::HashSet::new();
        let new = new.collect_vec();
        let uses = new.iter().copied().flatten().counts();
        for chord in new {
            if !chord.iter().any(|end| has_one.contains(end)) {
                has_one.extend(chord.iter().max_by_key(|end| uses[end]).copied());
            }
        }
        independent + has_one.len()
    }
}
