//! Choosing one cut of a region: the best candidate that holds, or else a cut that always does.

use itertools::Itertools;
use starcut_kernel::Number;
use starcut_kernel::rough::distance;
use starcut_polygon::{Budget, Triangulation};

use super::candidates::{Candidate, DIRECTIONS, candidates};
use super::corner::corner_cut;
use super::cut::Cut;
use super::detour::through_holes;
use super::region::Region;
use super::rough_region::RoughRegion;
use super::settle::{Draft, bent};
use super::shares::{halves, middle, total};
use super::straighten::straightened;
use super::tidy;
use super::walk::Walk;
use super::weave::weave;

/// No detour is tried through more holes than this.
const MOST_VISITS: usize = 32;
/// A side with less than this share of the area is cut from a corner.
const TINY: f64 = 1e-7;
/// Up to this many pieces, cuts do without a stub while their numbers are within [`STRAIGHT_BITS`].
const FEW_PIECES: usize = 64;
const STRAIGHT_BITS: i64 = 320;
/// Beyond this many pieces, regions with few corners are cut in four directions only.
const MANY_PIECES: usize = 1000;
const FEW_CORNERS: usize = 24;
/// How many cuts through holes are compared, and how many starts of the Hamiltonian walk.
const DETOURS: usize = 6;
const STARTS: usize = 16;
/// Large regions get fewer attempts, so that all of one kind pass about this many corners.
const ATTEMPTED_CORNERS: usize = 8000;

/// A region cut in two: one side for the pieces before a mark, and one for those after it.
pub(super) struct Bisection {
    pub mark: usize,
    pub sides: [Region; 2],
}

/// A region, and the run of at least two pieces that it is to be cut into.
pub(super) struct Task<'a> {
    pub rough: RoughRegion<'a>,
    pub marks: &'a [Number],
    /// Roughly in proportion to the pieces' areas.
    pub weights: &'a [f64],
    /// How many pieces the whole polygon gets.
    pub all_pieces: usize,
    /// Whether a finished piece may have holes, or touch itself.
    pub keeps_holes: bool,
    pub budget: &'a Budget,
}

impl Task<'_> {
    /// `None` if the budget ends first.
    pub fn bisect(&self) -> Option<Bisection> {
        let mark = middle(self.marks);
        let candidates = self.candidates(mark);
        let mut plain = (self.tiny_cut(mark).into_iter())
            .chain(candidates.iter().take_while(|_| self.has_time()).filter_map(|one| self.plain_cut(one)));
        let first = plain.next();
        if first.as_ref().is_some_and(|first| self.flaws(first) == 0) {
            return first;
        }
        if self.rough.exact.flaws() == 0 || self.keeps_holes {
            return first.or_else(|| self.walked(mark));
        }
        let mut tried = first.into_iter().collect_vec();
        // No detour is thin enough for a tiny piece.
        let may_detour =
            (1..=MOST_VISITS).contains(&self.rough.exact.hole_count()) && self.smaller_share(mark) > TINY;
        let detours = candidates
            .iter()
            .take(if may_detour { self.attempts(candidates.len()) } else { 0 })
            .take_while(|_| self.has_time())
            .filter_map(|one| self.detour(one));
        tried.extend(detours.filter(|one| self.flaws(one) == 0).take(DETOURS));
        tried.extend(plain.take(self.attempts(2 * DETOURS)));
        let best = self.best(tried);
        if best.as_ref().is_some_and(|best| self.flaws(best) == 0) {
            return best;
        }
        let best = self.best(best.into_iter().chain(self.walked(mark)).collect())?;
        Some(if self.flaws(&best) == 0 { best } else { self.woven(mark).unwrap_or(best) })
    }

    fn attempts(&self, most: usize) -> usize {
        (ATTEMPTED_CORNERS / self.rough.exact.corners.len()).max(2).min(most)
    }

    fn has_time(&self) -> bool {
        self.budget.check().is_ok()
    }

    fn candidates(&self, mark: usize) -> Vec<Candidate> {
        let is_routine = self.all_pieces > MANY_PIECES && self.rough.exact.corners.len() <= FEW_CORNERS;
        let directions = if is_routine { &DIRECTIONS[..4] } else { &DIRECTIONS };
        candidates(&self.rough, self.weights, mark, directions)
    }

    /// Whether each side of a cut at `mark` is a single piece.
    fn finished(&self, mark: usize) -> [bool; 2] {
        halves(self.marks, mark).map(|run| run.len() == 2)
    }

    /// The holes and touching points that no later cut can mend.
    fn flaws(&self, bisection: &Bisection) -> usize {
        let sides = bisection.sides.iter().zip(self.finished(bisection.mark));
        sides.filter(|&(_, is_finished)| is_finished).map(|(side, _)| side.flaws()).sum()
    }

    /// The one with the fewest flaws, and then the shortest borders.
    fn best(&self, bisections: Vec<Bisection>) -> Option<Bisection> {
        let perimeter = |side: &Region| {
            let places = side.corners.iter().map(|site| self.rough.place(site)).collect_vec();
            (0..places.len()).map(|corner| distance(places[corner], places[side.next(corner)])).sum::<f64>()
        };
        let rank =
            |one: &Bisection| (self.flaws(one), one.sides.iter().map(perimeter).sum::<f64>().to_bits());
        bisections.into_iter().min_by_key(rank)
    }

    fn twice_area(&self, mark: usize, of_first: bool) -> Number {
        let area = total(halves(self.marks, mark)[usize::from(!of_first)]);
        &area + &area
    }

    fn apply(&self, cut: &Cut, mark: usize, first_is_left: bool) -> Option<Bisection> {
        let mut sides = cut.sides(self.rough.exact)?;
        sides.rotate_left(usize::from(!first_is_left));
        Some(Bisection { mark, sides })
    }

    /// Roughly the share of the region that the smaller side of a cut at `mark` has.
    fn smaller_share(&self, mark: usize) -> f64 {
        let [first, second] =
            [&self.weights[..mark], &self.weights[mark..]].map(|run| run.iter().sum::<f64>());
        first.min(second) / (first + second)
    }

    fn tiny_cut(&self, mark: usize) -> Option<Bisection> {
        if self.smaller_share(mark) > TINY {
            return None;
        }
        let areas = [true, false].map(|of_first| self.twice_area(mark, of_first));
        let cut = corner_cut(&self.rough, (&areas[0]).min(&areas[1]))?;
        self.apply(&cut, mark, areas[0] < areas[1])
    }

    fn plain_cut(&self, candidate: &Candidate) -> Option<Bisection> {
        let straight_bits = match self.weights.len() {
            2 => i64::MAX,
            _ if self.all_pieces <= FEW_PIECES => STRAIGHT_BITS,
            _ => 0,
        };
        let due = self.twice_area(candidate.mark, candidate.first_is_below);
        let cut = Draft::new(&self.rough, candidate)?.settled(&due, straight_bits)?;
        self.apply(&cut, candidate.mark, candidate.first_is_below)
    }

    fn detour(&self, candidate: &Candidate) -> Option<Bisection> {
        let cut = Draft::new(&self.rough, candidate)?.cut;
        let cut = cut.is_clear(self.rough.exact).then_some(cut)?;
        let mut finished = self.finished(candidate.mark);
        finished.rotate_left(usize::from(!candidate.first_is_below));
        let cut = through_holes(&self.rough, cut, finished)?;
        let due = self.twice_area(candidate.mark, candidate.first_is_below);
        let cut = bent(&self.rough, cut, &due, usize::MAX)?;
        self.apply(&cut, candidate.mark, candidate.first_is_below)
    }

    fn triangulation(&self) -> Option<Triangulation> {
        self.budget.check().ok()?;
        Some(Triangulation::well_shaped(&tidy::polygon(&self.rough.exact.to_piece())?))
    }

    /// The Hamiltonian walk splits an arm lengthwise, which no chord can.
    fn walked(&self, mark: usize) -> Option<Bisection> {
        let walk = Walk::new(&self.triangulation()?);
        let marks = [0, mark, self.marks.len() - 1].map(|index| self.marks[index].clone());
        let from = |start| {
            let rings: [_; 2] = walk.rings(start, &marks).try_into().ok()?;
            Some(Bisection { mark, sides: rings.map(|ring| Region::of(&tidy::piece(vec![ring]))) })
        };
        let starts = walk.starts(self.attempts(STARTS));
        let best = self.best(starts.take_while(|_| self.has_time()).filter_map(from).collect())?;
        Some(self.straightened(best))
    }

    fn woven(&self, mark: usize) -> Option<Bisection> {
        let pieces = weave(&self.triangulation()?, &halves(self.marks, mark).map(total))?;
        Some(self.straightened(Bisection { mark, sides: pieces.each_ref().map(Region::of) }))
    }

    fn straightened(&self, jagged: Bisection) -> Bisection {
        if self.smaller_share(jagged.mark) <= TINY {
            return jagged;
        }
        let (mark, due) = (jagged.mark, self.twice_area(jagged.mark, true));
        let cut = straightened(&self.rough, &jagged.sides, &due, self.smaller_share(mark));
        let smooth = cut.and_then(|cut| self.apply(&cut, mark, true));
        smooth.filter(|smooth| self.flaws(smooth) <= self.flaws(&jagged)).unwrap_or(jagged)
    }
}
