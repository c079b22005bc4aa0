//! The peaks and which of them see each other, kept up to date as the direction turns.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Budget, CornerId, Interrupted};

use crate::beam::shine;
use crate::boundary::{Boundary, Extreme};
use crate::level::Level;

/// A top peak and a bottom peak, each by its first corner.
pub(crate) type PeakPair = [CornerId; 2];

/// The circle graph of the paper. Its chords are the pairs in which the top peak is not the lower one.
pub(crate) struct CircleGraph<'a> {
    pub boundary: &'a Boundary,
    /// Whether cuts may end anywhere on a super-peak.
    uses_beams: bool,
    /// For each peak, the peaks of the other kind that it sees.
    peaks: BTreeMap<CornerId, (Extreme, BTreeSet<CornerId>)>,
    owners: Vec<Option<Extreme>>,
    /// For each corner that has been in a peak, the corners that it sees and that can be in one.
    views: Vec<Option<Vec<CornerId>>>,
    /// The corners at which the peaks may be out of date.
    stale: Vec<CornerId>,
}

impl<'a> CircleGraph<'a> {
    pub fn new(boundary: &'a Boundary, uses_beams: bool) -> Self {
        let count = boundary.polygon().corner_count();
        let (owners, views) = (vec![None; count], vec![None; count]);
        Self { boundary, uses_beams, peaks: BTreeMap::new(), owners, views, stale: Vec::new() }
    }

    pub fn mark_stale(&mut self, corners: impl IntoIterator<Item = CornerId>) {
        self.stale.extend(corners);
    }

    /// Brings the whole graph to `level`, whatever it was at.
    pub fn jump_to(&mut self, level: &Level, budget: &Budget) -> Result<(), Interrupted> {
        self.mark_stale(self.boundary.polygon().corners());
        self.update(level, budget)
    }

    /// Replaces the peaks at the stale corners by those for `level`.
    pub fn update(&mut self, level: &Level, budget: &Budget) -> Result<(), Interrupted> {
        let boundary = self.boundary;
        let mut fresh = Vec::new();
        for corner in std::mem::take(&mut self.stale).into_iter().sorted_unstable().dedup() {
            let now = boundary.peak_at(corner, level);
            if now != self.peaks.get(&corner).map(|&(peak, _)| peak) {
                self.remove(corner);
                fresh.extend(now);
            }
        }
        for &peak in &fresh {
            boundary.corners_of(&peak).for_each(|corner| self.owners[corner.index()] = Some(peak));
            self.peaks.insert(peak.first, (peak, BTreeSet::new()));
        }
        for (place, &peak) in fresh.iter().enumerate() {
            if let Err(interrupted) = self.link(peak, budget) {
                for peak in &fresh[place..] {
                    self.remove(peak.first);
                }
                return Err(interrupted);
            }
        }
        Ok(())
    }

    fn remove(&mut self, first: CornerId) {
        let Some((peak, partners)) = self.peaks.remove(&first) else { return };
        self.boundary.corners_of(&peak).for_each(|corner| self.owners[corner.index()] = None);
        for partner in partners {
            self.peaks.entry(partner).and_modify(|(_, partners)| _ = partners.remove(&first));
        }
    }

    fn link(&mut self, peak: Extreme, budget: &Budget) -> Result<(), Interrupted> {
        let (boundary, mut seen) = (self.boundary, Vec::new());
        for corner in boundary.corners_of(&peak) {
            budget.check()?;
            let view = self.views[corner.index()].get_or_insert_with(|| {
                let all = boundary.mesh.visible_corners(corner);
                all.into_iter().filter(|&other| !boundary.is_convex(other)).collect()
            });
            seen.extend(view.iter().filter_map(|other| self.owners[other.index()]));
            if self.uses_beams && corner != peak.last {
                shine(boundary, corner, |sighting| seen.extend(self.owner_of(sighting.target)));
            }
        }
        for other in seen.into_iter().filter(|other| other.is_low != peak.is_low) {
            for [from, to] in [[peak.first, other.first], [other.first, peak.first]] {
                self.peaks.entry(from).and_modify(|(_, partners)| _ = partners.insert(to));
            }
        }
        Ok(())
    }

    /// The peak that holds all of an edge or a corner.
    fn owner_of(&self, [from, to]: [CornerId; 2]) -> Option<Extreme> {
        self.owners[from.index()].filter(|&peak| Some(peak) == self.owners[to.index()])
    }

    /// All pairs that see each other, in order.
    pub fn pairs(&self) -> impl Iterator<Item = PeakPair> {
        let tops = self.peaks.values().filter(|(peak, _)| peak.is_low);
        tops.flat_map(|(peak, partners)| partners.iter().map(|&partner| [peak.first, partner]))
    }

    /// The pairs that one cut can remove, in order.
    pub fn chords(&self, level: &Level) -> Vec<PeakPair> {
        self.pairs().filter(|&[top, bottom]| self.boundary.rise(level, bottom, top).is_ge()).collect()
    }

    /// The cut for a chord: the shortest diagonal if there is one. Each end comes with the edge that it is on.
    pub fn cut(&self, pair: PeakPair) -> Option<[(CornerId, Point); 2]> {
        let boundary = self.boundary;
        let [one, other] = [self.owners[pair[0].index()]?, self.owners[pair[1].index()]?];
        let diagonals = boundary.corners_of(&one).flat_map(|from| {
            let view = self.views[from.index()].iter().flatten();
            view.filter(|to| self.owners[to.index()] == Some(other)).map(move |&to| [from, to])
        });
        let length = |&[from, to]: &[CornerId; 2]| boundary.point(from).rough_distance(boundary.point(to));
        if let Some(ends) = diagonals.min_by(|a, b| length(a).total_cmp(&length(b))) {
            return Some(ends.map(|end| (end, boundary.point(end).clone())));
        }
        let [source, target] = if one.first == one.last { [other, one] } else { [one, other] };
        let mut cut = None;
        for start in boundary.stretch(source.first, boundary.previous(source.last)) {
            shine(boundary, start, |sighting| {
                if cut.is_none() && self.owner_of(sighting.target) == Some(target) {
                    cut = sighting.ray(boundary).map(|[from, to]| [(start, from), (sighting.target[0], to)]);
                }
            });
        }
        cut
    }
}
